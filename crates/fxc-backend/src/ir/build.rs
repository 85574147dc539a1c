//! Making expressions, places and slices.
//!
//! Arithmetic on `Index` values is simplified as it is built. That is our own bookkeeping; the
//! program's arithmetic is never rearranged.

use std::ops::{Add, Mul, Neg, Not, Sub};

use fxc_sema::hir::{BinaryOperator as Op, Intrinsic, Real};

use super::*;

impl Type {
    pub(crate) const INTEGER: Type = Type::Integer(4);
    pub(crate) const LOGICAL: Type = Type::Logical(4);

    pub(crate) fn is_integer(&self) -> bool {
        matches!(self, Type::Integer(_) | Type::Index)
    }

    /// The least and the greatest value of an integer type, or of `Index`.
    pub(crate) fn limits(&self) -> (i128, i128) {
        let unused = 128 - 8 * self.intrinsic_size().unwrap_or(8);
        (i128::MIN >> unused, i128::MAX >> unused)
    }

    /// The number of bytes in a value of intrinsic type, as gfortran stores it.
    pub(crate) fn intrinsic_size(&self) -> Option<u64> {
        let real = |kind| if kind == 10 { 16 } else { u64::from(kind) };
        match *self {
            Type::Integer(kind) | Type::Logical(kind) | Type::Character(kind) => Some(kind.into()),
            Type::Real(kind) => Some(real(kind)),
            Type::Complex(kind) => Some(2 * real(kind)),
            _ => None,
        }
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, ty: Type) -> Expr {
        Expr { kind, ty }
    }

    pub(crate) fn constant(value: Constant, ty: Type) -> Expr {
        Expr::new(ExprKind::Constant(value), ty)
    }

    pub(crate) fn index(value: impl Into<i128>) -> Expr {
        Expr::number(value.into(), &Type::Index)
    }

    pub(crate) fn logical(value: bool) -> Expr {
        Expr::constant(Constant::Logical(value), Type::LOGICAL)
    }

    /// A whole number as a constant of any numeric or character type.
    pub(crate) fn number(value: i128, ty: &Type) -> Expr {
        let constant = match *ty {
            Type::Real(kind) => Constant::Real(Real::from_integer(value, kind)),
            Type::Complex(kind) => {
                Constant::Complex(Real::from_integer(value, kind), Real::from_integer(0, kind))
            }
            Type::Character(_) => Constant::Character(value as u32),
            _ => Constant::Integer(value),
        };
        Expr::constant(constant, ty.clone())
    }

    pub(crate) fn load(place: Place, ty: Type) -> Expr {
        Expr::new(ExprKind::Load(place), ty)
    }

    pub(crate) fn math(intrinsic: Intrinsic, arguments: Vec<Expr>, ty: Type) -> Expr {
        Expr::new(ExprKind::Math(intrinsic, arguments), ty)
    }

    pub(crate) fn bound(bound: Bound, allocatable: Place, dimension: usize) -> Expr {
        Expr::new(ExprKind::Bound(bound, allocatable, dimension), Type::Index)
    }

