//! Components of derived types, and the parts of complex numbers and strings that `%` selects.

use fxc_syntax::ast;
use rowan::TextRange;

use crate::analyser::types::{ancestry, is_incomplete};
use crate::analyser::{Analyser, Ranged};
use crate::hir::{
    ComplexPart, DerivedTypeId, Dimensions, Expr, ExprId, ExprKind, Member, Name, Object, Shape,
    SymbolId, SymbolKind, Type,
};
use crate::intrinsics::{Actual, IntrinsicName};
use crate::operators::{kind_of, unknown};
use crate::problem::{Constraint, Problem};
use crate::{extent, fold};

impl Analyser<'_> {
    /// `base%name`
    pub(in crate::analyser) fn component(
        &mut self,
        base: ExprId,
        node: &ast::Name,
        range: TextRange,
    ) -> ExprId {
        let (name, at) = (node.text(), node.text_range());
        let found = match self[base].ty {
            Type::Unknown => None,
            Type::Derived(id) | Type::Class(id) => self.member(base, id, node, range),
            ty => self.intrinsic_part(base, ty, node, range).or_else(|| {
                self.report(at, Problem::NoComponent { base, name, suggestion: None });
                None
            }),
        };
        found.unwrap_or_else(|| unknown(self, &[base], range))
    }

    fn member(
        &mut self,
        mut base: ExprId,
        id: DerivedTypeId,
        node: &ast::Name,
        range: TextRange,
    ) -> Option<ExprId> {
        let (name, at) = (node.text(), node.text_range());
        let (owner, index) = match self.find_member(id, &name) {
            Some((owner, &Member::Component { index, .. })) => (owner, index),
            Some((_, Member::TypeParameter)) => return None,
            Some(_) => {
                self.refuse_name(at, &name, Constraint::ProcedureAsValue);
                return None;
            }
            None if is_incomplete(self, id) => return None,
            None => {
                let names: Vec<Name> =
                    ancestry(self, id).flat_map(|id| self[id].members.keys().cloned()).collect();
                let suggestion = self.suggest_among(&name, &names);
                self.report(at, Problem::NoComponent { base, name, suggestion });
                return None;
            }
        };
        let symbol = self[owner].components[index as usize];
        if self[symbol].is_private && !self.is_inside_unit(symbol) {
            self.refuse_name(at, &name, Constraint::PrivateComponent);
        }
        let mut ty = id;
        while ty != owner {
            base = self.component_expr(base, ty, 0, self[base].range)?;
            ty = self[ty].parent?;
        }
        self.component_expr(base, owner, index, range)
    }

    /// Whether the current scope is in the module that declares `symbol`, or in a submodule of it.
    fn is_inside_unit(&self, symbol: SymbolId) -> bool {
        symbol.unit == self.unit.id
            || self.enclosing_tables().any(|table| table.owner.unit == symbol.unit)
    }

    fn component_expr(
        &mut self,
        base: ExprId,
        owner: DerivedTypeId,
        index: u32,
        range: TextRange,
    ) -> Option<ExprId> {
        let symbol = self[owner].components[index as usize];
        self.complete(symbol);
        let (ty, length, own) = match &self[symbol].kind {
            SymbolKind::Object(object) if object.ty != Type::Unknown => {
                (object.ty, extent::length_of(self, object), extent::shape_of(self, object))
            }
            SymbolKind::Procedure(_) => (Type::Procedure, None, Shape::Scalar),
            _ => return None,
        };
        if matches!(self[base].shape, Shape::Array(_))
            && self[symbol].object().is_some_and(Object::is_indirect)
        {
            self.refuse_name(range, &self[symbol].name.clone(), Constraint::IndirectOfArray);
            return None;
        }
        // Subscripts may yet follow, so an array of arrays is only refused where it is used whole.
        let shape = if self[base].shape == Shape::Scalar { own } else { self[base].shape.clone() };
        let (kind, class) = (ExprKind::Component { base, owner, index }, self[base].class);
        Some(fold::alloc(self, Expr { kind, ty, length, shape, class, value: None, range }))
    }

    /// Refuses `p(:)%x` where `x` is an array too.
    pub(super) fn whole_component(&mut self, expr: ExprId) -> ExprId {
        let ExprKind::Component { base, .. } = self[expr].kind else { return expr };
        let is_array =
            extent::declaration(self, expr).is_some_and(|it| it.dimensions != Dimensions::Scalar);
        if !is_array || !matches!(self[base].shape, Shape::Array(_)) {
            return expr;
        }
        self.refuse(self[expr].range, Constraint::TwoArrayParts);
        self.unknown_in(expr)
    }

    /// `%re`, `%im`, `%kind` and `%len`.
    fn intrinsic_part(
        &mut self,
        base: ExprId,
        ty: Type,
        node: &ast::Name,
        range: TextRange,
    ) -> Option<ExprId> {
        let name = node.text();
        let (part, kind) = match (name.as_str(), ty) {
            ("re", Type::Complex(kind)) => (ComplexPart::Real, kind),
            ("im", Type::Complex(kind)) => (ComplexPart::Imaginary, kind),
            ("kind", _) | ("len", Type::Character(_)) if kind_of(ty).is_some() => {
                let actual = Actual { keyword: None, expr: base };
                let inquiry = IntrinsicName::find(&name)?;
                return Some(inquiry.function(self, &[actual], node.text_range(), range));
            }
            _ => return None,
        };
        let (shape, class) = (self[base].shape.clone(), self[base].class);
        let (kind, ty) = (ExprKind::ComplexPart { base, part }, Type::Real(kind));
        Some(fold::alloc(self, Expr { kind, ty, length: None, shape, class, value: None, range }))
    }
}
