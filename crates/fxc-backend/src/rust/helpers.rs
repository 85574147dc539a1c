//! Small functions that a pasted formula carries with it, in place of the runtime's.
//!
//! `$T` is the type of the first argument, `$U` its unsigned twin, and `$N` the type of the second.

use crate::ir::Type;

const INTEGER_POWER: &str = "(mut base: $T, exponent: $N) -> $T {
    if exponent < 0 && base != 1 && base != -1 {
        return 0;
    }
    let (mut result, mut bits): ($T, _) = (1, exponent.unsigned_abs());
    while bits != 0 {
        if bits & 1 == 1 {
            result = result.wrapping_mul(base);
        }
        base = base.wrapping_mul(base);
        bits >>= 1;
    }
    result
}";

/// Makes `result` the power of a real `base` to the magnitude of `exponent`.
macro_rules! square_and_multiply {
    () => {
        "let (mut result, mut bits) = (1.0, exponent.unsigned_abs());
    while bits != 0 {
        if bits & 1 == 1 {
            result *= base;
        }
        base *= base;
        bits >>= 1;
    }"
    };
}

const REAL_POWER: &str = concat!(
    "(mut base: $T, exponent: $N) -> $T {\n    ",
    square_and_multiply!(),
    "\n    if exponent < 0 { 1.0 / result } else { result }\n}"
);

/// With a wide exponent, gfortran takes the reciprocal first.
const WIDE_REAL_POWER: &str = concat!(
    "(base: $T, exponent: $N) -> $T {\n    ",
    "let mut base = if exponent < 0 { 1.0 / base } else { base };\n    ",
    square_and_multiply!(),
    "\n    result\n}"
);

const INTEGER_MODULO: &str = "(a: $T, p: $T) -> $T {
    let rest = a % p;
    if rest != 0 && (rest < 0) != (p < 0) { rest + p } else { rest }
}";

const REAL_MODULO: &str = "(a: $T, p: $T) -> $T {
    match a % p {
        0.0 => $T::copysign(0.0, p),
        rest if (rest < 0.0) != (p < 0.0) => rest + p,
        rest => rest,
    }
}";

const SHIFT: &str = "(i: $T, shift: i32) -> $T {
    let (bits, count) = (i as $U, shift.unsigned_abs());
    let shifted = if shift < 0 { bits.checked_shr(count) } else { bits.checked_shl(count) };
    shifted.unwrap_or(0) as $T
}";

const BITS: &str = "(i: $T, pos: i32, len: i32) -> $T {
    let mask = !$U::MAX.checked_shl(len as u32).unwrap_or(0);
    ((i as $U).checked_shr(pos as u32).unwrap_or(0) & mask) as $T
}";

/// The name and the text of a stand-in for the runtime's function, given its first two arguments.
pub(super) fn find(
    function: &str,
    types: [&Type; 2],
    spelled: [&str; 2],
) -> Option<(String, String)> {
    use Type::{Integer, Real};
    let template = match (function, types) {
        ("powi", [Integer(_), _]) => INTEGER_POWER,
        ("powi", [Real(_), Integer(..=4)]) => REAL_POWER,
        ("powi", [Real(_), _]) => WIDE_REAL_POWER,
        ("modulo", [Integer(_), _]) => INTEGER_MODULO,
        ("modulo", _) => REAL_MODULO,
        ("dim", [Integer(_), _]) => "(x: $T, y: $T) -> $T {\n    if x <= y { 0 } else { x - y }\n}",
        ("dim", _) => "(x: $T, y: $T) -> $T {\n    if x <= y { 0.0 } else { x - y }\n}",
        ("sign", _) => "(a: $T, b: $T) -> $T {\n    if (a < 0) == (b < 0) { a } else { -a }\n}",
        ("btest", _) => "(i: $T, pos: i32) -> bool {\n    (i >> pos) & 1 == 1\n}",
        ("ibset", _) => "(i: $T, pos: i32) -> $T {\n    i | (1 << pos)\n}",
        ("ibclr", _) => "(i: $T, pos: i32) -> $T {\n    i & !(1 << pos)\n}",
        ("ibits", _) => BITS,
        ("ishft", _) => SHIFT,
        ("shiftl", _) => {
            "(i: $T, shift: i32) -> $T {\n    i.checked_shl(shift as u32).unwrap_or(0)\n}"
        }
        ("shiftr", _) => {
            "(i: $T, shift: i32) -> $T {\n    (i as $U).checked_shr(shift as u32).unwrap_or(0) as $T\n}"
        }
        ("shifta", _) => {
            "(i: $T, shift: i32) -> $T {\n    i >> (shift as u32).min($T::BITS - 1)\n}"
        }
        _ => return None,
    };
    let [first, second] = spelled;
    let name = match function {
        "powi" if second != "i32" => format!("{function}_{first}_{second}"),
        _ => format!("{function}_{first}"),
    };
    let text =
        template.replace("$T", first).replace("$U", &first.replace('i', "u")).replace("$N", second);
    let text = format!("fn {name}{text}");
    Some((name, text))
}

/// Whether a variable with this name could hide a stand-in.
pub(super) fn is_helper(name: &str) -> bool {
    const FUNCTIONS: [&str; 12] = [
        "btest", "dim", "ibclr", "ibits", "ibset", "ishft", "modulo", "powi", "shifta", "shiftl",
        "shiftr", "sign",
    ];
    name.split_once('_').is_some_and(|(function, ty)| {
        FUNCTIONS.contains(&function)
            && ["i8", "i16", "i32", "i64", "i128", "f32", "f64"].iter().any(|it| ty.starts_with(it))
    })
}
