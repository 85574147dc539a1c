//! Specification statements. Each rule starts after its statement's keywords, unless it says so.

use super::expressions::{self, designator, expr};
use super::types::{self, Before};
use super::{Facts, literals, units};
use crate::SyntaxErrorKind;
use crate::SyntaxKind::{self, *};
use crate::parser::{Parsed, Parser};
use crate::prescan::QUOTE;

// real(8), save :: a(n) = 0, b; or a function statement. Starts at the type.
pub(super) fn type_declaration(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    types::declaration_type(p, Before::Names)?;
    if units::at_function_after_type(p, facts) {
        return units::procedure_header(p, facts);
    }
    // character*8, a
    let is_old_comma = p.at(COMMA) && facts.keyword == Some(CHARACTER_KW) && !p.has_ahead(b"::");
    let has_colons =
        if is_old_comma { !p.eat(COMMA) } else { types::attrs(p, types::ENTITY_ATTRS)? };
    p.list(|p| initialized_entity(p, has_colons))
}

fn initialized_entity(p: &mut Parser<'_>, has_colons: bool) -> Parsed {
    p.node(ENTITY, |p| {
        p.name()?;
        types::shape(p)?;
        if p.at(STAR) {
            types::star_length(p)?;
        }
        match p.peek() {
            b'=' if !has_colons => p.fail_here(SyntaxErrorKind::InitializerWithoutColons),
            b'=' => {
                p.bump(if p.at(ARROW) { ARROW } else { EQUALS });
                expr(p)
            }
            b'/' => data_values(p),
            _ => Ok(()),
        }
    })
}

fn entity(p: &mut Parser<'_>) -> Parsed {
    p.node(ENTITY, |p| {
        p.name()?;
        types::shape(p)
    })
}

// procedure(f), pointer :: p => null()
pub(super) fn procedure_declaration(p: &mut Parser<'_>) -> Parsed {
    if p.eat(L_PAREN) {
        let is_name = types::whole_intrinsic_type(p).is_none() && p.at_name_then(R_PAREN);
        if is_name {
            p.name()?;
        } else if !p.at(R_PAREN) {
            types::declaration_type(p, Before::Names)?;
        }
        p.expect(R_PAREN)?;
    }
    types::attrs(p, types::ENTITY_ATTRS)?;
    p.list(|p| initialized_entity(p, true))
}

// dimension a(n); save; save /c/; intent(in) :: x. Starts at the keyword.
pub(super) fn attr_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let word = facts.keyword.unwrap_or(SAVE_KW);
    if p.at_words_then(&[POINTER_KW], b'(') {
        facts.kind = CRAY_POINTER_STMT;
        p.bump(POINTER_KW);
        return p.list(cray_pointer);
    }
    p.node(ATTR, |p| types::attr_keyword(p, word))?;
    if word == SAVE_KW && p.at_end() {
        return Ok(());
    }
    p.eat(COLON2);
    p.list(|p| match word {
        SAVE_KW | BIND_KW if p.at(SLASH) => common_name(p),
        DIMENSION_KW if p.at_name() && !p.at_name_then(L_PAREN) => {
            p.name().and_then(|()| p.expect(L_PAREN))
        }
        ALLOCATABLE_KW | CODIMENSION_KW | DIMENSION_KW | POINTER_KW | TARGET_KW => entity(p),
        _ => p.node(ENTITY, Parser::name),
    })
}

// (address, a(n))
fn cray_pointer(p: &mut Parser<'_>) -> Parsed {
    p.node(CRAY_POINTER, |p| {
        p.parenthesized(|p| {
            p.name()?;
            p.expect(COMMA)?;
            entity(p)
        })
    })
}

// public :: a, operator(+)
pub(super) fn access(p: &mut Parser<'_>) -> Parsed {
    if p.eat(COLON2) || !p.at_end() { p.list(generic_spec) } else { Ok(()) }
}

