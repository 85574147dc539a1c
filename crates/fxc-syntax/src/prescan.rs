//! Turns lines into statements, so that both source forms share one parser.
//!
//! A statement becomes *cooked* text: lower case, continuation lines joined, no blanks in fixed
//! form and single ones in free form. Strings and Hollerith constants become marker bytes, so that
//! looking ahead for a `=` or a `)` needs no lexer. Each cooked byte knows its offset in the source.

use std::ops::Range;

use rowan::{TextRange, TextSize};

use crate::lexical::{Lines, is_blank, is_char_start, run_length};
use crate::{Form, ParseOptions, Source, SyntaxError, SyntaxErrorKind, SyntaxKind};

mod fixed;
mod free;

/// Follows each statement.
pub(crate) const END: u8 = 0;
/// Stands for an opening quote.
pub(crate) const QUOTE: u8 = 1;
/// Stands for the `H` of a Hollerith constant.
pub(crate) const HOLLERITH_MARK: u8 = 2;
/// Stands for each further byte of a string or a Hollerith constant.
pub(crate) const BODY: u8 = 3;
/// Stands for a control character, and for the start of a literal that does not end.
pub(crate) const INVALID: u8 = 0x7F;
/// Set in the offset of a blank that pads a short line, and so is not in the source.
pub(crate) const PADDED: u32 = 1 << 31;

/// Each byte as it is cooked, or zero if it needs a closer look.
const PLAIN: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], b'#');
    while byte <= b'~' {
        if !matches!(byte, b'&' | b'\'' | b'(' | b';' | b'h' | b'H') {
            table[byte as usize] = byte.to_ascii_lowercase();
        }
        byte += 1;
    }
    table
};

/// Text to parse, with the stretches of it that came from single-byte files.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) text: &'a str,
    pub(crate) single_byte: &'a [TextRange],
    /// Whole lines that are trivia whatever they hold, in order.
    pub(crate) skipped: &'a [(SyntaxKind, Range<usize>)],
}

impl<'a> Input<'a> {
    pub(crate) fn of(source: &'a Source) -> Self {
        const ALL: &[TextRange] = &[TextRange::new(TextSize::new(0), TextSize::new(u32::MAX))];
        let single_byte = if source.encoding().is_single_byte() { ALL } else { &[] };
        Input { text: source.text(), single_byte, skipped: &[] }
    }

    pub(crate) fn is_single_byte(&self, offset: usize) -> bool {
        let after = self.single_byte.partition_point(|range| usize::from(range.end()) <= offset);
        self.single_byte.get(after).is_some_and(|range| usize::from(range.start()) <= offset)
    }
}

#[derive(Default)]
pub(crate) struct Scan {
    pub(crate) cooked: Vec<u8>,
    /// The source offset of each cooked byte.
    pub(crate) offsets: Vec<u32>,
    pub(crate) statements: Vec<ScannedStatement>,
    /// In source order. Whatever is neither here nor in a statement is white space.
    pub(crate) trivia: Vec<(SyntaxKind, Range<usize>)>,
    /// Each `include` that a string follows, in the source.
    pub(crate) includes: Vec<Range<usize>>,
    pub(crate) clues: Clues,
}

/// Signs that the file is meant to be read with other options. Ranges are in the source.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clues {
    pub(crate) has_statements: bool,
    /// The first preprocessor line that would have an effect.
    pub(crate) first_directive: Option<Range<usize>>,
    /// The first text past the line length that is not a sequence number.
    pub(crate) first_cut: Option<Range<usize>>,
    /// The last column in use, if text past the line length was ignored.
    pub(crate) longest_cut_line: Option<usize>,
}

pub(crate) struct ScannedStatement {
    /// In the cooked text, without the [`END`].
    pub(crate) range: Range<usize>,
    pub(crate) error: Option<Box<SyntaxError>>,
}

