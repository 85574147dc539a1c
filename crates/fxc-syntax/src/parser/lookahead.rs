//! Reading the cooked text without consuming it. Positions are indices into that text.

use super::Parser;
use crate::Form;
use crate::SyntaxKind::{self, *};
use crate::lexical::{is_name_part, run_length};
use crate::prescan::{BODY, END, HOLLERITH_MARK, INVALID, QUOTE};

/// Looking a byte up here is faster than comparing it five times.
const MATTERS_TO_GROUPS: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < u8::MAX {
        table[byte as usize] = matches!(byte, b'(' | b'[' | b')' | b']' | b'=');
        byte += 1;
    }
    table
};

/// A pair of parentheses or brackets.
#[derive(Clone, Copy)]
pub(super) struct Group {
    open: usize,
    /// Just after the closing one, or the end of the statement if there is none.
    end: usize,
    /// Whether an `=` is directly inside, as in an implied DO.
    has_equals: bool,
}

impl Parser<'_> {
    pub(crate) fn byte(&self, at: usize) -> u8 {
        self.cooked.get(at).copied().unwrap_or(END)
    }

    /// The statement from `at` on.
    pub(crate) fn text_from(&self, at: usize) -> &[u8] {
        &self.cooked[at.min(self.end)..self.end]
    }

    pub(crate) fn skip_blank(&self, at: usize) -> usize {
        at + usize::from(self.byte(at) == b' ')
    }

    /// The first byte from `at` on that is not a blank.
    pub(crate) fn next_byte(&self, at: usize) -> u8 {
        self.byte(self.skip_blank(at))
    }

    pub(crate) fn digits_end(&self, at: usize) -> usize {
        at + run_length(self.text_from(at), |byte| byte.is_ascii_digit())
    }

    pub(crate) fn name_end(&self, at: usize) -> Option<usize> {
        let is_name = self.byte(at).is_ascii_lowercase();
        is_name.then(|| at + run_length(self.text_from(at), is_name_part))
    }

    /// The end of the string or Hollerith constant whose marker is at `at`.
    pub(crate) fn literal_end(&self, at: usize) -> usize {
        at + 1 + run_length(self.text_from(at + 1), |byte| byte == BODY)
    }

    /// The end of `.word.`.
    pub(crate) fn dotted_end(&self, at: usize) -> Option<usize> {
        let [b'.', b'a'..=b'z', rest @ ..] = self.text_from(at) else { return None };
        let length = run_length(rest, |byte| byte.is_ascii_lowercase() || byte == b'_');
        (rest.get(length) == Some(&b'.')).then_some(at + length + 3)
    }

    /// The end of `words`, with or without blanks between them, whatever follows.
    pub(crate) fn words_end(&self, at: usize, words: &[SyntaxKind]) -> Option<usize> {
        words.iter().try_fold(at, |at, word| {
            let (at, word) = (self.skip_blank(at), word.text().as_bytes());
            let text = self.text_from(at);
            let matches = text.len() >= word.len() && word.iter().zip(text).all(|(a, b)| a == b);
            matches.then_some(at + word.len())
        })
    }

    /// The end of `words` as keywords: in free form, no name or number may touch the last.
    pub(crate) fn keywords_end(&self, at: usize, words: &[SyntaxKind]) -> Option<usize> {
        let end = self.words_end(at, words)?;
        (self.form == Form::Fixed || !is_name_part(self.byte(end))).then_some(end)
    }

    /// Whether `words` come next, and then `byte`.
    pub(crate) fn at_words_then(&self, words: &[SyntaxKind], byte: u8) -> bool {
        self.words_end(self.position, words).is_some_and(|end| self.next_byte(end) == byte)
    }

    /// Whether a name comes next and then `symbol`, which for `=` is neither `==` nor `=>`.
    pub(crate) fn at_name_then(&self, symbol: SyntaxKind) -> bool {
        let end = self.name_end(self.position);
        end.is_some_and(|end| self.symbol(self.skip_blank(end)).0 == symbol)
    }

    /// The kind and the end of the token at `at`, without regard to its context.
    pub(crate) fn any_token(&self, at: usize) -> (SyntaxKind, usize) {
        match self.byte(at) {
            b'a'..=b'z' => (IDENT, self.name_end(at).unwrap_or(at + 1)),
            b'0'..=b'9' => self.number(at),
            b'.' if self.byte(at + 1).is_ascii_digit() => self.number(at),
            QUOTE => (STRING, self.literal_end(at)),
            INVALID | HOLLERITH_MARK => (UNKNOWN, self.literal_end(at)),
            0x80.. => (UNKNOWN, at + run_length(self.text_from(at), |byte| byte >= 0x80)),
            _ => self.symbol(at),
        }
    }

    /// The kind and the end of the longest operator or punctuation at `at`.
    #[inline]
    pub(crate) fn symbol(&self, at: usize) -> (SyntaxKind, usize) {
        let (kind, length) = match (self.byte(at), self.byte(at + 1)) {
            (b'.', _) => return self.dotted(at),
            (b'*', b'*') => (POWER, 2),
            (b'/', b'/') => (CONCAT, 2),
            (b'/', b'=') => (NE, 2),
            (b'/', b')') => (R_ARRAY, 2),
            (b'=', b'=') => (EQ, 2),
            (b'=', b'>') => (ARROW, 2),
            (b'<', b'=') => (LE, 2),
            (b'>', b'=') => (GE, 2),
            (b':', b':') => (COLON2, 2),
            (b'*', _) => (STAR, 1),
            (b'/', _) => (SLASH, 1),
            (b'+', _) => (PLUS, 1),
            (b'-', _) => (MINUS, 1),
            (b'=', _) => (EQUALS, 1),
            (b'<', _) => (LT, 1),
            (b'>', _) => (GT, 1),
            (b':', _) => (COLON, 1),
            (b',', _) => (COMMA, 1),
            (b'(', _) => (L_PAREN, 1),
            (b')', _) => (R_PAREN, 1),
            (b'[', _) => (L_BRACKET, 1),
            (b']', _) => (R_BRACKET, 1),
            (b'%', _) => (PERCENT, 1),
            (b'&', _) => (AMPERSAND, 1),
            (b'?', _) => (QUESTION, 1),
            _ => (UNKNOWN, 1),
        };
        (kind, at + length)
    }

    fn dotted(&self, at: usize) -> (SyntaxKind, usize) {
        let Some(end) = self.dotted_end(at) else { return (UNKNOWN, at + 1) };
        let kind = match &self.cooked[at + 1..end - 1] {
            b"eq" => EQ,
            b"ne" => NE,
            b"lt" => LT,
            b"le" => LE,
            b"gt" => GT,
            b"ge" => GE,
            b"not" => NOT,
            b"and" => AND,
            b"or" => OR,
            b"eqv" => EQV,
            b"neqv" => NEQV,
            b"xor" => XOR,
            b"true" => TRUE,
            b"false" => FALSE,
            _ => DEFINED_OP,
        };
        (kind, end)
    }

    /// The kind and the end of the number or Hollerith constant at `at`, without a kind parameter.
    pub(crate) fn number(&self, at: usize) -> (SyntaxKind, usize) {
        let integer_end = self.digits_end(at);
        let mut end = integer_end;
        match self.byte(end) {
            HOLLERITH_MARK => return (HOLLERITH, self.literal_end(end)),
            // The dot of `1.eq.n` is not the number's.
            b'.' if self.dotted_end(end).is_none() => end = self.digits_end(end + 1),
            _ => {}
        }
        if matches!(self.byte(end), b'e' | b'd' | b'q') {
            let digits = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
            if self.byte(digits).is_ascii_digit() {
                end = self.digits_end(digits);
            }
        }
        (if end == integer_end { INT_NUMBER } else { REAL_NUMBER }, end)
    }

    /// The position after the `)` or `]` that matches the one at `open`, and after any blank.
    pub(crate) fn after_group(&self, open: usize) -> usize {
        self.skip_blank(self.group(open).map_or(self.end, |group| group.end))
    }

    /// Whether an `=` is directly inside the parentheses that come next.
    pub(crate) fn at_group_with_equals(&self) -> bool {
        self.byte(self.position) == b'(' && self.group(self.position).is_some_and(|g| g.has_equals)
    }

    /// Whether `symbol` is in the rest of the statement, outside all parentheses.
    pub(crate) fn has_ahead(&self, symbol: &[u8]) -> bool {
        let mut at = self.position;
        while at < self.end && !self.text_from(at).starts_with(symbol) {
            at = if matches!(self.byte(at), b'(' | b'[') { self.after_group(at) } else { at + 1 };
        }
        at < self.end
    }

    /// Groups are matched once for a statement, so that no nesting makes lookahead quadratic.
    fn group(&self, open: usize) -> Option<Group> {
        let mut groups = self.groups.borrow_mut();
        if groups.is_empty() {
            self.match_groups(&mut groups);
        }
        groups.binary_search_by_key(&open, |group| group.open).ok().map(|index| groups[index])
    }

    fn match_groups(&self, groups: &mut Vec<Group>) {
        // While a group is open, its `end` links to the group around it.
        let mut innermost = usize::MAX;
        let bytes = (self.start..).zip(self.text_from(self.start));
        for (at, &byte) in bytes.filter(|&(_, &byte)| MATTERS_TO_GROUPS[usize::from(byte)]) {
            match (byte, groups.get_mut(innermost)) {
                (b'(' | b'[', _) => {
                    groups.push(Group { open: at, end: innermost, has_equals: false });
                    innermost = groups.len() - 1;
                }
                (b')' | b']', Some(group)) => innermost = std::mem::replace(&mut group.end, at + 1),
                (b'=', Some(group)) => {
                    let ends_operator = matches!(self.byte(at - 1), b'=' | b'/' | b'<' | b'>');
                    group.has_equals |= !ends_operator && self.symbol(at).0 == EQUALS;
                }
                _ => {}
            }
        }
        while let Some(group) = groups.get_mut(innermost) {
            innermost = std::mem::replace(&mut group.end, self.end);
        }
    }
}
