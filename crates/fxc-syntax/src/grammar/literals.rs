//! Literal constants.

use std::ops::Range;

use crate::SyntaxErrorKind;
use crate::SyntaxKind::{self, *};
use crate::lexical::{boz_radix, is_name_part};
use crate::parser::{Parsed, Parser};
use crate::prescan::QUOTE;

/// Parses a `Literal`, and returns the kind of the token with its value.
pub(super) fn literal(p: &mut Parser<'_>) -> Parsed<SyntaxKind> {
    let (kind, end) = p.any_token(p.position());
    match (kind, p.byte(end)) {
        (INT_NUMBER, b'_') if p.byte(end + 1) == QUOTE => string_with_kind(p, end),
        (IDENT, QUOTE) if p.byte(end - 1) == b'_' => string_with_kind(p, end - 1),
        (IDENT, QUOTE) => match boz_radix(p.peek()).filter(|_| end == p.position() + 1) {
            Some(radix) => boz(p, radix, end..p.literal_end(end), p.literal_end(end)),
            None => p.name_as(NAME_REF).map(|_| IDENT),
        },
        (STRING, suffix) => match boz_radix(suffix).filter(|_| !is_name_part(p.byte(end + 1))) {
            Some(radix) => boz(p, radix, p.position()..end, end + 1),
            None => plain(p, kind, end),
        },
        (INT_NUMBER | REAL_NUMBER | TRUE | FALSE, b'_') => p.node(LITERAL, |p| {
            p.token(kind, end);
            p.bump(UNDERSCORE);
            kind_parameter(p).map(|()| kind)
        }),
        (INT_NUMBER | REAL_NUMBER | TRUE | FALSE, _) => {
            p.leaf(LITERAL, kind, end);
            Ok(kind)
        }
        (HOLLERITH, _) => plain(p, kind, end),
        _ => p.expected("an expression"),
    }
}

/// A literal that is not shared with its like, since their files may differ in encoding.
pub(super) fn plain(p: &mut Parser<'_>, kind: SyntaxKind, end: usize) -> Parsed<SyntaxKind> {
    p.node(LITERAL, |p| {
        p.token(kind, end);
        Ok(kind)
    })
}

/// Digits as a `Literal`, whatever follows them: the `8` of `character*8 e1`.
pub(super) fn digits(p: &mut Parser<'_>) -> Parsed {
    if !p.at_digit() {
        return p.expected("a number");
    }
    p.leaf(LITERAL, INT_NUMBER, p.digits_end(p.position()));
    Ok(())
}

fn kind_parameter(p: &mut Parser<'_>) -> Parsed {
    match p.peek() {
        b'0'..=b'9' => digits(p),
        b'a'..=b'z' => p.name_as(NAME_REF).map(drop),
        _ => p.expected("a kind"),
    }
}

// ucs4_'text', 4_'text'
fn string_with_kind(p: &mut Parser<'_>, underscore: usize) -> Parsed<SyntaxKind> {
    p.node(LITERAL, |p| {
        let (node, token) = if p.at_digit() { (LITERAL, INT_NUMBER) } else { (NAME_REF, IDENT) };
        p.leaf(node, token, underscore);
        p.bump(UNDERSCORE);
        p.token(STRING, p.literal_end(underscore + 1));
        Ok(STRING)
    })
}

// z'ff', 'ff'x
fn boz(p: &mut Parser<'_>, radix: u32, quoted: Range<usize>, end: usize) -> Parsed<SyntaxKind> {
    let digits = quoted.start + 1..quoted.end - 1;
    if digits.is_empty() || !p.source_bytes(digits).all(|digit| char::from(digit).is_digit(radix)) {
        return p.fail(SyntaxErrorKind::InvalidBozDigit { radix }, p.position()..end);
    }
    plain(p, BOZ, end)
}
