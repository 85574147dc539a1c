//! The statements that must run before and after the one at hand, for the borrow checker's sake.

use std::mem::{replace, take};

use super::{Binding, Printer};
use crate::ir::visit::{Root, Usage, Visit, walk};
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::overlap::ancestors;
use crate::rust::syntax::{Code, Precedence};
use crate::rust::types::Setting;

#[derive(Default)]
pub(super) struct Steps {
    pub(super) before: Vec<String>,
    /// In the opposite order to that in which they run.
    pub(super) after: Vec<String>,
    /// What the call at hand may change through its arguments.
    pub(super) written: Vec<Root>,
    /// The variables that are held in another way until the end, with how they were held.
    pub(super) rebound: Vec<(VariableId, Binding)>,
    /// How many of the printer's views were there before.
    outer_views: usize,
}

/// Something that is computed ahead, because what it reads is about to be borrowed.
pub(super) enum Pinned {
    Value(Expr),
    Offset(Offset),
    Argument(Argument),
}

/// Code with what runs around it.
pub(super) struct Wrapped<T> {
    pub(super) before: Vec<String>,
    pub(super) code: T,
    pub(super) after: Vec<String>,
    /// The variables that the steps declare.
    pub(super) names: Vec<String>,
}

impl Wrapped<String> {
    pub(super) fn into_lines(self) -> impl Iterator<Item = String> {
        self.before.into_iter().chain([self.code]).chain(self.after)
    }
}

