//! Prints one procedure: its signature and its variables here, and its body in the submodules.

mod assign;
mod call;
mod closure;
mod expr;
mod io;
mod lend;
mod loops;
mod math;
mod path;
mod place;
mod sliced;
mod steps;
mod stmt;
mod subscript;

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use fxc_sema::hir::SymbolId;
use indexmap::IndexMap;

use self::loops::Enclosing;
use self::path::Path;
use self::steps::{Pinned, Steps};
use super::Context;
use super::borrowing::{Mode, Owner};
use super::counters::Counters;
use super::naming::{self, ScopedNames};
use super::overlap::Caller;
use super::syntax::{self, list};
use super::types::Setting;
use crate::ir::visit::{Scope, Usage, Visit, walk};
use crate::ir::*;
use crate::names::Names;
use crate::text::trimmed;
use crate::tidy;

/// Beyond this depth lines are indented no further, so that the text grows linearly.
const DEEPEST_INDENT: usize = 32;

pub(super) struct Function {
    pub(super) text: String,
    /// The procedures that it names.
    pub(super) mentions: BTreeSet<ProcedureId>,
    /// The types that it needs `rt::Merge` for.
    pub(super) merged: Vec<Type>,
}

/// How a variable is held, and what has been done with it so far.
#[derive(Clone)]
struct Binding {
    name: String,
    mode: Mode,
    is_optional: bool,
    is_read: bool,
    /// Whether it needs `mut`.
    is_mutated: bool,
}

impl Binding {
    fn new(name: String, mode: Mode, is_optional: bool) -> Binding {
        Binding { name, mode, is_optional, is_read: false, is_mutated: false }
    }

    /// Its declaration, once all its uses are known.
    fn pattern(&self) -> String {
        match self {
            Binding { is_mutated: true, name, .. } => format!("mut {name}"),
            Binding { is_read: true, name, .. } => name.clone(),
            Binding { name, .. } => format!("_{name}"),
        }
    }
}

struct Line {
    depth: usize,
    text: String,
}

/// A `let` whose line is written when the procedure ends.
struct Declaration {
    line: usize,
    variable: VariableId,
    ty: Option<String>,
    value: String,
    is_call: bool,
}

struct Printer<'a> {
    context: &'a Context<'a>,
    procedure: &'a Procedure,
    /// The procedure's own, and then the parameters of its closures.
    variables: Vec<Variable>,
    bindings: Vec<Binding>,
    names: ScopedNames,
    /// The variable that holds each of the statics.
    statics: BTreeMap<StaticsId, String>,
    /// The constants that the function declares.
    constants: IndexMap<SymbolId, String>,
    helpers: BTreeMap<String, String>,
    merged: Vec<Type>,

    lines: Vec<Line>,
    depth: usize,
    declarations: Vec<Declaration>,
    enclosing: Vec<Enclosing>,
    counters: Counters,
    labels: ScopedNames,
    /// The variable of each enclosing I/O statement.
    transfers: Vec<VariableId>,

    /// What the statement or call at hand needs around it.
    steps: Steps,
    /// Values that are already in a variable.
    pinned: Vec<(Pinned, String)>,
    /// Places that are reached through a borrow of their own for now.
    views: Vec<(Place, Path)>,
}

pub(super) fn print(context: &Context<'_>, id: ProcedureId) -> Function {
    let procedure = &context.program.procedures[id.0];
    let mut mentioned = Mentioned::default();
    mentioned.block(&procedure.body);
    let mut printer = Printer::new(context, procedure);
    printer.name_items(&mentioned);
    printer.bind_parameters(id);
    printer.body();
    let text = printer.finish(id);
    Function { text, mentions: mentioned.procedures, merged: printer.merged }
}

impl<'a> Printer<'a> {
    fn new(context: &'a Context<'a>, procedure: &'a Procedure) -> Printer<'a> {
        Printer {
            context,
            procedure,
            variables: procedure.variables.clone(),
            bindings: vec![
                Binding::new(String::new(), Mode::Owned, false);
                procedure.variables.len()
            ],
            names: ScopedNames::default(),
            statics: BTreeMap::new(),
            constants: IndexMap::new(),
            helpers: BTreeMap::new(),
            merged: Vec::new(),
            lines: Vec::new(),
            depth: 1,
            declarations: Vec::new(),
            enclosing: Vec::new(),
            counters: Counters::of(&procedure.body),
            labels: ScopedNames::default(),
            transfers: Vec::new(),
            steps: Steps::default(),
            pinned: Vec::new(),
            views: Vec::new(),
        }
    }

    fn scope(&self) -> Scope<'_> {
        Scope { program: self.context.program, variables: &self.variables }
    }

