//! Output editing of integers, logicals and strings, and the list-directed form of each type.

use std::iter::repeat_n;

use super::edit_real::RealEdit;
use super::format::{Descriptor, Letter};
use super::item::{Scalar, Type};
use super::modes::{Delim, Modes};
use super::status::Result;

/// `text` at the right of a field, or asterisks if it does not fit. A width of 0 fits any text.
pub(super) fn justify(text: &[u8], width: usize) -> Vec<u8> {
    match width.checked_sub(text.len()) {
        Some(blanks) => repeat_n(b' ', blanks).chain(text.iter().copied()).collect(),
        None if width == 0 => text.to_vec(),
        None => vec![b'*'; width],
    }
}

/// The field for `value`, where `letter` is what `descriptor` means for its type.
pub(super) fn scalar(
    value: Scalar,
    letter: Letter,
    descriptor: Descriptor,
    modes: Modes,
) -> Result<Vec<u8>> {
    let width = descriptor.width.unwrap_or(0);
    let minimum = descriptor.digits.filter(|_| descriptor.letter != Letter::G).unwrap_or(1);
    let bits = value.as_unsigned();
    Ok(match letter {
        Letter::I => {
            let value = value.as_integer();
            integer(modes.sign.text(value < 0), &value.unsigned_abs().to_string(), width, minimum)
        }
        Letter::B => integer("", &format!("{bits:b}"), width, minimum),
        Letter::O => integer("", &format!("{bits:o}"), width, minimum),
        Letter::Z => integer("", &format!("{bits:X}"), width, minimum),
        Letter::L => justify(if bits == 0 { b"F" } else { b"T" }, width),
        Letter::A => string(&value.bytes().collect::<Vec<_>>(), descriptor),
        _ => RealEdit::new(descriptor, value.kind, modes).field(value.as_real())?,
    })
}

fn integer(sign: &str, digits: &str, width: usize, minimum: usize) -> Vec<u8> {
    if digits == "0" && minimum == 0 {
        return justify(b" ", width);
    }
    let zeros = "0".repeat(minimum.saturating_sub(digits.len()));
    justify([sign, &zeros, digits].concat().as_bytes(), width)
}

/// `A` editing.
pub(super) fn string<C: crate::Character>(text: &[C], descriptor: Descriptor) -> Vec<C> {
    let width = descriptor.width.filter(|&width| width > 0).unwrap_or(text.len());
    repeat_n(C::BLANK, width.saturating_sub(text.len()))
        .chain(text.iter().copied())
        .take(width)
        .collect()
}

/// The list-directed field for an integer, a real or a logical.
pub(super) fn listed(value: Scalar, modes: Modes) -> Result<Vec<u8>> {
    let (letter, width) = match (value.ty, value.kind) {
        (Type::Real, kind) => return RealEdit::listed(kind, modes).field(value.as_real()),
        (Type::Integer, 1) => (Letter::I, 4),
        (Type::Integer, 2) => (Letter::I, 6),
        (Type::Integer, 4) => (Letter::I, 11),
        (Type::Integer, 8) => (Letter::I, 20),
        (Type::Integer, _) => (Letter::I, 40),
        _ => (Letter::L, 1),
    };
    scalar(
        value,
        letter,
        Descriptor { letter, width: Some(width), digits: None, exponent: None },
        modes,
    )
}

/// The list-directed field for a complex.
pub(super) fn listed_complex(re: Scalar, im: Scalar, modes: Modes) -> Result<Vec<u8>> {
    let edit = RealEdit::listed(re.kind, modes);
    let (re, im) = (edit.complex_part(re.as_real())?, edit.complex_part(im.as_real())?);
    let text = [b"(", &re[..], &[modes.decimal.separator()], &im[..], b")"].concat();
    Ok(justify(&text, 2 * edit.width() + 3))
}

/// The list-directed form of a string.
pub(super) fn delimited(text: Vec<u8>, delim: Delim) -> Vec<u8> {
    let quote = match delim {
        Delim::None => return text,
        Delim::Apostrophe => b'\'',
        Delim::Quote => b'"',
    };
    let doubled = text.into_iter().flat_map(|byte| repeat_n(byte, 1 + usize::from(byte == quote)));
    [quote].into_iter().chain(doubled).chain([quote]).collect()
}
