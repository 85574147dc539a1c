//! The rules of particular intrinsics that a row of the table cannot express.

use super::Intrinsic;
use super::names::Takes;
use super::reference::Reference;
use crate::analyser::types::is_compatible;
use crate::designator::Designators;
use crate::extent;
use crate::fold::{Fault, FaultKind, MAX_RANK, Requirement};
use crate::hir::{Attribute, ExprKind, Extent, Shape, Type, Value};
use crate::operators::{self, kind_of};
use crate::value::bit_size;

impl Reference<'_> {
    pub(super) fn check_constraints(self) -> Result<(), Fault> {
        use Intrinsic::*;

        let Some(first) = self.id(0) else { return self.check_no_first() };
        let first_expr = self.tree.expr(first);
        match self.name.intrinsic {
            Allocated => {
                self.require(0, self.has(0, Attribute::Allocatable), Requirement::Allocatable)
            }
            Associated => self.check_associated(),
            CFPointer => self.check_c_f_pointer(),
            Lge | Lgt | Lle | Llt => self.require(
                0,
                first_expr.ty != Type::Character(4),
                Requirement::Exactly(Type::Character(1)),
            ),
            CLoc => self.require(0, self.is_target(0), Requirement::Target),
            Cmplx if self.name.takes == Takes::Parts && self.id(1).is_none() => self.missing(1),
            Cmplx => self.require(
                1,
                !matches!(first_expr.ty, Type::Complex(_)),
                Requirement::Absent(first),
            ),
            DateAndTime => self.require_elements(3, 8),
            DotProduct | Matmul => self.check_factors(),
            Dprod => {
                self.require(0, first_expr.ty == Type::Real(4), Requirement::Exactly(Type::Real(4)))
            }
            Eoshift if self.id(2).is_none() && kind_of(first_expr.ty).is_none() => self.missing(2),
            Eoshift | Pack | Unpack => self.require_same_length(2),
            Iachar | Ichar => {
                let length = first_expr.length().and_then(Extent::constant);
                self.require(0, length.is_none_or(|length| length == 1), Requirement::OneCharacter)
            }
            Dshiftl | Dshiftr | Iand | Ieor | Ior | MergeBits
                if first_expr.ty == Type::Typeless =>
            {
                self.require(
                    1,
                    self.ty(1) != Type::Typeless,
                    Requirement::Exactly(Type::Integer(4)),
                )
            }
            Ibits => self.check_bit_field(1, 2),
            Mvbits => {
                let is_scalar = |index| {
                    self.argument(index).is_some_and(|it| it.shape == crate::hir::Shape::Scalar)
                };
                self.require(3, !is_scalar(3) || (0..5).all(is_scalar), Requirement::Array)?;
                self.check_bit_field(1, 2).and_then(|()| self.check_bit_field(4, 2))
            }
            Merge => self.require_same_length(1),
            MoveAlloc => self.check_move_alloc(),
            Null => {
                let meets = self.has(0, Attribute::Pointer) || self.has(0, Attribute::Allocatable);
                self.require(0, meets, Requirement::PointerOrAllocatable)
            }
            Present => {
                let is_name = matches!(first_expr.kind, ExprKind::Name(_));
                self.require(
                    0,
                    is_name && self.has(0, Attribute::Optional),
                    Requirement::OptionalDummy,
                )
            }
            RandomSeed => self
                .require(1, false, Requirement::Absent(first))
                .and_then(|()| self.require(2, false, Requirement::Absent(first))),
            Reshape => self.check_reshape(),
            Shape | Size | Ubound if extent::is_assumed_size(self.tree, first) => {
                let last = first_expr.shape.rank().map(|rank| rank as i128);
                let asks_last =
                    self.name.intrinsic == Shape || self.id(1).is_none() || self.integer(1) == last;
                operators::shapeless(self.tree, first).filter(|_| asks_last).map_or(Ok(()), Err)
            }
            _ => Ok(()),
        }
    }

    fn check_no_first(self) -> Result<(), Fault> {
        match (self.name.intrinsic, self.id(1)) {
            (Intrinsic::RandomSeed, Some(put)) => self.require(2, false, Requirement::Absent(put)),
            _ => Ok(()),
        }
    }

    /// Faults the reference for lacking an argument that is otherwise optional.
    fn missing(self, index: usize) -> Result<(), Fault> {
        let problem = FaultKind::MissingArgument {
            procedure: self.name.spelling,
            keyword: self.name.intrinsic.keyword(index),
        };
        Err(Fault::new(self.argument(0).map(|first| first.range).unwrap_or_default(), problem))
    }

    fn has(self, index: usize, attribute: Attribute) -> bool {
        let is_null_pointer = |id| attribute == Attribute::Pointer && self.tree.is_null(id);
        self.id(index)
            .is_some_and(|id| self.tree.has_attribute(id, attribute) || is_null_pointer(id))
    }

    fn is_target(self, index: usize) -> bool {
        self.ty(index) == Type::Procedure
            || self.has(index, Attribute::Pointer)
            || self.has(index, Attribute::Target)
    }

    fn check_c_f_pointer(self) -> Result<(), Fault> {
        self.require(1, self.has(1, Attribute::Pointer), Requirement::Pointer)?;
        let Some((pointer, rank)) = self.id(1).zip(self.argument(1).and_then(|it| it.shape.rank()))
        else {
            return Ok(());
        };
        match self.argument(2).map(|shape| shape.shape.size().to_usize()) {
            None if rank > 0 => self.missing(2),
            Some(_) if rank == 0 => self.require(2, false, Requirement::Absent(pointer)),
            Some(Some(size)) => self.require(2, size == rank, Requirement::Elements(rank)),
            _ => Ok(()),
        }
    }

    fn check_associated(self) -> Result<(), Fault> {
        self.require(0, self.has(0, Attribute::Pointer), Requirement::Pointer)?;
        let (Some(pointer), Some(target)) = (self.id(0), self.argument(1)) else { return Ok(()) };
        self.require(1, self.is_target(1), Requirement::Target)?;
        let is_related = is_compatible(self.tree, self.ty(0), target.ty)
            || is_compatible(self.tree, target.ty, self.ty(0));
        self.require(
            1,
            is_related || target.ty == Type::Typeless,
            Requirement::SameTypeAndKind(pointer),
        )?;
        if target.ty == Type::Typeless { Ok(()) } else { self.require_same_rank() }
    }

    fn check_move_alloc(self) -> Result<(), Fault> {
        for index in [0, 1] {
            self.require(index, self.has(index, Attribute::Allocatable), Requirement::Allocatable)?;
        }
        let fits = is_compatible(self.tree, self.ty(1), self.ty(0));
        self.id(0)
            .map_or(Ok(()), |from| self.require(1, fits, Requirement::SameTypeAndKind(from)))?;
        self.require_same_rank()
    }

    fn require_same_rank(self) -> Result<(), Fault> {
        let rank = |index| self.argument(index)?.shape.rank();
        match rank(0).zip(rank(1)) {
            Some((0, second)) => self.require(1, second == 0, Requirement::Scalar),
            Some((first, second)) => self.require(1, first == second, Requirement::Rank(first)),
            None => Ok(()),
        }
    }

    fn require_same_length(self, index: usize) -> Result<(), Fault> {
        let length = |index| self.argument(index)?.length();
        let (Some(first), Some((a, b))) = (self.id(0), length(0).zip(length(index))) else {
            return Ok(());
        };
        self.require(index, !a.differs_from(b), Requirement::SameLength(first))
    }

    fn require_elements(self, index: usize, least: i64) -> Result<(), Fault> {
        let size = self.argument(index).and_then(|array| array.shape.size().constant());
        self.require(
            index,
            size.is_none_or(|size| size >= least),
            Requirement::AtLeastElements(least),
        )
    }

    fn check_bit_field(self, position: usize, length: usize) -> Result<(), Fault> {
        let bits = i128::from(bit_size(kind_of(self.ty(0)).unwrap_or(16)));
        let Some((start, count)) = self.integer(position).zip(self.integer(length)) else {
            return Ok(());
        };
        self.require(length, start + count <= bits, Requirement::Between(0, (bits - start) as i64))
    }

    fn check_factors(self) -> Result<(), Fault> {
        let extents = |index| self.argument(index)?.shape.extents();
        let (Some(first), Some(a @ [.., columns]), Some(b @ [rows, ..])) =
            (self.id(0), extents(0), extents(1))
        else {
            return Ok(());
        };
        self.require(
            1,
            self.name.intrinsic != Intrinsic::Matmul || a.len() + b.len() > 2,
            Requirement::Rank(2),
        )?;
        self.require(1, !columns.differs_from(rows), Requirement::Multipliable(first))
    }

    fn check_reshape(self) -> Result<(), Fault> {
        let Some(shape) = self.id(1) else { return Ok(()) };
        self.require_same_length(2)?;
        let rank = self.tree.expr(shape).shape.size();
        let is_run_time = matches!(rank, Extent::Symbolic(_));
        self.require(
            1,
            !is_run_time && rank.to_usize().is_none_or(|rank| (1..=MAX_RANK).contains(&rank)),
            Requirement::ConstantSize,
        )?;
        if let Some(order) = self.argument(3) {
            let is_permutation = |value: &Value| {
                let order = value.elements();
                (1..=order.len())
                    .all(|dimension| order.contains(&Value::Integer(dimension as i128)))
            };
            let fits =
                !order.shape.size().differs_from(&rank) && order.value().is_none_or(is_permutation);
            self.require(3, fits, Requirement::Permutation)?;
        }
        let size = extent::of_vector(self.tree, shape)
            .and_then(|extents| Shape::from_extents(extents).size().constant());
        size.filter(|_| self.id(2).is_none()).map_or(Ok(()), |size| self.require_elements(0, size))
    }
}
