//! Files as the user wrote them, and places in them.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use fxc_syntax::{FileId, TextRange};

use crate::Position;
use crate::lines::LineIndex;

/// An input or a file that one includes. Clones are cheap, and equal only to each other.
#[derive(Clone)]
pub struct File(Arc<FileData>);

struct FileData {
    id: FileId,
    path: PathBuf,
    name: String,
    contents: Arc<fxc_syntax::Source>,
    lines: OnceLock<LineIndex>,
}

impl File {
    pub(crate) fn new(id: FileId, path: PathBuf, contents: Arc<fxc_syntax::Source>) -> File {
        let name = path.to_string_lossy().into_owned();
        File(Arc::new(FileData { id, path, name, contents, lines: OnceLock::new() }))
    }

    /// Its path, as it was given or found.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// Its path as diagnostics show it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its text, decoded and without a byte order mark.
    pub fn text(&self) -> &str {
        self.0.contents.text()
    }

    /// The character at a line and column, if there is such a place.
    ///
    /// ```
    /// use fxc_frontend::{Analysis, Position};
    ///
    /// let analysis = Analysis::of_text("a.f90", "x = 1\nend\n");
    /// let file = analysis.file("a.f90").unwrap();
    /// assert_eq!(file.at(Position::new(1, 5)).unwrap().text(), "1");
    /// assert_eq!(file.at(Position::new(9, 1)), None);
    /// ```
    pub fn at(&self, position: Position) -> Option<Location> {
        let start = self.lines().offset(self.text(), position)?;
        let length = self.text()[start..].chars().next().map_or(0, char::len_utf8);
        self.location(start..start + length)
    }

    /// These bytes of its [text](File::text), if they are whole characters of it.
    pub fn location(&self, range: Range<usize>) -> Option<Location> {
        self.text().get(range.clone()).map(|_| Location { file: self.clone(), range })
    }

    /// The nearest range of whole characters that covers `range`.
    pub(crate) fn covering(&self, range: TextRange) -> Location {
        let text = self.text();
        let is_boundary = |&offset: &usize| text.is_char_boundary(offset);
        let start = (0..=text.len().min(range.start().into())).rfind(is_boundary).unwrap_or(0);
        let end = (range.end().into()..text.len()).find(is_boundary).unwrap_or(text.len());
        Location { file: self.clone(), range: start..end }
    }

    pub(crate) fn id(&self) -> FileId {
        self.0.id
    }

    pub(crate) fn contents(&self) -> &Arc<fxc_syntax::Source> {
        &self.0.contents
    }

    pub(crate) fn lines(&self) -> &LineIndex {
        self.0.lines.get_or_init(|| LineIndex::new(self.text()))
    }
}

impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for File {}

impl Hash for File {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("File").field(&self.name()).finish()
    }
}

/// A stretch of a [`File`]. It displays as `file:line:column`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Location {
    file: File,
    range: Range<usize>,
}

impl Location {
    /// The file.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// The bytes of the file's [text](File::text).
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// Where its first character is.
    pub fn start(&self) -> Position {
        self.file.lines().position(self.range.start)
    }

    /// The position just after its last character.
    pub fn end(&self) -> Position {
        self.file.lines().position(self.range.end)
    }

    /// What is written there.
    pub fn text(&self) -> &str {
        &self.file.text()[self.range()]
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file.name(), self.start())
    }
}
