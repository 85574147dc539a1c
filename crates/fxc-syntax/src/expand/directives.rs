//! Runs the preprocessor over the lines of one file.

use std::ops::Range;

use super::lexer::{Lexer, Piece, skip_space, split_name};
use super::macros::{Site, macro_name};
use super::{Expander, File, Refused, condition};
use crate::lexical::Lines;
use crate::{Limit, SyntaxError, SyntaxErrorKind, SyntaxKind};

/// An `#if` that has not yet met its `#endif`.
struct Conditional {
    /// In the output.
    place: Range<usize>,
    is_active: bool,
    /// Whether no later branch can be taken.
    is_decided: bool,
    has_else: bool,
}

struct Preprocessor<'e, 'a, 'f> {
    expander: &'e mut Expander<'a>,
    file: File<'f>,
    name: String,
    /// What is left of the file.
    rest: &'f str,
    conditionals: Vec<Conditional>,
    /// An offset and the number of its line.
    counted: (usize, usize),
}

/// Why a line could not be processed.
enum Fault {
    Error(SyntaxErrorKind),
    Refused,
}

impl From<SyntaxErrorKind> for Fault {
    fn from(kind: SyntaxErrorKind) -> Fault {
        Fault::Error(kind)
    }
}

impl From<Refused> for Fault {
    fn from(_: Refused) -> Fault {
        Fault::Refused
    }
}

impl Expander<'_> {
    pub(super) fn preprocess(&mut self, file: File<'_>) -> Result<(), Refused> {
        let name = self.resolver.name(file.id).unwrap_or_else(|| "<stdin>".to_owned());
        let (rest, conditionals) = (file.text, Vec::new());
        Preprocessor { expander: self, file, name, rest, conditionals, counted: (0, 1) }.run()
    }
}

impl<'f> Preprocessor<'_, '_, 'f> {
    fn run(mut self) -> Result<(), Refused> {
        while !self.rest.is_empty() {
            let start = self.offset();
            if self.rest.starts_with('#') {
                self.directive_line()?;
                self.note_skipped(SyntaxKind::DIRECTIVE, start);
            } else if self.is_active() {
                self.text_line()?;
            } else {
                self.take_line()?;
                self.note_skipped(SyntaxKind::IGNORED, start);
            }
        }
        let unclosed = self.conditionals.pop().map(|open| open.place);
        let error = unclosed.map(|place| SyntaxError::new(SyntaxErrorKind::MissingEndif, place));
        self.expander.result.errors.extend(error);
        Ok(())
    }