    pub(crate) fn to_integer(&self) -> Option<i128> {
        match self.kind {
            ExprKind::Constant(Constant::Integer(value)) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn to_logical(&self) -> Option<bool> {
        match self.kind {
            ExprKind::Constant(Constant::Logical(value)) => Some(value),
            _ => None,
        }
    }

    /// The place that this is a bare load of.
    pub(crate) fn to_place(&self) -> Option<&Place> {
        match &self.kind {
            ExprKind::Load(place) => Some(place),
            _ => None,
        }
    }

    /// An operation whose result has the type of its left operand.
    pub(crate) fn operate(self, operator: Op, right: Expr) -> Expr {
        let ty = self.ty.clone();
        Expr::new(ExprKind::Binary(operator, Box::new(self), Box::new(right)), ty)
    }

    pub(crate) fn compare(self, operator: Op, right: Expr) -> Expr {
        if let (Some(left), Some(right)) = (self.to_integer(), right.to_integer()) {
            return Expr::logical(match operator {
                Op::Equal => left == right,
                Op::NotEqual => left != right,
                Op::Less => left < right,
                Op::LessOrEqual => left <= right,
                Op::Greater => left > right,
                _ => left >= right,
            });
        }
        Expr::new(ExprKind::Binary(operator, Box::new(self), Box::new(right)), Type::LOGICAL)
    }

    /// Compares with a whole number.
    pub(crate) fn is(self, operator: Op, value: i128) -> Expr {
        let value = Expr::number(value, &self.ty);
        self.compare(operator, value)
    }

    pub(crate) fn and(self, right: Expr) -> Expr {
        match (self.to_logical(), right.to_logical()) {
            (Some(true), _) | (_, Some(false)) => right,
            (Some(false), _) | (_, Some(true)) => self,
            _ => self.operate(Op::And, right),
        }
    }

    pub(crate) fn or(self, right: Expr) -> Expr {
        match (self.to_logical(), right.to_logical()) {
            (Some(false), _) | (_, Some(true)) => right,
            (Some(true), _) | (_, Some(false)) => self,
            _ => self.operate(Op::Or, right),
        }
    }

    pub(crate) fn select(self, then: Expr, otherwise: Expr) -> Expr {
        match self.to_logical() {
            Some(true) => then,
            Some(false) => otherwise,
            None if then == otherwise => then,
            None => {
                let ty = then.ty.clone();
                Expr::new(ExprKind::Select(Box::new(self), Box::new(then), Box::new(otherwise)), ty)
            }
        }
    }

    pub(crate) fn convert(self, ty: &Type) -> Expr {
        if self.ty == *ty {
            return self;
        }
        let fits = |value: i128| {
            i8::try_from(value).is_ok() || *ty == Type::Index || {
                i32::try_from(value).is_ok() && matches!(ty, Type::Integer(4 | 8 | 16))
            }
        };
        match self.kind {
            ExprKind::Constant(Constant::Integer(value)) if ty.is_integer() && fits(value) => {
                Expr::number(value, ty)
            }
            ExprKind::Constant(value @ Constant::Logical(_)) if matches!(ty, Type::Logical(_)) => {
                Expr::constant(value, ty.clone())
            }
            ExprKind::Convert(operand) if matches!(operand.ty, Type::Logical(_)) => {
                operand.convert(ty)
            }
            // An integer that went through `Index` comes back as it was.
            ExprKind::Convert(operand) if self.ty == Type::Index && operand.ty == *ty => *operand,
            kind => Expr::new(ExprKind::Convert(Box::new(Expr::new(kind, self.ty))), ty.clone()),
        }
    }

    /// An integer as an `Index`, with a constant addend outside the conversion where it can cancel.
    pub(crate) fn into_index(self) -> Expr {
        match self.without_addend() {
            (Some(rest), addend) => rest.convert(&Type::Index) + Expr::index(addend),
            (None, addend) => Expr::index(addend),
        }
    }

    /// Splits `x + c` or `x - c`.
    fn without_addend(self) -> (Option<Expr>, i128) {
        match self.kind {
            ExprKind::Constant(Constant::Integer(value)) => (None, value),
            ExprKind::Binary(operator @ (Op::Add | Op::Subtract), left, right) => {
                match right.to_integer() {
                    Some(value) if operator == Op::Add => (Some(*left), value),
                    Some(value) => (Some(*left), value.saturating_neg()),
                    None => (Some(left.operate(operator, *right)), 0),
                }
            }
            kind => (Some(Expr::new(kind, self.ty)), 0),
        }
    }

    fn with_addend(rest: Option<Expr>, addend: i128) -> Expr {
        match rest {
            None => Expr::index(addend),
            Some(rest) if addend == 0 => rest,
            Some(rest) if addend < 0 => rest.operate(Op::Subtract, Expr::index(-addend)),
            Some(rest) => rest.operate(Op::Add, Expr::index(addend)),
        }
    }

    /// The quotient of two `Index` values, truncated.
    pub(crate) fn divided_by(self, divisor: Expr) -> Expr {
        match (self.to_integer(), divisor.to_integer()) {
            (_, Some(1)) => self,
            (_, Some(-1)) => Expr::index(0) - self,
            (Some(dividend), Some(divisor)) if divisor != 0 => Expr::index(dividend / divisor),
            _ => self.operate(Op::Divide, divisor),
        }
    }

    /// An `Index`, or zero if it is negative.
    pub(crate) fn at_least_zero(self) -> Expr {
        match &self.kind {
            ExprKind::Constant(Constant::Integer(value)) => Expr::index(*value.max(&0)),
            ExprKind::Bound(Bound::Extent, ..) => self,
            ExprKind::Math(Intrinsic::Max, operands) if operands[1].to_integer() == Some(0) => self,
            _ => Expr::math(Intrinsic::Max, vec![self, Expr::index(0)], Type::Index),
        }
    }

    /// What [`at_least_zero`](Self::at_least_zero) was applied to, for where a negative number
    /// does as well as zero.
    pub(crate) fn unclamped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Math(Intrinsic::Max, operands) if operands[1].to_integer() == Some(0) => {
                &operands[0]
            }
            _ => self,
        }
    }

    /// The smaller of two `Index` values.
    pub(crate) fn at_most(self, limit: Expr) -> Expr {
        match (self.to_integer(), limit.to_integer()) {
            (Some(value), Some(limit)) => Expr::index(value.min(limit)),
            _ if self == limit => self,
            _ => Expr::math(Intrinsic::Min, vec![self, limit], Type::Index),
        }
    }

    /// The largest of some `Index` values, or zero.
    pub(crate) fn largest(values: impl IntoIterator<Item = Expr>) -> Expr {
        let larger = |left: Expr, right: Expr| match (left.to_integer(), right.to_integer()) {
            (Some(left), Some(right)) => Expr::index(left.max(right)),
            _ if left == right => left,
            _ => Expr::math(Intrinsic::Max, vec![left, right], Type::Index),
        };
        values.into_iter().reduce(larger).unwrap_or(Expr::index(0))
    }

    pub(crate) fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
        factors.into_iter().fold(Expr::index(1), Mul::mul)
    }
}