pub(crate) fn prescan(input: Input<'_>, options: &ParseOptions) -> Scan {
    let capacity = input.text.len() / 4;
    let mut scanner = Scanner {
        input,
        lines: Lines::new(input.text),
        form: options.form,
        scan: Scan {
            cooked: Vec::with_capacity(capacity),
            offsets: Vec::with_capacity(capacity),
            ..Scan::default()
        },
        statement: OpenStatement::default(),
        comment_run_is_open: false,
    };
    match options.form {
        Form::Fixed => fixed::scan(&mut scanner, options.line_length()),
        Form::Free => free::scan(&mut scanner),
    }
    scanner.end_statement();
    scanner.scan.clues.has_statements = !scanner.scan.statements.is_empty();
    scanner.scan
}

struct Scanner<'a> {
    input: Input<'a>,
    lines: Lines<'a>,
    form: Form,
    scan: Scan,
    statement: OpenStatement,
    /// Whether the last line that was not blank was a comment line.
    comment_run_is_open: bool,
}

#[derive(Default)]
struct OpenStatement {
    start: usize,
    context: Context,
    /// Where the last literal began in the cooked text.
    literal_start: usize,
    is_format: bool,
    error: Option<Box<SyntaxError>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Context {
    #[default]
    Code,
    String {
        quote: u8,
    },
    /// Directly after a closing quote, where another one would make a doubled quote.
    AfterString {
        quote: u8,
    },
    Hollerith {
        remaining: usize,
    },
}

impl<'a> Scanner<'a> {
    fn bytes(&self) -> &'a [u8] {
        self.input.text.as_bytes()
    }

    /// The next line that is not the preprocessor's.
    #[inline]
    fn next_line(&mut self) -> Option<Range<usize>> {
        loop {
            let line = self.lines.next()?;
            match self.input.skipped {
                [(kind, range), rest @ ..] if range.start <= line.start => {
                    self.input.skipped = rest;
                    self.lines.skip_to(range.end);
                    self.trivia(*kind, line.start..range.end.max(line.end));
                }
                _ if self.bytes()[line.clone()].starts_with(b"#") => self.directive(line),
                _ => return Some(line),
            }
        }
    }

    fn directive(&mut self, line: Range<usize>) {
        let text = self.input.text[line.start + 1..line.end].trim_start();
        if ["if", "define", "include"].iter().any(|name| text.starts_with(name)) {
            self.scan.clues.first_directive.get_or_insert(line.clone());
        }
        self.trivia(SyntaxKind::DIRECTIVE, line);
    }

    fn skip_blanks(&self, range: Range<usize>) -> usize {
        range.start + run_length(&self.bytes()[range], is_blank)
    }

    fn is_in_literal(&self) -> bool {
        matches!(self.statement.context, Context::String { .. } | Context::Hollerith { .. })
    }

    fn cooked(&self) -> &[u8] {
        &self.scan.cooked[self.statement.start..]
    }

    fn push(&mut self, byte: u8, offset: usize) {
        self.scan.cooked.push(byte);
        self.scan.offsets.push(offset as u32);
    }

    fn push_blank(&mut self, offset: usize) {
        if !self.statement.is_format && self.cooked().last().is_some_and(|&last| last != b' ') {
            self.push(b' ', offset);
        }
    }

    fn trivia(&mut self, kind: SyntaxKind, range: Range<usize>) {
        self.scan.trivia.push((kind, range));
    }

    /// Adds a comment line to the token of the comment lines before it.
    fn comment_line(&mut self, range: Range<usize>) {
        match self.scan.trivia.last_mut() {
            Some((SyntaxKind::COMMENT, run)) if self.comment_run_is_open => run.end = range.end,
            _ => self.trivia(SyntaxKind::COMMENT, range),
        }
        self.comment_run_is_open = true;
    }

    fn error(&mut self, kind: SyntaxErrorKind, range: Range<usize>) {
        self.statement.error.get_or_insert_with(|| Box::new(SyntaxError::new(kind, range)));
    }