impl Printer<'_> {
    /// Prints something with steps, pins and views of its own.
    pub(super) fn wrapped<T>(&mut self, print: impl FnOnce(&mut Self) -> T) -> Wrapped<T> {
        let outer =
            replace(&mut self.steps, Steps { outer_views: self.views.len(), ..Steps::default() });
        let (pinned, names) = (self.pinned.len(), self.names.mark());
        let code = print(self);
        let before = take(&mut self.steps.before);
        self.settle();
        let after = replace(&mut self.steps, outer).before;
        self.pinned.truncate(pinned);
        Wrapped { before, code, after, names: self.names.release(names) }
    }

    /// Runs the steps that follow a call now, and holds variables as before it.
    pub(super) fn settle(&mut self) {
        self.steps.before.extend(self.steps.after.drain(..).rev());
        for (variable, binding) in self.steps.rebound.drain(..).rev() {
            self.bindings[variable.0] = binding;
        }
        self.views.truncate(self.steps.outer_views);
    }

    /// Writes one statement, and its steps.
    pub(super) fn simple(&mut self, print: impl FnOnce(&mut Self) -> String) {
        for line in self.wrapped(|this| print(this) + ";").into_lines() {
            self.line(line);
        }
    }

    /// Writes the steps so far, which belong before a construct.
    pub(super) fn flush(&mut self) {
        for line in take(&mut self.steps.before) {
            self.line(line);
        }
    }

    /// An expression, as a block if it needs steps.
    pub(super) fn contained(&mut self, print: impl FnOnce(&mut Self) -> Code) -> Code {
        let Wrapped { before, code: (code, result), after, .. } = self.wrapped(|this| {
            let code = print(this);
            (code, (!this.steps.after.is_empty()).then(|| this.names.claim("result")))
        });
        let (before, after) = (before.join(" "), after.join(" "));
        match result {
            Some(name) => Code::new(
                Precedence::Block,
                format!("{{ {before} let {name} = {code}; {after} {name} }}"),
            ),
            None if before.is_empty() => code,
            None => Code::new(Precedence::Block, format!("{{ {before} {code} }}")),
        }
    }

    /// Binds a value in a step, and gives its name.
    pub(super) fn ahead(&mut self, hint: &str, value: impl std::fmt::Display) -> String {
        let name = self.names.claim(hint);
        self.steps.before.push(format!("let {name} = {value};"));
        name
    }

    pub(super) fn pinned_value(&self, value: &Expr) -> Option<Code> {
        let found =
            self.pinned.iter().rfind(|it| matches!(&it.0, Pinned::Value(it) if it == value));
        found.map(|(_, name)| Code::atom(name))
    }

    pub(super) fn pinned_offset(&self, offset: &Offset) -> Option<Code> {
        let found =
            self.pinned.iter().rfind(|it| matches!(&it.0, Pinned::Offset(it) if it == offset));
        found.map(|(_, name)| Code::atom(name))
    }

    pub(super) fn pinned_argument(&self, argument: &Argument) -> Option<Code> {
        let found =
            self.pinned.iter().rfind(|it| matches!(&it.0, Pinned::Argument(it) if it == argument));
        found.map(|(_, name)| Code::atom(name))
    }

    pub(super) fn pin(&mut self, value: &Expr, hint: &str) {
        if self.pinned_value(value).is_none() {
            let code = self.expr(value, Setting::Untyped);
            let name = self.ahead(hint, code);
            self.pinned.push((Pinned::Value(value.clone()), name));
        }
    }

    /// Pins a value if it reads something that is out of bounds for now.
    pub(super) fn pin_if(&mut self, value: &Expr, hint: &str, hazard: &Hazard) {
        if self.meets(hazard, |it| it.expr(value)) {
            self.pin(value, hint);
        }
    }

    fn pin_offset(&mut self, offset: &Offset, hazard: &Hazard) {
        if self.meets(hazard, |it| walk::offset(it, offset)) && self.pinned_offset(offset).is_none()
        {
            let code = self.offset(offset);
            let name = self.ahead("at", code);
            self.pinned.push((Pinned::Offset(offset.clone()), name));
        }
    }

    /// Pins the subscripts within a place that meet a hazard.
    pub(super) fn pin_place(&mut self, place: &Place, hazard: &Hazard) {
        for place in ancestors(place) {
            match place {
                _ if self.view(place).is_some() => return,
                Place::Element(_, offset) => self.pin_offset(offset, hazard),
                Place::Cast(slice, _) => self.pin_limits(slice, hazard),
                _ => {}
            }
        }
    }

    pub(super) fn pin_slice(&mut self, slice: &Slice, hazard: &Hazard) {
        self.pin_place(&slice.array, hazard);
        self.pin_limits(slice, hazard);
    }

    fn pin_limits(&mut self, slice: &Slice, hazard: &Hazard) {
        self.pin_offset(&slice.start, hazard);
        if let Some(len) = &slice.len {
            self.pin_if(len, "len", hazard);
        }
    }

    pub(super) fn meets(&self, hazard: &Hazard, visit: impl FnOnce(&mut Roots<'_>)) -> bool {
        if hazard.roots.is_empty() && !hazard.guards && !hazard.cells {
            return false;
        }
        let mut met = false;
        visit(&mut Roots(&mut |root| {
            let mode = self.root_mode(root);
            met |= hazard.roots.contains(&root)
                || hazard.guards && mode == Mode::Guarded
                || hazard.cells && matches!(mode, Mode::Cells | Mode::Load);
        }));
        met
    }

    /// What may not be read while a place is borrowed for writing.
    pub(super) fn writing(&self, place: &Place) -> Hazard {
        let root = place.root();
        let is_shared = self.root_mode(root) == Mode::Cells;
        Hazard { roots: if is_shared { Vec::new() } else { vec![root] }, ..Hazard::default() }
    }
}

/// What an expression must not read at some point.
#[derive(Default, Clone)]
pub(super) struct Hazard {
    pub(super) roots: Vec<Root>,
    /// Anything in a `RefCell`, whose borrow would last to the end of the Rust statement.
    pub(super) guards: bool,
    /// Anything in a `Cell`, which a call may change.
    pub(super) cells: bool,
}

impl Hazard {
    pub(super) const GUARDS: Hazard = Hazard { roots: Vec::new(), guards: true, cells: false };
}

/// Reports each root that is mentioned.
pub(super) struct Roots<'a>(&'a mut dyn FnMut(Root));

impl Visit for Roots<'_> {
    fn place(&mut self, place: &Place, usage: Usage) {
        match place {
            Place::Static(..) => self.0(place.root()),
            _ => walk::place(self, place, usage),
        }
    }

    fn variable(&mut self, variable: &VariableId, _: Usage) {
        self.0(Root::Variable(*variable));
    }
}
