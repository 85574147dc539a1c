//! The statements that open and divide executable constructs, and their one-line forms.

use super::expressions::{self, expr, paren_expr};
use super::units::optional_own_name;
use super::{Facts, Place, Role, io, types};
use crate::SyntaxKind::{self, *};
use crate::parser::{Parsed, Parser};
use crate::{Construct, SyntaxErrorKind};

// if (c) then; if (c) x = 1; if (x) 10, 20, 30
pub(super) fn if_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let after = p.after_group(p.position());
    // Where the parentheses do not match, the last word still tells what was meant.
    let before_then = p.text_from(p.position()).strip_suffix(b"then");
    let is_item = [READ_KW, WRITE_KW].iter().any(|&word| p.words_end(after, &[word]).is_some());
    if before_then.is_some_and(|text| {
        after == p.statement_end() || (text.trim_ascii_end().ends_with(b")") && !is_item)
    }) {
        facts.becomes(IF_THEN_STMT, Role::Opens(Construct::If));
        paren_expr(p)?;
        return p.expect_keyword(THEN_KW);
    }
    facts.role = Role::Unknown;
    paren_expr(p)?;
    if p.at_digit() {
        facts.becomes(ARITHMETIC_IF_STMT, Role::Plain);
        for _ in 0..2 {
            p.label_ref()?;
            p.expect(COMMA)?;
        }
        return p.label_ref();
    }
    if p.at_end() {
        return p.expected("`then` or a statement");
    }
    body(p, facts, is_action)
}

/// Whether a statement of this kind can follow a one-line IF.
fn is_action(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        ALLOCATE_STMT
            | ARITHMETIC_IF_STMT
            | ASSIGN_STMT
            | ASSIGNED_GOTO_STMT
            | ASSIGNMENT_STMT
            | CALL_STMT
            | COMPUTED_GOTO_STMT
            | CONTINUE_STMT
            | CYCLE_STMT
            | DEALLOCATE_STMT
            | EXIT_STMT
            | FORALL_STMT
            | GOTO_STMT
            | IMAGE_CONTROL_STMT
            | IO_STMT
            | NULLIFY_STMT
            | PAUSE_STMT
            | POINTER_ASSIGNMENT_STMT
            | RETURN_STMT
            | STOP_STMT
            | WHERE_STMT
    )
}

/// The statement inside a one-line IF, WHERE or FORALL.
fn body(p: &mut Parser<'_>, outer: &mut Facts, is_allowed: fn(SyntaxKind) -> bool) -> Parsed {
    let (start, position) = (p.start(), p.position());
    let mut facts = Facts::new(outer.place);
    let parsed = p.nested(|p| super::unlabelled_statement(p, &mut facts));
    if facts.role == Role::Plain {
        outer.role = Role::Plain;
    }
    parsed?;
    if !is_allowed(facts.kind) {
        return p.fail_since(SyntaxErrorKind::InvalidBody, position);
    }
    p.finish(start, facts.kind);
    Ok(())
}

// else; else if (c) then; elsewhere (mask). Starts at the keyword.
pub(super) fn else_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let branch = |construct, is_default| Role::Branch { construct, is_default };
    let is_named =
        p.name_end(p.skip_blank(p.position() + ELSE_KW.text().len())) == Some(p.statement_end());
    if p.at_keywords(&[ELSE_KW, IF_KW]) && !(is_named && p.form == crate::Form::Fixed) {
        p.bump_all(&[ELSE_KW, IF_KW]);
        facts.becomes(ELSE_IF_STMT, branch(Construct::If, false));
        paren_expr(p)?;
        p.expect_keyword(THEN_KW)?;
    } else if !(is_named && facts.place == Place::In(Construct::If))
        && p.eat_keywords(&[ELSE_KW, WHERE_KW])
    {
        facts.becomes(WHERE_BRANCH_STMT, branch(Construct::Where, !p.at(L_PAREN)));
        if p.at(L_PAREN) {
            paren_expr(p)?;
        }
    } else {
        p.bump(ELSE_KW);
        facts.becomes(ELSE_STMT, branch(Construct::If, true));
    }
    optional_own_name(p, facts)
}

// do 10, i = 1, n; do while (c); do concurrent (i = 1:n) local(t)
pub(super) fn do_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.at_digit() {
        facts.terminal = Some(p.label_as(LABEL_REF)?);
    }
    if !p.eat(COMMA) && p.at_end() {
        Ok(())
    } else if p.at_words_then(&[WHILE_KW], b'(') {
        p.bump(WHILE_KW);
        paren_expr(p)
    } else if p.at_words_then(&[CONCURRENT_KW], b'(') {
        p.bump(CONCURRENT_KW);
        concurrent_header(p)?;
        while !p.at_end() {
            p.node(LOCALITY, locality)?;
        }
        Ok(())
    } else {
        expressions::loop_control(p)
    }
}

