//! What the right margin does to an edit that changes the width of a line.

use std::ops::Range;

use fxc_syntax::{Form, ParseOptions};

use crate::Edit;

/// The standard's limit before Fortran 2023, which compilers still enforce.
const FREE_FORM_WIDTH: usize = 132;
/// The column that a tab at the start of a fixed-form line advances to.
const CONTINUATION_COLUMN: usize = 6;

/// The last column that code may stand in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Margin {
    /// What stands past it is not read, and a literal that is continued is padded up to it.
    Fixed(usize),
    Free,
    None,
}

/// What it takes to make an edit without changing how the rest of its line is read.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// Nothing: the line only changes its width, by this much.
    Shift(isize),
    /// This many blanks after the new text.
    Pad(usize),
    /// Removing these blanks before the margin.
    Absorb(Range<usize>),
}

impl Margin {
    pub(crate) fn of(options: &ParseOptions) -> Margin {
        match (options.form(), options.line_length()) {
            (Form::Free, _) => Margin::Free,
            (Form::Fixed, Some(columns)) => Margin::Fixed(columns as usize),
            (Form::Fixed, None) => Margin::None,
        }
    }

    /// How `edit` fits on a line that earlier edits have made `grown` wider, if it does.
    pub(crate) fn fit(self, edit: &Edit, grown: isize) -> Option<Fit> {
        let (file, range) = (edit.location().file(), edit.location().range());
        let (text, lines) = (file.text(), file.lines());
        let line_of = |offset| lines.range(text, lines.line(offset));
        let (first, last) = (line_of(range.start)?, line_of(range.end)?);
        // The offset at which the margin falls on a line.
        let edge = |line: &Range<usize>| match self {
            Margin::Fixed(width) => {
                line.start + width.saturating_sub(tab_gain(&text[line.clone()]))
            }
            Margin::Free | Margin::None => line.start + FREE_FORM_WIDTH,
        };
        let (room_before, room_after) = (
            edge(&first) as isize - range.start as isize,
            edge(&last) as isize - range.end as isize,
        );
        if self == Margin::None || edit.text().contains('\n') || room_after < 0 {
            return Some(Fit::Shift(0));
        }
        let growth = edit.text().len() as isize - (room_before - room_after);
        let margin = if self == Margin::Free { last.end } else { last.end.min(edge(&last)) };
        let (inside, beyond) =
            text.as_bytes().get(range.end..last.end)?.split_at(margin - range.end);
        let rest = Rest::of(inside);
        let spare = room_after - rest.code as isize;
        let fits = growth + grown <= spare || growth <= 0;
        match self {
            Margin::Fixed(_) if rest.is_open || (!rest.has_comment && !is_blank(beyond)) => {
                match usize::try_from(-growth) {
                    Ok(blanks) => Some(Fit::Pad(blanks)),
                    Err(_) if fits && !rest.is_open => {
                        let end = margin.checked_add_signed(-grown)?;
                        Some(Fit::Absorb(end - growth.unsigned_abs()..end))
                    }
                    Err(_) => None,
                }
            }
            // A free-form line that is too long already is built with a flag that allows it.
            _ => (fits || spare < 0).then_some(Fit::Shift(growth)),
        }
    }
}

/// How many more columns than bytes a fixed-form line has because it starts with a tab.
fn tab_gain(line: &str) -> usize {
    let Some(tab) = line.bytes().take(CONTINUATION_COLUMN).position(|it| it == b'\t') else {
        return 0;
    };
    let is_continuation = matches!(line.as_bytes().get(tab + 1), Some(b'1'..=b'9'));
    CONTINUATION_COLUMN.saturating_sub(tab + 1 + usize::from(is_continuation))
}

fn is_blank(bytes: &[u8]) -> bool {
    bytes.trim_ascii().is_empty()
}

/// The part of a line after an edit.
struct Rest {
    /// Its length without a comment and trailing blanks.
    code: usize,
    has_comment: bool,
    /// Whether it may end inside a character or Hollerith literal.
    is_open: bool,
}

impl Rest {
    fn of(bytes: &[u8]) -> Rest {
        let mut quote = None;
        let mut has_hollerith = false;
        let comment = bytes.iter().enumerate().position(|(index, &byte)| {
            match (quote, byte) {
                (None, b'!') => return !has_hollerith,
                (None, b'\'' | b'"') => quote = Some(byte),
                (None, b'H' | b'h') => has_hollerith |= ends_in_count(&bytes[..index]),
                (Some(open), _) if open == byte => quote = None,
                _ => {}
            }
            false
        });
        Rest {
            code: bytes[..comment.unwrap_or(bytes.len())].trim_ascii_end().len(),
            has_comment: comment.is_some(),
            is_open: quote.is_some() || has_hollerith,
        }
    }
}

/// Whether `bytes` end in digits that are not part of a name.
fn ends_in_count(bytes: &[u8]) -> bool {
    let mut word = bytes.iter().rev().take_while(|byte| byte.is_ascii_alphanumeric()).peekable();
    word.peek().is_some() && word.all(u8::is_ascii_digit)
}
