//! Input editing: from the text of a field to the bits of a value.

use super::decimal::Decimal;
use super::format::{Descriptor, Letter};
use super::item::bits_of;
use super::modes::{Blank, Modes};
use super::status::{Code, Result};
use crate::Real;

/// The bits of the value of this kind in `field`, where `letter` is what `descriptor` means for it.
pub(super) fn scalar(
    field: &[u8],
    letter: Letter,
    descriptor: Descriptor,
    kind: usize,
    modes: Modes,
) -> Result<u128> {
    let text = without_blanks(field, modes.blank);
    // gfortran reads a sign with only blanks after it as a zero that has no sign.
    let is_bare_sign = matches!(text[..], [b'+' | b'-']) && field.ends_with(b" ");
    let radix = match letter {
        Letter::A => return Ok(bits_of(&string(field, descriptor.width, kind))),
        Letter::L => {
            return logical(field).ok_or_else(|| Code::ReadValue.with("Bad value on logical read"));
        }
        _ if is_bare_sign => return Ok(0),
        Letter::I => 10,
        Letter::B => 2,
        Letter::O => 8,
        Letter::Z => 16,
        _ => {
            return real(&text, descriptor.digits.unwrap_or(0), kind, modes)
                .ok_or_else(|| Code::ReadValue.with("Bad value during floating point read"));
        }
    };
    integer(&text, radix, kind).map_err(|fault| match fault {
        BadInteger::Syntax => Code::ReadValue.with("Bad value during integer read"),
        BadInteger::Overflow => Code::ReadOverflow.with("Value overflowed during integer read"),
    })
}

fn without_blanks(field: &[u8], blank: Blank) -> Vec<u8> {
    let bytes = field.iter().copied().skip_while(|&byte| byte == b' ');
    match blank {
        Blank::Null => bytes.filter(|&byte| byte != b' ').collect(),
        Blank::Zero => bytes.map(|byte| if byte == b' ' { b'0' } else { byte }).collect(),
    }
}

/// `A` editing: the rightmost `length` characters of the field, padded with blanks.
pub(super) fn string<C: crate::Character>(
    field: &[C],
    width: Option<usize>,
    length: usize,
) -> Vec<C> {
    let surplus = field.len().min(width.unwrap_or(length)).saturating_sub(length);
    let mut text = field[surplus..].to_vec();
    text.resize(length, C::BLANK);
    text
}

pub(super) fn logical(field: &[u8]) -> Option<u128> {
    let field = field.trim_ascii_start();
    match field.strip_prefix(b".").unwrap_or(field).first()? {
        b'T' | b't' => Some(1),
        b'F' | b'f' => Some(0),
        _ => None,
    }
}

/// Whether the text is negative, and what follows its sign.
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

pub(super) enum BadInteger {
    Syntax,
    Overflow,
}

pub(super) fn integer(
    text: &[u8],
    radix: u32,
    kind: usize,
) -> std::result::Result<u128, BadInteger> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() && !text.is_empty() {
        return Err(BadInteger::Syntax);
    }
    let all_bits = u128::MAX >> (128 - 8 * kind);
    let largest = if radix == 10 { all_bits / 2 + u128::from(negative) } else { all_bits };
    let value = digits.iter().try_fold(0_u128, |value, &digit| {
        let digit = char::from(digit).to_digit(radix).ok_or(BadInteger::Syntax)?;
        let value =
            value.checked_mul(radix.into()).and_then(|value| value.checked_add(digit.into()));
        value.filter(|&value| value <= largest).ok_or(BadInteger::Overflow)
    })?;
    Ok(if negative { value.wrapping_neg() } else { value })
}

/// `implied` digits follow the decimal point, if `text` has none.
pub(super) fn real(text: &[u8], implied: usize, kind: usize, modes: Modes) -> Option<u128> {
    match kind {
        4 => real_value(text, implied, modes).map(|value: f32| value.to_bits().into()),
        _ => real_value(text, implied, modes).map(|value: f64| value.to_bits().into()),
    }
}

fn real_value<R: Real>(text: &[u8], implied: usize, modes: Modes) -> Option<R> {
    let (negative, text) = split_sign(text);
    let signed = |value| Some(if negative { -R::of(value) } else { R::of(value) });
    match &text.to_ascii_uppercase()[..] {
        b"INF" | b"INFINITY" => signed(f64::INFINITY),
        b"NAN" | [b'N', b'A', b'N', b'(', .., b')'] => signed(f64::NAN),
        text => finite_real(negative, text, implied, modes)?.to_real(modes.round),
    }
}

/// The exact value of what follows a number's sign.
fn finite_real(negative: bool, text: &[u8], implied: usize, modes: Modes) -> Option<Decimal> {
    let (whole, rest) = split_digits(text);
    let after_point = rest.strip_prefix(&[modes.decimal.symbol()]);
    let (fraction, rest) = after_point.map_or((&[][..], rest), split_digits);
    let exponent = match rest {
        [] => -i64::from(modes.scale),
        [b'D' | b'E' | b'Q', exponent @ ..] | exponent @ [b'+' | b'-', ..] => {
            integer(exponent, 10, 4).ok().filter(|_| !exponent.is_empty())? as i64
        }
        _ => return None,
    };
    let places = if after_point.is_some() { fraction.len() } else { implied };
    Some(Decimal::of_digits(negative, [whole, fraction].concat(), exponent - places as i64))
}
