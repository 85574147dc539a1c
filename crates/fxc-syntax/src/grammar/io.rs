//! Input and output statements, specifier lists and FORMAT.

use super::expressions::{self, expr};
use super::literals;
use crate::SyntaxKind::*;
use crate::parser::{Parsed, Parser};
use crate::prescan::{END, HOLLERITH_MARK, QUOTE};

/// What a specifier without a keyword stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Positional {
    Format,
    Other,
}

// read (5, *) a; read 10, a
pub(super) fn read(p: &mut Parser<'_>) -> Parsed {
    // The parentheses may also begin a format: read (f) // g, a
    let has_list = p.at(L_PAREN) && p.byte(p.after_group(p.position())) != b'/';
    if has_list { write(p) } else { print(p) }
}

// write (6, 10) a, (b(i), i = 1, n)
pub(super) fn write(p: &mut Parser<'_>) -> Parsed {
    let mut positions = [Positional::Other, Positional::Format].into_iter();
    p.node(SPEC_LIST, |p| {
        p.paren_list(|p| spec_as(p, positions.next().unwrap_or(Positional::Other)))
    })?;
    p.eat(COMMA);
    if p.at_end() { Ok(()) } else { p.list(expressions::list_item) }
}

// print *, a
pub(super) fn print(p: &mut Parser<'_>) -> Parsed {
    p.node(SPEC, |p| format_or_value(p, Positional::Format))?;
    if p.at_end() {
        return Ok(());
    }
    p.expect(COMMA)?;
    p.list(expressions::list_item)
}

// inquire (unit=5, opened=o); inquire (iolength=n) a, b
pub(super) fn inquire(p: &mut Parser<'_>) -> Parsed {
    let has_items = p.text_from(p.skip_blank(p.position() + 1)).starts_with(b"iolength");
    spec_list(p)?;
    if has_items { p.list(expressions::list_item) } else { Ok(()) }
}

// rewind 5; rewind (5, err=10)
pub(super) fn positioning(p: &mut Parser<'_>) -> Parsed {
    if p.at(L_PAREN) { spec_list(p) } else { p.node(SPEC, expr) }
}

pub(super) fn spec_list(p: &mut Parser<'_>) -> Parsed {
    p.node(SPEC_LIST, |p| p.paren_list(spec))
}

// sync all; sync all (); critical (stat=s)
pub(super) fn optional_spec_list(p: &mut Parser<'_>) -> Parsed {
    if p.at(L_PAREN) { p.node(SPEC_LIST, |p| p.paren_list_or_empty(spec)) } else { Ok(()) }
}

pub(super) fn spec(p: &mut Parser<'_>) -> Parsed {
    spec_as(p, Positional::Other)
}

fn spec_as(p: &mut Parser<'_>, positional: Positional) -> Parsed {
    p.node(SPEC, |p| match expressions::keyword(p)? {
        Some(b"err" | b"end" | b"eor") => p.label_ref(),
        Some(b"fmt") => format_or_value(p, Positional::Format),
        Some(_) => format_or_value(p, Positional::Other),
        None => format_or_value(p, positional),
    })
}

fn format_or_value(p: &mut Parser<'_>, meaning: Positional) -> Parsed {
    let is_number =
        p.at_digit() && matches!(p.next_byte(p.digits_end(p.position())), b',' | b')' | END);
    if is_number && meaning == Positional::Format {
        p.label_ref()
    } else if p.eat(STAR) {
        Ok(())
    } else {
        expr(p)
    }
}

// format (1x, 2(a, f10.2), 'text'). The prescanner has removed its blanks.
pub(super) fn format(p: &mut Parser<'_>) -> Parsed {
    p.node(FORMAT_GROUP, format_items)
}

/// Commas are optional, as they are for gfortran.
fn format_items(p: &mut Parser<'_>) -> Parsed {
    p.expect(L_PAREN)?;
    while !p.eat(R_PAREN) {
        if p.at_end() {
            return p.expect(R_PAREN);
        }
        format_item(p)?;
        p.eat(COMMA);
    }
    Ok(())
}

