//! The little that a traditional C preprocessor sees in a line: names, quotes and comments.

use crate::lexical::{is_blank, run_length};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    /// Also inside quotes, where a macro's parameters are replaced though macros are not.
    Name,
    /// `/* */`, which may span lines, and joins what is on either side of it.
    Comment,
    /// `/*` with no end; the piece is only those two characters.
    OpenComment,
    /// A backslash that joins two lines.
    Splice,
    LineEnd,
    Other,
}

/// Knows whether it is inside quotes, which a line end closes.
#[derive(Clone, Copy, Default)]
pub(super) struct Lexer {
    quote: Option<u8>,
}

impl Lexer {
    pub(super) fn is_quoted(self) -> bool {
        self.quote.is_some()
    }

    /// Takes the first piece off `text`.
    pub(super) fn next<'a>(&mut self, text: &mut &'a str) -> Option<(Piece, &'a str)> {
        let bytes = text.as_bytes();
        let (piece, length) = match *bytes {
            [] => return None,
            [b'\n', ..] => {
                self.quote = None;
                (Piece::LineEnd, 1)
            }
            [b'\\', b'\\' | b'\'' | b'"', ..] if splice_length(&bytes[1..]).is_none() => {
                (Piece::Other, 2)
            }
            [b'\\', ..] => splice_length(bytes).map_or((Piece::Other, 1), |n| (Piece::Splice, n)),
            [b'/', b'*', ..] if !self.is_quoted() => match text[2..].find("*/") {
                Some(inside) => (Piece::Comment, inside + 4),
                None => (Piece::OpenComment, 2),
            },
            [quote @ (b'\'' | b'"'), ..] => {
                self.quote = match self.quote {
                    None => Some(quote),
                    open => open.filter(|&open| open != quote),
                };
                (Piece::Other, 1)
            }
            [first, ..] if starts_name(first) => (Piece::Name, name_length(text)),
            [first, ..] if is_punctuation(first) => (Piece::Other, 1),
            _ => (Piece::Other, run_length(bytes, |b| !starts_name(b) && !is_punctuation(b))),
        };
        let (taken, rest) = text.split_at(length);
        *text = rest;
        Some((piece, taken))
    }
}

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

fn is_punctuation(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\\' | b'/' | b'\'' | b'"' | b'(' | b')' | b',')
}

/// The length of the name or number that `text` starts with.
pub(super) fn name_length(text: &str) -> usize {
    run_length(text.as_bytes(), |byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The name that `text` starts with, after any blanks and comments, and the rest.
pub(super) fn split_name(text: &str) -> Option<(&str, &str)> {
    let text = skip_space(text);
    starts_name(*text.as_bytes().first()?).then(|| text.split_at(name_length(text)))
}

/// `text` without the white space, comments and splices that it starts with.
pub(super) fn skip_space(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        let mut rest = text;
        match text.starts_with(['/', '\\']).then(|| Lexer::default().next(&mut rest)) {
            Some(Some((Piece::Comment | Piece::Splice, _))) => text = rest,
            _ => return text,
        }
    }
}

fn splice_length(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.strip_prefix(b"\\")?;
    let blanks = run_length(rest, is_blank);
    (rest.get(blanks) == Some(&b'\n')).then_some(blanks + 2)
}
