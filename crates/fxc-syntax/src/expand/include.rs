//! Recognises INCLUDE lines, which are not statements: they have no label and are not continued.

use std::ops::Range;

use crate::lexical::{is_blank, run_length};
use crate::{Form, ParseOptions};

/// The name of the file, and the part of `line` from the keyword to the closing quote.
pub(super) fn include_line<'a>(
    line: &'a str,
    options: &ParseOptions,
) -> Option<(&'a str, Range<usize>)> {
    let bytes = line.as_bytes();
    let skip_blanks = |at: usize| at + run_length(&bytes[at..], |b| is_blank(b) || b == b'\n');
    let start = skip_blanks(0);
    let keyword_end = b"include".iter().try_fold(start, |at, letter| {
        let at = if options.form == Form::Fixed { skip_blanks(at) } else { at };
        bytes.get(at)?.eq_ignore_ascii_case(letter).then_some(at + 1)
    })?;
    let open = skip_blanks(keyword_end);
    let quote = *bytes.get(open).filter(|quote| matches!(quote, b'\'' | b'"'))?;
    let close = open + 1 + memchr::memchr(quote, &bytes[open + 1..])?;
    let rest = skip_blanks(close + 1);
    let is_past_margin = options.line_length().is_some_and(|columns| rest >= columns as usize);
    let is_alone = is_past_margin || matches!(bytes.get(rest), None | Some(b'!'));
    is_alone.then(|| (&line[open + 1..close], start..close + 1))
}
