//! Types, kinds, lengths and array bounds as declarations write them.

use fxc_syntax::ast::{self, BaseType};

use crate::analyser::expr::Expect;
use crate::analyser::{Analyser, Ranged};
use crate::fold::MAX_RANK;
use crate::hir::{Bounds, DerivedTypeId, Dimensions, ExprId, Length, SymbolId, SymbolKind, Type};
use crate::operators::with_kind;
use crate::problem::{Constraint, Problem};

impl Analyser<'_> {
    /// A type, with its length if it is character.
    pub(in crate::analyser) fn type_spec(
        &mut self,
        node: &ast::TypeSpec,
    ) -> (Type, Option<Length>) {
        match node {
            ast::TypeSpec::IntrinsicType(it) => {
                let ty = self.intrinsic_type_spec(it).unwrap_or(Type::Unknown);
                let length = it.len_param().map(|length| self.length(&length));
                let is_character = matches!(ty, Type::Character(_));
                (ty, is_character.then(|| length.unwrap_or(Length::Constant(1))))
            }
            ast::TypeSpec::DerivedType(it) => {
                let is_class = it.class_token().is_some();
                let ty = match (it.name().map(|name| self.named_type(&name)), is_class) {
                    (Some(None), _) => Type::Unknown,
                    (Some(Some(id)), true) => Type::Class(id),
                    (Some(Some(id)), false) => Type::Derived(id),
                    (None, true) => Type::Unlimited,
                    (None, false) => Type::Assumed,
                };
                (ty, None)
            }
            _ => (Type::Unknown, None),
        }
    }

    fn intrinsic_type_spec(&mut self, node: &ast::IntrinsicType) -> Option<Type> {
        let ty = match node.base()? {
            BaseType::Integer => Type::Integer(4),
            BaseType::Byte => Type::Integer(1),
            BaseType::Real => Type::Real(4),
            BaseType::DoublePrecision => Type::Real(8),
            BaseType::Complex => Type::Complex(4),
            BaseType::DoubleComplex => Type::Complex(8),
            BaseType::Logical => Type::Logical(4),
            BaseType::Character => Type::Character(1),
            _ => return None,
        };
        if let Some(size) = node.byte_size() {
            let parts = if matches!(ty, Type::Complex(_)) { 2 } else { 1 };
            let bytes = size.value().filter(|bytes| bytes % parts == 0).unwrap_or(0);
            return self.of_kind(ty, (bytes / parts).into(), &size);
        }
        match node.kind_param() {
            Some(kind) => self.with_kind_expr(ty, &kind.expr()?),
            None => Some(ty),
        }
    }

    /// An intrinsic type with the kind that `node` gives.
    pub(in crate::analyser) fn with_kind_expr(
        &mut self,
        ty: Type,
        node: &ast::Expr,
    ) -> Option<Type> {
        let kind = self.constant_integer(node)?;
        self.of_kind(ty, kind, node)
    }

    fn of_kind(&mut self, ty: Type, kind: i128, node: &impl Ranged) -> Option<Type> {
        let found = u8::try_from(kind).ok().and_then(|kind| with_kind(ty, kind));
        if found.is_none() {
            self.report(node.text_range(), Problem::InvalidKind { ty, kind });
        }
        found
    }

    /// The value of what must be a scalar integer constant expression.
    pub(super) fn constant_integer(&mut self, node: &ast::Expr) -> Option<i128> {
        let expr = self.expression(node);
        self.require_constant_integer(expr)
    }

    pub(in crate::analyser) fn require_constant_integer(&mut self, expr: ExprId) -> Option<i128> {
        if !self.require(expr, Expect::ScalarInteger) || !self.require_constant(expr) {
            return None;
        }
        self[expr].value()?.as_integer()
    }

    pub(super) fn named_type(&mut self, node: &ast::Name) -> Option<DerivedTypeId> {
        let (name, range) = (node.text(), node.text_range());
        let found = self.lookup_all(&name).find_map(|meanings| self.type_among(&meanings));
        if let Some(id) = found {
            self.complete(self[id].symbol);
            return found;
        }
        let meanings = self.lookup(&name);
        if let Some(meanings) = meanings {
            let is_unknown = |&it: &SymbolId| matches!(self[it].kind, SymbolKind::Unknown);
            if !meanings.iter().any(is_unknown) && !self.may_be_missing(&name) {
                self.refuse_name(range, &name, Constraint::NotAType);
            }
        } else if !self.may_be_missing(&name) {
            self.undeclared(&name, range);
            self.enter_implicitly(&name, range, SymbolKind::Unknown);
        }
        None
    }

    pub(super) fn length(&mut self, node: &ast::LenParam) -> Length {
        match node.value() {
            Some(ast::Length::Explicit(node)) => {
                let length = self.scalar_integer(&node);
                match self[length].value().and_then(|value| value.as_integer()) {
                    Some(value) => Length::Constant(value.clamp(0, i64::MAX.into()) as i64),
                    None => Length::Explicit(length),
                }
            }
            Some(ast::Length::Deferred) => Length::Deferred,
            Some(ast::Length::Assumed) | None => Length::Assumed,
        }
    }

    /// The dimensions as they are written: `(:)` is deferred, whatever it declares, and any
    /// dimension of an explicit shape may lack its upper bound.
    pub(super) fn array_spec(&mut self, node: &ast::ArraySpec) -> Dimensions {
        if node.assumed_rank_token().is_some() {
            return Dimensions::AssumedRank;
        }
        let (mut all, mut open) = (Vec::new(), 0);
        for dim in node.dims() {
            if all.len() == MAX_RANK {
                self.refuse(dim.text_range(), Constraint::TooManyDimensions);
                break;
            }
            let [lower, upper] = [dim.lower(), dim.upper()].map(|it| self.bound(it));
            open += usize::from(upper.is_none() && dim.assumed().is_none());
            all.push(Bounds { lower, upper });
        }
        if open == 0 {
            return Dimensions::Explicit(all);
        }
        if open < all.len() {
            self.refuse(node.text_range(), Constraint::MixedBounds);
            return Dimensions::Deferred(all.len() as u8);
        }
        if all.iter().any(|bounds| bounds.lower.is_some()) {
            return Dimensions::AssumedShape(all);
        }
        Dimensions::Deferred(all.len() as u8)
    }

    fn bound(&mut self, node: Option<ast::Expr>) -> Option<ExprId> {
        Some(self.scalar_integer(&node?))
    }
}