    fn caller(&self) -> Caller<'_> {
        Caller { scope: self.scope(), parameters: &self.procedure.signature.parameters }
    }

    fn name_items(&mut self, mentioned: &Mentioned) {
        let Context { program, names: items, .. } = self.context;
        for id in &mentioned.procedures {
            self.names.reserve(&items.procedures[id.0]);
        }
        let is_taken = |name: &str| items.is_taken(name);
        let mut constants = Names::new(&is_taken);
        let mut local: Vec<_> =
            mentioned.constants.iter().filter_map(|it| program.constants.get_full(it)).collect();
        local.sort_by_key(|&(_, symbol, _)| *symbol);
        for (_, &symbol, constant) in local.into_iter().filter(|it| it.2.module.is_none()) {
            self.constants.insert(symbol, constants.claim(&naming::constant_case(&constant.name)));
        }
        for &id in &mentioned.statics {
            let statics = &program.statics[id.0];
            let (stem, suffix) = match statics.kind {
                StaticsKind::Common(_) if statics.name.is_empty() => ("blank", "common"),
                StaticsKind::Common(_) => (&*statics.name, "common"),
                StaticsKind::Module => (&*statics.name, "module"),
                StaticsKind::Saved => ("saved", "variables"),
            };
            let is_free = self.variables.iter().all(|it| it.name != stem);
            let hint = if is_free { stem.to_owned() } else { format!("{stem}_{suffix}") };
            self.statics.insert(id, self.names.claim(&hint));
        }
    }

    fn bind_parameters(&mut self, id: ProcedureId) {
        let modes = self.context.borrowing.modes(self.context.program, Owner::Procedure(id));
        let parameters = self.procedure.signature.parameters.iter().zip(modes);
        for (position, (parameter, mode)) in parameters.enumerate() {
            let name = self.names.claim(&parameter.name);
            let mode = if mode == Mode::Omitted { Mode::Owned } else { mode };
            self.bindings[position] = Binding::new(name, mode, parameter.optional);
        }
    }

    /// A variable that the IR does not have.
    fn add_variable(&mut self, hint: &str, ty: Type, mode: Mode, is_optional: bool) -> VariableId {
        let kind = VariableKind::Temporary;
        self.variables.push(Variable { name: hint.into(), ty, kind, comments: Vec::new() });
        self.bindings.push(Binding::new(self.names.claim(hint), mode, is_optional));
        VariableId(self.variables.len() - 1)
    }

    /// Brings one of the IR's variables into scope.
    fn bind(&mut self, variable: VariableId) {
        self.bindings[variable.0].name = self.names.claim(&self.variables[variable.0].name);
    }

    fn line(&mut self, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into() });
    }

    fn declare(&mut self, variable: VariableId, ty: Option<String>, value: String, is_call: bool) {
        self.declarations.push(Declaration {
            line: self.lines.len(),
            variable,
            ty,
            value,
            is_call,
        });
        self.line("");
    }

    fn body(&mut self) {
        let body = &self.procedure.body[..];
        let last = body.iter().rposition(|it| !matches!(it, Stmt::Comment(_)));
        match last.map(|last| (last, &body[last])) {
            Some((last, Stmt::Return(None))) => self.statements(&body[..last]),
            Some((last, Stmt::Return(Some(value)))) => {
                let value = match (&body[..last], value.to_place()) {
                    (
                        [rest @ .., Stmt::Let(result, Some(value))],
                        Some(Place::Variable(returned)),
                    ) if result == returned => {
                        self.statements(rest);
                        self.contained(|this| this.whole_value(value, Setting::Typed)).text
                    }
                    (rest, _) => {
                        self.statements(rest);
                        self.returned(value)
                    }
                };
                self.line(value);
            }
            _ => {
                self.statements(body);
                if self.procedure.signature.result.is_some() && !tidy::diverges(body) {
                    self.line("unreachable!()");
                }
            }
        }
    }

    fn finish(&mut self, id: ProcedureId) -> String {
        for Declaration { line, variable, ty, value, is_call } in take(&mut self.declarations) {
            let binding = &self.bindings[variable.0];
            let ty = ty.map_or(String::new(), |ty| format!(": {ty}"));
            let text = format!("let {}{ty} = {value};", binding.pattern());
            self.lines[line].text = match binding {
                Binding { is_read: true, .. } => text,
                Binding { is_mutated: true, .. } => format!("#[allow(unused_variables)]\n{text}"),
                _ if is_call => format!("{value};"),
                _ => text,
            };
        }
        while self.lines.pop_if(|it| it.text.is_empty()).is_some() {}
        let mut prologue = self.prologue();
        let starts_blank = self.lines.first().is_none_or(|it| it.text.is_empty());
        if !prologue.is_empty() && !starts_blank {
            prologue.push(String::new());
        }
        let prologue = prologue.into_iter().map(|text| Line { depth: 1, text });
        let mut text = syntax::documentation("///", &self.procedure.comments) + &self.signature(id);
        for line in prologue.chain(take(&mut self.lines)) {
            for part in line.text.split('\n') {
                let indent = if part.is_empty() { 0 } else { line.depth.min(DEEPEST_INDENT) };
                text.extend(std::iter::repeat_n("    ", indent).chain([part, "\n"]));
            }
        }
        text + "}\n"
    }

    /// What the body turned out to need: stand-ins, constants, statics and the lengths of strings.
    fn prologue(&mut self) -> Vec<String> {
        let Context { program, names, .. } = self.context;
        let mut lines: Vec<String> = take(&mut self.helpers).into_values().collect();
        for (symbol, name) in &self.constants {
            let constant = &program.constants[symbol];
            lines.extend(trimmed(&constant.comments).iter().map(|it| syntax::comment("//", it)));
            lines.push(self.context.constant_item(constant, name));
        }
        for (id, name) in &self.statics {
            lines.push(format!("let {name} = {}::get();", names.statics[id.0].name));
        }
        for (position, parameter) in self.procedure.signature.parameters.iter().enumerate() {
            if let Role::Length(of) = parameter.role
                && self.bindings[position].is_read
            {
                self.bindings[of].is_read = true;
                let Binding { name, is_optional, .. } = &self.bindings[of];
                let len = if *is_optional { "as_ref().map_or(0, |it| it.len())" } else { "len()" };
                lines
                    .push(format!("let {} = {name}.{len} as isize;", self.bindings[position].name));
            }
        }
        lines
    }

    fn signature(&self, id: ProcedureId) -> String {
        let (context, signature) = (self.context, &self.procedure.signature);
        let modes = context.borrowing.modes(context.program, Owner::Procedure(id));
        let parameters = signature.parameters.iter().zip(modes).zip(&self.bindings);
        let parameters = parameters.filter_map(|((parameter, mode), binding)| {
            Some(format!("{}: {}", binding.pattern(), context.parameter_type(parameter, mode)?))
        });
        let visibility = if self.procedure.linkage == Linkage::Private { "" } else { "pub " };
        let (name, result) = (&context.names.procedures[id.0], context.result(&signature.result));
        format!("{visibility}fn {name}({}){result} {{\n", list(parameters))
    }
}

/// The items that a body names.
#[derive(Default)]
struct Mentioned {
    procedures: BTreeSet<ProcedureId>,
    statics: BTreeSet<StaticsId>,
    constants: BTreeSet<SymbolId>,
}

impl Visit for Mentioned {
    fn call(&mut self, call: &Call) {
        if let Callee::Procedure(id) = call.callee {
            self.procedures.insert(id);
        }
        walk::call(self, call);
    }

    fn argument(&mut self, argument: &Argument, usage: Usage) {
        if let Argument::Closure(id, _) = argument {
            self.procedures.insert(*id);
        }
        walk::argument(self, argument, usage);
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        match *place {
            Place::Static(id, _) => drop(self.statics.insert(id)),
            Place::Constant(symbol) => drop(self.constants.insert(symbol)),
            _ => walk::place(self, place, usage),
        }
    }
}
