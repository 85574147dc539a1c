//! Matches END statements and terminal labels with what they close.

use std::ops::Range;

use super::{Excuses, Nester, Statement};
use crate::{Construct, SyntaxError, SyntaxErrorKind};

impl Nester<'_, '_> {
    pub(super) fn end(&mut self, keyword: Option<Construct>, statement: Statement) {
        if self.frames.is_empty() && keyword.is_none_or(|keyword| keyword == Construct::Program) {
            self.open_headless(
                Construct::Program,
                statement.range.clone(),
                self.excuses.stray_statements,
            );
        }
        let matches = |open: Construct| match keyword {
            None => open.is_unit(),
            Some(keyword) => keyword == open || (keyword.is_select() && open.is_select()),
        };
        let index = match keyword {
            Some(keyword) if !keyword.is_unit() => self.find_construct(matches),
            _ => self.frames.iter().rposition(|frame| matches(frame.construct)),
        };
        match (index, keyword) {
            (Some(index), _) => {
                self.close_unended(index + 1, Some(&statement));
                self.check_name(&statement);
                self.check_terminal(&statement);
                self.note_indentation(&statement);
                self.close_with(statement);
            }
            (None, keyword) => self.unmatched_end(keyword.unwrap_or(Construct::Program), statement),
        }
    }

    fn unmatched_end(&mut self, keyword: Construct, statement: Statement) {
        let unit = self.find_construct(Construct::is_unit).filter(|_| keyword.is_unit());
        let Some(unit) = unit else {
            let kind = match self.frames.last() {
                Some(frame) if !frame.construct.is_unit() => {
                    SyntaxErrorKind::WrongEnd { open: frame.construct }
                }
                _ => SyntaxErrorKind::NotOpen(keyword),
            };
            return self.stray(kind, statement);
        };
        self.close_unended(unit + 1, Some(&statement));
        let frame = &self.frames[unit];
        let error = SyntaxError::new(
            SyntaxErrorKind::WrongEnd { open: frame.construct },
            statement.range.clone(),
        );
        self.report_stray(error.with_related(frame.header.clone(), "to close this"), &statement);
        self.close_with(statement);
    }

    fn close_with(&mut self, end: Statement) {
        let is_unit = self.frames.last().is_some_and(|frame| frame.construct.is_unit());
        self.close(Some(end.node));
        if is_unit && self.place() != crate::grammar::Place::Interface {
            self.excuses = Excuses::default();
        }
    }

    /// Closes all but `depth` frames, which lack their ENDs before `next` or the end of the file.
    pub(super) fn close_unended(&mut self, depth: usize, next: Option<&Statement>) {
        while let Some(frame) = self.frames.get(depth..).and_then(<[_]>::last) {
            if !frame.is_broken
                && !self.excuses.missing_ends
                && !next.is_some_and(|next| next.is_broken)
            {
                let kind = match frame.terminal {
                    Some(label) => SyntaxErrorKind::MissingTerminal { label },
                    None => SyntaxErrorKind::MissingEnd(frame.construct),
                };
                let error =
                    SyntaxError::new(kind, frame.suspect.clone().unwrap_or(frame.header.clone()));
                self.errors.push(match next {
                    Some(next) => {
                        error.with_related(next.range.clone(), "it should end before this")
                    }
                    None => error,
                });
            }
            self.excuses.stray_statements = true;
            self.close(None);
        }
    }

    /// Checks the name that an END or a branch gives for the innermost frame.
    pub(super) fn check_name(&mut self, statement: &Statement) {
        let Some(frame) = self.frames.last() else { return };
        let text = |name: &Option<Range<usize>>| name.clone().map(|name| self.p.cooked(name));
        let (expected, found) = (text(&frame.name), text(&statement.facts.name));
        let is_right = match (expected, found) {
            // `operator(==)` may be closed as `operator(.eq.)`.
            (Some(expected), Some(found)) if expected.contains(&b'(') => found.contains(&b'('),
            (_, Some(_)) => expected == found,
            (_, None) => expected.is_none() || !frame.construct.is_executable(),
        };
        if is_right || frame.is_broken || statement.is_broken || self.excuses.missing_ends {
            return;
        }
        let expected = expected.map(|name| String::from_utf8_lossy(name).into_owned());
        let range = statement
            .facts
            .name
            .clone()
            .map_or(statement.range.clone(), |name| self.p.source_range(name));
        let error = SyntaxError::new(SyntaxErrorKind::WrongEndName { expected }, range);
        self.errors.push(error.with_related(frame.header.clone(), "to match this"));
        // The END may be that of something further out.
        self.excuses = Excuses::ALL;
    }

    /// Checks that the END DO of a loop with a terminal label has that label.
    fn check_terminal(&mut self, end: &Statement) {
        let Some(frame) = self.frames.last() else { return };
        if let Some(label) = frame.terminal.filter(|&label| end.facts.label != Some(label)) {
            let error =
                SyntaxError::new(SyntaxErrorKind::MissingTerminal { label }, frame.header.clone());
            self.report_stray(error.with_related(end.range.clone(), "it should end by here"), end);
        }
    }

    /// Remembers a construct whose END lines up with the one around it, in case an END is missing.
    fn note_indentation(&mut self, end: &Statement) {
        let [.., outer, inner] = &mut self.frames[..] else { return };
        if outer.construct != inner.construct || outer.suspect.is_some() {
            return;
        }
        let column = self.p.indentation(end.range.start);
        if column != self.p.indentation(inner.header.start)
            && column == self.p.indentation(outer.header.start)
        {
            outer.suspect = inner.suspect.take().or(Some(inner.header.clone()));
        }
    }

    /// Closes what is still open inside the loop that a statement with this label will end.
    pub(super) fn close_inside_loop(&mut self, label: u32, terminal: &Statement) {
        let is_boundary =
            |frame: &super::Frame| frame.terminal == Some(label) || frame.construct.is_unit();
        let index = self.frames.iter().rposition(is_boundary);
        if let Some(index) = index.filter(|&index| self.frames[index].terminal.is_some()) {
            self.close_unended(index + 1, Some(terminal));
        }
    }

    /// Closes the loops that end on the statement just added, which has this label.
    pub(super) fn close_loops(&mut self, label: u32) {
        while self.frames.last().is_some_and(|frame| frame.terminal == Some(label)) {
            self.close(None);
        }
    }
}