    fn offset(&self) -> usize {
        self.file.text.len() - self.rest.len()
    }

    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|open| open.is_active)
    }

    /// The number of the line that holds `offset`, which never decreases.
    fn line_number(&mut self, offset: usize) -> usize {
        let (from, line) = self.counted;
        let lines = memchr::memchr_iter(b'\n', &self.file.text.as_bytes()[from..offset]).count();
        self.counted = (offset, line + lines);
        self.counted.1
    }

    /// The line that starts at `start`, without its end and without what is spliced to it.
    fn first_line(&self, start: usize) -> Range<usize> {
        start..start + Lines::new(&self.file.text[start..]).next().map_or(0, |line| line.len())
    }

    fn note_skipped(&mut self, kind: SyntaxKind, start: usize) {
        if self.expander.open.len() > 1 {
            return;
        }
        let (end, skipped) = (self.offset(), &mut self.expander.result.skipped);
        match skipped.last_mut() {
            Some((last, range)) if *last == kind && range.end == start => range.end = end,
            _ => skipped.push((kind, start..end)),
        }
    }

    fn next_piece(&mut self, lexer: &mut Lexer) -> Result<Option<(Piece, &'f str)>, Refused> {
        let start = self.offset();
        match lexer.next(&mut self.rest) {
            Some((Piece::OpenComment, text)) => {
                let kind = SyntaxErrorKind::UnterminatedComment;
                Err(self.expander.refuse(kind, self.file, start..start + text.len()))
            }
            next => Ok(next.filter(|(piece, _)| *piece != Piece::LineEnd)),
        }
    }

    /// Takes the next line with those that are spliced to it. Comments become empty ones.
    fn take_line(&mut self) -> Result<String, Refused> {
        let (mut lexer, mut line) = (Lexer::default(), String::new());
        while let Some((piece, text)) = self.next_piece(&mut lexer)? {
            match piece {
                Piece::Splice => {}
                Piece::Comment => line.push_str("/**/"),
                _ => line.push_str(text),
            }
        }
        Ok(line)
    }

    fn text_line(&mut self) -> Result<(), Refused> {
        let (start, output_start) = (self.offset(), self.expander.result.output.len());
        let (mut lexer, mut copied) = (Lexer::default(), start);
        while let Some((piece, text)) = self.next_piece(&mut lexer)? {
            let is_macro =
                piece == Piece::Name && !lexer.is_quoted() && self.expander.macros.is_defined(text);
            if is_macro || matches!(piece, Piece::Comment | Piece::Splice) {
                let piece_start = self.offset() - text.len();
                self.expander.result.output.copy(self.file, copied..piece_start);
                if is_macro {
                    self.macro_use(text, &mut lexer)?;
                }
                copied = self.offset();
            }
        }
        let end = self.offset();
        self.expander.result.output.copy(self.file, copied..end);
        self.expander.follow_include_line(self.file, self.first_line(start), output_start)
    }

    /// Expands the macro whose name has just been read.
    fn macro_use(&mut self, name: &str, lexer: &mut Lexer) -> Result<(), Refused> {
        let written = self.offset() - name.len()..self.offset();
        let site = Site { line: self.line_number(written.start), file: &self.name };
        let expansion = self.expander.macros.expand(name, &mut self.rest, lexer, site);
        let used = written.start..self.offset();
        let output = &mut self.expander.result.output;
        match expansion {
            Ok(text) if text == self.file.text[used.clone()] => _ = output.copy(self.file, used),
            Ok(text) => output.generate(&text, self.file, used),
            Err(kind) => {
                let place = output.copy(self.file, written.clone());
                self.report(kind, place, written)?;
            }
        }
        Ok(())
    }

    /// Reports an error at `place` in the output, which is `written` in the file.
    fn report(
        &mut self,
        kind: SyntaxErrorKind,
        place: Range<usize>,
        written: Range<usize>,
    ) -> Result<(), Refused> {
        let errors = &mut self.expander.result.errors;
        let fatal = match kind {
            SyntaxErrorKind::Limit(_) | SyntaxErrorKind::UnterminatedMacroCall(_) => kind,
            _ if errors.len() == Limit::Errors.maximum() => SyntaxErrorKind::Limit(Limit::Errors),
            _ => {
                errors.push(SyntaxError::new(kind, place));
                return Ok(());
            }
        };
        Err(self.expander.refuse(fatal, self.file, written))
    }

    fn directive_line(&mut self) -> Result<(), Refused> {
        let written = self.first_line(self.offset());
        let line = self.take_line()?;
        let output = &mut self.expander.result.output;
        let place = output.copy(self.file, written.clone());
        output.end_line();
        // `#` alone does nothing, and `# 12 "file"` is a line marker.
        let Some((name, operand)) = split_name(&line[1..]) else { return Ok(()) };
        match self.directive(name, operand, &place, &written) {
            Ok(()) => Ok(()),
            Err(Fault::Error(kind)) => self.report(kind, place, written),
            Err(Fault::Refused) => Err(Refused),
        }
    }

    fn directive(
        &mut self,
        name: &str,
        operand: &str,
        place: &Range<usize>,
        written: &Range<usize>,
    ) -> Result<(), Fault> {
        let unmatched = || SyntaxErrorKind::UnmatchedDirective(name.to_owned());
        match name {
            "if" | "ifdef" | "ifndef" => {
                let (place, is_decided) = (place.clone(), !self.is_active());
                let open = Conditional { place, is_active: false, is_decided, has_else: false };
                self.conditionals.push(open);
                self.branch(name, operand, written.start)?;
            }
            "elif" | "else" => {
                let open = self.conditionals.last_mut().filter(|open| !open.has_else);
                let open = open.ok_or_else(unmatched)?;
                (open.is_active, open.has_else) = (false, name == "else");
                self.branch(name, operand, written.start)?;
            }
            "endif" => _ = self.conditionals.pop().ok_or_else(unmatched)?,
            _ if !self.is_active() => {}
            "define" => self.expander.macros.define(operand)?,
            "undef" => self.expander.macros.undefine(macro_name(operand)?.0),
            "include" => self.include(operand, written.clone())?,
            "error" => Err(SyntaxErrorKind::ErrorDirective(operand.trim().to_owned()))?,
            "warning" => {
                let kind = SyntaxErrorKind::WarningDirective(operand.trim().to_owned());
                self.expander.result.warnings.push(SyntaxError::new(kind, place.clone()));
            }
            "line" | "pragma" | "ident" | "sccs" => {}
            _ => Err(SyntaxErrorKind::UnknownDirective(name.to_owned()))?,
        }
        Ok(())
    }

    /// Decides whether the branch that begins here is taken.
    fn branch(&mut self, name: &str, operand: &str, offset: usize) -> Result<(), SyntaxErrorKind> {
        let site = Site { line: self.line_number(offset), file: &self.name };
        let macros = &mut self.expander.macros;
        if let Some(open) = self.conditionals.last_mut().filter(|open| !open.is_decided) {
            open.is_active = match name {
                "else" => true,
                "ifdef" => macros.is_defined(macro_name(operand)?.0),
                "ifndef" => !macros.is_defined(macro_name(operand)?.0),
                _ => condition::evaluate(&macros.expand_operand(operand, site)?, macros)?,
            };
            open.is_decided = open.is_active;
        }
        Ok(())
    }

    fn include(&mut self, operand: &str, written: Range<usize>) -> Result<(), Fault> {
        let site = Site { line: self.line_number(written.start), file: &self.name };
        let expander = &mut *self.expander;
        let name = match header_name(operand) {
            Some(name) => name,
            None => header_name(&expander.macros.expand_operand(operand, site)?)
                .ok_or(SyntaxErrorKind::MalformedDirective("a file's name in `\"\"` or `<>`"))?,
        };
        if let Some((id, source)) = expander.resolver.resolve(&name, self.file.id) {
            expander.count_include(id, &source, &name, self.file, written)?;
            expander.read(id, &source, true)?;
        } else {
            expander.result.unknown_macros_from.get_or_insert(expander.result.output.len());
            expander.stand_in_for(name, self.file, written);
        }
        Ok(())
    }
}

fn header_name(operand: &str) -> Option<String> {
    let mut characters = skip_space(operand).chars();
    let close = match characters.next()? {
        '"' => '"',
        '<' => '>',
        _ => return None,
    };
    characters.as_str().split_once(close).map(|(name, _)| name.to_owned())
}
