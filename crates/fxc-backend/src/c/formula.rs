//! Makes a formula stand alone: the few functions of the runtime that it calls go with it.

use fxc_runtime::sources::C_HEADERS;
use indexmap::IndexMap;

use crate::ir::{Access, Linkage, Program};

/// The runtime's macros that define the functions of integers and of reals.
const FAMILIES: [&str; 2] = ["FXC_INTEGER_INTRINSICS", "FXC_REAL_INTRINSICS"];
const FUNCTION: &str = "static inline ";

/// Makes the formula take its scalars by value, since no Fortran calls it.
pub(super) fn take_values(program: &mut Program) {
    let formulas = program.procedures.iter_mut().filter(|it| it.linkage == Linkage::Public);
    for parameter in formulas.flat_map(|it| &mut it.signature.parameters) {
        let is_scalar = parameter.ty.intrinsic_size().is_some() && !parameter.optional;
        if is_scalar && parameter.access == Access::Read {
            parameter.access = Access::Value;
        }
    }
}

/// All that must come before some code, unless it needs more of the runtime than such functions.
pub(super) fn prelude(code: &str) -> Option<String> {
    let (functions, mut needed) = (functions(), IndexMap::new());
    gather(code, &functions, &mut needed)?;
    let helpers: String = needed.into_values().map(|text| format!("{text}\n")).collect();
    let advice = "// Build with -ffp-contract=off, so that no two operations are fused.\n";
    let is_real = |word| matches!(word, "float" | "double");
    let advice = if words(code).any(is_real) { advice } else { "" };
    Some(format!("{}\n{helpers}{advice}", includes(&format!("{helpers}{code}"))))
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c| !is_in_word(c))
}

/// Adds the functions that some code calls, each after those that it calls itself.
fn gather<'a>(
    code: &'a str,
    functions: &'a IndexMap<String, String>,
    needed: &mut IndexMap<&'a str, &'a str>,
) -> Option<()> {
    for name in words(code).filter(|it| it.starts_with("fxc_") || it.starts_with("FXC_")) {
        let text = functions.get(name)?;
        if !needed.contains_key(name) {
            gather(text.split_once('(')?.1, functions, needed)?;
            needed.insert(name, text);
        }
    }
    Some(())
}

/// The definition of each function, by name, as the preprocessor would expand it.
fn functions() -> IndexMap<String, String> {
    let lines = || C_HEADERS.iter().flat_map(|(_, text)| text.lines());
    let mut functions = IndexMap::new();
    for family in FAMILIES {
        let arguments = |line: &'static str| -> Option<Vec<&str>> {
            let list = line.strip_prefix(family)?.strip_prefix('(')?.split_once(')')?.0;
            Some(list.split(',').map(str::trim).collect())
        };
        let head = |line: &'static str| arguments(line.strip_prefix("#define ")?);
        let mut definition = lines().skip_while(|line| head(line).is_none());
        let parameters = definition.next().and_then(head).unwrap_or_default();
        let body: String = (definition.map_while(|line| line.strip_prefix("    ")))
            .filter(|line| !line.starts_with("FXC_"))
            .map(|line| format!("{}\n", line.trim_end_matches([' ', '\\'])))
            .collect();
        for arguments in lines().filter_map(arguments) {
            for text in expand(&body, &parameters, &arguments).split(FUNCTION) {
                let name = text.split_once('(').and_then(|(head, _)| head.rsplit(' ').next());
                functions.extend(name.map(|it| (it.to_owned(), format!("{FUNCTION}{text}"))));
            }
        }
    }
    functions
}

fn expand(body: &str, parameters: &[&str], arguments: &[&str]) -> String {
    let mut text = String::new();
    for piece in body.split_inclusive(|c| !is_in_word(c)) {
        let word = piece.trim_end_matches(|c| !is_in_word(c));
        text += parameters.iter().position(|it| *it == word).map_or(word, |at| arguments[at]);
        text += &piece[word.len()..];
    }
    text.replace("##", "")
}

fn includes(code: &str) -> String {
    let header = |word: &str| match word {
        "float" | "double" => Some("math"),
        "bool" | "true" | "false" => Some("stdbool"),
        "ptrdiff_t" | "NULL" => Some("stddef"),
        "abs" | "llabs" => Some("stdlib"),
        "memmove" => Some("string"),
        _ if word.ends_with("_t") || word.starts_with("INT") => Some("stdint"),
        _ if word.ends_with("_MANT_DIG") => Some("float"),
        _ if word.starts_with("CMPLX") => Some("complex"),
        _ => None,
    };
    let headers: std::collections::BTreeSet<_> = words(code).filter_map(header).collect();
    headers.iter().map(|name| format!("#include <{name}.h>\n")).collect()
}
