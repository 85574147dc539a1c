//! Classes of characters, and lines.

use std::ops::Range;

/// Whether `byte` may follow the first letter of a name.
pub(crate) fn is_name_part(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$'
}

/// Blanks, tabs, form feeds, stray carriage returns and Ctrl-Z.
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C' | b'\r' | b'\x1A')
}

/// Whether `byte` begins a character in UTF-8.
pub(crate) fn is_char_start(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// The number of bytes at the start of `bytes` that are `wanted`.
pub(crate) fn run_length(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    bytes.iter().position(|&byte| !wanted(byte)).unwrap_or(bytes.len())
}

/// The radix that the letter of a BOZ constant stands for.
pub(crate) fn boz_radix(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'z' | b'x' => Some(16),
        _ => None,
    }
}

/// The lines of a text, as ranges without their line ends.
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    text: &'a [u8],
    terminator: u8,
    offset: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let text = text.as_bytes();
        // A carriage return ends a line by itself only in a file that has no line feed.
        let terminator = if memchr::memchr(b'\n', text).is_some() { b'\n' } else { b'\r' };
        Lines { text, terminator, offset: 0 }
    }

    /// Where the next line starts.
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// Goes on at the line that starts at `offset`, unless that has been passed.
    pub(crate) fn skip_to(&mut self, offset: usize) {
        self.offset = self.offset.max(offset);
    }
}

impl Iterator for Lines<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let start = self.offset;
        let rest = self.text.get(start..).filter(|rest| !rest.is_empty())?;
        let mut length = memchr::memchr(self.terminator, rest).unwrap_or(rest.len());
        self.offset = self.text.len().min(start + length + 1);
        while matches!(rest[..length].last(), Some(b'\r' | b'\x1A')) {
            length -= 1;
        }
        Some(start..start + length)
    }
}