pub(super) fn generic_spec(p: &mut Parser<'_>) -> Parsed {
    p.node(GENERIC_SPEC, |p| {
        if p.eat_word_then(OPERATOR_KW, L_PAREN) {
            match p.symbol(p.position()) {
                (R_ARRAY, _) => p.bump(SLASH),
                (kind, end) if expressions::is_operator(kind) => p.token(kind, end),
                _ => return p.expected("an operator"),
            }
        } else if p.eat_word_then(ASSIGNMENT_KW, L_PAREN) {
            p.expect(EQUALS)?;
        } else if p.eat_word_then(READ_KW, L_PAREN) || p.eat_word_then(WRITE_KW, L_PAREN) {
            if p.eat_one_of(&[FORMATTED_KW, UNFORMATTED_KW]).is_none() {
                return p.expected("`formatted` or `unformatted`");
            }
        } else {
            return p.name();
        }
        p.expect(R_PAREN)
    })
}

// use, intrinsic :: m, only: a, b => c
pub(super) fn use_statement(p: &mut Parser<'_>) -> Parsed {
    if p.eat(COMMA) {
        if p.eat_one_of(&[INTRINSIC_KW, NON_INTRINSIC_KW]).is_none() {
            return p.expected("`intrinsic` or `non_intrinsic`");
        }
        p.expect(COLON2)?;
    } else {
        p.eat(COLON2);
    }
    p.name()?;
    if !p.eat(COMMA) {
        return Ok(());
    }
    let is_only = p.eat_word_then(ONLY_KW, COLON);
    if is_only && p.at_end() {
        return Ok(());
    }
    p.list(|p| {
        p.node(USE_ITEM, |p| {
            generic_spec(p)?;
            if is_only && !p.at(ARROW) {
                return Ok(());
            }
            p.expect(ARROW)?;
            generic_spec(p)
        })
    })
}

// import :: a; import, only: a; import, none
pub(super) fn import(p: &mut Parser<'_>) -> Parsed {
    if !p.eat(COMMA) {
        return if p.at_end() { Ok(()) } else { names(p) };
    }
    if p.eat_word_then(ONLY_KW, COLON) {
        return p.list(Parser::name);
    }
    p.eat_one_of(&[NONE_KW, ALL_KW])
        .map_or_else(|| p.expected("`only`, `none` or `all`"), |_| Ok(()))
}

/// `'::'? Name (',' Name)*`
pub(super) fn names(p: &mut Parser<'_>) -> Parsed {
    p.eat(COLON2);
    p.list(Parser::name)
}

// implicit none (type, external)
pub(super) fn implicit_none(p: &mut Parser<'_>) -> Parsed {
    if !p.at(L_PAREN) {
        return Ok(());
    }
    p.paren_list_or_empty(|p| match p.eat_one_of(&[TYPE_KW, EXTERNAL_KW]) {
        Some(_) => Ok(()),
        None => p.expected("`type` or `external`"),
    })
}

// implicit real*8 (a-h, o-z), integer (i)
pub(super) fn implicit(p: &mut Parser<'_>) -> Parsed {
    p.list(|p| {
        p.node(IMPLICIT_SPEC, |p| {
            types::declaration_type(p, Before::Letters)?;
            p.paren_list(letter_range)
        })
    })
}

fn letter_range(p: &mut Parser<'_>) -> Parsed {
    let letter = |p: &mut Parser<'_>| {
        let is_letter = p.name_end(p.position()) == Some(p.position() + 1);
        if is_letter { p.name() } else { p.expected("a letter") }
    };
    p.node(LETTER_RANGE, |p| {
        letter(p)?;
        if p.eat(MINUS) { letter(p) } else { Ok(()) }
    })
}

// parameter (a = 1, b = 2), and DEC's form without the parentheses
pub(super) fn parameter(p: &mut Parser<'_>) -> Parsed {
    let definition = |p: &mut Parser<'_>| {
        p.node(NAMED_CONSTANT_DEF, |p| {
            p.name()?;
            p.expect(EQUALS)?;
            expr(p)
        })
    };
    if p.at_name() { p.list(definition) } else { p.paren_list(definition) }
}

