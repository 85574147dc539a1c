//! The numeric, mathematical and bit intrinsics, on scalars.

use fxc_sema::hir::{BinaryOperator as Op, ComplexPart, ExprId, Intrinsic, Real};

use super::Reference;
use crate::ir::{Constant, Expr, ExprKind, Type};
use crate::lower::designator::part_of;
use crate::lower::operand::Scalar;
use crate::lower::scalar::converted;
use crate::lower::{Body, Lowered};

impl Body<'_> {
    pub(super) fn elemental_function(&mut self, reference: Reference<'_>) -> Lowered<Scalar> {
        let (intrinsic, ty) = (reference.intrinsic, self.ty(reference.id)?);
        if intrinsic == Intrinsic::IeeeValue {
            return self.ieee_value(reference.required(1), &ty).map(Scalar::Value);
        }
        let mut arguments: Vec<Option<Scalar>> = Vec::new();
        for (position, &id) in reference.arguments.iter().enumerate() {
            let id = id.filter(|_| intrinsic.kind_position() != Some(position));
            let mut argument = id.map(|id| self.scalar(id)).transpose()?;
            let default = self.default_argument(intrinsic, position, arguments.first());
            if let (Some(id), Some(Scalar::Value(value)), Some(default)) =
                (id, &mut argument, &default)
            {
                *value =
                    self.is_given(id).select(value.clone(), default.clone().convert(&value.ty));
            }
            arguments.push(
                argument.or(default.map(Scalar::Value).filter(|_| intrinsic != Intrinsic::Cmplx)),
            );
        }
        self.apply(intrinsic, arguments, &ty)
    }

    /// What stands for an optional argument that is absent.
    fn default_argument(
        &self,
        intrinsic: Intrinsic,
        position: usize,
        first: Option<&Option<Scalar>>,
    ) -> Option<Expr> {
        use Intrinsic::*;
        let first = || match first? {
            Some(Scalar::Value(first)) => Some(first.clone()),
            _ => None,
        };
        match (intrinsic, position) {
            (Index | Scan | Verify | OutOfRange, 2) => Some(Expr::logical(false)),
            (Ishftc, 2) => {
                Some(Expr::number(i128::from(first()?.ty.intrinsic_size()?) * 8, &Type::INTEGER))
            }
            (Cmplx, 1) | (SelectedRealKind, 0 | 1) => Some(Expr::number(0, &Type::INTEGER)),
            (Max | Min, 2..) => first(),
            _ => None,
        }
    }

    /// An elemental intrinsic with a result of type `ty`, or of characters of that type.
    pub(in crate::lower) fn apply(
        &mut self,
        intrinsic: Intrinsic,
        arguments: Vec<Option<Scalar>>,
        ty: &Type,
    ) -> Lowered<Scalar> {
        let arguments: Vec<Scalar> = arguments.into_iter().flatten().collect();
        if let (Intrinsic::Merge, [then, otherwise, mask]) = (intrinsic, &arguments[..]) {
            return self.choose(
                mask.clone().into_value(),
                |_| Ok(then.clone()),
                |_| Ok(otherwise.clone()),
            );
        }
        if matches!(ty, Type::Character(_)) || matches!(arguments.first(), Some(Scalar::Text(_))) {
            return self.string_function(intrinsic, arguments, ty);
        }
        let value =
            self.numeric(intrinsic, arguments.into_iter().map(Scalar::into_value).collect(), ty)?;
        Ok(Scalar::Value(converted(value, ty)))
    }

    fn numeric(&mut self, intrinsic: Intrinsic, mut values: Vec<Expr>, ty: &Type) -> Lowered<Expr> {
        use Intrinsic::*;
        let Some(first) = values.first().cloned() else {
            return Err(self.unknown_intrinsic(intrinsic));
        };
        if let Some(value) = self.angular(intrinsic, &values) {
            return Ok(value);
        }
        let (own, count) = (first.ty.clone(), values.len());
        let magnitude = if let Type::Complex(kind) = own { Type::Real(kind) } else { own.clone() };
        let mut narrow = |positions: std::ops::Range<usize>| {
            values[positions].iter_mut().for_each(|it| *it = it.clone().convert(&Type::INTEGER));
        };
        let result = match intrinsic {
            Int | Real | Logical | IeeeReal => return Ok(first),
            Aimag => return Ok(part_of(first, ComplexPart::Imaginary, &magnitude)),
            Cmplx => return Ok(complex(values, ty)),
            Dprod => return Ok(first.convert(ty) * values[1].clone().convert(ty)),
            IsIostatEnd => return Ok(first.is(Op::Equal, -1)),
            IsIostatEor => return Ok(first.is(Op::Equal, -2)),
            Max | Min => return Ok(self.extremum(intrinsic, values)),
            Bge | Bgt | Ble | Blt => {
                return Ok(Expr::math(intrinsic, zero_extended(values), Type::LOGICAL));
            }
            Isnan | IeeeIsNan => return Ok(is_nan(first)),
            IeeeUnordered => return Ok(is_nan(first).or(is_nan(values[1].clone()))),
            IeeeIsFinite => {
                return Ok(
                    Expr::math(Abs, vec![first], own.clone()).compare(Op::LessOrEqual, huge(&own))
                );
            }
            IeeeCopySign => {
                return Ok(Expr::math(Sign, vec![first, values[1].clone().convert(&own)], own));
            }
            OutOfRange => return Ok(self.out_of_range(values)),
            Abs => magnitude,
            Ceiling | Floor | Nint => ty.clone(),
            Exponent | Leadz | Popcnt | Poppar | Trailz => Type::INTEGER,
            Nearest => {
                // Only the sign of the direction counts, and a conversion could lose it.
                if values[1].ty != own {
                    values[1] = values[1]
                        .clone()
                        .is(Op::Less, 0)
                        .select(Expr::number(-1, &own), Expr::number(1, &own));
                }
                own
            }
            Btest => {
                narrow(1..2);
                Type::LOGICAL
            }
            Scale | SetExponent | Ibclr | Ibset | Ishft | Shifta | Shiftl | Shiftr => {
                narrow(1..2);
                own
            }
            Ibits | Ishftc => {
                narrow(1..3);
                own
            }
            Dshiftl | Dshiftr => {
                narrow(2..3);
                own
            }
            BesselJn | BesselYn | Maskl | Maskr | SelectedIntKind => {
                narrow(0..1);
                ty.clone()
            }
            SelectedRealKind if count == 2 => {
                narrow(0..2);
                Type::INTEGER
            }
            Aint | Anint | Conjg | Dim | Fraction | Mod | Modulo | Rrspacing | Sign | Spacing
            | Acos | Acosh | Asin | Asinh | Atan | Atan2 | Atanh | BesselJ0 | BesselJ1
            | BesselY0 | BesselY1 | Cos | Cosh | Erf | Erfc | ErfcScaled | Exp | Gamma | Hypot
            | Log | Log10 | LogGamma | Sin | Sinh | Sqrt | Tan | Tanh | Iand | Ieor | Ior
            | MergeBits | Not => own,
            _ => return Err(self.unknown_intrinsic(intrinsic)),
        };
        Ok(Expr::math(intrinsic, values, result))
    }

    fn extremum(&mut self, intrinsic: Intrinsic, values: Vec<Expr>) -> Expr {
        let mut values = values.into_iter().enumerate();
        let (_, mut best) = values.next().expect("there are at least two arguments");
        for (count, value) in values {
            let ty = best.ty.clone();
            best = Expr::math(intrinsic, vec![best, value.convert(&ty)], ty);
            if count % 16 == 0 {
                best = self.bind("partial", best);
            }
        }
        best
    }

    /// `values` are the number, the mold, and whether to round.
    fn out_of_range(&mut self, values: Vec<Expr>) -> Expr {
        let (value, mold) = (self.share("value", values[0].clone()), &values[1].ty);
        let own = value.ty.clone();
        match (&own, mold) {
            (Type::Integer(from), Type::Integer(to)) if from > to => {
                let (least, most) = mold.limits();
                value.clone().is(Op::Less, least).or(value.is(Op::Greater, most))
            }
            (Type::Real(_), Type::Integer(_)) => {
                let whole = |intrinsic| Expr::math(intrinsic, vec![value.clone()], own.clone());
                let whole = self.share(
                    "whole",
                    values[2].clone().select(whole(Intrinsic::Anint), whole(Intrinsic::Aint)),
                );
                let least = Expr::number(mold.limits().0, &own);
                !whole
                    .clone()
                    .compare(Op::GreaterOrEqual, least.clone())
                    .and(whole.compare(Op::Less, -least))
            }
            (Type::Real(from), Type::Real(to)) if from > to => {
                let size = self.share("size", Expr::math(Intrinsic::Abs, vec![value], own.clone()));
                size.clone()
                    .compare(Op::Greater, huge(mold).convert(&own))
                    .and(size.compare(Op::LessOrEqual, huge(&own)))
            }
            _ => Expr::logical(false),
        }
    }

    /// `ieee_value`, for the classes that are special values and named directly.
    fn ieee_value(&mut self, class: ExprId, ty: &Type) -> Lowered<Expr> {
        let name = self
            .program
            .base_object(class)
            .filter(|it| self.program.is_intrinsic_module(it.unit()));
        let value = match name.map(|it| self.program[it].name().as_str()) {
            Some("ieee_quiet_nan" | "ieee_signaling_nan") => f64::NAN,
            Some("ieee_positive_inf") => f64::INFINITY,
            Some("ieee_negative_inf") => f64::NEG_INFINITY,
            Some("ieee_positive_zero") => 0.0,
            Some("ieee_negative_zero") => -0.0,
            _ => return Err(self.refusal_at(class, "`ieee_value` of this class")),
        };
        let &Type::Real(kind) = ty else {
            return Err(self.unknown_intrinsic(Intrinsic::IeeeValue));
        };
        Ok(Expr::constant(
            Constant::Real(Real::from_bits(value.to_bits().into(), 8).to_kind(kind)),
            ty.clone(),
        ))
    }
}

