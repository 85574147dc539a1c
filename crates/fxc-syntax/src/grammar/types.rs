//! Type specifications, bounds and attributes.

use super::expressions::{self, expr, expr_or_assumed};
use super::literals;
use crate::SyntaxKind::{self, *};
use crate::lexical::is_name_part;
use crate::parser::{Parsed, Parser};

const INTRINSIC_TYPES: &[&[SyntaxKind]] = &[
    &[INTEGER_KW],
    &[REAL_KW],
    &[DOUBLE_KW, PRECISION_KW],
    &[COMPLEX_KW],
    &[LOGICAL_KW],
    &[CHARACTER_KW],
    &[DOUBLE_KW, COMPLEX_KW],
    &[BYTE_KW],
];

/// What follows a type, which decides how some of its text is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Before {
    Names,
    /// `implicit real (a-h)`: the last parentheses are not the type's.
    Letters,
}

pub(super) fn at_declaration_type(p: &Parser<'_>) -> bool {
    INTRINSIC_TYPES.iter().any(|words| p.at_keywords(words))
        || p.at_words_then(&[TYPE_KW], b'(')
        || p.at_words_then(&[CLASS_KW], b'(')
}

// real(8), type(t), class(*)
pub(super) fn declaration_type(p: &mut Parser<'_>, before: Before) -> Parsed {
    let start = p.start();
    let kind = match INTRINSIC_TYPES.iter().find(|words| p.at_keywords(words)) {
        Some(words) => intrinsic_type(p, words, before).map(|()| INTRINSIC_TYPE)?,
        None => {
            let Some(word) = p.eat_one_of(&[TYPE_KW, CLASS_KW]) else {
                return p.expected("a type");
            };
            p.expect(L_PAREN)?;
            let kind = match word {
                _ if p.eat(STAR) => DERIVED_TYPE,
                CLASS_KW => derived_type(p)?,
                _ => unwrapped_type(p)?,
            };
            p.expect(R_PAREN)?;
            kind
        }
    };
    p.finish(start, kind);
    Ok(())
}

// real(8), t, t(4)
pub(super) fn bare_type(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let kind = unwrapped_type(p)?;
    p.finish(start, kind);
    Ok(())
}

fn unwrapped_type(p: &mut Parser<'_>) -> Parsed<SyntaxKind> {
    // `byte` is no standard keyword, so a derived type may have that name.
    match whole_intrinsic_type(p).filter(|words| *words != [BYTE_KW]) {
        Some(words) => intrinsic_type(p, words, Before::Names).map(|()| INTRINSIC_TYPE),
        None => derived_type(p),
    }
}

