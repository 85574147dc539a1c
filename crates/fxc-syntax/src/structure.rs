//! Nests statements into units and constructs, and recovers where they do not nest.
//!
//! Trivia go to whatever is open when the next statement arrives, so a `Block` reaches from one
//! statement of its construct to the next.

use std::ops::Range;

use crate::SyntaxKind::{self, *};
use crate::grammar::{self, Facts, Place, Role};
use crate::parser::{Marker, Orphan, Parser};
use crate::prescan::ScannedStatement;
use crate::{Construct, Limit, SyntaxError, SyntaxErrorKind};

mod ends;

/// A unit or a construct that is open.
struct Frame {
    construct: Construct,
    start: Marker,
    /// The open branch, or the part after CONTAINS.
    section: Option<(SyntaxKind, Marker)>,
    block: Option<Marker>,
    /// The first statement, in the source.
    header: Range<usize>,
    /// In the cooked text.
    name: Option<Range<usize>>,
    terminal: Option<u32>,
    /// Whether the first statement is broken or absent, so that nothing more is said about it.
    is_broken: bool,
    has_default: bool,
    /// An inner construct that, by its indentation, took this one's END.
    suspect: Option<Range<usize>>,
}

/// A parsed statement that is not yet in the tree.
struct Statement {
    node: Orphan,
    facts: Facts,
    /// In the source.
    range: Range<usize>,
    is_broken: bool,
}

/// What an earlier error in the unit may well explain, and so is not reported.
#[derive(Clone, Copy, Default)]
struct Excuses {
    stray_statements: bool,
    missing_ends: bool,
}

impl Excuses {
    const ALL: Excuses = Excuses { stray_statements: true, missing_ends: true };
}

/// What the text as a whole should be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Whole {
    File,
    /// The statements of a main program that has no END.
    Declarations,
    Expression,
}

struct Nester<'p, 'a> {
    p: &'p mut Parser<'a>,
    frames: Vec<Frame>,
    errors: Vec<SyntaxError>,
    excuses: Excuses,
    /// From this offset on, a statement without a keyword may be a macro of a missing header.
    unknown_macros_from: Option<usize>,
}

/// Parses all the statements, and returns the errors.
pub(crate) fn parse(
    p: &mut Parser<'_>,
    statements: &[ScannedStatement],
    whole: Whole,
    unknown_macros_from: Option<usize>,
) -> Vec<SyntaxError> {
    let (frames, errors, excuses) = Default::default();
    let mut nester = Nester { p, frames, errors, excuses, unknown_macros_from };
    if whole == Whole::Declarations {
        nester.open_headless(Construct::Program, 0..0, true);
    }
    for scanned in statements {
        nester.p.begin_statement(scanned.range.clone());
        if nester.frames.len() > Limit::ConstructNesting.maximum() {
            let header = nester.frames.last().map_or(0..0, |frame| frame.header.clone());
            nester.give_up(Limit::ConstructNesting, header);
            break;
        }
        if nester.errors.len() >= Limit::Errors.maximum() {
            nester.give_up(Limit::Errors, nester.p.source_range(scanned.range.clone()));
            break;
        }
        nester.statement(scanned);
    }
    nester.close_unended(0, None);
    nester.errors
}

impl Nester<'_, '_> {
    fn place(&self) -> Place {
        match self.frames.last() {
            None => Place::TopLevel,
            Some(Frame { section: Some((SUBPROGRAM_PART, _)), .. }) => Place::Subprograms,
            Some(Frame { section: Some((BINDING_PART, _)), .. }) => Place::Bindings,
            Some(Frame { construct: Construct::Interface, .. }) => Place::Interface,
            Some(frame) => Place::In(frame.construct),
        }
    }

    fn statement(&mut self, scanned: &ScannedStatement) {
        let mut facts = grammar::statement(self.p, self.place());
        let Some(node) = self.p.tree.pop() else { return };
        let error = scanned.error.clone().or(facts.error.take());
        let range = self.p.source_range(scanned.range.clone());
        let (role, label) = (facts.role, facts.label);
        let statement = Statement { node, facts, range, is_broken: error.is_some() };
        let may_be_macro = role == Role::Unknown
            && self.unknown_macros_from.is_some_and(|from| from <= statement.range.start);
        self.errors.extend(error.filter(|_| !may_be_macro).map(|error| *error));
        if role == Role::Unknown {
            self.excuses = Excuses::ALL;
        }
        match role {
            Role::Plain | Role::Unknown => self.plain(statement),
            Role::Opens(construct) => self.open(construct, statement),
            Role::Branch { construct, is_default } => self.branch(construct, is_default, statement),
            Role::Contains => self.contains(statement),
            Role::Ends(construct) => self.end(construct, statement),
        }
        if let (Some(label), false) = (label, matches!(role, Role::Opens(_))) {
            self.close_loops(label);
        }
    }

