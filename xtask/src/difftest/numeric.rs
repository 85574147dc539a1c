//! Rules for the arithmetic operators and the elemental numeric, mathematical and bit intrinsics.

use super::expr::{Expr, Precedence};
use super::generator::{Generator, Rule, require};
use super::spec::{ANY, DOUBLE, Domain, INTEGER, Spec, Type};

pub(super) const RULES: &[(usize, Rule)] = &[
    (8, sum),
    (6, product),
    (4, quotient),
    (3, power),
    (2, signed),
    (1, parenthesized),
    (4, conversion),
    (2, rounding),
    (2, complex_part),
    (3, magnitude),
    (2, remainder),
    (2, extremum),
    (4, mathematical),
    (1, model),
    (4, bits),
    (1, bit_count),
    (2, procedure),
    (3, point),
];

/// Two types that an intrinsic operator combines into `result`.
fn mixed(g: &mut Generator, result: Type) -> Option<[Type; 2]> {
    require(result.is_numeric())?;
    let kind = result.kind();
    let mut types = match (result, g.numeric_type()) {
        _ if g.rng.bool() => [result; 2],
        (Type::Integer(_), Type::Integer(other)) => [result, Type::Integer(other.min(kind))],
        (Type::Integer(_), _) => [result; 2],
        (_, other @ Type::Integer(_)) => [result, other],
        (Type::Complex(_), Type::Complex(other)) if other < kind && g.rng.bool() => {
            [Type::Real(kind), Type::Complex(other)]
        }
        (Type::Complex(_), Type::Complex(other)) => [result, Type::Complex(other.min(kind))],
        (_, other) => [result, Type::Real(other.kind().min(kind))],
    };
    g.rng.shuffle(&mut types);
    Some(types)
}

fn sum(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let ([a, b], terms) = (mixed(g, spec.ty)?, spec.range().terms(2));
    // Complex numbers have no sign to keep them from cancelling.
    require(!(spec.ty.is_complex() && terms.min > 0.0))?;
    let template = if terms.positive || g.rng.bool() { "@ + @" } else { "@ - @" };
    Some(g.elemental(spec, template, &[(a, terms), (b, terms)])?.at(Precedence::Sum))
}

fn product(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let ([a, b], factors) = (mixed(g, spec.ty)?, spec.range().factors(2));
    Some(g.elemental(spec, "@*@", &[(a, factors), (b, factors)])?.at(Precedence::Product))
}

fn quotient(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let ([a, b], range) = (mixed(g, spec.ty)?, spec.range());
    let divisor = Domain { min: if spec.ty.is_integer() { 1.0 } else { 0.25 }, max: 20.0, ..range };
    let dividend = Domain { min: range.min * divisor.max, max: range.max * divisor.min, ..range };
    Some(g.elemental(spec, "@/@", &[(a, dividend), (b, divisor)])?.at(Precedence::Product))
}

fn power(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (range, limit) = (spec.range(), g.rng.usize(1..=7));
    require(spec.ty.is_numeric() && range.min == 0.0 && range.max >= 2.0)?;
    let largest = range.factors(limit).max;
    let base = Domain { min: 1.0 / largest, max: largest, ..range };
    let exponent = Domain { min: 0.0, max: limit as f64, positive: g.rng.bool() };
    let power = match mixed(g, spec.ty)? {
        [a, b] if b.is_integer() => g.elemental(spec, "@**@", &[(a, base), (b, exponent)])?,
        [a, b] if spec.ty.is_real() && g.rng.bool() && !g.profile.constant => {
            let operands = [(a, Domain { positive: true, ..base }), (b, exponent)];
            g.elemental(&Spec { opaque: true, ..spec.clone() }, "@**@", &operands)?
        }
        _ if spec.ty.is_integer() => return None,
        _ => {
            let ty = g.integer_type();
            g.elemental(spec, "@**@", &[(spec.ty, base), (ty, exponent)])?
        }
    };
    Some(power.at(Precedence::Power))
}

fn signed(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_numeric())?;
    let template = if spec.domain.positive || g.one_in(6) { "+@" } else { "-@" };
    Some(g.elemental(spec, template, &[(spec.ty, spec.range())])?.at(Precedence::Sum))
}

fn parenthesized(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    g.elemental(spec, "(@)", &[(spec.ty, spec.domain)])
}

/// The values that are still in the range of `spec` when rounded to a whole number either way.
fn unrounded(spec: &Spec) -> Domain {
    let range = spec.range();
    Domain {
        min: if range.min > 0.0 { range.min + 1.0 } else { 0.0 },
        max: range.max - 1.0,
        ..range
    }
}

