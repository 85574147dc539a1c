//! The C target: one C11 file, and the runtime's headers if it needs them.
//!
//! [`unit`] names everything at file scope. Each procedure is then printed on its own, by
//! [`function`] and the modules for its parts, and says what it used; only that is declared, since
//! compilers warn of the rest.

mod call;
mod closure;
mod constant;
mod control;
mod declarations;
mod expr;
mod formula;
mod function;
mod io;
mod layout;
mod math;
mod place;
mod reserved;
mod stmt;
mod survey;
mod syntax;
mod types;
mod unit;
mod variables;

use std::collections::BTreeSet;

use fxc_runtime::sources::C_HEADERS;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use self::declarations::Data;
use self::function::{Function, Uses};
use self::layout::Lines;
use self::survey::Survey;
use self::unit::Unit;
use crate::ir::{Linkage, ProcedureId, Program, StaticsId};
use crate::{File, Options, Roots, tidy};

pub(crate) fn files(mut program: Program, options: &Options) -> Vec<File> {
    tidy::program(&mut program);
    if let Roots::Expression(..) = options.roots {
        formula::take_values(&mut program);
    }
    let unit = Unit::new(&program, options);
    let surveys = survey::program(&program);
    let functions: Vec<Function> = (surveys.par_iter().enumerate())
        .map(|(id, survey)| function::print(&unit, ProcedureId(id), survey))
        .collect();
    let (functions, uses) = needed(&program, functions);
    let code = assemble(&unit, &functions, &uses);

    let prelude = if unit.is_formula { formula::prelude(&code) } else { None };
    let needs_runtime = prelude.is_none();
    let text = prelude.unwrap_or_else(|| preamble(&uses, &surveys)) + &code;
    let header = |&(path, text): &(&str, &str)| File {
        path: path.to_owned(),
        text: text.to_owned(),
        is_runtime: true,
    };
    let headers = C_HEADERS.iter().filter(|_| needs_runtime).map(header);
    [File { path: String::new(), text, is_runtime: false }].into_iter().chain(headers).collect()
}

/// The functions that can be reached from outside the file, and all that they use.
fn needed(program: &Program, functions: Vec<Function>) -> (Vec<Function>, Uses) {
    let is_root = |id: &ProcedureId| program.procedures[id.0].linkage != Linkage::Private;
    let mut pending: Vec<_> = functions.iter().map(|it| it.id).filter(is_root).collect();
    let mut is_needed = vec![false; functions.len()];
    let mut uses = Uses::default();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_needed[id.0], true) {
            pending.extend(&functions[id.0].uses.procedures);
            uses.add(&functions[id.0].uses);
        }
    }
    (functions.into_iter().filter(|it| is_needed[it.id.0]).collect(), uses)
}

fn assemble(unit: &Unit<'_>, functions: &[Function], uses: &Uses) -> String {
    let program = unit.program;
    let mut out = Lines::default();
    unit.declare_types(&mut out, uses);

    let mut data = vec![Data::default(); program.modules.len()];
    for (symbol, constant) in program.constants.iter().filter(|it| uses.constants.contains(it.0)) {
        if let Some(module) = constant.module {
            data[module.0].constants.push(*symbol);
        }
    }
    for (id, statics) in program.statics.iter().enumerate() {
        data[statics.module.0].statics.push(StaticsId(id));
    }
    for (module, data) in program.modules.iter().zip(&data) {
        out.comment(&module.comments);
        unit.declare_data(&mut out, data, uses);
    }

    // Only what is not defined before its first use needs a prototype.
    let mut mentioned = FxHashSet::default();
    for function in functions {
        mentioned.extend(&function.uses.procedures);
        let known = if function.text.is_some() { &mentioned } else { &uses.procedures };
        let symbol = &unit.procedures[function.id.0];
        if known.contains(&function.id) || symbol.label.is_some() {
            out.line(format!("{}{};", function.prototype, symbol.renaming()));
        }
    }
    out.gap();
    let definitions: Vec<&str> = functions.iter().filter_map(|it| it.text.as_deref()).collect();
    (out.finish() + &definitions.join("\n")).trim_end().to_owned() + "\n"
}

fn preamble(uses: &Uses, surveys: &[Survey]) -> String {
    let mut text =
        String::from("// Translated from Fortran by fxc. Build with `cc -std=c11 FILE -lm`.\n\n");
    if uses.passes_view {
        text += "// Storage is passed to a procedure as another type: Clang needs -fno-strict-aliasing.\n";
        text += "#define FXC_NO_STRICT_ALIASING\n";
    }
    text += "#include \"fxc_runtime.h\"\n\n";
    let kinds: BTreeSet<_> = surveys.iter().flat_map(|it| &it.wide_kinds).collect();
    text.extend(kinds.into_iter().map(|it| it.guard()));
    text
}
