//! The statements that open and close units, types and interfaces, and those found only in them.

use super::types::{self, Before};
use super::{Facts, Place, Role, declarations, io};
use crate::SyntaxKind::{self, *};
use crate::parser::{Parsed, Parser};
use crate::{Construct, Form};

const PREFIXES: &[SyntaxKind] =
    &[RECURSIVE_KW, PURE_KW, ELEMENTAL_KW, IMPURE_KW, MODULE_KW, NON_RECURSIVE_KW, SIMPLE_KW];

/// The name of the unit or type that the statement opens.
pub(super) fn own_name(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    facts.name = Some(p.name_as(NAME)?);
    Ok(())
}

pub(super) fn optional_own_name(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.at_name() { own_name(p, facts) } else { Ok(()) }
}

// module m; module procedure f; module subroutine s. Starts at the keyword.
pub(super) fn module(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let after = p.skip_blank(p.position() + MODULE_KW.text().len());
    let is_one_name = p.name_end(after) == Some(p.statement_end());
    // In fixed form `MODULE PROCEDURE F` is also the module `PROCEDUREF`.
    let is_inside = matches!(facts.place, Place::Interface | Place::Subprograms);
    let may_be_procedure =
        if p.form == Form::Fixed { is_inside } else { !is_one_name && p.byte(after) != 0 };
    if may_be_procedure && p.eat_keywords(&[MODULE_KW, PROCEDURE_KW]) {
        if facts.place == Place::Interface {
            facts.becomes(PROCEDURE_STMT, Role::Plain);
            return declarations::names(p);
        }
        facts.becomes(SEPARATE_PROCEDURE_STMT, Role::Opens(Construct::Procedure));
        return own_name(p, facts);
    }
    let mentions = |word: SyntaxKind| {
        memchr::memmem::find(p.text_from(after), word.text().as_bytes()).is_some()
    };
    if may_be_procedure && (mentions(FUNCTION_KW) || mentions(SUBROUTINE_KW)) {
        return procedure_header(p, facts);
    }
    p.bump(MODULE_KW);
    own_name(p, facts)
}

// submodule (ancestor:parent) s
pub(super) fn submodule(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    p.node(PARENT_IDENTIFIER, |p| {
        p.parenthesized(|p| {
            p.name()?;
            if p.eat(COLON) { p.name() } else { Ok(()) }
        })
    })?;
    own_name(p, facts)
}

/// Whether the type just parsed is that of a function, rather than of variables.
pub(super) fn at_function_after_type(p: &Parser<'_>, facts: &Facts) -> bool {
    // In fixed form `REAL FUNCTION A(N)` is also the array `FUNCTIONA`.
    if !p.at_name() || (p.form == Form::Fixed && !facts.place.takes_subprograms()) {
        return false;
    }
    let mut at = p.position();
    while let Some(end) = PREFIXES.iter().find_map(|&prefix| p.keywords_end(at, &[prefix])) {
        at = end;
    }
    let name_end = p.keywords_end(at, &[FUNCTION_KW]).and_then(|end| p.name_end(p.skip_blank(end)));
    name_end.map(|end| p.skip_blank(end)).is_some_and(|end| match p.byte(end) {
        _ if p.form == Form::Free => true,
        b'(' => matches!(p.byte(end + 1), b'a'..=b'z' | b')'),
        next => next == b'*',
    })
}

// pure real function f(x) result(y) bind(c). Starts at the first keyword that is not yet parsed.
pub(super) fn procedure_header(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let mut has_type =
        matches!(p.tree.last().map(|last| last.kind()), Some(INTRINSIC_TYPE | DERIVED_TYPE));
    facts.becomes(FUNCTION_STMT, Role::Opens(Construct::Function));
    loop {
        if let Some(&prefix) = PREFIXES.iter().find(|&&prefix| p.at_keywords(&[prefix])) {
            p.leaf(PREFIX, prefix, p.position() + prefix.text().len());
        } else if !has_type && types::at_declaration_type(p) {
            types::declaration_type(p, Before::Names)?;
            has_type = true;
        } else {
            break;
        }
    }
    if !has_type && p.eat_keyword(SUBROUTINE_KW) {
        facts.becomes(SUBROUTINE_STMT, Role::Opens(Construct::Subroutine));
        own_name(p, facts)?;
        return if p.at(L_PAREN) {
            dummy_args(p).and_then(|()| suffixes(p, false))
        } else {
            suffixes(p, false)
        };
    }
    if !p.eat_keyword(FUNCTION_KW) {
        return p.expected(if has_type { "`function`" } else { "`function` or `subroutine`" });
    }
    own_name(p, facts)?;
    if p.at(STAR) {
        types::star_length(p)?;
    }
    dummy_args(p)?;
    suffixes(p, true)
}

// entry e(x) result(y)
pub(super) fn entry(p: &mut Parser<'_>) -> Parsed {
    p.name()?;
    if p.at(L_PAREN) {
        dummy_args(p)?;
    }
    suffixes(p, true)
}

fn dummy_args(p: &mut Parser<'_>) -> Parsed {
    let dummy_arg = |p: &mut Parser<'_>| if p.eat(STAR) { Ok(()) } else { p.name() };
    p.node(DUMMY_ARG_LIST, |p| p.paren_list_or_empty(|p| p.node(DUMMY_ARG, dummy_arg)))
}