fn conversion(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (from, range) = (g.numeric_type(), spec.range());
    require(!from.is_complex() || spec.ty.is_complex() || range.min == 0.0 && !range.positive)?;
    let kind = spec.ty.kind();
    match spec.ty {
        Type::Integer(_) => {
            let template = format!("int(@{})", g.kind_argument(spec.ty));
            g.elemental(
                spec,
                &template,
                &[(from, if from.is_integer() { range } else { unrounded(spec) })],
            )
        }
        DOUBLE if g.one_in(8) => {
            g.elemental(spec, "dprod(@, @)", &[(Type::Real(4), range.factors(2)); 2])
        }
        DOUBLE if g.rng.bool() => g.elemental(spec, "dble(@)", &[(from, range)]),
        Type::Real(4) if !from.is_complex() => g.elemental(spec, "real(@)", &[(from, range)]),
        Type::Real(_) => g.elemental(spec, &format!("real(@, {kind})"), &[(from, range)]),
        Type::Complex(_) if from.is_complex() || g.one_in(3) => {
            let template = format!("cmplx(@{})", g.kind_argument(spec.ty));
            g.elemental(spec, &template, &[(from, range)])
        }
        Type::Complex(_) => {
            let (other, part) = (g.ordered_type(), Domain { max: range.max / 1.5, ..range });
            g.elemental(spec, &format!("cmplx(@, @, {kind})"), &[(from, part), (other, part)])
        }
        _ => None,
    }
}

fn rounding(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (from, template) = match spec.ty {
        Type::Integer(_) => (
            Type::Real(g.real_kind()),
            format!("{}(@{})", g.pick(&["nint", "floor", "ceiling"]), g.kind_argument(spec.ty)),
        ),
        Type::Real(_) => (spec.ty, format!("{}(@)", g.pick(&["aint", "anint"]))),
        _ => return None,
    };
    g.elemental(spec, &template, &[(from, unrounded(spec))])
}

fn complex_part(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let range = spec.range();
    let template = match spec.ty {
        Type::Complex(_) => "conjg(@)",
        Type::Real(_) if range.min == 0.0 && !range.positive => g.pick(&["real(@)", "aimag(@)"]),
        _ => return None,
    };
    g.elemental(spec, template, &[(Type::Complex(spec.ty.kind()), range)])
}

fn magnitude(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_ordered())?;
    let (ty, range) = (spec.ty, spec.range());
    let either_sign = Domain { positive: false, ..range };
    match g.rng.u8(..4) {
        0 if !range.positive => g.elemental(spec, "sign(@, @)", &[(ty, range), (ty, ANY)]),
        1 if range.min == 0.0 => g.elemental(spec, "dim(@, @)", &[(ty, either_sign.terms(2)); 2]),
        2 if ty.is_real() && !g.profile.constant => g.elemental(
            &Spec { opaque: true, ..spec.clone() },
            "abs(@)",
            &[(Type::Complex(ty.kind()), either_sign)],
        ),
        _ => g.elemental(spec, "abs(@)", &[(ty, either_sign)]),
    }
}

fn remainder(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let range = spec.range();
    require(spec.ty.is_ordered() && range.min == 0.0)?;
    let template = if range.positive || g.rng.bool() { "modulo(@, @)" } else { "mod(@, @)" };
    let dividend = if range.max < 1000.0 && spec.ty.is_integer() {
        ANY
    } else {
        Domain::signed(0.0, spec.ty.largest())
    };
    // The most negative integer over -1 would overflow.
    let divisor = Domain { min: if dividend.max.is_finite() { 0.1 } else { 2.0 }, ..range };
    g.elemental(spec, template, &[(spec.ty, dividend), (spec.ty, divisor)])
}

fn extremum(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_ordered())?;
    // Which of 0.0 and -0.0 is the larger is the processor's choice.
    let domain = if spec.ty.is_real() { spec.domain.nonzero() } else { spec.domain };
    let count = g.pick(&[2, 2, 3]);
    let template = format!("{}({})", g.pick(&["max", "min"]), vec!["@"; count].join(", "));
    g.elemental(spec, &template, &vec![(spec.ty, domain); count])
}

const fn up_to(max: f64) -> Domain {
    Domain::signed(0.0, max)
}