// enumerator :: a = 1, b
pub(super) fn enumerator(p: &mut Parser<'_>) -> Parsed {
    p.eat(COLON2);
    p.list(|p| {
        p.node(NAMED_CONSTANT_DEF, |p| {
            p.name()?;
            if p.eat(EQUALS) { expr(p) } else { Ok(()) }
        })
    })
}

// common a, b /c/ d(10), // e
pub(super) fn common(p: &mut Parser<'_>) -> Parsed {
    groups(p, COMMON_GROUP, |p| if p.at(SLASH) { common_name(p) } else { Ok(()) }, entity)
}

fn common_name(p: &mut Parser<'_>) -> Parsed {
    p.node(COMMON_NAME, |p| {
        p.bump(SLASH);
        if !p.at(SLASH) {
            p.name()?;
        }
        p.expect(SLASH)
    })
}

// namelist /g/ a, b /h/ c
pub(super) fn namelist(p: &mut Parser<'_>) -> Parsed {
    let group_name = |p: &mut Parser<'_>| {
        p.expect(SLASH)?;
        p.name()?;
        p.expect(SLASH)
    };
    groups(p, NAMELIST_GROUP, group_name, |p| p.name_as(NAME_REF).map(drop))
}

/// Lists of items, each after a `/name/`, with or without a comma before it.
fn groups(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    name: fn(&mut Parser<'_>) -> Parsed,
    item: fn(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    loop {
        p.node(kind, |p| {
            name(p)?;
            item(p)?;
            while p.at(COMMA) && p.next_byte(p.position() + 1) != b'/' {
                p.bump(COMMA);
                item(p)?;
            }
            Ok(())
        })?;
        if !p.eat(COMMA) && !p.at(SLASH) {
            return Ok(());
        }
    }
}

// equivalence (a, b(2)), (c, d)
pub(super) fn equivalence(p: &mut Parser<'_>) -> Parsed {
    p.list(|p| {
        p.node(EQUIVALENCE_SET, |p| {
            p.expect(L_PAREN)?;
            designator(p)?;
            p.expect(COMMA)?;
            p.list_until(R_PAREN, designator)
        })
    })
}

// data a, (b(i), i = 1, 2) /3*0/, c /'x'/
pub(super) fn data(p: &mut Parser<'_>) -> Parsed {
    loop {
        p.node(DATA_SET, |p| {
            p.list(data_object)?;
            data_values(p)
        })?;
        if !p.eat(COMMA) && p.at_end() {
            return Ok(());
        }
    }
}

fn data_object(p: &mut Parser<'_>) -> Parsed {
    if p.at(L_PAREN) { expressions::implied_do(p, data_object) } else { designator(p) }
}

fn data_values(p: &mut Parser<'_>) -> Parsed {
    p.node(DATA_VALUE_LIST, |p| {
        p.expect(SLASH)?;
        p.list_until(SLASH, |p| p.node(DATA_VALUE, data_value))
    })
}

fn data_value(p: &mut Parser<'_>) -> Parsed {
    let (start, may_be_count) = (p.start(), p.at_name() || p.at_digit());
    signed_constant(p)?;
    if may_be_count && p.eat(STAR) {
        p.finish(start, DATA_REPEAT);
        signed_constant(p)?;
    }
    Ok(())
}

fn signed_constant(p: &mut Parser<'_>) -> Parsed {
    let start = p.start();
    let is_signed = p.eat(MINUS) || p.eat(PLUS);
    expressions::primary(p)?;
    if is_signed {
        p.finish(start, UNARY_EXPR);
    }
    Ok(())
}

// include 'file'
pub(super) fn include(p: &mut Parser<'_>) -> Parsed {
    if p.peek() != QUOTE {
        return p.expected("a file name in quotes");
    }
    literals::plain(p, STRING, p.literal_end(p.position())).map(drop)
}
