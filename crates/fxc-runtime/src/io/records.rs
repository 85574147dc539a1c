//! How records lie in a file: lines, fixed lengths, and gfortran's length markers.

use super::modes::{Access, Form};
use super::status::{Code, Error, Result};
use super::unit::{Connection, Progress};

/// The longest part of an unformatted record that one pair of markers covers.
const LONGEST_SUBRECORD: usize = 2_147_483_639;
const MARKER_SIZE: u64 = 4;

/// A record being read.
#[derive(Debug, Default)]
pub(super) struct Line {
    pub(super) bytes: Vec<u8>,
    pub(super) at: usize,
    /// Where in the file the record starts.
    pub(super) start: u64,
    /// Whether the file ended in place of a line feed.
    pub(super) unterminated: bool,
}

impl Line {
    /// Moves over `count` bytes, and gives those of them that the record has.
    pub(super) fn take(&mut self, count: usize) -> &[u8] {
        let rest = self.bytes.get(self.at..).unwrap_or_default();
        self.at += count;
        &rest[..count.min(rest.len())]
    }
}

impl Connection {
    /// The position as the program sees it, which may be inside the last record read.
    pub(super) fn position(&self) -> u64 {
        let inside = |line: &Line| line.start + line.at.min(line.bytes.len()) as u64;
        self.unread.as_ref().map_or(self.channel.position, inside)
    }

    /// Moves to a place that is not within a record.
    pub(super) fn move_to(&mut self, position: u64) {
        self.channel.position = position;
        (self.unread, self.unfinished, self.progress) = (None, None, Progress::Within);
    }

    pub(super) fn read_record(&mut self) -> Result<Line> {
        if let Some(line) = self.unread.take() {
            return Ok(line);
        }
        let start = self.channel.position;
        let mut unterminated = false;
        let bytes = match (self.access, self.form) {
            (Access::Direct, _) => Some(self.channel.read(self.recl.unwrap_or(0), None)?)
                .filter(|bytes| !bytes.is_empty()),
            (_, Form::Unformatted) => self.read_subrecords()?,
            (_, Form::Formatted) => {
                let mut bytes = self.channel.read(usize::MAX, Some(b'\n'))?;
                unterminated = bytes.pop_if(|byte| *byte == b'\n').is_none();
                bytes.pop_if(|byte| *byte == b'\r');
                (self.channel.position > start).then_some(bytes)
            }
        };
        let past_end = bytes.is_none() && self.access == Access::Sequential;
        self.progress = if past_end { Progress::PastEnd } else { Progress::Within };
        Ok(Line { bytes: bytes.ok_or_else(Error::end_of_file)?, at: 0, start, unterminated })
    }

    /// A marker is the length of its subrecord, negated if the record goes on beyond it.
    fn read_marker(&mut self) -> Result<Option<i32>> {
        let bytes = self.channel.read(MARKER_SIZE as usize, None)?;
        Ok(bytes.try_into().ok().map(i32::from_le_bytes))
    }

    fn read_subrecords(&mut self) -> Result<Option<Vec<u8>>> {
        let mut bytes = Vec::new();
        while let Some(marker) = self.read_marker()? {
            bytes.extend(self.channel.read(marker.unsigned_abs() as usize, None)?);
            self.read_marker()?.ok_or_else(corrupt)?;
            if marker >= 0 {
                return Ok(Some(bytes));
            }
        }
        Ok(None)
    }

    /// Discards what a write makes unreachable.
    fn prepare_to_write(&mut self) -> Result {
        self.channel.position = self.position();
        self.unread = None;
        let keeps_rest = self.access == Access::Direct || self.is_byte_stream();
        if self.progress != Progress::Written && !keeps_rest {
            self.channel.truncate()?;
        }
        self.progress = Progress::Written;
        Ok(())
    }

    pub(super) fn is_byte_stream(&self) -> bool {
        (self.access, self.form) == (Access::Stream, Form::Unformatted)
    }

    /// Writes the start or the middle of a formatted record.
    pub(super) fn write_part(&mut self, bytes: &[u8]) -> Result {
        if self.access == Access::Stream {
            self.channel.position = self.position();
            self.unread = None;
        } else {
            self.prepare_to_write()?;
        }
        self.unfinished = Some(self.unfinished.unwrap_or(0) + bytes.len());
        Ok(self.channel.write(bytes)?)
    }

    /// Writes a record, or the rest of one.
    pub(super) fn write_record(&mut self, bytes: &[u8]) -> Result {
        self.prepare_to_write()?;
        self.unfinished = None;
        let padding = |byte| vec![byte; self.recl.unwrap_or(0).saturating_sub(bytes.len())];
        let ending = match (self.access, self.form) {
            (Access::Direct, Form::Formatted) => &padding(b' '),
            (Access::Direct, Form::Unformatted) => &padding(0),
            (_, Form::Formatted) => &b"\n"[..],
            (Access::Stream, Form::Unformatted) => &[],
            (_, Form::Unformatted) => return self.write_subrecords(bytes),
        };
        self.channel.write(bytes)?;
        Ok(self.channel.write(ending)?)
    }

    fn write_subrecords(&mut self, mut bytes: &[u8]) -> Result {
        let mut is_first = true;
        while is_first || !bytes.is_empty() {
            let (part, rest) = bytes.split_at(bytes.len().min(LONGEST_SUBRECORD));
            let marker = |ends: bool| (part.len() as i32 * if ends { 1 } else { -1 }).to_le_bytes();
            for piece in [&marker(rest.is_empty()), part, &marker(is_first)] {
                self.channel.write(piece)?;
            }
            (bytes, is_first) = (rest, false);
        }
        Ok(())
    }

    /// Ends the record that a non-advancing WRITE left open.
    pub(super) fn finish_record(&mut self) -> Result {
        match self.unfinished {
            Some(_) if self.access == Access::Sequential => self.write_record(b""),
            _ => Ok(()),
        }
    }

    /// Where the record before the position starts.
    pub(super) fn previous_record(&mut self) -> Result<u64> {
        match (&self.unread, self.form) {
            (Some(line), _) => Ok(line.start),
            (None, Form::Formatted) => self.previous_line(),
            (None, Form::Unformatted) => self.previous_subrecords(),
        }
    }

    fn previous_line(&mut self) -> Result<u64> {
        let mut end = self.channel.position.saturating_sub(1);
        while end > 0 {
            let start = self.channel.step_back_from(end);
            self.channel.position = start;
            let bytes = self.channel.read((end - start) as usize, None)?;
            if let Some(at) = bytes.iter().rposition(|&byte| byte == b'\n') {
                return Ok(start + at as u64 + 1);
            }
            end = start;
        }
        Ok(0)
    }

    fn previous_subrecords(&mut self) -> Result<u64> {
        let mut start = self.channel.position;
        while start >= MARKER_SIZE {
            self.channel.position = start - MARKER_SIZE;
            let marker = self.read_marker()?.ok_or_else(corrupt)?;
            start = start
                .checked_sub(u64::from(marker.unsigned_abs()) + 2 * MARKER_SIZE)
                .ok_or_else(corrupt)?;
            if marker >= 0 {
                break;
            }
        }
        Ok(start)
    }
}

fn corrupt() -> Error {
    Code::CorruptFile.with("Unformatted file structure has been corrupted")
}
