//! Which expressions are variables, what attributes they have, and whether they can be defined.

use crate::analyser::Analyser;
use crate::designator::Designators;
use crate::hir::{
    Attribute, CallForm, ExprId, ExprKind, Intent, Object, Storage, SymbolId, Type, Value,
};
use crate::problem::{Obstacle, Problem};

impl Analyser<'_> {
    /// The leftmost name of a designator.
    pub(in crate::analyser) fn base_object(&self, expr: ExprId) -> Option<SymbolId> {
        match self[self.parts(expr).last()?].kind {
            ExprKind::Name(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub(in crate::analyser) fn is_variable(&self, expr: ExprId) -> bool {
        let Some(root) = self.parts(expr).last() else { return false };
        match self.base_object(root).and_then(|symbol| self[symbol].object()) {
            Some(object) => object.storage != Storage::Constant,
            None => self[root].ty == Type::Unknown || self.is_declared(root, Attribute::Pointer),
        }
    }

    /// Whether a statement that could not be read may add to the declaration of a designator's base.
    pub(in crate::analyser) fn has_doubtful_base(&self, expr: ExprId) -> bool {
        self.base_object(expr).is_some_and(|symbol| self.is_in_doubt(&self[symbol].name))
    }

    /// Whether the value of `expr` may be changed; reports why not.
    pub(in crate::analyser) fn require_definable(&mut self, expr: ExprId) -> bool {
        self.require_no_obstacle(expr, false)
    }

    /// Whether `expr` is a pointer whose association may be changed; reports why not.
    pub(in crate::analyser) fn require_pointer(&mut self, expr: ExprId) -> bool {
        if self[expr].ty == Type::Unknown {
            return false;
        }
        if self.designated(expr).is_none() || !self.has_attribute(expr, Attribute::Pointer) {
            if !self.has_doubtful_base(expr) {
                self.report(self[expr].range, Problem::NotAPointer(expr));
            }
            return false;
        }
        self.require_no_obstacle(expr, true)
    }

    fn require_no_obstacle(&mut self, expr: ExprId, is_association: bool) -> bool {
        let Some(obstacle) = self.obstacle(expr, is_association) else {
            return self[expr].ty != Type::Unknown;
        };
        let symbol = self.base_object(expr);
        self.report(self[expr].range, Problem::NotDefinable { symbol, obstacle });
        false
    }

    /// What keeps the value of `expr` from being changed, or else its pointer association.
    fn obstacle(&self, expr: ExprId, is_association: bool) -> Option<Obstacle> {
        let root = self.parts(expr).last()?;
        let Some((symbol, object)) =
            self.base_object(root).and_then(|it| Some((it, self[it].object()?)))
        else {
            let is_call =
                matches!(self[root].kind, ExprKind::Call(ref call) if call.form == CallForm::Named);
            let obstacle = if is_call { Obstacle::Reference } else { Obstacle::NotAVariable };
            return (!self.is_variable(root)).then_some(obstacle);
        };
        if self.vectors(expr).any(|vector| self[vector].value().is_some_and(has_repeat)) {
            return Some(Obstacle::RepeatedElement);
        }
        let mut traversed = self.parts(expr).skip(is_association.into());
        let is_through_pointer = traversed.any(|part| self.is_declared(part, Attribute::Pointer));
        match object.storage {
            Storage::Constant => Some(Obstacle::Constant),
            Storage::Associate(selector) if !is_through_pointer => {
                if self.has_vector_subscript(selector) {
                    return Some(Obstacle::Selector);
                }
                self.obstacle(selector, false)
                    .filter(|&it| it != Obstacle::LoopVariable)
                    .map(|_| Obstacle::Selector)
            }
            _ if self.body.loop_variables.contains(&symbol) => Some(Obstacle::LoopVariable),
            _ if self.table().is_pure && self.is_global_to_pure(symbol, object) => {
                Some(Obstacle::Pure)
            }
            _ if is_through_pointer => None,
            _ if object.intent == Some(Intent::In) => Some(Obstacle::IntentIn),
            _ if object.has(Attribute::Protected)
                && !self.enclosing_tables().any(|table| table.owner == self[symbol].scope) =>
            {
                Some(Obstacle::Protected)
            }
            _ => None,
        }
    }

    fn is_global_to_pure(&self, symbol: SymbolId, object: &Object) -> bool {
        match object.storage {
            Storage::Common => true,
            // Those of a separate module procedure are declared in its interface.
            Storage::Dummy | Storage::Result | Storage::Associate(_) => false,
            _ => !self.is_in_scoping_unit(symbol),
        }
    }
}

fn has_repeat(subscripts: &Value) -> bool {
    let mut seen = rustc_hash::FxHashSet::default();
    !subscripts.elements().iter().all(|subscript| seen.insert(subscript.as_integer()))
}
