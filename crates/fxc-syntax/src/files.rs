//! The files that a parse draws on, and the way back from expanded text to them.

use std::sync::Arc;

use rowan::{TextRange, TextSize};

use crate::Source;

/// A file, numbered by the caller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

impl FileId {
    /// The file that the caller numbers `index`.
    pub const fn new(index: u32) -> FileId {
        FileId(index)
    }

    /// Its number.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of a file's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileRange {
    pub(crate) file: FileId,
    pub(crate) range: TextRange,
}

impl FileRange {
    /// The file.
    pub fn file(self) -> FileId {
        self.file
    }

    /// Byte offsets in its [`Source::text`].
    pub fn range(self) -> TextRange {
        self.range
    }
}

/// Finds included files; this crate reads none itself.
pub trait IncludeResolver {
    /// The file that `from` means by `name`, in INCLUDE or `#include`. One file has one id.
    fn resolve(&self, name: &str, from: FileId) -> Option<(FileId, Arc<Source>)>;

    /// The path that `__FILE__` gives in this file; `<stdin>` if it has none.
    fn name(&self, _file: FileId) -> Option<String> {
        None
    }
}

/// A resolver that finds nothing.
#[derive(Clone, Copy, Debug)]
pub struct NoIncludes;

impl IncludeResolver for NoIncludes {
    fn resolve(&self, _: &str, _: FileId) -> Option<(FileId, Arc<Source>)> {
        None
    }
}

/// An INCLUDE or `#include` whose file was not found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingInclude {
    pub(crate) name: String,
    pub(crate) range: TextRange,
}

impl MissingInclude {
    /// The file's name as it is written.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where it is in [`Parse::tree`](crate::Parse::tree), which has an `IncludeStmt` there.
    pub fn range(&self) -> TextRange {
        self.range
    }
}

/// Maps ranges of the expanded text to what the user wrote.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    file: FileId,
    /// In order of `start`; empty if nothing was expanded.
    pieces: Vec<Piece>,
}

/// A stretch of expanded text, which lasts until the next one starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Piece {
    start: TextSize,
    origin: FileRange,
    /// Whether it is a copy of `origin`, rather than what a macro there expanded to.
    is_copy: bool,
}

impl SourceMap {
    pub(crate) fn new(file: FileId) -> SourceMap {
        SourceMap { file, pieces: Vec::new() }
    }

    /// Says where the expanded text from `start` on comes from.
    pub(crate) fn push(&mut self, start: TextSize, origin: FileRange, is_copy: bool) {
        match self.pieces.last_mut() {
            Some(last) if is_copy && last.is_continued_by(start, origin) => {
                last.origin.range = last.origin.range.cover(origin.range);
            }
            _ => self.pieces.push(Piece { start, origin, is_copy }),
        }
    }

    /// Forgets the expanded text from `end` on.
    pub(crate) fn truncate(&mut self, end: TextSize) {
        self.pieces.truncate(self.pieces.partition_point(|piece| piece.start < end));
        if let Some(last) = self.pieces.last_mut().filter(|last| last.is_copy) {
            let length = last.origin.range.len().min(end - last.start);
            last.origin.range = TextRange::at(last.origin.range.start(), length);
        }
    }

    /// The file that was parsed.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// Where the user wrote `range`. Text from a macro maps to the macro's use, and a range that
    /// spans files to its part in the first.
    pub fn locate(&self, range: TextRange) -> FileRange {
        let last_byte = range.end().checked_sub(1.into()).unwrap_or_default().max(range.start());
        let (Some(first), Some(last)) = (self.piece_at(range.start()), self.piece_at(last_byte))
        else {
            return FileRange { file: self.file, range };
        };
        let start = first.offset_of(range.start()).unwrap_or(first.origin.range.start());
        let end = last.offset_of(range.end()).unwrap_or(last.origin.range.end());
        let is_one_stretch = last.origin.file == first.origin.file && start <= end;
        let end = if is_one_stretch { end } else { first.origin.range.end() };
        FileRange { file: first.origin.file, range: TextRange::new(start, end) }
    }

    /// As [`locate`](Self::locate), but only if `range` is an exact copy, and so safe to edit.
    pub fn locate_exactly(&self, range: TextRange) -> Option<FileRange> {
        let is_copy = self.piece_at(range.start()).is_none_or(|piece| {
            piece.is_copy && range.end() <= piece.start + piece.origin.range.len()
        });
        is_copy.then(|| self.locate(range))
    }

    /// The first offset in the expanded text that comes from `offset` of `file`.
    pub fn expanded_offset(&self, file: FileId, offset: TextSize) -> Option<TextSize> {
        if self.pieces.is_empty() {
            return (file == self.file).then_some(offset);
        }
        let holds =
            |piece: &&Piece| piece.origin.file == file && piece.origin.range.contains(offset);
        let piece = self.pieces.iter().find(holds)?;
        Some(
            piece.start
                + if piece.is_copy { offset - piece.origin.range.start() } else { 0.into() },
        )
    }

    fn piece_at(&self, offset: TextSize) -> Option<&Piece> {
        self.pieces[..self.pieces.partition_point(|piece| piece.start <= offset)].last()
    }
}

impl Piece {
    fn is_continued_by(&self, start: TextSize, origin: FileRange) -> bool {
        let FileRange { file, range } = self.origin;
        let is_adjacent = file == origin.file && range.end() == origin.range.start();
        self.is_copy && is_adjacent && self.start + range.len() == start
    }

    fn offset_of(&self, expanded: TextSize) -> Option<TextSize> {
        let origin = self.origin.range;
        self.is_copy.then(|| (origin.start() + (expanded - self.start)).min(origin.end()))
    }
}
