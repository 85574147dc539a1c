//! Fixed-form lines, DEC's tab format included.

use std::ops::Range;

use super::{BODY, Context, PADDED, Scanner};
use crate::lexical::{is_blank, is_char_start, run_length};
use crate::{SyntaxErrorKind, SyntaxKind};

/// The label field and the continuation mark take six columns.
const MARGIN: usize = 6;
/// A greater line length is taken as a way to say "no limit", and pads nothing.
const LONGEST_PADDED_LINE: usize = 1000;

/// The fields of a line that is not a comment.
struct Fields {
    label: Range<usize>,
    /// Empty unless column 6 has a mark, which `0` is although it does not continue.
    mark: Range<usize>,
    /// From column 7 to the end of the line.
    body: Range<usize>,
}

pub(super) fn scan(scanner: &mut Scanner<'_>, line_length: Option<u32>) {
    let width = line_length.map_or(usize::MAX, |length| (length as usize).saturating_sub(MARGIN));
    while let Some(mut line) = scanner.next_line() {
        line.start += run_length(&scanner.bytes()[line.clone()], |byte| byte == b'\x0C');
        match scanner.bytes()[line.clone()].first() {
            None => {}
            Some(b'c' | b'C' | b'*' | b'!' | b'd' | b'D') => scanner.comment_line(line),
            Some(_) => other_line(scanner, line, width),
        }
    }
}

fn other_line(scanner: &mut Scanner<'_>, line: Range<usize>, width: usize) {
    let first = scanner.skip_blanks(line.clone());
    if first == line.end {
        return;
    }
    let fields = fields(scanner.bytes(), line.clone());
    if scanner.bytes()[first] == b'!' && !fields.mark.contains(&first) {
        return scanner.comment_line(first..line.end);
    }
    scanner.comment_run_is_open = false;
    if first.saturating_sub(fields.body.start) >= width && fields.body.contains(&first) {
        return scanner.trivia(SyntaxKind::IGNORED, first..line.end);
    }

    if matches!(scanner.bytes()[fields.mark.clone()], [] | [b'0']) {
        scanner.end_statement();
    } else if first < fields.label.end {
        // Most likely a statement that starts too early, so it should not spoil the one before.
        scanner.end_statement();
        if scanner.bytes()[first].is_ascii_digit() {
            scanner.error(SyntaxErrorKind::LabelledContinuation, first..fields.mark.end);
        }
    } else if scanner.cooked().is_empty() && scanner.scan.statements.is_empty() {
        scanner.error(SyntaxErrorKind::NothingToContinue, fields.mark.clone());
    }

    if !label(scanner, first..fields.label.end.max(first)) {
        // Read on from the stray text, so that the statement still opens or closes its construct.
        return body(scanner, first..line.end, width.saturating_add(fields.body.start - first));
    }
    if !fields.mark.is_empty() {
        scanner.trivia(SyntaxKind::CONTINUATION, fields.mark);
    }
    body(scanner, fields.body, width);
}

fn fields(bytes: &[u8], line: Range<usize>) -> Fields {
    let margin = &bytes[line.start..line.end.min(line.start + MARGIN)];
    let label_length = run_length(margin, |byte| byte != b'\t');
    let (label_end, mark) = if label_length < margin.len() {
        let after_tab = line.start + label_length + 1;
        let is_marked = matches!(bytes[after_tab..line.end], [b'1'..=b'9', ..]);
        (after_tab - 1, after_tab..after_tab + usize::from(is_marked))
    } else if margin.len() < MARGIN {
        (line.end, line.end..line.end)
    } else {
        let (column_6, column_7) = (line.start + MARGIN - 1, line.start + MARGIN);
        let end = column_7 + run_length(&bytes[column_7..line.end], |byte| !is_char_start(byte));
        (column_6, if is_blank(bytes[column_6]) { end..end } else { column_6..end })
    };
    Fields { label: line.start..label_end, body: mark.end..line.end, mark }
}

/// Cooks the label field. If it holds more than digits, reports that and cooks nothing.
fn label(scanner: &mut Scanner<'_>, field: Range<usize>) -> bool {
    let bytes = scanner.bytes();
    let valid = run_length(&bytes[field.clone()], |byte| byte.is_ascii_digit() || is_blank(byte));
    if valid < field.len() {
        let start = field.start + valid;
        let length = scanner.input.text[start..].chars().next().map_or(0, char::len_utf8);
        scanner.error(SyntaxErrorKind::InvalidLabelField, start..start + length);
        return false;
    }
    if !field.is_empty() {
        for offset in field.clone().filter(|&offset| bytes[offset].is_ascii_digit()) {
            scanner.push(bytes[offset], offset);
        }
        scanner.push_blank(field.end);
    }
    true
}

fn body(scanner: &mut Scanner<'_>, body: Range<usize>, width: usize) {
    let text = &scanner.input.text[body.clone()];
    let length = if text.len() <= width {
        text.len()
    } else {
        text.char_indices().nth(width).map_or(text.len(), |(index, _)| index)
    };
    let cut = body.start + length;
    let stop = scanner.cook(body.start..cut);
    if stop < cut {
        scanner.statement.context = Context::Code;
        return scanner.trivia(SyntaxKind::COMMENT, stop..body.end);
    }

    let ignored = scanner.skip_blanks(cut..body.end);
    if ignored < body.end && scanner.bytes()[ignored] == b'!' {
        scanner.trivia(SyntaxKind::COMMENT, ignored..body.end);
    } else if ignored < body.end {
        scanner.trivia(SyntaxKind::IGNORED, ignored..body.end);
        let columns = MARGIN + text.trim_end().chars().count();
        let clues = &mut scanner.scan.clues;
        clues.longest_cut_line = clues.longest_cut_line.max(Some(columns));
        if !is_sequence_number(text[length..].trim_end()) {
            clues.first_cut.get_or_insert(ignored..body.end);
        }
    } else if scanner.statement.context != Context::Code && width <= LONGEST_PADDED_LINE {
        // gfortran counts bytes, so it pads less after a character that takes several.
        let is_single_byte = scanner.input.is_single_byte(body.start);
        let used = if is_single_byte { text.chars().count() } else { text.len() };
        pad(scanner, width.saturating_sub(used), body.end);
    }
}

/// Whether the text past the margin is what a punched card had there.
fn is_sequence_number(text: &str) -> bool {
    (6..=8).contains(&text.len()) && text.ends_with(|c: char| c.is_ascii_digit())
}

/// A short line is read as if blanks filled it, which matters inside a literal.
fn pad(scanner: &mut Scanner<'_>, blanks: usize, line_end: usize) {
    let (blanks, context) = match scanner.statement.context {
        Context::Hollerith { remaining } if remaining <= blanks => (remaining, Context::Code),
        Context::Hollerith { remaining } => {
            (blanks, Context::Hollerith { remaining: remaining - blanks })
        }
        Context::AfterString { .. } if blanks > 0 => (0, Context::Code),
        context => (blanks, context),
    };
    scanner.statement.context = context;
    for _ in 0..blanks {
        scanner.push(BODY, line_end | PADDED as usize);
    }
}
