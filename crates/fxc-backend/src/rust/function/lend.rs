//! Turns an argument, however it is held, into the reference that a parameter takes.

use super::Printer;
use super::path::{Form, Intent, Memory, Path};
use super::steps::Hazard;
use crate::ir::visit::Root;
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::overlap::has_cast;
use crate::rust::syntax::{Code, Precedence};
use crate::rust::types::{self, Setting};

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Value(&'a Expr),
    Place(&'a Place),
    Slice(&'a Slice),
}

impl<'a> Source<'a> {
    fn place(self) -> Option<&'a Place> {
        match self {
            Source::Value(_) => None,
            Source::Place(place) => Some(place),
            Source::Slice(slice) => Some(&slice.array),
        }
    }
}

/// What an argument is wanted as.
#[derive(Clone, Copy)]
pub(super) struct Demand<'a> {
    pub(super) parameter: &'a Parameter,
    pub(super) mode: Mode,
    /// Whether the callee could also get at the argument in another way.
    pub(super) is_contested: bool,
}

impl Demand<'_> {
    fn is_written(self) -> bool {
        self.parameter.access == Access::Write
    }

    fn intent(self) -> Intent {
        if self.is_written() || self.mode == Mode::Guarded { Intent::Write } else { Intent::Read }
    }
}

impl Printer<'_> {
    /// The reference, which with a `condition` is an `Option`.
    pub(super) fn lend(
        &mut self,
        source: Source<'_>,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        let is_slice = matches!(source, Source::Slice(_));
        let is_exact = demand.parameter.optional;
        if let Some(reference) = self.lend_guard(source, demand, condition) {
            return reference;
        }
        if self.needs_copy(source, demand, condition.is_some()) {
            let path = self.copy(source, &demand.parameter.name, demand.intent(), condition);
            let reference = convert(path, demand, is_slice, is_exact);
            return self.optional(reference, demand, condition);
        }
        let path = match source {
            Source::Value(value) => {
                let code = self.expr(value, Setting::Typed);
                Path { code, form: Form::Place, memory: Memory::ReadOnly }
            }
            Source::Place(place) => self.path(place, demand.intent()),
            Source::Slice(slice) => self.slice(slice, demand.intent()),
        };
        let reference = convert(path, demand, is_slice, is_exact);
        self.optional(reference, demand, condition)
    }

    pub(super) fn optional(
        &mut self,
        code: Code,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Code {
        match condition {
            Some(condition) => {
                let condition = self.value(condition);
                Code::new(
                    Precedence::Block,
                    format!("if {condition} {{ Some({code}) }} else {{ None }}"),
                )
            }
            None if demand.parameter.optional => Code::atom(format!("Some({code})")),
            None => code,
        }
    }

    /// A variable in a `RefCell`, for a parameter that takes one.
    fn lend_guard(
        &mut self,
        source: Source<'_>,
        demand: Demand<'_>,
        condition: Option<&Expr>,
    ) -> Option<Code> {
        let &Place::Variable(variable) = source.place()? else { return None };
        let binding = &mut self.bindings[variable.0];
        if (demand.mode, binding.mode) != (Mode::Guarded, Mode::Guarded) {
            return None;
        }
        binding.is_read = true;
        let unwrap = if binding.is_optional { ".unwrap()" } else { "" };
        let code = Code::atom(format!("{}{unwrap}", binding.name));
        Some(self.optional(code, demand, condition))
    }

    fn needs_copy(&self, source: Source<'_>, demand: Demand<'_>, is_conditional: bool) -> bool {
        let Some(place) = source.place() else {
            return is_conditional || demand.intent() == Intent::Write;
        };
        let memory = self.memory(place);
        let is_converted =
            !memory.is_plain() && matches!(demand.mode, Mode::Ref | Mode::Mut | Mode::Guarded);
        // What is made for the call alone would not outlive the branch of an `if`.
        let is_temporary = is_converted
            || self.is_guarded(place)
            || has_cast(place)
            || matches!(place, Place::Part(..) | Place::Single(_))
            || place.root() == Root::Constant && !matches!(place, Place::Text(1, _))
            || demand.mode == Mode::Guarded
            || demand.mode == Mode::Cells && !demand.is_written() && memory.is_plain();
        demand.is_contested && memory.is_plain()
            || is_conditional && is_temporary
            || demand.intent() == Intent::Write && !memory.is_writable()
            || demand.intent() == Intent::Write
                && is_converted
                && matches!(source, Source::Slice(_))
    }

    /// Makes a copy in a step, and stores what the callee changes in another.
    pub(super) fn copy(
        &mut self,
        source: Source<'_>,
        hint: &str,
        intent: Intent,
        condition: Option<&Expr>,
    ) -> Path {
        let is_stored = intent == Intent::Write
            && source.place().is_some_and(|it| self.memory(it).is_writable());
        if is_stored && condition.is_none() {
            self.pin_for_later(source);
        }
        if let Some(condition) = condition {
            self.pin(condition, "is_present");
        }
        let mut value = match source {
            Source::Value(value) => self.expr(value, Setting::Untyped),
            Source::Place(place) => self.load(place),
            Source::Slice(slice) => self.elements(slice),
        };
        let is_wrapped = is_stored || condition.is_some();
        if is_wrapped {
            value = Code::atom(format!("rt::Copied::new({value})"));
        }
        if let Some(condition) = condition {
            value = Code::atom(format!("{}.then(|| {value})", self.value(condition)));
        }
        let name = self.names.claim(hint);
        let binding = if intent == Intent::Write { "let mut" } else { "let" };
        self.steps.before.push(format!("{binding} {name} = {value};"));
        if is_stored {
            let lines = self.wrapped(|this| this.store_back(&name, source)).into_lines();
            let lines = lines.collect::<Vec<_>>().join("\n");
            self.steps.after.push(match condition {
                Some(_) => format!("if let Some({name}) = &{name} {{ {lines} }}"),
                None => lines,
            });
        }
        let memory = if intent == Intent::Write { Memory::Mutable } else { Memory::ReadOnly };
        match condition {
            Some(_) => {
                let place = format!("*{name}.as_deref{}().unwrap()", intent.suffix());
                Path { code: Code::new(Precedence::Prefix, place), form: Form::Place, memory }
            }
            None => {
                Path::new(name, if is_wrapped { Form::Pointer(1) } else { Form::Place }, memory)
            }
        }
    }

    /// The elements of a slice, as a `Vec`.
    pub(super) fn elements(&mut self, slice: &Slice) -> Code {
        let path = self.slice(slice, Intent::Read);
        match path.memory.is_plain() {
            true => path.code.dot("to_vec()"),
            false => Code::atom(format!("rt::to_vec({})", path.borrow(Intent::Read))),
        }
    }

    /// Keeps the subscripts that the call could change, so that the copy goes back where it was.
    fn pin_for_later(&mut self, source: Source<'_>) {
        let hazard = Hazard { roots: self.steps.written.clone(), guards: true, cells: true };
        match source {
            Source::Value(_) => {}
            Source::Place(place) => self.pin_place(place, &hazard),
            Source::Slice(slice) => self.pin_slice(slice, &hazard),
        }
    }

    fn store_back(&mut self, copy: &str, source: Source<'_>) -> String {
        match source {
            Source::Value(_) => unreachable!("a value has nowhere to go back to"),
            Source::Place(place) if self.is_indirect(place) || !self.memory(place).is_plain() => {
                let value = self.names.claim("value");
                let lines = self.wrapped(|this| this.store(place, Code::atom(&value)) + ";");
                let lines = lines.into_lines().collect::<Vec<_>>().join(" ");
                format!("if let Some({value}) = {copy}.changed() {{ {lines} }}")
            }
            Source::Place(place) => {
                self.merged.push(self.scope().type_of(place));
                self.pin_place(place, &self.writing(place));
                format!(
                    "{copy}.store({});",
                    self.path(place, Intent::Write).borrow_exactly(Intent::Write)
                )
            }
            Source::Slice(slice) => {
                let element = self.scope().element_type(&slice.array);
                self.pin_slice(slice, &self.writing(&slice.array));
                let path = self.slice(slice, Intent::Write);
                let method = if path.memory.is_plain() { "store" } else { "store_cells" };
                self.merged.push(element);
                format!("{copy}.{method}({});", path.borrow_slice(Intent::Write))
            }
        }
    }

    /// [`Self::copy`], for storage that is seen as another type.
    pub(super) fn copy_as(&mut self, storage: &Slice, layouts: &str) -> Path {
        self.pin_for_later(Source::Slice(storage));
        let elements = self.slice(storage, Intent::Read).borrow(Intent::Read);
        let name = self.names.claim("copy");
        self.steps
            .before
            .push(format!("let mut {name} = rt::Copied::new(rt::copy_as{layouts}({elements}));"));
        let lines = self.wrapped(|this| {
            format!(
                "{name}.store_as{layouts}({});",
                this.slice(storage, Intent::Write).borrow_slice(Intent::Write)
            )
        });
        self.steps.after.push(lines.into_lines().collect::<Vec<_>>().join("\n"));
        Path::new(name, Form::Pointer(1), Memory::Mutable)
    }
}

