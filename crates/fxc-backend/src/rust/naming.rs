//! The Rust names of items, variables and labels.

use fxc_sema::hir::SymbolId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::helpers;
use crate::ir::{Field, Linkage, Program, StaticsKind};
use crate::names::Names;

pub(super) fn is_keyword(name: &str) -> bool {
    const KEYWORDS: [&str; 52] = [
        "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
        "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
        "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv",
        "pub", "ref", "return", "self", "static", "struct", "super", "trait", "true", "try",
        "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
    ];
    KEYWORDS.binary_search(&name).is_ok()
}

/// What the emitted code needs of the namespace of functions and variables.
pub(super) fn is_reserved_value(name: &str) -> bool {
    is_keyword(name) || name == "drop" || helpers::is_helper(name)
}

fn is_reserved_type(name: &str) -> bool {
    const USED: [&str; 18] = [
        "Allocatable",
        "Cell",
        "Clone",
        "Complex",
        "Copy",
        "Debug",
        "Default",
        "FnMut",
        "Load",
        "None",
        "OWN",
        "Ok",
        "Option",
        "PartialEq",
        "Rc",
        "RefCell",
        "Some",
        "Vec",
    ];
    is_keyword(name) || USED.contains(&name)
}

pub(super) fn is_reserved_module(name: &str) -> bool {
    const USED: [&str; 19] = [
        "alloc",
        "bool",
        "core",
        "f32",
        "f64",
        "fxc_runtime",
        "i128",
        "i16",
        "i32",
        "i64",
        "i8",
        "isize",
        "lib",
        "main",
        "rt",
        "std",
        "u32",
        "u8",
        "usize",
    ];
    is_keyword(name) || USED.contains(&name)
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
}

/// As rustc's lint has it: in lower case, and with no doubled underscore.
pub(super) fn snake_case(name: &str) -> String {
    let snake = words(name).collect::<Vec<_>>().join("_").to_ascii_lowercase();
    if snake.starts_with(|c: char| c.is_ascii_alphabetic()) { snake } else { format!("f{snake}") }
}

fn camel_case(name: &str) -> String {
    let name = snake_case(name);
    words(&name).map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// The names of all that is declared outside procedures. They are distinct across modules, so that
/// any module can import any of them.
pub(super) struct ItemNames {
    pub(super) modules: Vec<String>,
    pub(super) procedures: Vec<String>,
    pub(super) structs: Vec<Record>,
    pub(super) statics: Vec<Record>,
    /// Those of modules.
    pub(super) constants: FxHashMap<SymbolId, String>,
    /// The names of the types and of those constants.
    capitalised: FxHashSet<String>,
}

pub(super) struct Record {
    pub(super) name: String,
    pub(super) fields: Vec<String>,
}

impl ItemNames {
    pub(super) fn new(program: &Program) -> ItemNames {
        let mut names = Names::new(&is_reserved_module);
        let modules = program.modules.iter().map(|it| names.claim(&snake_case(&it.name))).collect();

        let mut types = Names::new(&is_reserved_type);
        let mut record = |name: &str, fields: &[Field]| {
            let mut names = Names::new(&is_keyword);
            let stem = camel_case(name);
            let numbered = (2..).map(|number| format!("{stem}{number}"));
            let mut candidates = std::iter::once(stem.clone()).chain(numbered);
            let name = candidates.find(|it| !is_reserved_type(it) && !types.contains(it));
            Record {
                name: types.claim(&name.unwrap_or(stem)),
                fields: fields.iter().map(|field| names.claim(&snake_case(&field.name))).collect(),
            }
        };
        let structs: Vec<Record> =
            program.structs.iter().map(|it| record(&it.name, &it.fields)).collect();
        let statics = program.statics.iter().map(|it| {
            let suffix = match it.kind {
                StaticsKind::Common(_) if it.name.is_empty() => "blank_common",
                StaticsKind::Common(_) => "common",
                StaticsKind::Module => "variables",
                StaticsKind::Saved => "saved",
            };
            record(&format!("{}_{suffix}", it.name), &it.fields)
        });
        let statics: Vec<Record> = statics.collect();

        // An import brings in both a type and a constant of one name.
        let is_type = |name: &str| is_reserved_type(name) || types.contains(name);
        let mut names = Names::new(&is_type);
        let constants: FxHashMap<SymbolId, String> = (program.constants.iter())
            .filter(|(_, constant)| constant.module.is_some())
            .map(|(&symbol, constant)| (symbol, names.claim(&constant_case(&constant.name))))
            .collect();
        let records = structs.iter().chain(&statics).map(|it| &it.name);
        let capitalised = records.chain(constants.values()).cloned().collect();
        let procedures = procedure_names(program);
        ItemNames { modules, procedures, structs, statics, constants, capitalised }
    }

    /// Whether a procedure's own constant may not have this name.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        is_reserved_type(name) || self.capitalised.contains(name)
    }
}

pub(super) fn constant_case(name: &str) -> String {
    snake_case(name).to_ascii_uppercase()
}

/// Those that users call get the first choice.
fn procedure_names(program: &Program) -> Vec<String> {
    let mut order: Vec<usize> = (0..program.procedures.len()).collect();
    order.sort_by_key(|&id| {
        matches!(program.procedures[id].linkage, Linkage::Private | Linkage::Main)
    });
    let mut taken = Names::new(&|name| is_reserved_value(name) || name == "main");
    let mut names = vec![String::new(); order.len()];
    for id in order {
        let procedure = &program.procedures[id];
        let mut hint = snake_case(&procedure.name);
        if taken.contains(&hint) {
            hint = snake_case(&format!("{}_{hint}", program.modules[procedure.module.0].name));
        }
        names[id] = taken.claim(&hint);
    }
    names
}

/// The names of a procedure's variables. One that goes out of scope can be used again.
#[derive(Default)]
pub(super) struct ScopedNames {
    taken: FxHashSet<String>,
    /// How many names with each stem are in scope, so that equal hints take linear time.
    counts: FxHashMap<String, usize>,
    /// Each name in scope, with its stem and that stem's former count.
    stack: Vec<(String, String, usize)>,
}

impl ScopedNames {
    /// Keeps a name from ever being claimed.
    pub(super) fn reserve(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
    }

    pub(super) fn claim(&mut self, hint: &str) -> String {
        let stem = snake_case(hint);
        let count = self.counts.entry(stem.clone()).or_insert(0);
        let former = *count;
        let name = loop {
            *count += 1;
            let name = match *count {
                1 if is_reserved_value(&stem) => format!("{stem}_"),
                1 => stem.clone(),
                number => format!("{stem}_{number}"),
            };
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        self.stack.push((name.clone(), stem, former));
        name
    }

    pub(super) fn mark(&self) -> usize {
        self.stack.len()
    }

    /// Takes a released name again.
    pub(super) fn hold(&mut self, name: &str) {
        let count = self.counts.get(name).copied().unwrap_or(0);
        self.taken.insert(name.to_owned());
        self.stack.push((name.to_owned(), name.to_owned(), count));
    }

    /// Frees the names that were claimed since a mark, and gives them.
    pub(super) fn release(&mut self, mark: usize) -> Vec<String> {
        let release = |(name, stem, count)| {
            self.taken.remove(&name);
            self.counts.insert(stem, count);
            name
        };
        self.stack.drain(mark..).rev().map(release).collect()
    }
}