/// The keywords of the intrinsic type that comes next, unless they only begin a name.
pub(super) fn whole_intrinsic_type(p: &Parser<'_>) -> Option<&'static [SyntaxKind]> {
    let is_whole =
        |words| p.words_end(p.position(), words).is_some_and(|end| !is_name_part(p.byte(end)));
    INTRINSIC_TYPES.iter().copied().find(|words| is_whole(words))
}

fn derived_type(p: &mut Parser<'_>) -> Parsed<SyntaxKind> {
    p.name()?;
    if p.at(L_PAREN) {
        expressions::arg_list(p)?;
    }
    Ok(DERIVED_TYPE)
}

/// `type ::` in an array constructor, an ALLOCATE or a loop header, if it comes next.
pub(super) fn type_prefix(p: &mut Parser<'_>) -> Parsed<bool> {
    let mut at = p.position();
    while p.at_name() && (is_name_part(p.byte(at)) || matches!(p.byte(at), b' ' | b'*' | b'(')) {
        at = if p.byte(at) == b'(' { p.after_group(at) } else { at + 1 };
    }
    if !p.at_name() || p.symbol(at).0 != COLON2 {
        return Ok(false);
    }
    bare_type(p)?;
    p.expect(COLON2).map(|()| true)
}

fn intrinsic_type(p: &mut Parser<'_>, words: &[SyntaxKind], before: Before) -> Parsed {
    p.bump_all(words);
    let has_selector =
        p.at(L_PAREN) && (before == Before::Names || p.byte(p.after_group(p.position())) == b'(');
    match words {
        [DOUBLE_KW, _] | [BYTE_KW] => Ok(()),
        [CHARACTER_KW] if p.at(STAR) => star_length(p),
        [CHARACTER_KW] if has_selector => p.parenthesized(character_selector),
        _ if p.at(STAR) => p.node(BYTE_SIZE, |p| {
            p.bump(STAR);
            if !p.at_digit() {
                return p.expected("a number of bytes");
            }
            p.token(INT_NUMBER, p.digits_end(p.position()));
            Ok(())
        }),
        _ if has_selector => p.parenthesized(kind_param),
        _ => Ok(()),
    }
}

// 8; len=8, kind=1; kind=1, len=*
fn character_selector(p: &mut Parser<'_>) -> Parsed {
    let kind_is_first = p.at_words_then(&[KIND_KW], b'=');
    let [first, second] =
        if kind_is_first { [kind_param, len_param] } else { [len_param, kind_param] };
    first(p)?;
    if p.eat(COMMA) { second(p) } else { Ok(()) }
}

fn kind_param(p: &mut Parser<'_>) -> Parsed {
    p.node(KIND_PARAM, |p| {
        p.eat_word_then(KIND_KW, EQUALS);
        expr(p)
    })
}

fn len_param(p: &mut Parser<'_>) -> Parsed {
    p.node(LEN_PARAM, |p| {
        p.eat_word_then(LEN_KW, EQUALS);
        length(p)
    })
}

// *8, *(n), *(*)
pub(super) fn star_length(p: &mut Parser<'_>) -> Parsed {
    p.node(LEN_PARAM, |p| {
        p.bump(STAR);
        if p.at(L_PAREN) { p.parenthesized(length) } else { literals::digits(p) }
    })
}

fn length(p: &mut Parser<'_>) -> Parsed {
    if !p.at(COLON) {
        return expr_or_assumed(p);
    }
    p.leaf(DEFERRED, COLON, p.position() + 1);
    Ok(())
}

/// `(n, 0:m)` and `[*]`, whichever come next.
pub(super) fn shape(p: &mut Parser<'_>) -> Parsed {
    if p.at(L_PAREN) {
        array_spec(p)?;
    }
    if p.at(L_BRACKET) { coarray_spec(p) } else { Ok(()) }
}

fn array_spec(p: &mut Parser<'_>) -> Parsed {
    p.node(ARRAY_SPEC, |p| {
        p.expect(L_PAREN)?;
        if p.eat(DOT2) { p.expect(R_PAREN) } else { p.list_until(R_PAREN, dim) }
    })
}

pub(super) fn coarray_spec(p: &mut Parser<'_>) -> Parsed {
    p.node(COARRAY_SPEC, |p| {
        p.expect(L_BRACKET)?;
        p.list_until(R_BRACKET, dim)
    })
}

fn dim(p: &mut Parser<'_>) -> Parsed {
    p.node(DIM, |p| {
        if p.eat(COLON) {
            return Ok(());
        }
        let is_assumed = p.at(STAR);
        expr_or_assumed(p)?;
        let has_upper = !is_assumed && p.eat(COLON) && !matches!(p.peek(), b',' | b')' | b']');
        if has_upper { expr_or_assumed(p) } else { Ok(()) }
    })
}

/// The attributes of variables, components, type parameters and procedures.
pub(super) const ENTITY_ATTRS: &[SyntaxKind] = &[
    INTENT_KW,
    DIMENSION_KW,
    ALLOCATABLE_KW,
    PARAMETER_KW,
    OPTIONAL_KW,
    POINTER_KW,
    ASYNCHRONOUS_KW,
    BIND_KW,
    CODIMENSION_KW,
    CONTIGUOUS_KW,
    EXTERNAL_KW,
    INTRINSIC_KW,
    KIND_KW,
    LEN_KW,
    NOPASS_KW,
    PASS_KW,
    PRIVATE_KW,
    PROTECTED_KW,
    PUBLIC_KW,
    SAVE_KW,
    TARGET_KW,
    VALUE_KW,
    VOLATILE_KW,
];
pub(super) const TYPE_ATTRS: &[SyntaxKind] =
    &[ABSTRACT_KW, BIND_KW, EXTENDS_KW, PRIVATE_KW, PUBLIC_KW];
pub(super) const BINDING_ATTRS: &[SyntaxKind] =
    &[DEFERRED_KW, NON_OVERRIDABLE_KW, NOPASS_KW, PASS_KW, PRIVATE_KW, PUBLIC_KW];

/// `(',' Attr)* '::'`, where the colons are optional without attributes. Returns if they are there.
pub(super) fn attrs(p: &mut Parser<'_>, allowed: &[SyntaxKind]) -> Parsed<bool> {
    if !p.at(COMMA) {
        return Ok(p.eat(COLON2));
    }
    p.bump(COMMA);
    p.list_until(COLON2, |p| match allowed.iter().find(|&&word| p.at_keywords(&[word])) {
        Some(&word) => p.node(ATTR, |p| {
            attr_keyword(p, word)?;
            match word {
                DIMENSION_KW => array_spec(p),
                CODIMENSION_KW => coarray_spec(p),
                _ => Ok(()),
            }
        }),
        None => p.expected("an attribute"),
    })?;
    Ok(true)
}

/// The attribute that begins with `word`, without any bounds.
pub(super) fn attr_keyword(p: &mut Parser<'_>, word: SyntaxKind) -> Parsed {
    if word == BIND_KW {
        return bind_spec(p);
    }
    p.bump(word);
    match word {
        EXTENDS_KW => p.parenthesized(Parser::name),
        PASS_KW if p.at(L_PAREN) => p.parenthesized(Parser::name),
        INTENT_KW => p.parenthesized(|p| {
            let is_valid =
                p.eat_keywords(&[IN_KW, OUT_KW]) || p.eat_one_of(&[IN_KW, OUT_KW]).is_some();
            if is_valid { Ok(()) } else { p.expected("`in`, `out` or `inout`") }
        }),
        _ => Ok(()),
    }
}

// bind(c, name='f')
pub(super) fn bind_spec(p: &mut Parser<'_>) -> Parsed {
    p.node(BIND_SPEC, |p| {
        p.expect_keyword(BIND_KW)?;
        p.parenthesized(|p| {
            p.expect_keyword(C_KW)?;
            if !p.eat(COMMA) {
                return Ok(());
            }
            p.expect_keyword(NAME_KW)?;
            p.expect(EQUALS)?;
            expr(p)
        })
    })
}