/// A path as a reference in some mode. An exact one relies on no coercion.
fn convert(path: Path, demand: Demand<'_>, is_slice: bool, is_exact: bool) -> Code {
    let borrow = |path: Path, intent, is_exact| match (is_exact, is_slice) {
        (false, _) => path.borrow(intent),
        (true, false) => path.borrow_exactly(intent),
        (true, true) => path.borrow_slice(intent),
    };
    let call = |function: &str, operand: Code| format!("{function}({operand})");
    let is_plain = path.memory.is_plain();
    match demand.mode {
        Mode::Ref if !is_plain => {
            let copy = call("rt::to_vec", path.borrow(Intent::Read));
            borrow(Path::new(copy, Form::Place, Memory::ReadOnly), Intent::Read, is_exact)
        }
        Mode::Mut if !is_plain => {
            let lent = call("rt::lend", path.borrow(Intent::Read));
            borrow(Path::new(lent, Form::Pointer(1), Memory::Mutable), Intent::Write, is_exact)
        }
        Mode::Cells if is_plain && is_slice => {
            Code::atom(call("rt::cells", path.borrow(Intent::Write)))
        }
        Mode::Cells if is_plain && demand.is_written() => {
            Code::atom(call("Cell::from_mut", path.borrow_exactly(Intent::Write)))
        }
        Mode::Cells if is_plain => Code::atom(call("&Cell::new", path.place())),
        Mode::Guarded => Code::atom(call("&RefCell::new", borrow(path, Intent::Write, true))),
        Mode::Store if path.form == Form::Place && types::fits_cells(&demand.parameter.ty) => {
            path.borrow(Intent::Write)
        }
        Mode::Store => borrow(path, Intent::Write, true),
        _ => borrow(path, demand.intent(), is_exact),
    }
}