fn format_item(p: &mut Parser<'_>) -> Parsed {
    let (repeat, after) = match p.peek() {
        b'*' => (STAR, p.position() + 1),
        _ => (INT_NUMBER, p.digits_end(p.position())),
    };
    let is_repeated = after > p.position();
    match p.byte(after) {
        b'(' => p.nested(|p| {
            p.node(FORMAT_GROUP, |p| {
                if is_repeated {
                    p.token(repeat, after);
                }
                format_items(p)
            })
        }),
        QUOTE if !is_repeated => literals::plain(p, STRING, p.literal_end(after)).map(drop),
        HOLLERITH_MARK => literals::plain(p, HOLLERITH, p.literal_end(after)).map(drop),
        _ => p.node(EDIT_DESCRIPTOR, edit_descriptor),
    }
}

// 3f10.2, -1p, dt'list'(1, 2)
fn edit_descriptor(p: &mut Parser<'_>) -> Parsed {
    let is_signed = matches!(p.peek(), b'+' | b'-');
    let letters = p.digits_end(p.position() + usize::from(is_signed));
    let is_derived = p.text_from(letters).starts_with(b"dt");
    let end = match p.text_from(letters) {
        [b'p', ..] if p.byte(letters - 1).is_ascii_digit() && letters > p.position() => letters + 1,
        _ if is_signed => return p.expected("an edit descriptor"),
        [b'b', b'n' | b'z', ..] | [b's', b'p' | b's', ..] | [b'd', b'c' | b'p' | b't', ..] => {
            letters + 2
        }
        [b'r', b'u' | b'd' | b'z' | b'n' | b'c' | b'p', ..] => letters + 2,
        [b'/' | b':' | b'$' | b'x' | b's', ..] => letters + 1,
        [b'a' | b'l', ..] => p.digits_end(letters + 1),
        [b't', b'l' | b'r', ..] => width_end(p, letters + 2)?,
        [b't', ..] => width_end(p, letters + 1)?,
        [b'e', b'n' | b's' | b'x', ..] => exponent_end(p, decimals_end(p, letters + 2)?),
        [b'e', ..] => exponent_end(p, decimals_end(p, letters + 1)?),
        [b'f' | b'd', ..] => decimals_end(p, letters + 1)?,
        [b'g', ..] => exponent_end(p, optional_decimals_end(p, letters + 1)?),
        [b'i' | b'b' | b'o' | b'z', ..] => optional_decimals_end(p, letters + 1)?,
        _ => return p.expected("an edit descriptor"),
    };
    p.token(DESCRIPTOR, end);
    if is_derived && p.peek() == QUOTE {
        literals::plain(p, STRING, p.literal_end(end))?;
    }
    if is_derived && p.at(L_PAREN) {
        p.node(FORMAT_VALUES, |p| p.paren_list(expr))?;
    }
    Ok(())
}

fn width_end(p: &Parser<'_>, at: usize) -> Parsed<usize> {
    if p.byte(at).is_ascii_digit() {
        return Ok(p.digits_end(at));
    }
    p.fail(crate::SyntaxErrorKind::IncompleteDescriptor, p.position()..at)
}

/// The end of `w.d`.
fn decimals_end(p: &Parser<'_>, at: usize) -> Parsed<usize> {
    let width = width_end(p, at)?;
    width_end(p, width + usize::from(p.byte(width) == b'.'))
}

/// The end of `w` or `w.d`.
fn optional_decimals_end(p: &Parser<'_>, at: usize) -> Parsed<usize> {
    let width = width_end(p, at)?;
    if p.byte(width) == b'.' { width_end(p, width + 1) } else { Ok(width) }
}

fn exponent_end(p: &Parser<'_>, at: usize) -> usize {
    let has_exponent = p.byte(at) == b'e' && p.byte(at + 1).is_ascii_digit();
    if has_exponent { p.digits_end(at + 1) } else { at }
}
