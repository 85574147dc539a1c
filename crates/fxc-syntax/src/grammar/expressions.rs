//! Expressions.

use super::{literals, types};
use crate::SyntaxErrorKind;
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parsed, Parser};
use crate::prescan::QUOTE;

/// From the loosest binding to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    DefinedBinary,
    Equivalence,
    Or,
    And,
    Not,
    Comparison,
    Concat,
    Sum,
    Product,
    Power,
    Primary,
}

/// The precedence of a binary operator, and the least that its right operand may have.
fn binary_precedence(operator: SyntaxKind) -> Option<(Precedence, Precedence)> {
    use Precedence::*;
    Some(match operator {
        POWER => (Power, Primary),
        STAR | SLASH => (Product, Power),
        PLUS | MINUS => (Sum, Product),
        CONCAT => (Concat, Sum),
        EQ | NE | LT | LE | GT | GE => (Comparison, Concat),
        AND => (And, Not),
        OR => (Or, And),
        EQV | NEQV | XOR => (Equivalence, Or),
        DEFINED_OP => (DefinedBinary, Equivalence),
        _ => return None,
    })
}

pub(super) fn is_operator(kind: SyntaxKind) -> bool {
    kind == NOT || binary_precedence(kind).is_some()
}

pub(crate) fn expr(p: &mut Parser<'_>) -> Parsed {
    expr_of(p, Precedence::DefinedBinary)
}

pub(super) fn paren_expr(p: &mut Parser<'_>) -> Parsed {
    p.parenthesized(expr)
}

/// An expression whose operators bind at least as tightly as `least`.
fn expr_of(p: &mut Parser<'_>, least: Precedence) -> Parsed {
    let start = p.start();
    unary(p, start, least)?;
    let mut chain = None;
    loop {
        let (operator, end) = p.symbol(p.position());
        let next = binary_precedence(operator).filter(|&(precedence, _)| precedence >= least);
        if chain.is_some() && chain != next {
            p.finish(start, CHAIN_EXPR);
        }
        let Some((precedence, right)) = next else { return Ok(()) };
        if chain == next && precedence == Precedence::Comparison {
            return p.fail_here(SyntaxErrorKind::ChainedComparison);
        }
        chain = next;
        p.token(operator, end);
        expr_of(p, right)?;
    }
}

// -a*b is -(a*b); after another operator a sign takes no more than that one would: x**-2*2
fn unary(p: &mut Parser<'_>, start: Marker, least: Precedence) -> Parsed {
    if !matches!(p.peek(), b'+' | b'-' | b'.') {
        return primary(p);
    }
    let (operator, end) = p.symbol(p.position());
    let operand = match operator {
        PLUS | MINUS => Some(least.clamp(Precedence::Product, Precedence::Power)),
        NOT if least <= Precedence::Not => Some(Precedence::Comparison),
        DEFINED_OP => None,
        _ => return primary(p),
    };
    p.token(operator, end);
    p.nested(|p| match operand {
        Some(precedence) => expr_of(p, precedence),
        None => primary(p),
    })?;
    p.finish(start, UNARY_EXPR);
    Ok(())
}

pub(super) fn primary(p: &mut Parser<'_>) -> Parsed {
    match p.peek() {
        b'(' if p.at(L_ARRAY) => p.nested(|p| array_constructor(p, L_ARRAY, R_ARRAY)),
        b'[' => p.nested(|p| array_constructor(p, L_BRACKET, R_BRACKET)),
        b'(' => p.nested(parenthesized),
        b'a'..=b'z' if p.name_end(p.position()).is_some_and(|end| p.byte(end) != QUOTE) => {
            designator(p)
        }
        _ => {
            let start = p.start();
            // 'abc'(1:2)
            if literals::literal(p)? == STRING && p.at(L_PAREN) {
                p.nested(arg_list)?;
                p.finish(start, APPLY_EXPR);
            }
            Ok(())
        }
    }
}

// a(i)%b[k]
pub(super) fn designator(p: &mut Parser<'_>) -> Parsed {
    designator_until(p, |_| false)
}

/// A designator, without the argument list before which `stop` holds.
pub(super) fn designator_until(p: &mut Parser<'_>, stop: impl Fn(&Parser<'_>) -> bool) -> Parsed {
    let start = p.start();
    p.name_as(NAME_REF)?;
    loop {
        let kind = match p.peek() {
            b'(' if !stop(p) => p.nested(arg_list).map(|()| APPLY_EXPR)?,
            b'[' => p.nested(cosubscripts).map(|()| COINDEXED_EXPR)?,
            b'%' => {
                p.bump(PERCENT);
                p.name().map(|()| COMPONENT_EXPR)?
            }
            _ => return Ok(()),
        };
        p.finish(start, kind);
        p.check_height()?;
    }
}

pub(super) fn arg_list(p: &mut Parser<'_>) -> Parsed {
    p.node(ARG_LIST, |p| p.paren_list_or_empty(arg))
}

fn cosubscripts(p: &mut Parser<'_>) -> Parsed {
    p.node(ARG_LIST, |p| {
        p.bump(L_BRACKET);
        p.list_until(R_BRACKET, arg)
    })
}

