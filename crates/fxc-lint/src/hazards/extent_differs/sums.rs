//! Extents in terms of things that the typed tree has no symbol for: `size(a)`, `grid%n`, or the
//! bounds of an array that takes them from elsewhere.

use fxc_sema::hir::{
    BinaryOperator, Dimensions, ExprId, ExprKind, Intrinsic, Program, Shape, Subscript,
};

use crate::patterns::{bare, binary, declaration, declared_bounds, integer, same, small};

/// How deep an operand or a bound is searched.
const MAX_DEPTH: u32 = 6;

/// An integer that is not looked into.
#[derive(Clone, Copy)]
enum Atom {
    Value(ExprId),
    Lower(ExprId, usize),
    Upper(ExprId, usize),
}

/// A constant plus multiples of atoms.
struct Sum<'a> {
    program: &'a Program,
    constant: i128,
    terms: Vec<(Atom, i128)>,
}

/// By how much one extent of `b` exceeds that of `a`, if that is the same whenever they have elements.
pub(super) fn excess(program: &Program, a: ExprId, b: ExprId, dimension: usize) -> Option<i128> {
    let mut sum = Sum { program, constant: 0, terms: Vec::new() };
    sum.add_extent(b, dimension, 1, MAX_DEPTH)?;
    sum.add_extent(a, dimension, -1, MAX_DEPTH)?;
    sum.terms.iter().all(|term| term.1 == 0).then_some(sum.constant)
}

impl Sum<'_> {
    fn add_extent(&mut self, id: ExprId, dimension: usize, sign: i128, depth: u32) -> Option<()> {
        let (program, depth) = (self.program, depth.checked_sub(1)?);
        let (array, dimension, first, last) = match program[id].kind() {
            ExprKind::Subscripted { base, subscripts } => {
                let ranges = subscripts.iter().enumerate();
                let mut ranges = ranges.filter(|(_, it)| !matches!(it, Subscript::Index(_)));
                match ranges.nth(dimension)? {
                    (at, &Subscript::Triplet { first, last, stride: None }) => {
                        (*base, at, first, last)
                    }
                    _ => return None,
                }
            }
            ExprKind::Name(_) | ExprKind::Component { .. } => (id, dimension, None, None),
            _ => return self.add_extent(shaping_operand(program, id)?, dimension, sign, depth),
        };
        self.constant += sign;
        match last {
            Some(last) => self.add_value(last, sign, depth)?,
            None => self.add_upper(array, dimension, sign)?,
        }
        match first {
            Some(first) => self.add_value(first, -sign, depth),
            None => self.add_lower(array, dimension, -sign),
        }
    }

    fn add_lower(&mut self, array: ExprId, dimension: usize, sign: i128) -> Option<()> {
        match declared_bounds(self.program, array).get(dimension).map(|bounds| bounds.lower()) {
            Some(None) => self.constant += sign,
            Some(Some(lower)) => self.constant += sign * small(self.program, lower)?,
            None => self.add_atom(Atom::Lower(whole(self.program, array)?, dimension), sign),
        }
        Some(())
    }

    fn add_upper(&mut self, array: ExprId, dimension: usize, sign: i128) -> Option<()> {
        let declared = declared_bounds(self.program, array).get(dimension);
        match declared.and_then(|bounds| small(self.program, bounds.upper()?)) {
            Some(upper) => self.constant += sign * upper,
            None => self.add_atom(Atom::Upper(whole(self.program, array)?, dimension), sign),
        }
        Some(())
    }

    fn add_value(&mut self, id: ExprId, sign: i128, depth: u32) -> Option<()> {
        let (program, depth) = (self.program, depth.checked_sub(1)?);
        let id = bare(program, id);
        if let Some(value) = small(program, id) {
            self.constant += sign * value;
            return Some(());
        }
        if let Some((operator @ (BinaryOperator::Add | BinaryOperator::Subtract), left, right)) =
            binary(program, id)
        {
            self.add_value(left, sign, depth)?;
            return self.add_value(
                right,
                if operator == BinaryOperator::Add { sign } else { -sign },
                depth,
            );
        }
        match inquiry(program, id) {
            Some((Intrinsic::Size, array, dimension)) => {
                self.add_extent(array, dimension, sign, depth)
            }
            Some((Intrinsic::Lbound, array, dimension)) => self.add_lower(array, dimension, sign),
            Some((Intrinsic::Ubound, array, dimension)) => self.add_upper(array, dimension, sign),
            _ => {
                self.add_atom(Atom::Value(id), sign);
                Some(())
            }
        }
    }

    fn add_atom(&mut self, atom: Atom, sign: i128) {
        let is_same = |other: Atom| match (atom, other) {
            (Atom::Value(a), Atom::Value(b)) => same(self.program, a, b),
            (Atom::Lower(a, i), Atom::Lower(b, j)) | (Atom::Upper(a, i), Atom::Upper(b, j)) => {
                i == j && same(self.program, a, b)
            }
            _ => false,
        };
        match self.terms.iter().position(|term| is_same(term.0)) {
            Some(at) => self.terms[at].1 += sign,
            None => self.terms.push((atom, sign)),
        }
    }
}

fn whole(program: &Program, id: ExprId) -> Option<ExprId> {
    (*declaration(program, id)?.dimensions() != Dimensions::Scalar).then_some(id)
}

/// An operand with the shape of an elemental operation.
fn shaping_operand(program: &Program, id: ExprId) -> Option<ExprId> {
    let is_elemental = match program[id].kind() {
        ExprKind::Intrinsic { intrinsic, .. } => intrinsic.is_elemental(),
        ExprKind::Binary { .. }
        | ExprKind::Convert(_)
        | ExprKind::Parenthesised(_)
        | ExprKind::Unary { .. } => true,
        _ => false,
    };
    let operands = program[id].operands().into_iter().filter(|_| is_elemental);
    operands.into_iter().find(|&operand| *program[operand].shape() != Shape::Scalar)
}

/// A question about one dimension of an array.
fn inquiry(program: &Program, id: ExprId) -> Option<(Intrinsic, ExprId, usize)> {
    let ExprKind::Intrinsic { intrinsic, arguments } = program[id].kind() else { return None };
    let [Some(array), dim, ..] = **arguments else { return None };
    let dim = match dim {
        Some(dim) => usize::try_from(integer(program, dim)?).ok()?,
        None => program[array].shape().rank().filter(|&rank| rank == 1)?,
    };
    Some((*intrinsic, array, dim.checked_sub(1)?))
}
