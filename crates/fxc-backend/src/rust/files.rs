//! Arranges the printed items as one file or as a package.

use std::collections::BTreeSet;

use fxc_runtime::sources;
use rayon::prelude::*;

use super::function::{self, Function};
use super::{Context, imports, syntax};
use crate::File;
use crate::ir::{ModuleId, ProcedureId, StaticsId, StructId, Type};
use crate::text::trimmed;

const ATTRIBUTES: &str = "\
#![forbid(unsafe_code)]
// Fortran may assign what it never reads, and hold operations that would fail if they were reached.
#![allow(unused_assignments, unconditional_panic, arithmetic_overflow)]
";

/// The folder of the runtime in a package.
const RUNTIME: &str = "fxc-runtime";

/// The text of one module.
#[derive(Default)]
struct Items {
    texts: Vec<String>,
    /// The procedures that they name.
    mentions: BTreeSet<ProcedureId>,
}

fn modules(context: &Context<'_>) -> Vec<Items> {
    let program = context.program;
    let ids = (0..program.procedures.len()).into_par_iter().map(ProcedureId);
    let live = ids.filter(|&id| context.borrowing.is_live(id));
    let functions: Vec<(ProcedureId, Function)> =
        live.map(|id| (id, function::print(context, id))).collect();
    let merged = merged_structs(context, functions.iter().flat_map(|(_, it)| &it.merged));

    let mut modules: Vec<Items> = program.modules.iter().map(|_| Items::default()).collect();
    for (symbol, constant) in &program.constants {
        if let Some(module) = constant.module {
            let name = &context.names.constants[symbol];
            modules[module.0].texts.push(context.public_constant(constant, name));
        }
    }
    for (id, it) in program.structs.iter().enumerate() {
        let id = StructId(id);
        modules[it.module.0].texts.push(context.struct_item(id, merged.contains(&id)));
    }
    for (id, it) in program.statics.iter().enumerate().filter(|(_, it)| !it.fields.is_empty()) {
        modules[it.module.0].texts.push(context.statics_item(StaticsId(id)));
    }
    for (id, function) in functions {
        let items = &mut modules[program.procedures[id.0].module.0];
        items.texts.push(function.text);
        items.mentions.extend(function.mentions);
    }
    modules
}

/// The structs within these types, at any depth.
fn merged_structs<'a>(
    context: &Context<'a>,
    types: impl Iterator<Item = &'a Type>,
) -> BTreeSet<StructId> {
    let mut pending: Vec<&Type> = types.collect();
    let mut found = BTreeSet::new();
    while let Some(ty) = pending.pop() {
        match *ty {
            Type::Struct(id) if found.insert(id) => {
                pending.extend(context.program.structs[id.0].fields.iter().map(|it| &it.ty));
            }
            _ => pending.extend(ty.element()),
        }
    }
    found
}

fn file(path: impl Into<String>, sections: impl IntoIterator<Item = String>) -> File {
    let sections: Vec<String> = sections.into_iter().filter(|it| !it.is_empty()).collect();
    File { path: path.into(), text: sections.join("\n"), is_runtime: false }
}

fn main_function(program: &str) -> String {
    format!("fn main() {{\n    rt::main({program});\n}}\n")
}

pub(super) fn single(context: &Context<'_>) -> File {
    let program = context.program;
    let mut texts = Vec::new();
    for (module, items) in program.modules.iter().zip(modules(context)) {
        if !items.texts.is_empty() {
            let comments = trimmed(&module.comments).into_iter();
            texts.push(comments.map(|line| syntax::comment("//", line) + "\n").collect());
            texts.extend(items.texts);
        }
    }
    texts.extend(program.main.map(|id| main_function(&context.names.procedures[id.0])));
    let imports = imports::of_libraries(&imports::scan(&texts));
    let head = (!context.is_snippet).then(|| [origin(context), ATTRIBUTES.to_owned()]);
    file("", head.into_iter().flatten().chain([imports]).chain(texts))
}

fn origin(context: &Context<'_>) -> String {
    let files: BTreeSet<&str> = context.program.modules.iter().map(|it| &*it.file).collect();
    match files.first() {
        Some(file) if files.len() == 1 => translated_from(file),
        _ => "//! Translated from Fortran by fxc.\n".to_owned(),
    }
}

fn translated_from(file: &str) -> String {
    syntax::comment("//!", &format!("Translated from `{}` by fxc.", file.replace('`', "'"))) + "\n"
}

pub(super) fn package(context: &Context<'_>, name: &str) -> Vec<File> {
    let modules = modules(context).into_iter().enumerate().map(|(id, it)| (ModuleId(id), it));
    let modules: Vec<(ModuleId, Items)> = modules.filter(|(_, it)| !it.texts.is_empty()).collect();
    let homes = imports::Homes::new(context);
    let mut files = vec![file("Cargo.toml", [manifest(name)]), root(context, &modules, &homes)];
    files.par_extend(modules.into_par_iter().map(|(id, items)| {
        let module = &context.program.modules[id.0];
        let mut head = translated_from(&module.file);
        let comments = syntax::documentation("//!", &module.comments);
        if !comments.is_empty() {
            head = format!("{head}//!\n{comments}");
        }
        let names = imports::scan(&items.texts);
        let imports =
            [imports::of_libraries(&names), homes.imports(Some(id), &names, &items.mentions)];
        let path = format!("src/{}.rs", context.names.modules[id.0]);
        file(path, [head].into_iter().chain(imports).chain(items.texts))
    }));
    let runtime =
        [("Cargo.toml", sources::manifest())].into_iter().chain(sources::RUST.iter().copied());
    files.extend(runtime.map(|(path, text)| File {
        path: format!("{RUNTIME}/{path}"),
        text: text.to_owned(),
        is_runtime: true,
    }));
    files
}

/// `main.rs`, or a `lib.rs` that also offers every public procedure by its bare name.
fn root(context: &Context<'_>, modules: &[(ModuleId, Items)], homes: &imports::Homes<'_>) -> File {
    let Context { program, names, .. } = context;
    let declarations: BTreeSet<String> =
        modules.iter().map(|(id, _)| format!("pub mod {};\n", names.modules[id.0])).collect();
    let head = [origin(context), ATTRIBUTES.to_owned(), declarations.into_iter().collect()];
    if let Some(main) = program.main {
        let tail = ["use fxc_runtime as rt;\n".to_owned(), main_function(&context.path_of(main))];
        return file("src/main.rs", head.into_iter().chain(tail));
    }
    let (uses, wrappers) = context.exports();
    let mut used = imports::scan(&wrappers);
    used.remove("rt");
    let imports = imports::of_libraries(&used) + &homes.imports(None, &used, &BTreeSet::new());
    let tail =
        [imports, "pub use fxc_runtime as rt;\n".to_owned(), uses].into_iter().chain(wrappers);
    file("src/lib.rs", head.into_iter().chain(tail))
}

fn manifest(name: &str) -> String {
    format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"

[dependencies]
fxc-runtime = {{ path = "{RUNTIME}" }}

# Fortran does not check integer arithmetic.
[profile.dev]
overflow-checks = false

# This lets the package build inside another workspace's folder. Remove it to join that workspace.
[workspace]
"#
    )
}