impl Add for Expr {
    type Output = Expr;

    fn add(self, right: Expr) -> Expr {
        if self.ty != Type::Index {
            return self.operate(Op::Add, right);
        }
        let ((left, a), (right, b)) = (self.without_addend(), right.without_addend());
        let rest = match (left, right) {
            (Some(left), Some(right)) => Some(left.operate(Op::Add, right)),
            (left, right) => left.or(right),
        };
        Expr::with_addend(rest, a.saturating_add(b))
    }
}

impl Sub for Expr {
    type Output = Expr;

    fn sub(self, right: Expr) -> Expr {
        if self.ty != Type::Index {
            return self.operate(Op::Subtract, right);
        }
        let ((left, a), (right, b)) = (self.without_addend(), right.without_addend());
        let addend = a.saturating_sub(b);
        match (left, right) {
            (left, right) if left == right => Expr::index(addend),
            (left, None) => Expr::with_addend(left, addend),
            (None, Some(right)) if addend == 0 => {
                Expr::new(ExprKind::Negate(Box::new(right)), Type::Index)
            }
            (None, Some(right)) => Expr::index(addend).operate(Op::Subtract, right),
            (Some(left), Some(right)) => {
                Expr::with_addend(Some(left.operate(Op::Subtract, right)), addend)
            }
        }
    }
}

impl Mul for Expr {
    type Output = Expr;

    fn mul(self, right: Expr) -> Expr {
        match (self.to_integer(), right.to_integer()) {
            _ if self.ty != Type::Index => self.operate(Op::Multiply, right),
            (Some(left), Some(right)) => Expr::index(left.saturating_mul(right)),
            (Some(1), _) | (_, Some(0)) => right,
            (_, Some(1)) | (Some(0), _) => self,
            _ => self.operate(Op::Multiply, right),
        }
    }
}

impl Neg for Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        let ty = self.ty.clone();
        match self.to_integer() {
            Some(value) if ty == Type::Index => Expr::index(value.saturating_neg()),
            _ => Expr::new(ExprKind::Negate(Box::new(self)), ty),
        }
    }
}

impl Not for Expr {
    type Output = Expr;

    fn not(self) -> Expr {
        match self.kind {
            ExprKind::Constant(Constant::Logical(value)) => {
                Expr::constant(Constant::Logical(!value), self.ty)
            }
            ExprKind::Not(operand) => *operand,
            kind => Expr::new(ExprKind::Not(Box::new(Expr::new(kind, self.ty.clone()))), self.ty),
        }
    }
}

impl Term {
    /// How many strides it takes.
    pub(crate) fn steps(&self) -> Expr {
        self.subscript.clone().into_index() - self.lower.clone()
    }
}

impl Offset {
    /// This many elements from the first.
    pub(crate) fn of(distance: Expr) -> Offset {
        Offset::default().plus(distance)
    }

    pub(crate) fn plus(mut self, distance: Expr) -> Offset {
        if distance.to_integer() != Some(0) {
            let (lower, stride) = (Expr::index(0), Expr::index(1));
            self.terms.push(Term { subscript: distance, lower, stride });
        }
        self
    }

    /// The distance as one `Index` expression.
    pub(crate) fn total(&self) -> Expr {
        let distance = |term: &Term| term.steps() * term.stride.clone();
        self.terms.iter().map(distance).fold(Expr::index(0), Add::add)
    }
}

impl Place {
    /// The element at this distance from the first.
    pub(crate) fn nth(self, distance: Expr) -> Place {
        self.at(Offset::of(distance))
    }

    pub(crate) fn at(self, offset: Offset) -> Place {
        match self {
            Place::Single(scalar) if offset.total().to_integer() == Some(0) => *scalar,
            array => Place::Element(Box::new(array), Offset { may_stray: false, ..offset }),
        }
    }
}

impl Slice {
    /// All of an array, which has `len` elements.
    pub(crate) fn all(array: Place, len: Expr) -> Slice {
        Slice { array, start: Offset::default(), len: Some(len), whole: true }
    }

    /// All that an array holds, however much that is.
    pub(crate) fn entire(array: Place) -> Slice {
        Slice { array, start: Offset::default(), len: None, whole: true }
    }

    pub(crate) fn of_text(kind: u8, codes: impl Into<std::sync::Arc<[u32]>>) -> Slice {
        let codes = codes.into();
        let len = Expr::index(codes.len() as u64);
        Slice::all(Place::Text(kind, codes), len)
    }

    /// The length of a string, or of another slice that is known to have one.
    pub(crate) fn length(&self) -> Expr {
        self.len.clone().expect("only an assumed-size array has no length")
    }

    /// `len` of its elements, after the first `skip`.
    pub(crate) fn part(self, skip: Expr, len: Expr) -> Slice {
        let whole = self.whole && skip.to_integer() == Some(0) && self.len.as_ref() == Some(&len);
        Slice { array: self.array, start: self.start.plus(skip), len: Some(len), whole }
    }

    /// The element at this distance from its first.
    pub(crate) fn nth(self, distance: Expr) -> Place {
        self.array.at(self.start.plus(distance))
    }
}