fn complex(values: Vec<Expr>, ty: &Type) -> Expr {
    match (&values[..], ty) {
        ([re, im], &Type::Complex(kind)) => {
            let part = |value: &Expr| Box::new(value.clone().convert(&Type::Real(kind)));
            Expr::new(ExprKind::Complex(part(re), part(im)), ty.clone())
        }
        _ => values[0].clone().convert(ty),
    }
}

/// Two integers with the kind of the wider one, and no new bits set.
fn zero_extended(values: Vec<Expr>) -> Vec<Expr> {
    let size = |value: &Expr| value.ty.intrinsic_size().unwrap_or(16);
    let ty = values.iter().max_by_key(|it| size(it)).map_or(Type::INTEGER, |it| it.ty.clone());
    let extend = |value: Expr| match value.ty == ty {
        true => value,
        false => {
            let mask = Expr::number((1 << (8 * size(&value))) - 1, &ty);
            Expr::math(Intrinsic::Iand, vec![value.convert(&ty), mask], ty.clone())
        }
    };
    values.into_iter().map(extend).collect()
}

pub(super) fn is_nan(value: Expr) -> Expr {
    match value.ty {
        Type::Real(_) => Expr::math(Intrinsic::Isnan, vec![value], Type::LOGICAL),
        _ => Expr::logical(false),
    }
}

/// The largest finite number of a type.
pub(super) fn huge(ty: &Type) -> Expr {
    match *ty {
        Type::Integer(_) => Expr::number(ty.limits().1, ty),
        Type::Real(kind) => {
            let bits = match kind {
                4 => f32::MAX.to_bits().into(),
                8 => f64::MAX.to_bits().into(),
                10 => 0x7ffe << 64 | u128::from(u64::MAX),
                _ => (0x7fff << 112) - 1,
            };
            Expr::constant(Constant::Real(Real::from_bits(bits, kind)), ty.clone())
        }
        _ => unreachable!("only integers and reals have a largest value"),
    }
}
