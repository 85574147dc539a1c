//! What the body of a loop reads and writes.

use fxc_sema::hir::BinaryOperator as Op;

use crate::ir::visit::{Scope, Usage, Visit, walk};
use crate::ir::*;
use crate::rust::overlap::ancestors;

pub(super) struct Access {
    /// A `Place::Element`.
    pub(super) place: Place,
    pub(super) is_written: bool,
    /// Whether every iteration makes it.
    pub(super) is_certain: bool,
}

impl Access {
    pub(super) fn parts(&self) -> (&Place, &Offset) {
        match &self.place {
            Place::Element(array, offset) => (array, offset),
            _ => unreachable!("an access is to an element"),
        }
    }
}

/// What a body uses, apart from some elements.
pub(super) struct Uses<'a> {
    scope: Scope<'a>,
    ignored: &'a [&'a Place],
    pub(super) accesses: Vec<Access>,
    /// Each place that is used as a whole, and not just as the base of another, with whether it
    /// is written.
    pub(super) places: Vec<(Place, bool)>,
    pub(super) bounds: Vec<Expr>,
    pub(super) declared: Vec<VariableId>,
    pub(super) has_calls: bool,
    /// Whether every iteration reaches the node at hand.
    is_certain: bool,
    /// Whether the next place is only visited as the base of another.
    is_base: bool,
}

impl<'a> Uses<'a> {
    pub(super) fn new(scope: Scope<'a>, ignored: &'a [&'a Place]) -> Uses<'a> {
        let (accesses, places, bounds, declared) = Default::default();
        Uses {
            scope,
            ignored,
            accesses,
            places,
            bounds,
            declared,
            has_calls: false,
            is_certain: true,
            is_base: false,
        }
    }

    fn perhaps(&mut self, visit: impl FnOnce(&mut Self)) {
        let was_certain = std::mem::replace(&mut self.is_certain, false);
        visit(self);
        self.is_certain = was_certain;
    }
}

impl Visit for Uses<'_> {
    fn scope(&self) -> Option<Scope<'_>> {
        Some(self.scope)
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::If(branches, otherwise) => {
                for (position, (condition, block)) in branches.iter().enumerate() {
                    if position == 0 {
                        self.expr(condition)
                    } else {
                        self.perhaps(|it| it.expr(condition))
                    }
                    self.perhaps(|it| it.block(block));
                }
                self.perhaps(|it| it.block(otherwise));
            }
            Stmt::Let(variable, _) => {
                self.declared.push(*variable);
                walk::stmt(self, stmt);
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.is_base = false;
        match &expr.kind {
            ExprKind::Binary(Op::And | Op::Or, first, rest) => {
                self.expr(first);
                self.perhaps(|it| it.expr(rest));
            }
            ExprKind::Select(condition, then, otherwise) => {
                self.expr(condition);
                self.perhaps(|it| [then, otherwise].into_iter().for_each(|branch| it.expr(branch)));
            }
            ExprKind::Bound(_, array, _) if is_named(array) => {
                self.bounds.push(expr.clone());
            }
            _ => walk::expr(self, expr),
        }
    }

    fn call(&mut self, call: &Call) {
        self.has_calls = true;
        walk::call(self, call);
    }

    fn argument(&mut self, argument: &Argument, usage: Usage) {
        match argument {
            Argument::When(..) | Argument::Closure(..) => {
                self.perhaps(|it| walk::argument(it, argument, usage))
            }
            _ => walk::argument(self, argument, usage),
        }
    }

    fn place(&mut self, place: &Place, usage: Usage) {
        if !std::mem::take(&mut self.is_base)
            && !ancestors(place).any(|it| self.ignored.contains(&it))
        {
            self.places.push((place.clone(), usage.writes()));
        }
        match place {
            _ if self.ignored.contains(&place) => {}
            Place::Cast(slice, _) => self.slice(slice, usage),
            _ => {
                if let Place::Element(_, offset) = place {
                    self.accesses.push(Access {
                        place: place.clone(),
                        is_written: usage.writes(),
                        is_certain: self.is_certain,
                    });
                    walk::offset(self, offset);
                }
                if let Some(base) = place.base() {
                    self.is_base = true;
                    self.place(base, usage);
                }
            }
        }
    }
}

/// Whether a place is a variable or a component of one, which no subscript leads to.
pub(super) fn is_named(place: &Place) -> bool {
    ancestors(place).all(|it| {
        matches!(it, Place::Variable(_) | Place::Static(..) | Place::Constant(_) | Place::Field(..))
    })
}
