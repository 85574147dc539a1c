//! What typing and folding need of the tree around them.

use super::Fault;
use crate::hir::{DerivedType, DerivedTypeId, Expr, ExprId, Program, Symbol, SymbolId};

/// Looks up ids, in a finished program or in one that is being built.
pub(crate) trait Tree {
    fn expr(&self, id: ExprId) -> &Expr;
    fn symbol(&self, id: SymbolId) -> &Symbol;
    fn derived_type(&self, id: DerivedTypeId) -> &DerivedType;
}

/// A unit that is being built.
pub(crate) trait Builder: Tree {
    /// Adds an expression as it is.
    fn alloc(&mut self, expr: Expr) -> ExprId;
    fn report(&mut self, fault: Fault);
    /// A derived type of an intrinsic module, such as `c_ptr` of `iso_c_binding`.
    fn intrinsic_type(&mut self, module: &str, name: &str) -> Option<DerivedTypeId>;
}

impl Tree for Program {
    fn expr(&self, id: ExprId) -> &Expr {
        &self[id]
    }

    fn symbol(&self, id: SymbolId) -> &Symbol {
        &self[id]
    }

    fn derived_type(&self, id: DerivedTypeId) -> &DerivedType {
        &self[id]
    }
}
