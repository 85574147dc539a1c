//! Expands a file into the text that is parsed: the C preprocessor first, then INCLUDE lines.
//!
//! A directive stays in the text as trivia, so that an error in it has a place there.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::error::text_range;
use crate::lexical::Lines;
use crate::{
    FileId, FileRange, Form, IncludeResolver, Limit, MissingInclude, ParseOptions, Source,
    SyntaxError, SyntaxErrorKind, SyntaxKind, limits,
};

mod condition;
mod directives;
mod include;
mod lexer;
mod macros;
mod output;

use macros::Macros;
pub(crate) use output::Output;

/// The text to parse, and what was learnt on the way to it.
#[derive(Default)]
pub(crate) struct Expansion {
    pub(crate) output: Output,
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) warnings: Vec<SyntaxError>,
    pub(crate) includes: Vec<FileId>,
    pub(crate) missing_includes: Vec<MissingInclude>,
    /// Where the first `#include` is whose file, and so whose macros, are unknown.
    pub(crate) unknown_macros_from: Option<usize>,
    /// The lines of the file itself that are not Fortran: directives, and what they switch off.
    pub(crate) skipped: Vec<(SyntaxKind, Range<usize>)>,
    /// Whether a limit was passed. The text is then only the place where that happened.
    pub(crate) is_refused: bool,
}

/// A file that is being read.
#[derive(Clone, Copy)]
struct File<'a> {
    id: FileId,
    text: &'a str,
    is_single_byte: bool,
}

impl File<'_> {
    fn range(self, range: Range<usize>) -> FileRange {
        FileRange { file: self.id, range: text_range(range) }
    }
}

/// The expansion has ended at a limit.
struct Refused;

struct Expander<'a> {
    options: &'a ParseOptions,
    resolver: &'a dyn IncludeResolver,
    macros: Macros,
    /// The file, and the includes that are being read.
    open: Vec<FileId>,
    seen: FxHashSet<FileId>,
    includes_followed: usize,
    bytes_read: usize,
    result: Expansion,
}

pub(crate) fn expand(
    file: FileId,
    source: &Source,
    options: &ParseOptions,
    resolver: &dyn IncludeResolver,
) -> Expansion {
    let mut expander = Expander {
        options,
        resolver,
        macros: if options.preprocess { Macros::new(&options.defines) } else { Macros::default() },
        open: Vec::new(),
        seen: FxHashSet::default(),
        includes_followed: 0,
        bytes_read: source.text().len(),
        result: Expansion { output: Output::new(file), ..Expansion::default() },
    };
    let is_refused = expander.read(file, source, options.preprocess).is_err();
    Expansion { is_refused, ..expander.result }
}

impl Expander<'_> {
    fn read(&mut self, id: FileId, source: &Source, preprocess: bool) -> Result<(), Refused> {
        // Files with different line ends must make one text.
        let text = match source.text() {
            text if text.contains('\n') => Cow::Borrowed(text),
            text => Cow::Owned(text.replace('\r', "\n")),
        };
        let file = File { id, text: &text, is_single_byte: source.encoding().is_single_byte() };
        self.open.push(id);
        limits::with_stack(|| if preprocess { self.preprocess(file) } else { self.copy(file) })?;
        self.open.pop();
        self.result.output.end_line();
        Ok(())
    }

    fn copy(&mut self, file: File<'_>) -> Result<(), Refused> {
        let mut lines = Lines::new(file.text);
        while let Some(line) = lines.next() {
            let start = self.result.output.len();
            self.result.output.copy(file, line.start..lines.offset());
            self.follow_include_line(file, line, start)?;
        }
        Ok(())
    }

    /// If the output from `start` on is an INCLUDE line, puts the file in its place.
    fn follow_include_line(
        &mut self,
        file: File<'_>,
        line: Range<usize>,
        start: usize,
    ) -> Result<(), Refused> {
        let text = &self.result.output.text()[start..];
        let Some((name, statement)) = include::include_line(text, self.options) else {
            return Ok(());
        };
        let (name, indent) = (name.to_owned(), &text[..statement.start]);
        let is_in_margin =
            self.options.form == Form::Fixed && indent.len() < 6 && !indent.contains('\t');
        match self.resolver.resolve(&name, file.id) {
            Some((id, _)) if self.open.contains(&id) => {
                Err(self.refuse(SyntaxErrorKind::IncludesItself(name), file, line))
            }
            Some((id, source)) => {
                self.result.output.truncate(start);
                self.count_include(id, &source, &name, file, line)?;
                // As in gfortran, the preprocessor does not see what INCLUDE brings in.
                self.read(id, &source, false)
            }
            None if is_in_margin => {
                self.result.output.truncate(start);
                self.stand_in_for(name, file, line);
                Ok(())
            }
            None => {
                let range = text_range(start + statement.start..start + statement.end);
                self.result.missing_includes.push(MissingInclude { name, range });
                Ok(())
            }
        }
    }

    /// Adds an INCLUDE statement, which tells later stages that declarations may be missing here.
    fn stand_in_for(&mut self, name: String, file: File<'_>, line: Range<usize>) {
        const MARGIN: &str = "      ";
        let fits = |c: &char| c.is_ascii_graphic() && *c != '\'';
        let shown: String = name.chars().filter(fits).take(50).collect();
        let output = &mut self.result.output;
        let start = output.len() + MARGIN.len();
        output.generate(&format!("{MARGIN}include '{shown}'"), file, line);
        let range = text_range(start..output.len());
        output.end_line();
        self.result.missing_includes.push(MissingInclude { name, range });
    }

    /// Notes that `line` of `file` includes another, and checks the limits.
    fn count_include(
        &mut self,
        id: FileId,
        source: &Source,
        name: &str,
        file: File<'_>,
        line: Range<usize>,
    ) -> Result<(), Refused> {
        if self.seen.insert(id) && self.open.first() != Some(&id) {
            self.result.includes.push(id);
        }
        self.includes_followed += 1;
        self.bytes_read += source.text().len();
        let used = [
            (Limit::IncludeDepth, self.open.len()),
            (Limit::IncludeCount, self.includes_followed),
            (Limit::FileSize, self.bytes_read),
        ];
        let kind = match used.into_iter().find(|&(limit, used)| used > limit.maximum()) {
            None => return Ok(()),
            Some(_) if self.open.contains(&id) => SyntaxErrorKind::IncludesItself(name.to_owned()),
            Some((limit, _)) => SyntaxErrorKind::Limit(limit),
        };
        Err(self.refuse(kind, file, line))
    }

    /// Discards the text so far, whose repetitions would only cause further errors.
    fn refuse(&mut self, kind: SyntaxErrorKind, file: File<'_>, place: Range<usize>) -> Refused {
        let result = &mut self.result;
        result.output.truncate(0);
        result.errors = vec![SyntaxError::new(kind, result.output.copy(file, place))];
        result.warnings.clear();
        result.missing_includes.clear();
        Refused
    }
}