    /// Cooks part of a line, and returns where it stopped: at the end, at a `!`, or in free form at
    /// an `&` that continues the line.
    fn cook(&mut self, range: Range<usize>) -> usize {
        let mut offset = range.start;
        while offset < range.end {
            match self.statement.context {
                Context::Code => offset = self.cook_plain(offset..range.end),
                Context::String { quote } => offset = self.cook_text(offset..range.end, quote),
                _ => {}
            }
            let Some(&byte) = self.bytes()[..range.end].get(offset) else { break };
            if byte == b'&' && self.form == Form::Free && self.continues(offset + 1..range.end) {
                break;
            }
            if self.statement.context == Context::Code || !self.cook_literal(byte, offset) {
                if byte == b'!' {
                    break;
                }
                self.cook_code(byte, offset);
            }
            offset += 1;
        }
        offset
    }

    /// Cooks the bytes whose meaning needs no context, which most are, and returns where they end.
    fn cook_plain(&mut self, range: Range<usize>) -> usize {
        let skips_blanks = self.form == Form::Fixed;
        let keeps_blanks = !skips_blanks && !self.statement.is_format;
        let Scan { cooked, offsets, .. } = &mut self.scan;
        for (offset, &byte) in range.clone().zip(&self.input.text.as_bytes()[range.clone()]) {
            let is_after_plain = offset > range.start;
            let plain = match PLAIN[usize::from(byte)] {
                0 if byte == b' ' && skips_blanks => continue,
                0 if byte == b' ' && keeps_blanks && is_after_plain => match cooked.last() {
                    Some(b' ') => continue,
                    _ => b' ',
                },
                0 => return offset,
                lower => lower,
            };
            cooked.push(plain);
            offsets.push(offset as u32);
        }
        range.end
    }

    /// Cooks a string as far as a byte that may end it or its line, and returns where that is.
    fn cook_text(&mut self, range: Range<usize>, quote: u8) -> usize {
        let length = run_length(&self.bytes()[range.clone()], |byte| byte != quote && byte != b'&');
        let end = range.start + length;
        self.scan.cooked.extend(std::iter::repeat_n(BODY, length));
        self.scan.offsets.extend(range.start as u32..end as u32);
        end
    }

    fn continues(&self, after_ampersand: Range<usize>) -> bool {
        let next = self.skip_blanks(after_ampersand.clone());
        next == after_ampersand.end || (self.bytes()[next] == b'!' && !self.is_in_literal())
    }

    #[inline]
    fn cook_code(&mut self, byte: u8, offset: usize) {
        match byte {
            b'h' | b'H' => match self.hollerith_count() {
                Some(remaining) => {
                    self.open_literal(Context::Hollerith { remaining }, HOLLERITH_MARK, offset);
                }
                None => self.push(b'h', offset),
            },
            b'\'' | b'"' => {
                self.note_include();
                self.open_literal(Context::String { quote: byte }, QUOTE, offset);
            }
            b';' => {
                self.end_statement();
                self.trivia(SyntaxKind::SEMICOLON, offset..offset + 1);
            }
            b'(' => {
                self.statement.is_format |= self.is_format_keyword();
                self.push(byte, offset);
            }
            b'!'.. => self.push(byte.to_ascii_lowercase(), offset),
            _ if !is_blank(byte) => self.push(INVALID, offset),
            _ if self.form == Form::Free => self.push_blank(offset),
            _ => {}
        }
    }

    fn note_include(&mut self) {
        const KEYWORD: &[u8] = b"include";
        if let Some(before) = self.cooked().trim_ascii_end().strip_suffix(KEYWORD) {
            let start = self.statement.start + before.len();
            self.scan.includes.push(self.scan.source_range(start..start + KEYWORD.len()));
        }
    }