// (integer :: i = 1:n, j = 1:m:2, i /= j)
fn concurrent_header(p: &mut Parser<'_>) -> Parsed {
    let control =
        |p: &mut Parser<'_>| p.node(CONCURRENT_CONTROL, |p| expressions::bounds(p, COLON));
    p.node(CONCURRENT_HEADER, |p| {
        p.parenthesized(|p| {
            types::type_prefix(p)?;
            control(p)?;
            while p.eat(COMMA) {
                if !p.at_name_then(EQUALS) {
                    return expr(p);
                }
                control(p)?;
            }
            Ok(())
        })
    })
}

// local(a, b), default(none), reduce(+: s)
fn locality(p: &mut Parser<'_>) -> Parsed {
    let word = p.eat_one_of(&[LOCAL_INIT_KW, LOCAL_KW, SHARED_KW, REDUCE_KW, DEFAULT_KW]);
    match word {
        None => return p.expect_end(),
        Some(DEFAULT_KW) => return p.parenthesized(|p| p.expect_keyword(NONE_KW)),
        Some(_) => p.expect(L_PAREN)?,
    }
    if word == Some(REDUCE_KW) {
        p.node(REDUCE_OPERATION, |p| {
            let (kind @ (PLUS | STAR | AND | OR | EQV | NEQV), end) = p.symbol(p.position()) else {
                return p.name();
            };
            p.token(kind, end);
            Ok(())
        })?;
        p.expect(COLON)?;
    }
    p.list_until(R_PAREN, |p| p.name_as(NAME_REF).map(drop))
}

// where (mask); where (mask) a = b
pub(super) fn where_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.after_group(p.position()) == p.statement_end() {
        facts.becomes(WHERE_BRANCH_STMT, Role::Opens(Construct::Where));
        return paren_expr(p);
    }
    facts.role = Role::Unknown;
    paren_expr(p)?;
    body(p, facts, |kind| kind == ASSIGNMENT_STMT)
}

// forall (i = 1:n); forall (i = 1:n) a(i) = 0
pub(super) fn forall(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.after_group(p.position()) == p.statement_end() {
        facts.becomes(FORALL_CONSTRUCT_STMT, Role::Opens(Construct::Forall));
        return concurrent_header(p);
    }
    facts.role = Role::Unknown;
    concurrent_header(p)?;
    body(p, facts, |kind| matches!(kind, ASSIGNMENT_STMT | POINTER_ASSIGNMENT_STMT))
}

/// What follows `case`, `rank`, `type is` or `class`: `default` or the `guard`, then a name.
fn branch(
    p: &mut Parser<'_>,
    facts: &mut Facts,
    construct: Construct,
    guard: fn(&mut Parser<'_>) -> Parsed,
) -> Parsed {
    let is_default = p.tree.last().is_some_and(|last| last.kind() == DEFAULT_KW);
    facts.role = Role::Branch { construct, is_default };
    if !is_default {
        guard(p)?;
    }
    optional_own_name(p, facts)
}

// case (1, 3:5)
pub(super) fn case(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    branch(p, facts, Construct::SelectCase, |p| {
        p.node(ARG_LIST, |p| p.paren_list(|p| p.node(ARG, expressions::expr_or_range)))
    })
}

// rank (2); rank (*)
pub(super) fn rank(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    branch(p, facts, Construct::SelectRank, |p| p.parenthesized(expressions::expr_or_assumed))
}

// type is (real); class is (t)
pub(super) fn type_guard(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    branch(p, facts, Construct::SelectType, |p| p.parenthesized(types::bare_type))
}

// select type (a => b); select rank (a)
pub(super) fn selector(p: &mut Parser<'_>) -> Parsed {
    p.parenthesized(
        |p| if p.at_name_then(ARROW) { association(p) } else { p.node(ASSOCIATION, expr) },
    )
}

// a => b(i); c[*] => d
pub(super) fn association(p: &mut Parser<'_>) -> Parsed {
    p.node(ASSOCIATION, |p| {
        p.name()?;
        if p.at(L_BRACKET) {
            types::coarray_spec(p)?;
        }
        p.expect(ARROW)?;
        expr(p)
    })
}

// change team (t, c[*] => d, stat=s)
pub(super) fn change_team(p: &mut Parser<'_>) -> Parsed {
    p.parenthesized(|p| {
        expr(p)?;
        while p.eat(COMMA) {
            if p.at_name_then(EQUALS) { io::spec(p)? } else { association(p)? }
        }
        Ok(())
    })
}
