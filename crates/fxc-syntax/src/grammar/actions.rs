//! Action statements other than input and output.

use super::expressions::{self, designator, expr};
use super::{Facts, io, types};
use crate::SyntaxKind::*;
use crate::parser::{Parsed, Parser};

/// Whether the statement is a designator and then `=` or `=>`, whatever keyword it begins with.
pub(super) fn at_assignment(p: &Parser<'_>) -> bool {
    let Some(name_end) = p.name_end(p.position()) else { return false };
    let mut at = p.skip_blank(name_end);
    loop {
        at = match p.byte(at) {
            b'(' | b'[' => p.after_group(at),
            b'%' => match p.name_end(p.skip_blank(at + 1)) {
                Some(end) => p.skip_blank(end),
                None => return false,
            },
            // Only the comma tells the fixed-form `DO10I=1,5` from `DO10I=1.5`.
            b'=' => {
                return !(at == name_end
                    && p.form == crate::Form::Fixed
                    && p.at(DO_KW)
                    && p.has_ahead(b","));
            }
            _ => return false,
        };
    }
}

// a(i) = x; p => t
pub(super) fn assignment(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    designator(p)?;
    facts.kind = match p.symbol(p.position()).0 {
        ARROW => POINTER_ASSIGNMENT_STMT,
        EQUALS => ASSIGNMENT_STMT,
        _ => return p.expected("`=`"),
    };
    p.bump(if facts.kind == ASSIGNMENT_STMT { EQUALS } else { ARROW });
    expr(p)
}

// call a(i)%s(x)
pub(super) fn call(p: &mut Parser<'_>) -> Parsed {
    expressions::designator_until(p, |p| {
        !matches!(p.byte(p.after_group(p.position())), b'%' | b'[')
    })?;
    if p.at(L_PAREN) { expressions::arg_list(p) } else { Ok(()) }
}

// allocate (real :: a(n), stat=s)
pub(super) fn allocate(p: &mut Parser<'_>) -> Parsed {
    p.expect(L_PAREN)?;
    types::type_prefix(p)?;
    objects_and_specs(p)
}

pub(super) fn deallocate(p: &mut Parser<'_>) -> Parsed {
    p.expect(L_PAREN)?;
    objects_and_specs(p)
}

fn objects_and_specs(p: &mut Parser<'_>) -> Parsed {
    let mut is_first = true;
    p.list_until(R_PAREN, |p| {
        let may_be_spec = !std::mem::take(&mut is_first);
        if may_be_spec && p.at_name_then(EQUALS) { io::spec(p) } else { designator(p) }
    })
}

// go to 10; go to (10, 20), i; go to k, (10, 20)
pub(super) fn go_to(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.at(L_PAREN) {
        facts.kind = COMPUTED_GOTO_STMT;
        p.paren_list(Parser::label_ref)?;
        p.eat(COMMA);
        expr(p)
    } else if p.at_name() {
        facts.kind = ASSIGNED_GOTO_STMT;
        p.name_as(NAME_REF)?;
        if p.eat(COMMA) || !p.at_end() { p.paren_list(Parser::label_ref) } else { Ok(()) }
    } else {
        p.label_ref()
    }
}

// assign 10 to k
pub(super) fn assign(p: &mut Parser<'_>) -> Parsed {
    p.label_ref()?;
    p.expect_keyword(TO_KW)?;
    p.name_as(NAME_REF).map(drop)
}

// stop 'text', quiet=.true.
pub(super) fn stop(p: &mut Parser<'_>) -> Parsed {
    if !p.at(COMMA) {
        optional_expr(p)?;
    }
    if p.at(COMMA) && p.text_from(p.skip_blank(p.position() + 1)).starts_with(b"quiet") {
        p.bump(COMMA);
        return io::spec(p);
    }
    Ok(())
}

pub(super) fn optional_expr(p: &mut Parser<'_>) -> Parsed {
    if p.at_end() { Ok(()) } else { expr(p) }
}

pub(super) fn optional_name(p: &mut Parser<'_>) -> Parsed {
    if p.at_name() { p.name() } else { Ok(()) }
}
