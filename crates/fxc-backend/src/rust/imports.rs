//! The `use` declarations of a file. They are found from its finished text, so that none is unused.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::Context;
use super::syntax::list;
use crate::ir::{ModuleId, ProcedureId};

/// The types and constants that code names without a path, and `rt` if it uses that.
pub(super) fn scan(texts: &[String]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for line in texts.iter().flat_map(|text| text.lines()) {
        let mut rest = line;
        let mut is_qualified = false;
        while !rest.is_empty() && !rest.starts_with("//") {
            let (token, after) = rest.split_at(token_len(rest));
            let is_import = token.starts_with(|c: char| c.is_ascii_uppercase())
                || token == "rt" && after.starts_with("::");
            if is_import && !is_qualified && !names.contains(token) {
                names.insert(token.to_owned());
            }
            (is_qualified, rest) = (token == "::", after);
        }
    }
    names
}

/// The length of the word, literal, `::` or other character that starts some emitted code.
fn token_len(code: &str) -> usize {
    let quoted = |start: usize, quote: u8| {
        let mut bytes = code.bytes().enumerate().skip(start);
        while let Some((at, byte)) = bytes.next() {
            match byte {
                b'\\' => drop(bytes.next()),
                _ if byte == quote => return at + 1,
                _ => {}
            }
        }
        code.len()
    };
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    match code.as_bytes() {
        [b'b', b'\'', ..] => quoted(2, b'\''),
        [b'"', ..] => quoted(1, b'"'),
        [b':', b':', ..] => 2,
        _ if code.starts_with(is_word) => code.find(|c| !is_word(c)).unwrap_or(code.len()),
        _ => code.chars().next().map_or(0, char::len_utf8),
    }
}

fn declaration(path: &str, names: &[&str]) -> String {
    match names {
        [] => String::new(),
        ["self as rt"] => format!("use {path} as rt;\n"),
        [name] => format!("use {path}::{name};\n"),
        _ => format!("use {path}::{{{}}};\n", list(names)),
    }
}

/// The imports from the standard library and the runtime.
pub(super) fn of_libraries(names: &BTreeSet<String>) -> String {
    let from = |path: &str, offered: &[&str]| {
        let used = offered.iter().filter(|it| names.contains(it.trim_start_matches("self as ")));
        declaration(path, &used.copied().collect::<Vec<_>>())
    };
    let standard = from("std::cell", &["Cell", "RefCell"]) + &from("std::rc", &["Rc"]);
    let runtime = from("fxc_runtime", &["self as rt", "Allocatable", "Complex"]);
    let gap = if standard.is_empty() || runtime.is_empty() { "" } else { "\n" };
    standard + gap + &runtime
}

/// The module of each type and constant of a package.
pub(super) struct Homes<'a> {
    context: &'a Context<'a>,
    modules: FxHashMap<&'a str, ModuleId>,
}

impl<'a> Homes<'a> {
    pub(super) fn new(context: &'a Context<'a>) -> Homes<'a> {
        let Context { program, names, .. } = context;
        let structs = names.structs.iter().zip(program.structs.iter().map(|it| it.module));
        let statics = names.statics.iter().zip(program.statics.iter().map(|it| it.module));
        let types = structs.chain(statics).map(|(it, module)| (&*it.name, module));
        let constants = (names.constants.iter())
            .filter_map(|(symbol, name)| Some((&**name, program.constants[symbol].module?)));
        Homes { context, modules: types.chain(constants).collect() }
    }

    /// What one module, or else the root, imports from the others.
    pub(super) fn imports(
        &self,
        module: Option<ModuleId>,
        names: &BTreeSet<String>,
        procedures: &BTreeSet<ProcedureId>,
    ) -> String {
        let Context { program, names: items, .. } = self.context;
        let named = names.iter().filter_map(|name| Some((&**name, *self.modules.get(&**name)?)));
        let called =
            procedures.iter().map(|id| (&*items.procedures[id.0], program.procedures[id.0].module));
        let mut by_module: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for (name, home) in named.chain(called).filter(|&(_, home)| Some(home) != module) {
            by_module.entry(&items.modules[home.0]).or_default().push(name);
        }
        by_module
            .iter()
            .map(|(home, names)| declaration(&format!("crate::{home}"), names))
            .collect()
    }
}
