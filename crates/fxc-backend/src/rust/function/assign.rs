//! Declarations and assignments.

use fxc_sema::hir::BinaryOperator::{Add, Divide, Multiply, Subtract};

use super::Printer;
use super::expr::{is_untyped, spelling};
use super::path::Intent;
use super::place::part_name;
use crate::ir::visit::{Root, Visit};
use crate::ir::*;
use crate::rust::borrowing::Mode;
use crate::rust::overlap::has_cast;
use crate::rust::syntax::Code;
use crate::rust::types::{self, Setting};

impl Printer<'_> {
    pub(super) fn let_statement(&mut self, variable: VariableId, value: Option<&Expr>) {
        let ty = self.variables[variable.0].ty.clone();
        let default = Expr::constant(Constant::Default, ty.clone());
        let value = value.unwrap_or(&default);
        let is_on_heap = types::is_on_heap(self.context.program, &ty);
        let is_annotated = is_untyped(value) && !matches!(ty, Type::Array(..))
            || matches!((&ty, &value.kind), (Type::Array(..), ExprKind::Load(_))) && !is_on_heap;
        let wrapped = self.wrapped(|this| match (&ty, &value.kind) {
            (Type::Array(element, len), ExprKind::Constant(value)) if is_on_heap => {
                this.context.vector(element, *len, value, Setting::Untyped)
            }
            (Type::Array(..), ExprKind::Load(from)) if is_on_heap => {
                this.elements(&Slice::entire(from.clone())).text
            }
            _ => {
                this.whole_value(
                    value,
                    if is_annotated { Setting::Typed } else { Setting::Untyped },
                )
                .text
            }
        });
        self.variable_comments(variable);
        wrapped.before.into_iter().for_each(|line| self.line(line));
        // The steps that follow still need their own names.
        let is_followed = !wrapped.after.is_empty();
        let is_call = matches!(value.kind, ExprKind::Call(_));
        wrapped.names.iter().filter(|_| is_followed).for_each(|name| self.names.hold(name));
        self.bind(variable);
        self.declare(variable, is_annotated.then(|| self.context.ty(&ty)), wrapped.code, is_call);
        wrapped.after.into_iter().for_each(|line| self.line(line));
    }

    /// A buffer that is given its size at once.
    pub(super) fn sized_buffer(&mut self, variable: VariableId, len: &Expr) {
        let len = self.unsigned(len);
        let value = match self.variables[variable.0].ty.is_string_buffer() {
            true => format!("rt::Chars::new({len})"),
            false => format!("vec![{}; {len}]", self.default_element(variable, Setting::Untyped)),
        };
        self.variable_comments(variable);
        self.bind(variable);
        self.declare(variable, None, value, false);
    }

    pub(super) fn default_element(&self, buffer: VariableId, setting: Setting) -> Code {
        let element = self.scope().element_type(&Place::Variable(buffer));
        self.context.constant(&element, &Constant::Default, setting)
    }

    fn variable_comments(&mut self, variable: VariableId) {
        self.comment_lines(&self.procedure.variables[variable.0].comments);
    }

    pub(super) fn assignment(&mut self, place: &Place, value: &Expr) -> String {
        let hazard = self.writing(place);
        // Rust evaluates the right side first, but a guard that it takes lasts, and a function of
        // the runtime is lent the place before it is given the value.
        let is_early =
            self.is_guarded(place) || has_cast(place) || matches!(value.ty, Type::Array(..));
        if matches!(value.kind, ExprKind::Call(_)) {
            let mut code = self.whole_value(value, Setting::Typed);
            let is_plain = self.memory(place).is_plain() && !is_early;
            if self.steps.after.is_empty() && self.steps.rebound.is_empty() && is_plain {
                return self.store(place, code);
            }
            code = Code::atom(self.ahead("result", code));
            self.settle();
            return self.store(place, code);
        }
        if let Type::Array(element, _) = &value.ty {
            return self.array_assignment(place, element, value);
        }
        if is_early {
            self.pin_if(value, "value", &hazard);
        }
        if let Some(update) = self.update(place, value) {
            return update;
        }
        let value = self.value(value);
        self.store(place, value)
    }

    /// `x += y`, for `x = x + y`.
    fn update(&mut self, place: &Place, value: &Expr) -> Option<String> {
        let ExprKind::Binary(operator @ (Add | Subtract | Multiply | Divide), left, right) =
            &value.kind
        else {
            return None;
        };
        let is_direct = self.memory(place).is_plain()
            && !self.is_indirect(place)
            && self.pinned_value(value).is_none();
        let hazard = self.writing(place);
        // The operators of `Complex` borrow their left side first, and `*=` adds in another order.
        let is_fit = match value.ty {
            Type::Complex(_) => {
                matches!(operator, Add | Subtract) && !self.meets(&hazard, |it| it.expr(right))
            }
            _ => !self.wraps(&value.ty),
        };
        if left.to_place() != Some(place) || !is_direct || !is_fit {
            return None;
        }
        let right = self.value(right);
        Some(format!("{} {}= {right}", self.target(place), spelling(*operator).0))
    }

    /// The left side of an assignment. Rust does not count that as a use of a variable.
    fn target(&mut self, place: &Place) -> Code {
        self.pin_place(place, &self.writing(place));
        let owned = match place.root() {
            Root::Variable(variable) => {
                Some(variable).filter(|it| self.bindings[it.0].mode == Mode::Owned)
            }
            _ => None,
        };
        let unread = owned.filter(|it| !self.bindings[it.0].is_read);
        let code = self.path(place, Intent::Write).place();
        if let Some(variable) = unread {
            self.bindings[variable.0].is_read = false;
        }
        code
    }

    /// The statement, without its semicolon, that puts a value in a place.
    pub(super) fn store(&mut self, place: &Place, value: Code) -> String {
        match place {
            Place::Element(array, offset) if self.is_indirect(place) => {
                let Place::Cast(storage, element) = &**array else {
                    unreachable!("it is indirect")
                };
                self.pin_place(place, &self.writing(place));
                let layouts = self.layouts(storage, element);
                let storage = self.slice(storage, Intent::Write).borrow_slice(Intent::Write);
                format!("rt::store_as{layouts}({storage}, {}, {value})", self.offset(offset))
            }
            Place::Part(whole, part) if self.is_indirect(place) => {
                let old = self.load(whole);
                let new = self.ahead(
                    "whole",
                    format!("Complex {{ {}: {value}, ..{old} }}", part_name(*part)),
                );
                self.store(whole, Code::atom(new))
            }
            _ if self.memory(place).is_plain() => format!("{} = {value}", self.target(place)),
            _ => self.path(place, Intent::Write).code.dot(format!("set({value})")).text,
        }
    }

    fn array_assignment(&mut self, place: &Place, element: &Type, value: &Expr) -> String {
        let source = match &value.kind {
            ExprKind::Constant(constant) => match types::uniform(constant) {
                Some(constant) if self.memory(place).is_plain() => {
                    self.pin_place(place, &self.writing(place));
                    let constant = self.context.constant(element, constant, Setting::Typed);
                    return self
                        .path(place, Intent::Write)
                        .code
                        .dot(format!("fill({constant})"))
                        .text;
                }
                _ => Place::Literal(value.ty.clone(), constant.clone()),
            },
            ExprKind::Load(source) => source.clone(),
            _ => unreachable!("an array is only loaded or constant"),
        };
        let source = match source.root() == place.root() {
            true => {
                let elements = self.elements(&Slice::entire(source));
                format!("&{}", self.ahead("values", elements))
            }
            false => self.path(&source, Intent::Read).borrow(Intent::Read).text,
        };
        self.pin_place(place, &self.writing(place));
        let target = self.path(place, Intent::Write);
        match types::is_scalar(element) {
            true => format!("rt::copy({}, {source})", target.borrow_slice(Intent::Write)),
            false => target.code.dot(format!("clone_from_slice({source})")).text,
        }
    }
}