    fn give_up(&mut self, limit: Limit, range: Range<usize>) {
        self.errors.push(SyntaxError::new(SyntaxErrorKind::Limit(limit), range));
        self.excuses = Excuses::ALL;
        let start = self.p.start();
        self.p.tree.rest(UNKNOWN);
        grammar::finish_error_statement(self.p, start);
    }

    fn plain(&mut self, statement: Statement) {
        if let Some(label) = statement.facts.label {
            self.close_inside_loop(label, &statement);
        }
        match self.make_room(&statement) {
            Ok(()) => self.p.tree.push(statement.node),
            Err(place) => self.stray(SyntaxErrorKind::Misplaced(place), statement),
        }
    }

    /// Opens or closes what it takes for `statement` to fit, or says where it cannot appear.
    fn make_room(&mut self, statement: &Statement) -> Result<(), &'static str> {
        let kind = statement.facts.kind;
        let is_neutral = matches!(kind, ERROR_STMT | INCLUDE_STMT);
        let is_masked = matches!(kind, ASSIGNMENT_STMT | WHERE_STMT | WHERE_BRANCH_STMT);
        let has_block = self.frames.last().is_some_and(|frame| frame.block.is_some());
        let fits = match self.place() {
            // An INCLUDE between units most likely holds more of them.
            Place::TopLevel if kind == INCLUDE_STMT => true,
            Place::TopLevel => {
                self.open_headless(
                    Construct::Program,
                    statement.range.clone(),
                    statement.is_broken,
                );
                return self.make_room(statement);
            }
            _ if is_neutral => true,
            Place::Interface if kind == PROCEDURE_STMT => true,
            Place::Subprograms | Place::Interface if self.follows_error_statement() => {
                // That was a misspelt first statement of a subprogram.
                self.open_headless(Construct::Subroutine, statement.range.clone(), true);
                true
            }
            Place::Subprograms => return Err("after CONTAINS"),
            Place::Interface => false,
            Place::Bindings => {
                matches!(kind, BINDING_STMT | GENERIC_STMT | FINAL_STMT | ACCESS_STMT)
            }
            Place::In(Construct::Type) if matches!(kind, GENERIC_STMT | FINAL_STMT) => {
                return Err("before the CONTAINS of a type");
            }
            Place::In(Construct::Type) => {
                matches!(kind, TYPE_DECL_STMT | PROCEDURE_DECL_STMT | ACCESS_STMT | SEQUENCE_STMT)
            }
            Place::In(Construct::Enum) => kind == ENUMERATOR_STMT,
            Place::In(Construct::Where) => is_masked,
            Place::In(Construct::Forall) => {
                is_masked
                    || matches!(kind, POINTER_ASSIGNMENT_STMT | FORALL_STMT | FORALL_CONSTRUCT_STMT)
            }
            Place::In(_) if !has_block => return Err("before the first branch of a SELECT"),
            Place::In(_) => match kind {
                FINAL_STMT | SEQUENCE_STMT => return Err("outside a type definition"),
                ENUMERATOR_STMT => return Err("outside an enumeration"),
                _ => true,
            },
        };
        if fits {
            return Ok(());
        }
        self.close_unended(self.frames.len() - 1, Some(statement));
        self.make_room(statement)
    }

    fn follows_error_statement(&self) -> bool {
        self.excuses.missing_ends && self.p.tree.last_significant_kind() == Some(ERROR_STMT)
    }

    /// Reports a statement that belongs nowhere, and keeps it as an `ErrorStmt`.
    fn stray(&mut self, kind: SyntaxErrorKind, statement: Statement) {
        self.report_stray(SyntaxError::new(kind, statement.range.clone()), &statement);
        let start = self.p.tree.marker();
        self.p.tree.push_children(&statement.node);
        grammar::finish_error_statement(self.p, start);
    }

    fn report_stray(&mut self, error: SyntaxError, statement: &Statement) {
        if !statement.is_broken && !self.excuses.stray_statements {
            self.errors.push(error);
        }
        self.excuses = Excuses::ALL;
    }

    fn push_frame(
        &mut self,
        construct: Construct,
        header: Range<usize>,
        is_broken: bool,
    ) -> &mut Frame {
        let index = self.frames.len();
        self.frames.push(Frame {
            construct,
            start: self.p.tree.marker(),
            section: None,
            block: None,
            header,
            name: None,
            terminal: None,
            is_broken,
            has_default: false,
            suspect: None,
        });
        &mut self.frames[index]
    }

    fn open_headless(&mut self, construct: Construct, header: Range<usize>, is_broken: bool) {
        let frame = self.push_frame(construct, header, is_broken);
        frame.block = Some(frame.start);
    }

    fn open(&mut self, construct: Construct, statement: Statement) {
        if construct.is_unit() {
            self.make_room_for_unit(construct, &statement);
        } else if let Err(place) = self.make_room(&statement) {
            return self.stray(SyntaxErrorKind::Misplaced(place), statement);
        }
        if statement.is_broken {
            self.excuses = Excuses::ALL;
        }
        let start = self.p.tree.marker();
        self.push_frame(construct, statement.range, statement.is_broken);
        self.p.tree.push(statement.node);
        let after = self.p.tree.marker();
        let Some(frame) = self.frames.last_mut() else { return };
        (frame.name, frame.terminal) = (statement.facts.name, statement.facts.terminal);
        if !construct.is_select() && !matches!(construct, Construct::Interface | Construct::Enum) {
            frame.section = construct.branch_kind().map(|kind| (kind, start));
            frame.block = Some(after);
        }
    }

    fn make_room_for_unit(&mut self, unit: Construct, statement: &Statement) {
        let takes_subprograms = |frame: &Frame| {
            matches!(
                frame.construct,
                Construct::Interface | Construct::Module | Construct::Submodule
            ) || matches!(frame.section, Some((SUBPROGRAM_PART, _)))
        };
        let host = self.frames.iter().rposition(takes_subprograms).filter(|_| unit.is_subprogram());
        self.close_unended(host.map_or(0, |host| host + 1), Some(statement));
        if !self.place().takes_subprograms() {
            self.report_stray(
                SyntaxError::new(SyntaxErrorKind::MissingContains, statement.range.clone()),
                statement,
            );
            self.begin_section(SUBPROGRAM_PART);
        }
    }

    fn branch(&mut self, construct: Construct, is_default: bool, statement: Statement) {
        let Some(index) = self.find_construct(|open| open == construct) else {
            return self.stray(SyntaxErrorKind::NotOpen(construct), statement);
        };
        self.close_unended(index + 1, Some(&statement));
        let frame = &mut self.frames[index];
        let is_late = frame.has_default && (is_default || !construct.is_select());
        frame.has_default |= is_default && !statement.is_broken;
        if is_late {
            let kind = SyntaxErrorKind::BranchAfterDefault(construct);
            self.report_stray(SyntaxError::new(kind, statement.range.clone()), &statement);
        } else if statement.facts.name.is_some() {
            self.check_name(&statement);
        }
        self.begin_section(construct.branch_kind().unwrap_or(IF_BRANCH));
        self.p.tree.push(statement.node);
        self.frames[index].block = Some(self.p.tree.marker());
    }

    fn contains(&mut self, statement: Statement) {
        if self.frames.is_empty() {
            self.open_headless(Construct::Program, statement.range.clone(), false);
        }
        let can_contain =
            |frame: &Frame| frame.construct.is_unit() || frame.construct == Construct::Type;
        let index = self.frames.iter().rposition(can_contain).unwrap_or(0);
        let frame = &self.frames[index];
        if frame.section.is_some() {
            return self.stray(SyntaxErrorKind::Misplaced("after CONTAINS"), statement);
        }
        let part = match frame.construct {
            Construct::BlockData => {
                return self.stray(SyntaxErrorKind::Misplaced("in BLOCK DATA"), statement);
            }
            Construct::Type => BINDING_PART,
            _ => SUBPROGRAM_PART,
        };
        self.close_unended(index + 1, Some(&statement));
        self.begin_section(part);
        self.p.tree.push(statement.node);
    }

    /// The innermost open construct that is `wanted`, within the innermost unit.
    fn find_construct(&self, wanted: impl Fn(Construct) -> bool) -> Option<usize> {
        let index =
            self.frames.iter().rposition(|f| wanted(f.construct) || f.construct.is_unit())?;
        wanted(self.frames[index].construct).then_some(index)
    }

    fn begin_section(&mut self, kind: SyntaxKind) {
        self.end_section();
        if let Some(frame) = self.frames.last_mut() {
            frame.section = Some((kind, self.p.tree.marker()));
        }
    }

    fn end_section(&mut self) {
        let Some(frame) = self.frames.last_mut() else { return };
        if let Some(block) = frame.block.take() {
            self.p.finish(block, BLOCK);
        }
        if let Some((kind, start)) = frame.section.take() {
            self.p.finish(start, kind);
        }
    }

    /// Closes the innermost frame, with its END if it has one.
    fn close(&mut self, end: Option<Orphan>) {
        self.end_section();
        if let Some(end) = end {
            self.p.tree.push(end);
        }
        if let Some(frame) = self.frames.pop() {
            self.p.finish(frame.start, frame.construct.node_kind());
        }
    }
}
