//! Finds the first difference between what two programs did.

use crate::{Ending, Outcome};

/// How the outcomes of two programs differ. Each pair has the expected one first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference {
    /// A line of standard output differs.
    #[non_exhaustive]
    Line {
        /// Its number, from 1.
        number: usize,
        /// Its text with its line feed, or `None` where the output had ended.
        texts: [Option<Vec<u8>>; 2],
    },
    /// The programs ended differently, or one of them did not end by itself.
    Ending([Ending; 2]),
}

impl Difference {
    /// The difference in words, with a name for each program.
    pub fn describe(&self, expected: &str, actual: &str) -> String {
        let (heading, [first, second]) = match self {
            Difference::Line { number, texts } => {
                (format!("line {number} of the output differs"), texts.each_ref().map(show))
            }
            Difference::Ending(endings) => (
                "the programs did not end alike".to_owned(),
                endings.map(|ending| ending.to_string()),
            ),
        };
        let width = expected.len().max(actual.len());
        format!("{heading}\n  {expected:>width$}: {first}\n  {actual:>width$}: {second}")
    }
}

fn show(line: &Option<Vec<u8>>) -> String {
    let Some(line) = line else { return "(the output has ended)".to_owned() };
    let note = if line.ends_with(b"\n") { "" } else { " (no line feed)" };
    let mut text = String::new();
    for chunk in line.strip_suffix(b"\n").unwrap_or(line).utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_control() {
                text.extend(character.escape_default())
            } else {
                text.push(character)
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    format!("|{text}|{note}")
}

/// The first difference in standard output, or else in how the programs ended.
///
/// With a `tolerance` of 0 the output must be the same bytes. Otherwise two reals may differ by
/// `tolerance * max(1, |a|, |b|)`, and blanks only separate words. Integers must always be equal.
pub fn first_difference(
    expected: &Outcome,
    actual: &Outcome,
    tolerance: f64,
) -> Option<Difference> {
    let endings = [expected.ending, actual.ending];
    if endings.iter().any(|ending| !matches!(ending, Ending::Status(_))) {
        return Some(Difference::Ending(endings));
    }
    let mut lines =
        [expected, actual].map(|outcome| outcome.stdout.split_inclusive(|&byte| byte == b'\n'));
    for number in 1.. {
        match lines.each_mut().map(Iterator::next) {
            [None, None] => break,
            [Some(a), Some(b)] if a == b || tolerance > 0.0 && is_close(a, b, tolerance) => {}
            texts => {
                return Some(Difference::Line {
                    number,
                    texts: texts.map(|text| text.map(Vec::from)),
                });
            }
        }
    }
    (endings[0] != endings[1]).then_some(Difference::Ending(endings))
}

fn is_close(mut a: &[u8], mut b: &[u8], tolerance: f64) -> bool {
    while !a.is_empty() || !b.is_empty() {
        let same = match (token(&mut a), token(&mut b)) {
            (Token::Real(x), Token::Real(y)) => {
                (x - y).abs() <= tolerance * x.abs().max(y.abs()).max(1.0)
            }
            (Token::Other(x), Token::Other(y)) => x == y,
            _ => false,
        };
        if !same {
            return false;
        }
    }
    true
}

enum Token<'a> {
    Real(f64),
    /// A run of letters and digits, or one other character.
    Other(&'a [u8]),
}

fn token<'a>(text: &mut &'a [u8]) -> Token<'a> {
    let rest = text.trim_ascii_start();
    let word =
        rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count().max(1).min(rest.len());
    let (token, length) = real(rest)
        .map_or((Token::Other(&rest[..word]), word), |(value, length)| {
            (Token::Real(value), length)
        });
    *text = &rest[length..];
    token
}

/// The value and length of the real that `text` starts with, in any form that Fortran writes.
fn real(text: &[u8]) -> Option<(f64, usize)> {
    let skip_one = |at: usize, set: &[u8]| {
        at + usize::from(text.get(at).is_some_and(|byte| set.contains(byte)))
    };
    let skip_digits =
        |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let point = skip_digits(skip_one(0, b"+-"));
    if text.get(point) != Some(&b'.') {
        return None;
    }
    let mantissa_end = skip_digits(point + 1);
    let sign = skip_one(mantissa_end, b"DEde");
    let digits = skip_one(sign, b"+-");
    let end = skip_digits(digits);
    // A three-digit exponent has no letter. Any other sign starts the next number.
    let has_exponent = if sign > mantissa_end {
        end > digits
    } else {
        end == digits + 3 && text.get(end) != Some(&b'.')
    };
    let (exponent, length) =
        if has_exponent { (&text[sign..end], end) } else { (&b"0"[..], mantissa_end) };
    let spelling = String::from_utf8([&text[..mantissa_end], b"e", exponent].concat()).ok()?;
    spelling.parse().ok().filter(|value: &f64| value.is_finite()).map(|value| (value, length))
}