/// `name =`, if it comes next; returns the name.
pub(super) fn keyword<'a>(p: &mut Parser<'a>) -> Parsed<Option<&'a [u8]>> {
    if !p.at_name_then(EQUALS) {
        return Ok(None);
    }
    let name = p.name_as(NAME)?;
    p.bump(EQUALS);
    Ok(Some(p.cooked(name)))
}

// x, dim=1, 1:n:2, *, *10, %val(x)
fn arg(p: &mut Parser<'_>) -> Parsed {
    p.node(ARG, |p| {
        keyword(p)?;
        match p.peek() {
            b'*' | b'&' if p.next_byte(p.position() + 1).is_ascii_digit() => {
                p.bump(if p.at(STAR) { STAR } else { AMPERSAND });
                p.label_ref()
            }
            b'*' => expr_or_assumed(p),
            b'%' => p.node(BUILTIN_ARG, |p| {
                p.bump(PERCENT);
                p.name()?;
                paren_expr(p)
            }),
            _ => expr_or_range(p),
        }
    })
}

pub(super) fn expr_or_range(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    if !p.at(COLON) {
        expr(p)?;
    }
    if p.eat(COLON) {
        if !matches!(p.peek(), b':' | b',' | b')' | b']') {
            expr_or_assumed(p)?;
        }
        if p.eat(COLON) {
            expr(p)?;
        }
        p.finish(start, RANGE);
    }
    Ok(())
}

pub(super) fn expr_or_assumed(p: &mut Parser<'_>) -> Parsed {
    if !p.at(STAR) {
        return expr(p);
    }
    p.leaf(ASSUMED, STAR, p.position() + 1);
    Ok(())
}

// (a + b), (1.0, -2.0), (c ? a : b)
fn parenthesized(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    p.bump(L_PAREN);
    let (first, first_position) = (p.start(), p.position());
    expr(p)?;
    let kind = match p.peek() {
        b',' => {
            check_complex_part(p, first_position)?;
            p.bump(COMMA);
            let second_position = p.position();
            expr(p)?;
            check_complex_part(p, second_position)?;
            COMPLEX_LITERAL
        }
        b'?' => conditional_arms(p, first).map(|()| CONDITIONAL_EXPR)?,
        _ => PAREN_EXPR,
    };
    p.expect(R_PAREN)?;
    p.finish(start, kind);
    Ok(())
}

/// Checks that the text from `start` to here is a number or a name, with or without a sign.
fn check_complex_part(p: &Parser<'_>, start: usize) -> Parsed {
    let unsigned = p.skip_blank(start + usize::from(matches!(p.byte(start), b'+' | b'-')));
    let (kind, mut end) = p.any_token(unsigned);
    if p.byte(end) == b'_' {
        end = p.any_token(end + 1).1;
    }
    if matches!(kind, IDENT | INT_NUMBER | REAL_NUMBER) && p.skip_blank(end) == p.position() {
        return Ok(());
    }
    p.fail_since(SyntaxErrorKind::InvalidComplexPart, start)
}

fn conditional_arms(p: &mut Parser<'_>, mut arm: Marker) -> Parsed {
    while p.eat(QUESTION) {
        expr(p)?;
        p.expect(COLON)?;
        p.finish(arm, CONDITIONAL_ARM);
        arm = p.start();
        expr(p)?;
    }
    Ok(())
}

// [real :: 1, 2], (/ (i, i = 1, n) /)
fn array_constructor(p: &mut Parser<'_>, open: SyntaxKind, close: SyntaxKind) -> Parsed {
    p.node(ARRAY_CONSTRUCTOR, |p| {
        p.bump(open);
        if types::type_prefix(p)? && p.eat(close) {
            return Ok(());
        }
        p.list_until(close, list_item)
    })
}

/// An item of an array constructor or of an input or output list.
pub(super) fn list_item(p: &mut Parser<'_>) -> Parsed {
    if p.at_group_with_equals() && !p.at(L_ARRAY) { implied_do(p, list_item) } else { expr(p) }
}

// (a(i), b(i), i = 1, n)
pub(super) fn implied_do(p: &mut Parser<'_>, item: fn(&mut Parser<'_>) -> Parsed) -> Parsed {
    p.nested(|p| {
        p.node(IMPLIED_DO, |p| {
            p.expect(L_PAREN)?;
            loop {
                item(p)?;
                p.expect(COMMA)?;
                if p.at_name_then(EQUALS) || types::type_prefix(p)? {
                    break;
                }
            }
            loop_control(p)?;
            p.expect(R_PAREN)
        })
    })
}

// i = 1, n, 2
pub(super) fn loop_control(p: &mut Parser<'_>) -> Parsed {
    p.node(LOOP_CONTROL, |p| bounds(p, COMMA))
}

/// `name = start, end, step` with either separator.
pub(super) fn bounds(p: &mut Parser<'_>, separator: SyntaxKind) -> Parsed {
    p.name()?;
    p.expect(EQUALS)?;
    expr(p)?;
    p.expect(separator)?;
    expr(p)?;
    if p.eat(separator) { expr(p) } else { Ok(()) }
}
