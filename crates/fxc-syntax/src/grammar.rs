//! The rules of `fortran.ungram` for single statements; `structure` nests the statements.

use std::ops::Range;

use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parsed, Parser};
use crate::prescan::ScannedStatement;
use crate::{Construct, SyntaxError, SyntaxErrorKind};

mod actions;
mod constructs;
mod declarations;
mod expressions;
mod io;
mod keywords;
mod literals;
mod types;
mod units;

/// Where a statement is, as far as that decides how to read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    TopLevel,
    /// After the CONTAINS of a unit.
    Subprograms,
    /// After the CONTAINS of a type.
    Bindings,
    Interface,
    In(Construct),
}

impl Place {
    pub(crate) fn takes_subprograms(self) -> bool {
        matches!(self, Place::TopLevel | Place::Subprograms | Place::Interface)
    }
}

/// What a statement does to the nesting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    Opens(Construct),
    Branch {
        construct: Construct,
        is_default: bool,
    },
    Contains,
    /// `None` for a bare END.
    Ends(Option<Construct>),
    /// Broken, and possibly meant to open or close something.
    Unknown,
}

/// What is known of a statement so far. Rules fill it in early, so that it survives an error.
pub(crate) struct Facts {
    place: Place,
    keyword: Option<SyntaxKind>,
    pub(crate) kind: SyntaxKind,
    pub(crate) role: Role,
    pub(crate) label: Option<u32>,
    /// The name of what it opens, divides or closes, in the cooked text.
    pub(crate) name: Option<Range<usize>>,
    /// The label that ends its DO loop.
    pub(crate) terminal: Option<u32>,
    pub(crate) error: Option<Box<SyntaxError>>,
}

impl Facts {
    fn new(place: Place) -> Facts {
        let (kind, role) = (ERROR_STMT, Role::Unknown);
        Facts {
            place,
            keyword: None,
            kind,
            role,
            label: None,
            name: None,
            terminal: None,
            error: None,
        }
    }

    fn becomes(&mut self, kind: SyntaxKind, role: Role) {
        (self.kind, self.role) = (kind, role);
    }
}

/// Parses the parser's statement into one node.
pub(crate) fn statement(p: &mut Parser<'_>, place: Place) -> Facts {
    let start = p.start();
    let mut facts = Facts::new(place);
    facts.error = labelled_statement(p, &mut facts).err();
    if facts.error.is_none() {
        p.finish(start, facts.kind);
        return facts;
    }
    p.skip_rest();
    if matches!(facts.role, Role::Plain | Role::Unknown) {
        facts.kind = ERROR_STMT;
        finish_error_statement(p, start);
    } else {
        // Only the label and the names are kept: a partial expression would cause further errors.
        let is_kept =
            |kind| matches!(kind, LABEL | CONSTRUCT_NAME) || (kind == NAME && facts.name.is_some());
        let rest = p.tree.after_last(start, is_kept);
        p.finish(rest, ERROR);
        p.finish(start, facts.kind);
    }
    facts
}

/// Parses a text that should be one expression. If it is not, all of it goes into an `ERROR`.
pub(crate) fn lone_expr(p: &mut Parser<'_>, statements: &[ScannedStatement]) -> Parsed {
    let start = p.tree.marker();
    let mut parsed = match statements {
        [] => Err(Box::new(SyntaxError::new(SyntaxErrorKind::NoExpression, 0..0))),
        _ => Ok(()),
    };
    for (index, statement) in statements.iter().enumerate() {
        p.begin_statement(statement.range.clone());
        parsed = parsed.and_then(|()| match &statement.error {
            Some(error) => Err(error.clone()),
            None if index > 0 => p.expected("the end of the expression"),
            None => expressions::expr(p).and_then(|()| p.expect_end()),
        });
        p.skip_rest();
    }
    parsed.inspect_err(|_| p.finish(start, ERROR))
}

/// Makes an `ErrorStmt` of everything since `start`.
pub(crate) fn finish_error_statement(p: &mut Parser<'_>, start: Marker) {
    let rest = p.tree.first(start, |kind| kind != LABEL && !kind.is_trivia());
    p.finish(rest, ERROR);
    p.finish(start, ERROR_STMT);
}

fn labelled_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    // A bad label is reported last, so that the statement still opens or closes its construct.
    let label = if p.at_digit() { label(p, facts) } else { Ok(()) };
    let rest = named_statement(p, facts);
    label.and(rest)
}

fn label(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let digits = p.position()..p.digits_end(p.position());
    let value = p.label_as(LABEL).inspect_err(|_| p.token(UNKNOWN, digits.end))?;
    facts.label = Some(value);
    if p.at_end() {
        p.fail(SyntaxErrorKind::LabelWithoutStatement, digits)
    } else if p.byte(digits.end) != b' ' {
        p.fail(SyntaxErrorKind::MisplacedLabel(p.form), digits)
    } else {
        Ok(())
    }
}

fn named_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    let position = p.position();
    let name = if p.at_name_then(COLON) { Some(construct_name(p)?) } else { None };
    facts.name.clone_from(&name);
    unlabelled_statement(p, facts)?;
    p.expect_end()?;
    match name {
        Some(name) if !matches!(facts.role, Role::Opens(construct) if construct.is_executable()) => {
            p.fail(SyntaxErrorKind::UnexpectedConstructName, name)
        }
        _ if facts.kind == FORMAT_STMT && facts.label.is_none() => {
            p.fail_since(SyntaxErrorKind::UnlabelledFormat, position)
        }
        _ => Ok(()),
    }
}

fn construct_name(p: &mut Parser<'_>) -> Parsed<Range<usize>> {
    p.node(CONSTRUCT_NAME, |p| {
        let name = p.name_as(NAME)?;
        p.bump(COLON);
        Ok(name)
    })
}

fn unlabelled_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if facts.place != Place::Bindings && actions::at_assignment(p) {
        facts.role = Role::Plain;
        return actions::assignment(p, facts);
    }
    if let Some(parsed) = keywords::keyword_statement(p, facts) {
        return parsed;
    }
    let name_end = p.name_end(p.position());
    let is_designator = name_end.is_some_and(|end| !p.next_byte(end).is_ascii_alphanumeric());
    if is_designator && p.text_from(p.position()).contains(&b'=') {
        // A broken assignment, most likely; its rule finds the place.
        return actions::assignment(p, facts);
    }
    match name_end {
        Some(_) => p.fail(SyntaxErrorKind::UnknownStatement, p.position()..p.statement_end()),
        None => p.expected("a statement"),
    }
}
