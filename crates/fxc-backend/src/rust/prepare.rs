//! Removes the operands and the cases that Rust has no use for, so that tidying can remove what
//! only they needed.

use std::mem::take;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use crate::ir::visit::{Scope, Usage, VisitMut, walk_mut};
use crate::ir::*;

pub(super) fn program(program: &mut Program) {
    let mut bodies: Vec<Block> =
        program.procedures.iter_mut().map(|it| take(&mut it.body)).collect();
    bodies.par_iter_mut().zip(&program.procedures).for_each(|(body, procedure)| {
        let parameters = &procedure.signature.parameters;
        Prepare { scope: Scope::new(program, procedure), parameters }.block(body);
    });
    for (procedure, body) in program.procedures.iter_mut().zip(bodies) {
        procedure.body = body;
    }
    crate::tidy::program(program);
}

struct Prepare<'a> {
    scope: Scope<'a>,
    parameters: &'a [Parameter],
}

impl VisitMut for Prepare<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        // rustc warns of a wildcard that nothing is left for.
        if let Stmt::Switch(selector, cases, otherwise) = stmt
            && covers(cases.iter().flat_map(|it| &it.0), &selector.ty)
        {
            *otherwise = cases.pop().unwrap_or_default().1;
        }
        walk_mut::stmt(self, stmt);
    }

    fn call(&mut self, call: &mut Call) {
        let parameters = &self.scope.signature(call.callee).parameters;
        for (position, argument) in call.arguments.iter_mut().enumerate() {
            if matches!(parameters[position].role, Role::Length(_) | Role::Unused) {
                *argument = Argument::Absent;
            } else if parameters.iter().all(|it| it.role != Role::Length(position)) {
                drop_length(argument);
            }
        }
        walk_mut::call(self, call);
    }

    fn slice(&mut self, slice: &mut Slice, usage: Usage) {
        if slice.whole && self.is_exact(slice) {
            (slice.start, slice.len) = (Offset::default(), None);
        }
        walk_mut::slice(self, slice, usage);
    }
}

impl Prepare<'_> {
    /// Whether all of an array is also all of what holds it: a caller may pass more than is declared.
    fn is_exact(&self, slice: &Slice) -> bool {
        match (&slice.array, slice.len.as_ref().and_then(Expr::to_place)) {
            (array, _) if !matches!(self.scope.type_of(array), Type::Slice(_)) => true,
            (Place::Variable(array), Some(Place::Variable(len))) => {
                self.parameters.get(len.0).is_some_and(|it| it.role == Role::Length(array.0))
            }
            _ => false,
        }
    }
}

/// Leaves the length out of a whole array that goes to a procedure which does not ask for it.
fn drop_length(argument: &mut Argument) {
    match argument {
        Argument::Slice(slice) if slice.whole => {
            (slice.start, slice.len) = (Offset::default(), None)
        }
        Argument::When(_, argument) => drop_length(argument),
        Argument::Closure(_, captures) => captures.iter_mut().for_each(drop_length),
        _ => {}
    }
}

/// Whether ranges that do not overlap hold every value of a type.
fn covers<'a>(ranges: impl Iterator<Item = &'a RangeInclusive<i128>>, ty: &Type) -> bool {
    let (least, greatest) = ty.limits();
    let count = |start: i128, end: i128| end.abs_diff(start).saturating_add(1);
    ranges.map(|it| count(*it.start(), *it.end())).fold(0, u128::saturating_add)
        == count(least, greatest)
}
