//! What an expression names, and the attributes that it has from there.

use crate::fold::Tree;
use crate::hir::{
    Attribute, Call, Callee, ExprId, ExprKind, Intrinsic, Procedure, Subscript, SymbolId,
    SymbolKind,
};

/// Questions about the designators of any tree.
pub(crate) trait Designators: Tree {
    /// A designator, and then each thing that it is a part of.
    fn parts(&self, expr: ExprId) -> impl Iterator<Item = ExprId> {
        std::iter::successors(Some(expr), |&part| self.expr(part).kind.base())
    }

    /// The entity or component that an expression is the whole of.
    fn designated(&self, expr: ExprId) -> Option<SymbolId> {
        match self.expr(expr).kind {
            ExprKind::Name(symbol) => Some(symbol),
            ExprKind::Component { owner, index, .. } => {
                Some(self.derived_type(owner).components[index as usize])
            }
            ExprKind::Coindexed { base, .. } => self.designated(base),
            _ => None,
        }
    }

    /// The procedure, procedure pointer or binding's interface that a call goes by.
    fn called(&self, call: &Call) -> Option<&Procedure> {
        let symbol = match call.callee {
            Callee::Component(pointer) => self.designated(pointer),
            callee => callee.symbol(),
        };
        self.symbol(symbol?).procedure()
    }

    /// The result variable of the function that an expression calls.
    fn called_result(&self, expr: ExprId) -> Option<SymbolId> {
        let ExprKind::Call(call) = &self.expr(expr).kind else { return None };
        self.called(call)?.interface.as_ref()?.result
    }

    /// The procedure that an expression names, or the procedure pointer that it returns.
    fn designated_procedure(&self, expr: ExprId) -> Option<&Procedure> {
        self.symbol(self.designated(expr).or_else(|| self.called_result(expr))?).procedure()
    }

    /// Whether a whole entity or component is declared with an attribute, or a call gives a pointer.
    /// A part of a target, or of what a pointer points at, is a target too.
    fn has_attribute(&self, expr: ExprId, attribute: Attribute) -> bool {
        if attribute == Attribute::Target {
            return self.parts(expr).any(|part| {
                self.is_declared(part, attribute)
                    || part != expr && self.is_declared(part, Attribute::Pointer)
            });
        }
        self.is_declared(expr, attribute)
    }

    fn is_declared(&self, expr: ExprId, attribute: Attribute) -> bool {
        let result = || self.called_result(expr).filter(|_| attribute == Attribute::Pointer);
        match self.designated(expr).or_else(result).map(|symbol| &self.symbol(symbol).kind) {
            Some(SymbolKind::Object(object)) => object.has(attribute),
            Some(SymbolKind::Procedure(procedure)) => procedure.has(attribute),
            _ => false,
        }
    }

    /// Whether a pointer can be associated with an expression.
    fn is_target(&self, expr: ExprId) -> bool {
        self.has_attribute(expr, Attribute::Target) || self.has_attribute(expr, Attribute::Pointer)
    }

    fn is_null(&self, expr: ExprId) -> bool {
        matches!(self.expr(expr).kind, ExprKind::Intrinsic { intrinsic: Intrinsic::Null, .. })
    }

    /// The vector subscripts of a designator.
    fn vectors(&self, expr: ExprId) -> impl Iterator<Item = ExprId> {
        let subscripts = self.parts(expr).flat_map(|part| match &self.expr(part).kind {
            ExprKind::Subscripted { subscripts, .. } => &subscripts[..],
            _ => &[],
        });
        subscripts.filter_map(|subscript| match *subscript {
            Subscript::Vector(vector) => Some(vector),
            _ => None,
        })
    }

    fn has_vector_subscript(&self, expr: ExprId) -> bool {
        self.vectors(expr).next().is_some()
    }
}

impl<T: Tree + ?Sized> Designators for T {}
