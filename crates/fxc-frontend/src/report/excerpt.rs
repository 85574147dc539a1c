//! The few lines that one diagnostic shows, cut to a width that a terminal can hold.
//!
//! codespan-reporting prints whole lines and walks every line of a label. Handing it an excerpt in
//! place of the file makes the cost of a diagnostic independent of the size of the statement.

use std::collections::BTreeMap;
use std::ops::Range;

use codespan_reporting::files::{Error, Files, Location};

use crate::{File, Position};

/// A line of more bytes than this is shown only around its labels.
const MAX_LINE_LENGTH: usize = 240;
/// The bytes kept on each side of a label's ends in such a line.
const CONTEXT: usize = 36;
/// A label of more lines than this marks only its first.
const MAX_LABEL_LINES: usize = 40;
const ELLIPSIS: char = '…';

pub(super) struct Excerpt<'a> {
    file: &'a File,
    text: String,
    /// Where each line of the file that is shown stands in `text`.
    lines: BTreeMap<usize, Range<usize>>,
    /// For each end of a label, its offset in `text` by its offset in the file.
    anchors: BTreeMap<usize, usize>,
}

impl<'a> Excerpt<'a> {
    /// An excerpt that covers `labels`, which are turned into ranges of the excerpt.
    pub(super) fn new(file: &'a File, labels: &mut [Range<usize>]) -> Excerpt<'a> {
        let mut shown = BTreeMap::<usize, Vec<usize>>::new();
        for label in labels.iter_mut() {
            *label = shorten(file, label.clone());
            let (first, last) = (file.lines().line(label.start), file.lines().line(label.end));
            // One more line, since a gap of a single line between two labels is printed.
            for line in first..=last + 1 {
                shown.entry(line).or_default();
            }
            shown.entry(first).or_default().push(label.start);
            shown.entry(last).or_default().push(label.end);
        }
        let mut excerpt =
            Excerpt { file, text: String::new(), lines: BTreeMap::new(), anchors: BTreeMap::new() };
        for (line, mut anchors) in shown {
            anchors.sort_unstable();
            excerpt.push_line(line, &anchors);
        }
        for label in labels {
            *label = excerpt.anchors[&label.start]..excerpt.anchors[&label.end];
        }
        excerpt
    }

    fn push_line(&mut self, line: usize, anchors: &[usize]) {
        let Some(range) = self.file.lines().range(self.file.text(), line) else { return };
        let is_long = range.len() > MAX_LINE_LENGTH;
        let start = self.text.len();
        let mut done = range.start;
        for &anchor in anchors {
            self.push_stretch(done..anchor, is_long, done != range.start, true);
            self.anchors.insert(anchor, self.text.len());
            done = anchor;
        }
        self.push_stretch(done..range.end, is_long, true, false);
        self.text.push('\n');
        self.lines.insert(line, start..self.text.len());
    }

    /// Copies a part of a line. Of a long line, it keeps only the head or the tail of that part.
    fn push_stretch(&mut self, range: Range<usize>, is_long: bool, head: bool, tail: bool) {
        let stretch = &self.file.text()[range];
        if !is_long || stretch.len() <= 2 * CONTEXT {
            return self.text.extend(stretch.chars().map(printable));
        }
        if head {
            self.text.extend(stretch.chars().take(CONTEXT).map(printable));
        }
        self.text.push(ELLIPSIS);
        if tail {
            let start = stretch.char_indices().rev().take(CONTEXT).last().map_or(0, |(at, _)| at);
            self.text.extend(stretch[start..].chars().map(printable));
        }
    }

    fn position(&self, anchor: usize) -> Position {
        let original = self.anchors.iter().find(|&(_, &at)| at == anchor);
        self.file.lines().position(original.map_or(0, |(&offset, _)| offset))
    }
}

/// The part of a label that is drawn: not its final line ending, nor a great many lines.
fn shorten(file: &File, label: Range<usize>) -> Range<usize> {
    let (text, lines) = (file.text(), file.lines());
    let line_end = |offset| lines.range(text, lines.line(offset)).map_or(offset, |line| line.end);
    let start = label.start.min(line_end(label.start));
    let end = start + text[start..label.end].trim_end_matches(['\r', '\n']).len();
    let is_tall = lines.line(end) - lines.line(start) >= MAX_LABEL_LINES;
    start..if is_tall { line_end(start) } else { end }
}

/// Keeps the control characters of a source from reaching the terminal.
pub(super) fn printable(character: char) -> char {
    match character {
        '\x0c' => ' ',
        '\t' => '\t',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// The excerpts of one diagnostic, which its labels name by index.
pub(super) struct Excerpts<'a>(pub(super) Vec<Excerpt<'a>>);

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = usize;
    type Name = String;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<String, Error> {
        Ok(self.0[id].file.name().chars().map(printable).collect())
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(&self.0[id].text)
    }

    fn line_index(&'a self, id: usize, anchor: usize) -> Result<usize, Error> {
        Ok(self.0[id].position(anchor).line() as usize - 1)
    }

    fn location(&'a self, id: usize, anchor: usize) -> Result<Location, Error> {
        let position = self.0[id].position(anchor);
        let (line, column) = (position.line() as usize, position.column() as usize);
        Ok(Location { line_number: line, column_number: column })
    }

    fn line_range(&'a self, id: usize, line: usize) -> Result<Range<usize>, Error> {
        Ok(self.0[id].lines.get(&line).cloned().unwrap_or_default())
    }
}