/// RESULT and BIND, in either order.
fn suffixes(p: &mut Parser<'_>, mut may_have_result: bool) -> Parsed {
    let mut may_bind = true;
    loop {
        if may_have_result && p.at_keywords(&[RESULT_KW]) {
            may_have_result = false;
            p.node(RESULT_SUFFIX, |p| {
                p.bump(RESULT_KW);
                p.parenthesized(Parser::name)
            })?;
        } else if may_bind && p.at_keywords(&[BIND_KW]) {
            may_bind = false;
            types::bind_spec(p)?;
        } else {
            return Ok(());
        }
    }
}

// type, extends(base) :: t(k)
pub(super) fn derived_type(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    types::attrs(p, types::TYPE_ATTRS)?;
    own_name(p, facts)?;
    if p.at(L_PAREN) { dummy_args(p) } else { Ok(()) }
}

/// The three statements that begin with `procedure`.
pub(super) fn procedure(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    match facts.place {
        Place::Interface if !p.at(L_PAREN) => {
            facts.kind = PROCEDURE_STMT;
            declarations::names(p)
        }
        Place::Bindings => {
            facts.kind = BINDING_STMT;
            bindings(p)
        }
        _ => declarations::procedure_declaration(p),
    }
}

// procedure(f), deferred :: a; procedure :: b => c
fn bindings(p: &mut Parser<'_>) -> Parsed {
    if p.at(L_PAREN) {
        p.parenthesized(Parser::name)?;
    }
    types::attrs(p, types::BINDING_ATTRS)?;
    p.list(|p| {
        p.node(BINDING, |p| {
            p.name()?;
            if p.eat(ARROW) { p.name() } else { Ok(()) }
        })
    })
}

// generic, public :: operator(+) => add, add_real
pub(super) fn generic(p: &mut Parser<'_>) -> Parsed {
    if !types::attrs(p, &[PRIVATE_KW, PUBLIC_KW])? {
        p.expect(COLON2)?;
    }
    declarations::generic_spec(p)?;
    p.expect(ARROW)?;
    p.list(Parser::name)
}

/// What follows `interface` or `end interface`.
pub(super) fn interface_name(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.at_end() {
        return Ok(());
    }
    facts.name = Some(p.position()..p.statement_end());
    declarations::generic_spec(p)
}

// enum, bind(c)
pub(super) fn enumeration(p: &mut Parser<'_>) -> Parsed {
    p.expect(COMMA)?;
    types::bind_spec(p)
}

const ENDS: &[(&[SyntaxKind], Construct)] = &[
    (&[END_KW, IF_KW], Construct::If),
    (&[END_KW, DO_KW], Construct::Do),
    (&[END_KW, SUBROUTINE_KW], Construct::Subroutine),
    (&[END_KW, FUNCTION_KW], Construct::Function),
    (&[END_KW, SELECT_KW], Construct::SelectCase),
    (&[END_KW, ASSOCIATE_KW], Construct::Associate),
    (&[END_KW, BLOCK_KW, DATA_KW], Construct::BlockData),
    (&[END_KW, BLOCK_KW], Construct::Block),
    (&[END_KW, CRITICAL_KW], Construct::Critical),
    (&[END_KW, ENUM_KW], Construct::Enum),
    (&[END_KW, FORALL_KW], Construct::Forall),
    (&[END_KW, INTERFACE_KW], Construct::Interface),
    (&[END_KW, MODULE_KW], Construct::Module),
    (&[END_KW, PROCEDURE_KW], Construct::Procedure),
    (&[END_KW, PROGRAM_KW], Construct::Program),
    (&[END_KW, SUBMODULE_KW], Construct::Submodule),
    (&[END_KW, TEAM_KW], Construct::ChangeTeam),
    (&[END_KW, TYPE_KW], Construct::Type),
    (&[END_KW, WHERE_KW], Construct::Where),
];

pub(super) fn at_end_statement(p: &Parser<'_>) -> bool {
    p.at(END_KW) && (p.at_keywords(&[END_KW]) || ENDS.iter().any(|(words, _)| p.at_keywords(words)))
}

// end; end do outer; end interface operator(+). Starts at the keyword.
pub(super) fn end(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    // `end block data` may close a BLOCK construct whose name is `data`.
    let is_possible =
        |construct| construct != Construct::BlockData || facts.place != Place::In(Construct::Block);
    let found =
        ENDS.iter().find(|(words, construct)| is_possible(*construct) && p.at_keywords(words));
    let Some(&(words, construct)) = found else {
        p.bump(END_KW);
        if p.at_end() {
            facts.becomes(END_STMT, Role::Ends(None));
            return Ok(());
        }
        facts.role = Role::Unknown;
        return p.expected("the keyword of what this END closes");
    };
    p.bump_all(words);
    facts.becomes(END_STMT, Role::Ends(Some(construct)));
    match construct {
        Construct::Interface => return interface_name(p, facts),
        Construct::ChangeTeam if p.at(L_PAREN) => io::spec_list(p)?,
        _ => {}
    }
    optional_own_name(p, facts)
}
