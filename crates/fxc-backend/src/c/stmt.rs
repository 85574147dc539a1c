//! The statements that do not change the flow of control.

use fxc_sema::hir::BinaryOperator;

use super::function::Printer;
use super::syntax::{Code, list, quoted};
use super::types::Helper;
use crate::Location;
use crate::ir::visit::Root;
use crate::ir::*;
use crate::tidy::diverges;

/// The arguments that tell the runtime a line of the source.
pub(super) fn at(location: &Location) -> String {
    format!("{}, {}", quoted(&location.file), location.line)
}

impl Printer<'_> {
    pub(super) fn stmt(&mut self, stmt: &Stmt) {
        let outer = self.cleanups.len();
        match stmt {
            Stmt::Comment(lines) => {
                self.out.gap();
                self.out.comment(lines);
            }
            Stmt::Let(variable, value) => return self.declare(*variable, value.as_ref()),
            Stmt::Assign(place, value) => self.assign(place, value),
            Stmt::Resize(variable, len) => {
                let len = self.expr(len);
                self.operate(Helper::Resize, &Place::Variable(*variable), Some(len));
            }
            Stmt::Allocate(place, bounds) => self.allocate(place, bounds),
            Stmt::Deallocate(place) => self.operate(Helper::Free, place, None),
            Stmt::Move { to, from } => {
                let from = self.address(from);
                self.operate(Helper::Move, to, Some(from));
            }
            Stmt::Call(call) => {
                let call = self.call(call);
                self.run(call);
            }
            Stmt::Runtime(routine, arguments) => {
                let call = self.routine(*routine, arguments, &Type::Index);
                self.run(call);
            }
            Stmt::If(branches, otherwise) => self.conditional(branches, otherwise),
            Stmt::Switch(selector, cases, otherwise) => self.switch(selector, cases, otherwise),
            Stmt::Loop(it) => self.repeat(it),
            Stmt::Block(label, block) => self.labelled(*label, block),
            Stmt::Break(label) => self.leave(*label),
            Stmt::Continue(label) => self.cycle(*label),
            Stmt::Label(_) | Stmt::GoTo(_) => unreachable!("structuring leaves no jumps"),
            Stmt::Return(value) => self.return_(value.as_ref()),
            Stmt::Stop(stop) => self.stop(stop),
            Stmt::Fail(location, message) => {
                self.run(Code::call("fxc_fail", [at(location), quoted(message)]));
            }
            Stmt::CheckExtent(location, left, right) => {
                let arguments = [self.expr(left).text, self.expr(right).text, at(location)];
                self.run(Code::call("fxc_check_extent", arguments));
            }
            Stmt::Io(io) => self.io(io),
            Stmt::Transfer(item) => self.transfer(item),
            Stmt::Receive(_) => unreachable!("lowering refuses input for C"),
        }
        if self.cleanups.len() > outer {
            self.end_scope(outer, diverges(std::slice::from_ref(stmt)));
        }
    }

    pub(super) fn run(&mut self, code: Code) {
        self.out.line(code.text + ";");
    }

    /// Calls a helper of the type of a place that owns memory.
    fn operate(&mut self, helper: Helper, place: &Place, operand: Option<Code>) {
        let helper = self.unit.helper(helper, &self.scope.type_of(place));
        let address = self.address(place);
        self.run(Code::call(helper, [address].into_iter().chain(operand)));
    }

    fn allocate(&mut self, place: &Place, bounds: &[(Expr, Expr)]) {
        let pair = |(lower, extent): &_| format!("{{{}, {}}}", self.expr(lower), self.expr(extent));
        let bounds = match list(bounds.iter().map(pair)) {
            pairs if pairs.is_empty() => "NULL".to_owned(),
            pairs => format!("(fxc_bounds[]){{{pairs}}}"),
        };
        self.operate(Helper::Allocate, place, Some(Code::atom(bounds)));
    }

    pub(super) fn assign(&mut self, place: &Place, value: &Expr) {
        if let Type::Array(element, count) = &value.ty {
            return self.assign_array(place, value, element, *count);
        }
        if self.unit.owns(&value.ty) {
            let value = self.expr(value);
            return self.operate(Helper::Store, place, Some(value));
        }
        let (operator, value) = match self.update(place, value) {
            Some((operator, operand)) => (operator, self.expr(operand)),
            None => ("=", self.expr(value)),
        };
        let target = self.target(place);
        self.out.line(format!("{target} {operator} {value};"));
    }

    /// The compound assignment that gives a place this value, and its operand.
    fn update<'e>(&self, place: &Place, value: &'e Expr) -> Option<(&'static str, &'e Expr)> {
        let ExprKind::Binary(operator, left, right) = &value.kind else { return None };
        let operator = match (operator, &value.ty) {
            (_, Type::Integer(_)) if self.unit.wraps => return None,
            (BinaryOperator::Add, _) => "+=",
            (BinaryOperator::Subtract, _) => "-=",
            (_, Type::Complex(_)) => return None,
            (BinaryOperator::Multiply, _) => "*=",
            (BinaryOperator::Divide, _) => "/=",
            _ => return None,
        };
        (left.to_place() == Some(place)).then_some((operator, right))
    }

    /// The left side of an assignment, which compilers do not count as a use of its variable.
    pub(super) fn target(&mut self, place: &Place) -> Code {
        let local = match place.root() {
            Root::Variable(id) if self.scope.variables[id.0].kind != VariableKind::Parameter => id,
            _ => return self.place(place),
        };
        let was_read = self.binding(local).is_read;
        let target = self.place(place);
        self.binding(local).is_read = was_read;
        target
    }

    fn assign_array(&mut self, place: &Place, value: &Expr, element: &Type, count: u64) {
        let (unit, from, to) = (self.unit, self.expr(value), self.elements(place));
        self.out.line(if unit.owns(element) {
            let from = unit.copy(from.index("fxc_i"), element);
            unit.for_each(to, &value.ty, "fxc_i", |to, ty| {
                format!("{}({}, {from});", unit.helper(Helper::Store, ty), to.address())
            })
        } else {
            format!("memmove({to}, {from}, {count} * sizeof({}));", unit.type_name(element))
        });
    }

    fn stop(&mut self, stop: &Stop) {
        let call = match stop {
            Stop::Exit(status) => Code::call("fxc_exit", [self.expr(status)]),
            Stop::Announced { error, code } => {
                let (form, arguments) = match code {
                    None => ("", Vec::new()),
                    Some(code @ Argument::Slice(_)) => ("_text", self.operands([code])),
                    Some(code) => ("_code", self.operands([code])),
                };
                Code::call(
                    format!("fxc_{}stop{form}", if *error { "error_" } else { "" }),
                    arguments,
                )
            }
        };
        self.run(call);
    }
}