/// The functions that every target takes from the same C library: a call, its arguments' domain and
/// the range of its result.
const LIBRARY_FUNCTIONS: &[(&str, Domain, Domain)] = &[
    ("sin(@)", up_to(1e6), up_to(1.0)),
    ("cos(@)", up_to(1e6), up_to(1.0)),
    ("tan(@)", up_to(1.5), up_to(15.0)),
    ("asin(@)", up_to(0.99), up_to(2.0)),
    ("acos(@)", up_to(0.99), Domain::positive(0.1, 4.0)),
    ("atan(@)", ANY, up_to(2.0)),
    ("atan2(@, @)", Domain::signed(1e-3, 1e6), up_to(4.0)),
    ("sinh(@)", up_to(5.0), up_to(75.0)),
    ("cosh(@)", up_to(5.0), Domain::positive(1.0, 75.0)),
    ("tanh(@)", up_to(20.0), up_to(1.0)),
    ("exp(@)", up_to(4.0), Domain::positive(0.01, 60.0)),
    ("log(@)", Domain::positive(1e-3, 1e9), up_to(21.0)),
    ("log10(@)", Domain::positive(1e-3, 1e9), up_to(10.0)),
    ("hypot(@, @)", up_to(100.0), Domain::positive(0.0, 150.0)),
];

/// The functions of a real that Rust computes in its own way.
const OTHER_FUNCTIONS: &[(&str, Domain)] = &[
    ("asinh(@)", ANY),
    ("acosh(@)", Domain::positive(1.1, 1e6)),
    ("atanh(@)", up_to(0.99)),
    ("erf(@)", up_to(5.0)),
    ("erfc(@)", up_to(5.0)),
    ("erfc_scaled(@)", Domain::positive(0.0, 50.0)),
    ("gamma(@)", Domain::positive(0.1, 20.0)),
    ("log_gamma(@)", Domain::positive(0.1, 100.0)),
    ("bessel_j0(@)", up_to(30.0)),
    ("bessel_j1(@)", up_to(30.0)),
    ("bessel_jn(3, @)", up_to(30.0)),
    ("bessel_y0(@)", Domain::positive(0.1, 30.0)),
    ("bessel_y1(@)", Domain::positive(0.1, 30.0)),
    ("bessel_yn(2, @)", Domain::positive(0.1, 30.0)),
];

const COMPLEX_FUNCTIONS: &[&str] = &[
    "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "asinh",
    "acosh", "atanh",
];

fn mathematical(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let opaque = Spec { opaque: !g.profile.constant, ..spec.clone() };
    let squares = spec.range().map(|bound| bound * bound);
    match spec.ty {
        // The square root in gfortran's libquadmath is not correctly rounded, so it is `inexact`.
        Type::Complex(16) => None,
        Type::Real(kind) if (kind != 16 || g.profile.constant) && g.one_in(4) => {
            g.elemental(spec, "sqrt(@)", &[(spec.ty, Domain { positive: true, ..squares })])
        }
        _ if g.profile.constant => None,
        Type::Complex(_) => g.elemental(&opaque, "sqrt(@)", &[(spec.ty, squares)]),
        Type::Real(_) => {
            let (template, domain, range) = g.pick(LIBRARY_FUNCTIONS);
            require(spec.domain.contains(range))?;
            g.elemental(&opaque, template, &vec![(spec.ty, domain); template.matches('@').count()])
        }
        _ => None,
    }
}

/// A function whose last bits may differ. Nothing is computed from it, lest the difference grow.
pub(super) fn inexact(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (template, domain) = match spec.ty {
        Type::Real(16) | Type::Complex(16) if g.one_in(4) => {
            ("sqrt(@)".to_owned(), Domain::positive(0.1, 1e6))
        }
        Type::Complex(_) if g.one_in(8) => ("(@)**(@)".to_owned(), Domain::signed(0.5, 1.5)),
        Type::Complex(_) => (format!("{}(@)", g.pick(COMPLEX_FUNCTIONS)), Domain::signed(0.1, 0.9)),
        Type::Real(_) => {
            let ((library, domain, _), other) =
                (g.pick(LIBRARY_FUNCTIONS), g.pick(OTHER_FUNCTIONS));
            let (template, domain) =
                if g.profile.constant && g.rng.bool() { (library, domain) } else { other };
            (template.to_owned(), domain)
        }
        _ => return None,
    };
    let call =
        g.elemental(spec, &template, &vec![(spec.ty, domain); template.matches('@').count()])?;
    Some(Expr { inexact: true, ..call })
}

