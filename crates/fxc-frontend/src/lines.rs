//! Lines and columns of a text.

use std::fmt;
use std::ops::Range;

/// A line and a column, both from 1. Columns count characters, and a tab is one of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    /// The given column of the given line.
    pub fn new(line: u32, column: u32) -> Position {
        Position { line, column }
    }

    /// The line, from 1.
    pub fn line(self) -> u32 {
        self.line
    }

    /// The column, from 1.
    pub fn column(self) -> u32 {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the position of an offset in logarithmic time, however long its line is.
#[derive(Debug)]
pub(crate) struct LineIndex {
    starts: Vec<u32>,
    /// The offset of every byte that does not start a character.
    trailing_bytes: Vec<u32>,
}

impl LineIndex {
    pub(crate) fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        // As for the parser, a carriage return ends a line only in a file that has no line feed.
        let terminator = if text.contains('\n') { b'\n' } else { b'\r' };
        let starts = memchr::memchr_iter(terminator, bytes).map(|end| end as u32 + 1);
        let offsets = 0..if text.is_ascii() { 0 } else { bytes.len() };
        let trailing_bytes = offsets.filter(|&offset| !text.is_char_boundary(offset));
        LineIndex {
            starts: [0].into_iter().chain(starts).collect(),
            trailing_bytes: trailing_bytes.map(|offset| offset as u32).collect(),
        }
    }

    /// The line that holds `offset`, from 0.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// Where a line, counted from 0, stands in the indexed text, without its line ending.
    pub(crate) fn range(&self, text: &str, line: usize) -> Option<Range<usize>> {
        let start = *self.starts.get(line)? as usize;
        let end = self.starts.get(line + 1).map_or(text.len(), |&next| next as usize);
        Some(start..start + text[start..end].trim_end_matches(['\r', '\n']).len())
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let characters_before =
            |offset| offset - self.trailing_bytes.partition_point(|&byte| (byte as usize) < offset);
        let line = self.line(offset);
        let column = characters_before(offset) - characters_before(self.starts[line] as usize);
        Position::new(line as u32 + 1, column as u32 + 1)
    }

    pub(crate) fn offset(&self, text: &str, position: Position) -> Option<usize> {
        let line = self.range(text, position.line.checked_sub(1)? as usize)?;
        let starts = text[line.clone()].char_indices().map(|(offset, _)| line.start + offset);
        starts.chain([line.end]).nth(position.column.checked_sub(1)? as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters() {
        let text = "é=1\r\n\tü€x\ny\n";
        let index = LineIndex::new(text);
        for (needle, line, column) in [("1", 1, 3), ("x", 2, 4), ("y", 3, 1)] {
            let offset = text.find(needle).unwrap();
            assert_eq!(index.position(offset), Position::new(line, column));
            assert_eq!(index.offset(text, Position::new(line, column)), Some(offset));
        }
        for (line, column) in [(0, 1), (1, 0), (1, 5), (5, 1)] {
            assert_eq!(index.offset(text, Position::new(line, column)), None);
        }
    }
}
