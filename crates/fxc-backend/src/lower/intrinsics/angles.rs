//! Trigonometry in degrees and in half turns, in terms of that in radians.

use fxc_sema::hir::{BinaryOperator as Op, Intrinsic, Real};

use crate::ir::{Constant, Expr, Type};
use crate::lower::Body;

/// A unit of angle.
struct Unit {
    right_angle: &'static str,
    in_radians: &'static str,
    per_radian: &'static str,
}

const DEGREE: Unit = Unit {
    right_angle: "90",
    in_radians: "0.01745329251994329576923690768488612713443",
    per_radian: "57.29577951308232087679815481410517033241",
};

const HALF_TURN: Unit = Unit {
    right_angle: "0.5",
    in_radians: "3.141592653589793238462643383279502884197",
    per_radian: "0.3183098861837906715377675267450287240689",
};

const RIGHT_ANGLE_IN_RADIANS: &str = "1.570796326794896619231321691639751442099";

impl Body<'_> {
    /// The value of an intrinsic, if it is one of these.
    pub(super) fn angular(&mut self, intrinsic: Intrinsic, values: &[Expr]) -> Option<Expr> {
        use Intrinsic::*;
        let ty = &values[0].ty;
        let inverse = |function, unit: &Unit| {
            Expr::math(function, values.to_vec(), ty.clone()) * decimal(unit.per_radian, ty)
        };
        Some(match intrinsic {
            Acosd => inverse(Acos, &DEGREE),
            Asind => inverse(Asin, &DEGREE),
            Atand => inverse(Atan, &DEGREE),
            Atan2d => inverse(Atan2, &DEGREE),
            Acospi => inverse(Acos, &HALF_TURN),
            Asinpi => inverse(Asin, &HALF_TURN),
            Atanpi => inverse(Atan, &HALF_TURN),
            Atan2pi => inverse(Atan2, &HALF_TURN),
            Cosd => self.periodic(Cos, &DEGREE, &values[0]),
            Sind => self.periodic(Sin, &DEGREE, &values[0]),
            Tand => self.periodic(Tan, &DEGREE, &values[0]),
            Cospi => self.periodic(Cos, &HALF_TURN, &values[0]),
            Sinpi => self.periodic(Sin, &HALF_TURN, &values[0]),
            Tanpi => self.periodic(Tan, &HALF_TURN, &values[0]),
            // These are gfortran's formulas.
            Cotand => -self.periodic(Tan, &DEGREE, &(values[0].clone() + Expr::number(90, ty))),
            Cotan if matches!(ty, Type::Real(_)) => {
                -call(Tan, values[0].clone() + decimal(RIGHT_ANGLE_IN_RADIANS, ty))
            }
            Cotan => {
                let angle = self.share("angle", values[0].clone());
                call(Cos, angle.clone()).operate(Op::Divide, call(Sin, angle))
            }
            _ => return None,
        })
    }

    /// Takes whole right angles off exactly, so that `sind(180.0)` is zero.
    fn periodic(&mut self, function: Intrinsic, unit: &Unit, angle: &Expr) -> Expr {
        use Intrinsic::{Abs, Anint, Cos, Mod, Sign, Sin, Tan};
        let ty = if angle.ty == Type::Real(4) { Type::Real(8) } else { angle.ty.clone() };
        let number = |value| Expr::number(value, &ty);
        let binary = |intrinsic, left, right| Expr::math(intrinsic, vec![left, right], ty.clone());
        let right = decimal(unit.right_angle, &ty);
        let angle = self.share("angle", angle.clone().convert(&ty));
        let turned =
            self.bind("turned", binary(Mod, call(Abs, angle.clone()), number(4) * right.clone()));
        let quarters =
            self.bind("quarters", call(Anint, turned.clone().operate(Op::Divide, right.clone())));
        let rest = self.bind("rest", turned - quarters.clone() * right.clone());
        let radians = self.bind("radians", rest.clone() * decimal(unit.in_radians, &ty));
        // The function of `rest`, which is exactly `value` at this fraction of a right angle.
        let exact = |function, fraction, value| {
            let is_exact =
                (call(Abs, rest.clone()) * number(fraction)).compare(Op::Equal, right.clone());
            is_exact.select(binary(Sign, value, rest.clone()), call(function, radians.clone()))
        };
        let by_quadrant = if function == Tan {
            let tangent = self.bind("tangent", exact(Tan, 2, number(1)));
            let rising = number(1).operate(Op::Divide, number(0) - tangent.clone());
            [tangent.clone(), rising, tangent.clone(), number(-1).operate(Op::Divide, tangent)]
        } else {
            let sine = self.bind("sine", exact(Sin, 3, decimal("0.5", &ty)));
            let cosine = self.bind("cosine", call(Cos, radians.clone()));
            let mut values = [sine.clone(), cosine.clone(), number(0) - sine, -cosine];
            values.rotate_left(usize::from(function == Cos));
            values
        };
        let [first, others @ ..] = by_quadrant;
        let choose =
            |rest, (value, quadrant)| quarters.clone().is(Op::Equal, quadrant).select(value, rest);
        let value = others.into_iter().zip(1..).fold(first, choose);
        if function == Cos { value } else { binary(Sign, number(1), angle) * value }
    }
}

fn call(function: Intrinsic, argument: Expr) -> Expr {
    let ty = argument.ty.clone();
    Expr::math(function, vec![argument], ty)
}

fn decimal(digits: &str, ty: &Type) -> Expr {
    let (Type::Real(kind) | Type::Complex(kind)) = *ty else { unreachable!("an angle is real") };
    let value = Real::parse(digits, kind).expect("the digits are a number");
    Expr::constant(Constant::Real(value), ty.clone())
}