/// The intrinsics that take a real apart.
fn model(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let real = if spec.ty == INTEGER { Type::Real(g.real_kind()) } else { spec.ty };
    require(real.is_real())?;
    let (x, shift) = ((real, Domain::signed(1e-3, 100.0)), (g.integer_type(), up_to(4.0)));
    let (template, operands, range): (_, &[_], _) = match g.rng.u8(..6) {
        _ if spec.ty == INTEGER => ("exponent(@)", &[x], up_to(20.0)),
        0 => ("fraction(@)", &[x], Domain::signed(0.5, 1.0)),
        1 => ("spacing(@)", &[x], Domain::positive(0.0, 1.0)),
        2 => (
            "rrspacing(@)",
            &[x],
            if real.kind() <= 8 { Domain::positive(1.0, 1e16) } else { return None },
        ),
        3 => ("scale(@, @)", &[x, shift], up_to(1700.0)),
        // gfortran 12 folds SET_EXPONENT to half its value below 1, and drops a sign.
        4 => (
            "set_exponent(@, @)",
            &[(real, Domain::positive(1.0, 100.0)), (shift.0, Domain::between(0, 4))],
            up_to(16.0),
        ),
        _ => ("nearest(@, @)", &[x, x], up_to(101.0)),
    };
    require(spec.domain.contains(range))?;
    g.elemental(spec, template, operands)
}

fn bits(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(spec.ty.is_integer() && spec.domain.contains(ANY))?;
    let (width, kind, counter) = (spec.ty.bits(), spec.ty.kind(), g.integer_type());
    let (i, count) = ((spec.ty, ANY), |max: usize| (counter, Domain::between(0, max)));
    let (template, operands): (_, &[_]) = match g.rng.u8(..11) {
        0 => (format!("{}(@, @)", g.pick(&["iand", "ior", "ieor"])), &[i, i]),
        1 => ("not(@)".into(), &[i]),
        2 => (format!("{}(@, @)", g.pick(&["ibset", "ibclr"])), &[i, count(width - 1)]),
        3 => (format!("{}(@, @)", g.pick(&["shiftl", "shiftr", "shifta"])), &[i, count(width)]),
        4 | 5 => (
            format!("{}(@, @)", g.pick(&["ishft", "ishftc"])),
            &[i, (counter, up_to(width as f64))],
        ),
        6 => (
            "ishftc(@, @, @)".into(),
            &[i, (counter, up_to(4.0)), (counter, Domain::between(4, width))],
        ),
        7 => ("ibits(@, @, @)".into(), &[i, count(width / 2), count(width / 2)]),
        8 => (format!("{}(@, @, @)", g.pick(&["dshiftl", "dshiftr"])), &[i, i, count(width)]),
        9 => (format!("{}(@, {kind})", g.pick(&["maskl", "maskr"])), &[count(width)]),
        _ => ("merge_bits(@, @, @)".into(), &[i, i, i]),
    };
    g.elemental(spec, &template, operands)
}

fn bit_count(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let ty = g.integer_type();
    require(spec.ty == INTEGER && spec.domain.contains(Domain::between(0, ty.bits())))?;
    let template = g.pick(&["leadz(@)", "trailz(@)", "popcnt(@)", "poppar(@)"]);
    g.elemental(spec, template, &[(ty, ANY)])
}

/// The prelude's operators and its generic function, which has an optional argument.
fn procedure(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    require(matches!(spec.ty, INTEGER | DOUBLE) && !g.profile.constant)?;
    let term = (spec.ty, spec.range().terms(3));
    match g.rng.u8(..4) {
        0 => Some(g.elemental(spec, "@ .plus. @", &[term; 2])?.at(Precedence::DefinedBinary)),
        1 => Some(g.elemental(spec, ".twice. @", &[term])?.at(Precedence::DefinedUnary)),
        2 => g.elemental(spec, "moved(@)", &[term]),
        _ => g.elemental(spec, "moved(by=@, x=@)", &[term; 2]),
    }
}

/// Constructs, adds and takes apart the prelude's type `point`, whose domain is that of its `x`.
fn point(g: &mut Generator, spec: &Spec) -> Option<Expr> {
    let (range, ty) = (spec.range(), g.ordered_type());
    match spec.ty {
        Type::Point if spec.shape.is_empty() && g.rng.bool() => {
            g.elemental(spec, "point(@, n=@)", &[(ty, range), (INTEGER, up_to(99.0))])
        }
        _ if g.profile.constant => None,
        Type::Point => Some(
            g.elemental(spec, "@ + @", &[(Type::Point, range.terms(2)); 2])?.at(Precedence::Sum),
        ),
        DOUBLE if g.one_in(4) => g.elemental(spec, "abscissa(@)", &[(Type::Point, range)]),
        _ => None,
    }
}
