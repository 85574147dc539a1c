//! The expanded text, with the origin of each part.

use std::ops::Range;

use rowan::TextRange;

use super::File;
use crate::error::text_range;
use crate::prescan::Input;
use crate::{FileId, SourceMap};

#[derive(Default)]
pub(crate) struct Output {
    text: String,
    map: SourceMap,
    single_byte: Vec<TextRange>,
}

impl Output {
    pub(super) fn new(file: FileId) -> Output {
        Output { map: SourceMap::new(file), ..Output::default() }
    }

    pub(crate) fn input(&self) -> Input<'_> {
        Input { text: &self.text, single_byte: &self.single_byte, skipped: &[] }
    }

    pub(crate) fn into_map(self) -> SourceMap {
        self.map
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    /// Adds a part of a file, and returns where it now is.
    pub(super) fn copy(&mut self, file: File<'_>, range: Range<usize>) -> Range<usize> {
        self.push(&file.text[range.clone()], file, range, true)
    }

    /// Adds text that stands for a part of a file.
    pub(super) fn generate(&mut self, text: &str, file: File<'_>, range: Range<usize>) {
        self.push(text, file, range, false);
    }

    fn push(
        &mut self,
        text: &str,
        file: File<'_>,
        origin: Range<usize>,
        is_copy: bool,
    ) -> Range<usize> {
        let added = self.len()..self.len() + text.len();
        if !text.is_empty() {
            let range = text_range(added.clone());
            self.map.push(range.start(), file.range(origin), is_copy);
            self.single_byte.extend((file.is_single_byte && !text.is_ascii()).then_some(range));
            self.text.push_str(text);
        }
        added
    }

    pub(super) fn end_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    /// Takes back the lines from `length` on.
    pub(super) fn truncate(&mut self, length: usize) {
        let end = text_range(0..length).end();
        self.text.truncate(length);
        self.map.truncate(end);
        self.single_byte.truncate(self.single_byte.partition_point(|range| range.start() < end));
    }
}
