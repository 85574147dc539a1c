//! Whether a comparison is the test that a subscript is in bounds.

use fxc_sema::hir::{
    BinaryOperator, ExprId, ExprKind, Intrinsic, Length, Program, StmtKind, Storage, Subscript,
    Type, statements,
};

use crate::context::Context;
use crate::patterns::{bare, binary, declaration, declared_bounds, intrinsic, named, same, small};

/// An integer expression as a constant plus the rest of it.
#[derive(Clone, Copy)]
struct Offset {
    rest: Option<ExprId>,
    constant: i128,
}

impl Offset {
    const ONE: Offset = Offset { rest: None, constant: 1 };

    fn of(program: &Program, id: ExprId) -> Offset {
        let small = |id| small(program, id);
        let id = bare(program, id);
        let (rest, constant) = match (small(id), binary(program, id)) {
            (Some(value), _) => (None, value),
            (_, Some((BinaryOperator::Add, left, right))) if small(right).is_some() => {
                (Some(left), small(right).unwrap_or(0))
            }
            (_, Some((BinaryOperator::Add, left, right))) if small(left).is_some() => {
                (Some(right), small(left).unwrap_or(0))
            }
            (_, Some((BinaryOperator::Subtract, left, right))) if small(right).is_some() => {
                (Some(left), -small(right).unwrap_or(0))
            }
            _ => (Some(id), 0),
        };
        Offset { rest, constant }
    }

    /// `self - other`, if they differ only in their constants.
    fn minus(self, other: Offset, program: &Program) -> Option<i128> {
        let alike = match (self.rest, other.rest) {
            (Some(a), Some(b)) => same(program, a, b),
            (a, b) => a == b,
        };
        alike.then_some(self.constant - other.constant)
    }

    fn plus(self, constant: i128) -> Offset {
        Offset { constant: self.constant + constant, ..self }
    }
}

/// `low <= high`
pub(super) struct Inequality {
    low: Offset,
    high: Offset,
}

impl Inequality {
    pub(super) fn new(
        program: &Program,
        low: ExprId,
        operator: BinaryOperator,
        high: ExprId,
    ) -> Option<Inequality> {
        let gap = i128::from(operator != BinaryOperator::LessOrEqual);
        let (is_integer, low, high) = (
            matches!(program[low].ty(), Type::Integer(_)),
            Offset::of(program, low),
            Offset::of(program, high),
        );
        (is_integer && low.rest.or(high.rest).is_some())
            .then_some(Inequality { low: low.plus(gap), high })
    }

    /// Whether it fails just when a subscript or substring range of `designator` is out of bounds.
    pub(super) fn bounds(&self, context: Context<'_>, designator: ExprId) -> bool {
        let program = context.program;
        let offset = |id| Offset::of(program, id);
        match *program[designator].kind() {
            ExprKind::Subscripted { base, ref subscripts } => {
                subscripts.iter().enumerate().any(|(dimension, subscript)| {
                    let Subscript::Index(index) = *subscript else { return false };
                    let declared = declared_bounds(program, base).get(dimension);
                    let lower =
                        declared.and_then(|bounds| bounds.lower()).map_or(Offset::ONE, offset);
                    let upper = declared.and_then(|bounds| bounds.upper()).map(offset);
                    self.keeps_above(program, offset(index), lower)
                        || self.keeps_below(context, offset(index), upper, base)
                })
            }
            ExprKind::Substring { base, first, last } => {
                let length = match declaration(program, base).and_then(|object| object.length()) {
                    Some(Length::Explicit(length)) => Some(offset(length)),
                    _ => program[base]
                        .length()
                        .and_then(|length| length.constant())
                        .map(|length| Offset { rest: None, constant: length.into() }),
                };
                // `s(k:k)` has a character whatever `k` is, but `s(:k)` can be empty.
                let Some((first, last)) =
                    last.map(|last| (first.map_or(Offset::ONE, offset), offset(last)))
                else {
                    return false;
                };
                let has_fixed_length = last.minus(first, program).is_some();
                (has_fixed_length && self.keeps_above(program, first, Offset::ONE))
                    || self.keeps_below(context, last, length, base)
            }
            _ => false,
        }
    }

    fn keeps_above(&self, program: &Program, index: Offset, lower: Offset) -> bool {
        let least = index.minus(self.high, program).map(|excess| self.low.plus(excess));
        index.rest.is_some() && least.and_then(|least| least.minus(lower, program)) == Some(0)
    }

    fn keeps_below(
        &self,
        context: Context<'_>,
        index: Offset,
        upper: Option<Offset>,
        object: ExprId,
    ) -> bool {
        let Some(most) =
            index.minus(self.low, context.program).map(|excess| self.high.plus(excess))
        else {
            return false;
        };
        if upper.and_then(|upper| most.minus(upper, context.program)) == Some(0) {
            return true;
        }
        let Some(limit) = most.rest.map(|limit| bare(context.program, limit)) else { return false };
        match most.constant {
            ..=0 if measures(context.program, limit, object, upper.is_none()) => true,
            0 => upper.is_none() && holds_size(context.program, limit, object, index),
            _ => false,
        }
    }
}

/// Whether `limit` is the size or length of `object`. `len_trim` counts where there is no other.
fn measures(program: &Program, limit: ExprId, object: ExprId, is_unbounded: bool) -> bool {
    intrinsic(program, limit).is_some_and(|(inquiry, argument)| {
        let is_measure = matches!(inquiry, Intrinsic::Len | Intrinsic::Size | Intrinsic::Ubound)
            || (is_unbounded && inquiry == Intrinsic::LenTrim);
        is_measure && same(program, argument, object)
    })
}

/// Whether a variable stands for the size of `object`: it is assigned that, or it is passed with
/// an array of assumed size or shape whose subscript varies.
fn holds_size(program: &Program, limit: ExprId, object: ExprId, index: Offset) -> bool {
    let (Some(symbol), Some(variable)) = (named(program, limit), declaration(program, limit))
    else {
        return false;
    };
    if variable.storage() == Storage::Dummy {
        return index.rest.is_some()
            && declaration(program, object).is_some_and(|array| array.storage() == Storage::Dummy);
    }
    statements(program[program[symbol].scope()].body()).take(1000).any(|statement| match *statement
        .kind()
    {
        StmtKind::Assign { target, value } => {
            named(program, target) == Some(symbol)
                && measures(program, bare(program, value), object, true)
        }
        _ => false,
    })
}