    fn open_literal(&mut self, context: Context, marker: u8, offset: usize) {
        self.statement.context = context;
        self.statement.literal_start = self.scan.cooked.len();
        self.push(marker, offset);
    }

    /// Returns false, and goes back to code, if the literal ended before `byte`.
    fn cook_literal(&mut self, byte: u8, offset: usize) -> bool {
        self.statement.context = match self.statement.context {
            Context::String { quote } if byte == quote => Context::AfterString { quote },
            Context::String { quote } => Context::String { quote },
            Context::AfterString { quote } if byte == quote => Context::String { quote },
            Context::AfterString { .. } | Context::Code => {
                self.statement.context = Context::Code;
                return false;
            }
            Context::Hollerith { remaining } => {
                let counts = is_char_start(byte) || !self.input.is_single_byte(offset);
                let remaining = remaining.saturating_sub(usize::from(counts));
                if remaining == 0 && self.input.text.is_char_boundary(offset + 1) {
                    Context::Code
                } else {
                    Context::Hollerith { remaining }
                }
            }
        };
        self.push(BODY, offset);
        true
    }

    /// Whether the statement so far is a label and `format`.
    fn is_format_keyword(&self) -> bool {
        let cooked = self.cooked();
        let label = cooked.trim_ascii_end().strip_suffix(b" format");
        label.is_some_and(|label| label.iter().all(u8::is_ascii_digit))
    }

    /// The count, if an `H` here begins a Hollerith constant: after a number where an operand can be.
    fn hollerith_count(&self) -> Option<usize> {
        let cooked = self.cooked();
        let digits = cooked.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        if digits == 0 {
            return None;
        }
        let (before, digits) = cooked.split_at(cooked.len() - digits);
        let is_operand = match before.trim_ascii_end() {
            _ if self.statement.is_format => true,
            // Not the length in `real*8 h`.
            [start @ .., b'*'] => start.iter().any(|&b| !b.is_ascii_alphanumeric() && b != b' '),
            [.., letter, b'.'] => letter.is_ascii_alphabetic(),
            [.., last] => b"(),/=+-<>[:".contains(last),
            [] => false,
        };
        let count = std::str::from_utf8(digits).ok()?.parse().ok()?;
        (is_operand && count > 0).then_some(count)
    }

    fn end_statement(&mut self) {
        if self.is_in_literal() {
            self.report_open_literal();
        } else if self.cooked().last() == Some(&b' ') {
            self.scan.cooked.pop();
            self.scan.offsets.pop();
        }
        let range = self.statement.start..self.scan.cooked.len();
        let error = self.statement.error.take();
        if !range.is_empty() {
            self.push(END, self.scan.end_offset(range.end));
            self.scan.statements.push(ScannedStatement { range, error });
        }
        self.statement =
            OpenStatement { start: self.scan.cooked.len(), ..OpenStatement::default() };
    }

    fn report_open_literal(&mut self) {
        let start = self.statement.literal_start;
        let kind = match self.statement.context {
            Context::Hollerith { .. } => SyntaxErrorKind::ShortHollerith,
            _ => SyntaxErrorKind::UnterminatedString,
        };
        self.scan.cooked[start] = INVALID;
        self.error(kind, self.scan.source_range(start..self.scan.cooked.len()));
    }
}

impl Scan {
    /// The source offset of a cooked byte.
    pub(crate) fn offset(&self, index: usize) -> usize {
        (self.offsets[index] & !PADDED) as usize
    }

    /// The source offset just after the cooked text that ends at `end`.
    fn end_offset(&self, end: usize) -> usize {
        self.offset(end - 1) + usize::from(self.offsets[end - 1] & PADDED == 0)
    }

    pub(crate) fn source_range(&self, cooked: Range<usize>) -> Range<usize> {
        let start = self.offset(cooked.start);
        start..if cooked.is_empty() { start } else { self.end_offset(cooked.end) }
    }
}
