//! Edits to files that change no other byte.

use std::collections::BTreeMap;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use crate::margin::{Fit, Margin};
use crate::{File, Location};

/// New text for a place in a file, from [`Source::replace`](crate::Source::replace) or a
/// [`Fix`](crate::Fix).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    location: Location,
    text: String,
    margin: Margin,
}

impl Edit {
    pub(crate) fn new(location: Location, text: String, margin: Margin) -> Edit {
        Edit { location, text, margin }
    }

    /// What is replaced.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What it is replaced with.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Gathers edits, and gives the new contents of each file in the encoding that it had.
///
/// In fixed form, what stands past the last column stays in its place: blanks before it are added
/// or removed to make up for the edit.
///
/// ```
/// use fxc_frontend::ast::{self, AstNode};
/// use fxc_frontend::{Project, Rewrite};
///
/// let sources = Project::new().source("a.f90", &b"x = 1 ! caf\xE9\r\nend"[..]).load()?;
/// let literal = sources[0].tree().descendants().find_map(ast::Literal::cast).unwrap();
/// let mut rewrite = Rewrite::new();
/// assert!(rewrite.add(&[sources[0].replace(literal.syntax().text_range(), "1.0").unwrap()]));
/// assert_eq!(rewrite.finish()[0].bytes(), b"x = 1.0 ! caf\xE9\r\nend");
/// # Ok::<(), fxc_frontend::ReadError>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Rewrite {
    files: IndexMap<File, Changes>,
}

#[derive(Debug, Clone, Default)]
struct Changes {
    /// The end and the new text of each replaced range, by its start.
    replacements: BTreeMap<usize, (usize, String)>,
    /// How much of the room before the margin each line has used up.
    growth: FxHashMap<usize, isize>,
}

/// What adding one edit did, so that it can be taken back.
struct Step<'a> {
    file: &'a File,
    starts: Vec<usize>,
    line: usize,
    growth: isize,
}

impl Rewrite {
    /// A rewrite that changes nothing yet.
    pub fn new() -> Rewrite {
        Rewrite::default()
    }

    /// Adds all of `edits` or none, and says which.
    ///
    /// They are refused if one overlaps an earlier edit, has a character that its file's encoding
    /// lacks, or pushes code past the last column: 132 in free form.
    pub fn add(&mut self, edits: &[Edit]) -> bool {
        let steps: Vec<_> = edits.iter().map_while(|edit| self.add_one(edit)).collect();
        let is_complete = steps.len() == edits.len();
        for step in steps.into_iter().filter(|_| !is_complete) {
            let changes = &mut self.files[step.file];
            step.starts.iter().for_each(|start| _ = changes.replacements.remove(start));
            *changes.growth.entry(step.line).or_default() -= step.growth;
        }
        is_complete
    }

    fn add_one<'a>(&mut self, edit: &'a Edit) -> Option<Step<'a>> {
        let (file, range) = (edit.location.file(), edit.location.range());
        file.contents().encoding().encode(&edit.text)?;
        let changes = self.files.entry(file.clone()).or_default();
        let line = file.lines().line(range.end);
        let mut replacements = vec![(range, edit.text.clone())];
        let growth = match edit.margin.fit(edit, changes.growth.get(&line).map_or(0, |&it| it))? {
            Fit::Shift(growth) => growth,
            Fit::Pad(blanks) => {
                replacements[0].1 += &" ".repeat(blanks);
                0
            }
            Fit::Absorb(blanks) => {
                let growth = blanks.len() as isize;
                // An insertion just before the blanks has the same start.
                if blanks.start == replacements[0].0.end {
                    replacements[0].0.end = blanks.end;
                } else {
                    replacements.push((blanks, String::new()));
                }
                growth
            }
        };
        if replacements.iter().any(|(range, _)| changes.overlaps(range)) {
            return None;
        }
        *changes.growth.entry(line).or_default() += growth;
        let starts = replacements.iter().map(|(range, _)| range.start).collect();
        let entries =
            replacements.into_iter().map(|(range, text)| (range.start, (range.end, text)));
        changes.replacements.extend(entries);
        Some(Step { file, starts, line, growth })
    }

    /// The files whose contents change, in the order of their first edits.
    pub fn finish(self) -> Vec<Rewritten> {
        let rewritten = self.files.into_iter().filter_map(|(file, changes)| {
            let text = changes.apply(file.text());
            let bytes = file.contents().encoding().encode(&text)?;
            (text != file.text()).then_some(Rewritten { file, text, bytes })
        });
        rewritten.collect()
    }
}

impl Changes {
    /// Two edits that start at one place overlap too, since either could come first.
    fn overlaps(&self, range: &Range<usize>) -> bool {
        let last = self.replacements.range(..range.end.max(range.start + 1)).next_back();
        last.is_some_and(|(&start, &(end, _))| end > range.start || start == range.start)
    }

    fn apply(&self, old: &str) -> String {
        let mut new = String::with_capacity(old.len());
        let mut done = 0;
        for (&start, (end, text)) in &self.replacements {
            new.extend([&old[done..start], text]);
            done = *end;
        }
        new + &old[done..]
    }
}

/// A file after a [`Rewrite`]. Nothing has been written to disk.
#[derive(Debug, Clone)]
pub struct Rewritten {
    file: File,
    text: String,
    bytes: Vec<u8>,
}

impl Rewritten {
    /// The file as it was.
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Its new text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its new text in its own encoding, with its byte order mark if it had one.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
