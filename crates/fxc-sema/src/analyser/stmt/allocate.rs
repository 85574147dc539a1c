//! ALLOCATE and DEALLOCATE.

use fxc_syntax::ast;

use crate::analyser::expr::Expect;
use crate::analyser::types::is_compatible;
use crate::analyser::{Analyser, Ranged};
use crate::designator::Designators;
use crate::extent;
use crate::hir::{
    Allocate, Allocation, Attribute, Bounds, ExprId, Extent, Length, Shape, StmtKind, Type,
};
use crate::problem::StatementProblem;

impl Analyser<'_> {
    pub(super) fn allocate(&mut self, node: &ast::AllocateStmt) -> StmtKind {
        let spec = node.type_spec().map(|spec| (self.type_spec(&spec), spec.text_range()));
        let length = spec.and_then(|((_, length), range)| match length? {
            Length::Constant(length) => Some(self.integer(length.into(), range)),
            Length::Explicit(length) => Some(length),
            Length::Assumed | Length::Deferred => None,
        });
        let objects: Vec<_> = node.objects().filter_map(|it| self.allocation(it)).collect();
        let [stat, errmsg, source, mold] = self.allocation_specifiers(
            node.specs(),
            "ALLOCATE",
            ["stat", "errmsg", "source", "mold"],
        );
        if let Some(second) =
            mold.filter(|_| source.is_some()).or(source.or(mold).filter(|_| spec.is_some()))
        {
            self.reject_operand(second, "give only one of a type, `source=` and `mold=`");
        }
        for allocation in &objects {
            if self.require_allocatable(allocation.object) {
                self.check_allocated_type(
                    allocation.object,
                    spec.map(|((ty, _), _)| ty),
                    source.or(mold),
                );
                self.check_allocated_shape(allocation, source.or(mold));
            }
        }
        StmtKind::Allocate(Box::new(Allocate { objects, length, source, mold, stat, errmsg }))
    }

    pub(super) fn deallocate(&mut self, node: &ast::DeallocateStmt) -> StmtKind {
        let objects: Vec<_> = node.objects().map(|object| self.expression(&object)).collect();
        for &object in &objects {
            self.require_allocatable(object);
        }
        let [stat, errmsg] =
            self.allocation_specifiers(node.specs(), "DEALLOCATE", ["stat", "errmsg"]);
        StmtKind::Deallocate { objects, stat, errmsg }
    }

    /// The value of each of the `keywords`.
    fn allocation_specifiers<const N: usize>(
        &mut self,
        specs: impl Iterator<Item = ast::Spec>,
        statement: &'static str,
        keywords: [&'static str; N],
    ) -> [Option<ExprId>; N] {
        let mut values = [None; N];
        for spec in specs {
            let (Some(keyword), Some(node)) = (spec.keyword(), spec.expr()) else { continue };
            let (keyword, range) = (keyword.text(), keyword.text_range());
            let Some(position) = keywords.iter().position(|&known| known == keyword) else {
                self.reject(range, StatementProblem::UnknownSpecifier { statement, keyword });
                continue;
            };
            let value = match keyword.as_str() {
                "stat" => self.expect_variable(&node, Expect::ScalarInteger),
                "errmsg" => self.expect_variable(&node, Expect::ScalarCharacter),
                _ => self.expect(&node, Expect::Shaped),
            };
            if values[position].replace(value).is_some() {
                self.reject(range, StatementProblem::RepeatedSpecifier(keyword));
            }
        }
        values
    }

    fn allocation(&mut self, mut node: ast::Expr) -> Option<Allocation> {
        if let ast::Expr::CoindexedExpr(coarray) = &node {
            node = coarray.base()?;
        }
        let ast::Expr::ApplyExpr(array) = &node else {
            return Some(Allocation { object: self.expression(&node), bounds: Vec::new() });
        };
        let object = self.expression(&array.base()?);
        let list = array.arg_list()?;
        if list.args().next().is_none() {
            self.reject(list.text_range(), StatementProblem::AllocatedBounds);
            return None;
        }
        let bounds = list.args().map(|arg| {
            let bounds = self.allocated_bounds(&arg);
            if bounds.is_none() {
                self.reject(arg.text_range(), StatementProblem::AllocatedBounds);
            }
            bounds
        });
        Some(Allocation { object, bounds: bounds.collect::<Option<_>>()? })
    }

    fn allocated_bounds(&mut self, arg: &ast::Arg) -> Option<(Option<ExprId>, ExprId)> {
        let (lower, upper) = match arg.range() {
            Some(range) if range.stride().is_some() => return None,
            Some(range) => (Some(range.lower()?), range.upper()?),
            None => (None, arg.expr()?),
        };
        let lower = lower.map(|lower| self.expect(&lower, Expect::ScalarInteger));
        Some((lower, self.expect(&upper, Expect::ScalarInteger)))
    }

    fn require_allocatable(&mut self, object: ExprId) -> bool {
        if self.has_attribute(object, Attribute::Pointer) {
            return self.require_pointer(object);
        }
        if self.has_attribute(object, Attribute::Allocatable) {
            return self.require_definable(object);
        }
        if !self.has_doubtful_base(object) {
            self.reject_operand(object, "this must be the whole of an allocatable or a pointer");
        }
        false
    }

    fn check_allocated_type(
        &mut self,
        object: ExprId,
        written: Option<Type>,
        model: Option<ExprId>,
    ) {
        let declared = self[object].ty;
        match written.or(model.map(|model| self[model].ty)) {
            Some(ty) if is_compatible(self, declared, ty) => {}
            Some(ty) => self.reject_expr(object, StatementProblem::AllocatedType { object, ty }),
            None => {
                let length = extent::declaration(self, object).and_then(|object| object.length);
                if declared == Type::Unlimited
                    || length == Some(Length::Deferred)
                    || declared.derived().is_some_and(|id| self[id].is_abstract)
                {
                    self.reject_operand(
                        object,
                        "allocating this needs a type, `source=` or `mold=`",
                    );
                }
            }
        }
    }

    fn check_allocated_shape(&mut self, allocation: &Allocation, model: Option<ExprId>) {
        let object = allocation.object;
        let Some(rank) = self[object].shape.rank() else { return };
        let model_shape = model.map_or(&Shape::Scalar, |model| &self[model].shape);
        let Some(model_rank) = model_shape.rank() else { return };
        let count = allocation.bounds.len();
        if count != rank && (count > 0 || model_rank == 0) {
            return self.reject_expr(object, StatementProblem::AllocatedRank { rank, count });
        }
        let extents = (0..rank).map(|dimension| match allocation.bounds.get(dimension) {
            Some(&(lower, upper)) => extent::of_bounds(self, Bounds { lower, upper: Some(upper) }),
            None => Extent::Unknown,
        });
        let shape = Shape::from_extents(extents);
        if let Some(model) = model.filter(|_| model_rank > 0)
            && (model_rank != rank || extent::conform(&shape, model_shape).is_none())
        {
            self.reject_expr(model, StatementProblem::ModelShape { model, expected: shape });
        }
    }
}
