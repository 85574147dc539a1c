//! Free-form lines.

use std::ops::Range;

use super::{Context, Scanner};
use crate::SyntaxKind;

pub(super) fn scan(scanner: &mut Scanner<'_>) {
    let mut is_continued = false;
    while let Some(line) = scanner.next_line() {
        let first = scanner.skip_blanks(line.clone());
        match scanner.bytes()[first..line.end].first() {
            None => {}
            Some(b'!') => scanner.comment_line(first..line.end),
            Some(_) => is_continued = code_line(scanner, first..line.end, is_continued),
        }
    }
}

/// Returns whether an `&` continues the line.
fn code_line(scanner: &mut Scanner<'_>, mut line: Range<usize>, is_continuation: bool) -> bool {
    scanner.comment_run_is_open = false;
    if is_continuation && scanner.bytes()[line.start] == b'&' {
        scanner.trivia(SyntaxKind::CONTINUATION, line.start..line.start + 1);
        line.start += 1;
    } else if is_continuation && !scanner.is_in_literal() {
        scanner.statement.context = Context::Code;
        scanner.push_blank(line.start);
    }

    let mut stop = scanner.cook(line.clone());
    let is_continued = stop < line.end && scanner.bytes()[stop] == b'&';
    if is_continued {
        scanner.trivia(SyntaxKind::CONTINUATION, stop..stop + 1);
        stop = scanner.skip_blanks(stop + 1..line.end);
    } else {
        scanner.end_statement();
    }
    if stop < line.end {
        scanner.trivia(SyntaxKind::COMMENT, stop..line.end);
    }
    is_continued
}
