//! Parses the text of a format specification.

use super::modes::{Blank, DecimalMode, Mode, Round, Sign};
use super::status::{Code, Error, Result};

/// The letters of a data edit descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Letter {
    A,
    B,
    D,
    E,
    En,
    Es,
    F,
    G,
    I,
    L,
    O,
    Z,
}

/// A data edit descriptor, such as `ES12.4E3`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Descriptor {
    pub(super) letter: Letter,
    pub(super) width: Option<usize>,
    /// `d`, or the `m` of an integer.
    pub(super) digits: Option<usize>,
    pub(super) exponent: Option<usize>,
}

/// An edit descriptor that takes no item.
#[derive(Clone, Debug)]
pub(super) enum Edit {
    Text(Vec<u8>),
    Tab(usize),
    Left(usize),
    Right(usize),
    NextRecord,
    NoAdvance,
    Mode(Mode),
}

#[derive(Debug)]
pub(super) enum Token {
    Open,
    Close,
    Colon,
    Data(Descriptor),
    Edit(Edit),
}

/// The repeat count of `*( )`.
pub(super) const UNLIMITED: usize = usize::MAX;

/// Keeps one field, and so a mistyped format, from exhausting memory.
const LARGEST_NUMBER: usize = 100_000_000;

/// The tokens between the outermost parentheses, each with its repeat count.
pub(super) fn parse(text: &[u8]) -> Result<Vec<(usize, Token)>> {
    let mut parser = Parser { text, at: 0 };
    if !parser.eat(b'(') {
        return Err(parser.error("Missing initial left parenthesis in format"));
    }
    let (mut tokens, mut depth) = (Vec::new(), 0_usize);
    loop {
        while parser.eat(b',') {}
        let (repeat, token) = parser.token()?;
        match token {
            Token::Open => depth += 1,
            Token::Close if depth == 0 => return Ok(tokens),
            Token::Close => depth -= 1,
            _ => {}
        }
        tokens.push((repeat, token));
    }
}

struct Parser<'a> {
    text: &'a [u8],
    at: usize,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<u8> {
        while self.text.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at += 1;
        }
        self.text.get(self.at).map(u8::to_ascii_uppercase)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn error(&self, message: &str) -> Error {
        let text = String::from_utf8_lossy(self.text);
        Code::Format.with(format!(
            "{message}\n{}\n{}^",
            text.trim_end(),
            " ".repeat(self.at.max(1) - 1)
        ))
    }

    fn number(&mut self) -> Result<Option<usize>> {
        let mut number = None;
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.at += 1;
            number = Some(number.unwrap_or(0) * 10 + usize::from(digit - b'0'));
            if number > Some(LARGEST_NUMBER) {
                return Err(self.error("Number too large in format"));
            }
        }
        Ok(number)
    }

    fn required_number(&mut self) -> Result<usize> {
        self.number()?.ok_or_else(|| self.error("Nonnegative width required in format"))
    }

    fn token(&mut self) -> Result<(usize, Token)> {
        let negative = self.eat(b'-');
        let signed = negative || self.eat(b'+');
        let number = self.number()?;
        if let Some(scale) = number
            && self.eat(b'P')
        {
            let scale = if negative { -(scale as i32) } else { scale as i32 };
            return Ok((1, Token::Edit(Edit::Mode(Mode::Scale(scale)))));
        }
        if signed || number == Some(0) {
            return Err(self.error("Expected P edit descriptor in format"));
        }
        let letter = self.peek().ok_or_else(|| self.error("Unexpected end of format string"))?;
        self.at += 1;
        let count = number.unwrap_or(1);
        Ok(match letter {
            b'(' => (count, Token::Open),
            b'*' if self.eat(b'(') => (UNLIMITED, Token::Open),
            b')' => (1, Token::Close),
            b':' => (1, Token::Colon),
            b'X' => (1, Token::Edit(Edit::Right(count))),
            b'H' if number.is_some() => (1, Token::Edit(self.hollerith(count)?)),
            _ => match self.edit(letter)? {
                // These do nothing more when they are repeated.
                Some(edit @ (Edit::NoAdvance | Edit::Mode(_) | Edit::Tab(_))) => {
                    (1, Token::Edit(edit))
                }
                Some(edit) => (count, Token::Edit(edit)),
                None => (count, Token::Data(self.descriptor(letter)?)),
            },
        })
    }

    fn edit(&mut self, letter: u8) -> Result<Option<Edit>> {
        let mode = match letter {
            b'\'' | b'"' => return self.string(letter).map(Some),
            b'T' => return self.tab().map(Some),
            b'/' => return Ok(Some(Edit::NextRecord)),
            b'$' => return Ok(Some(Edit::NoAdvance)),
            b'B' if self.eat(b'N') => Mode::Blank(Blank::Null),
            b'B' if self.eat(b'Z') => Mode::Blank(Blank::Zero),
            b'D' if self.eat(b'C') => Mode::Decimal(DecimalMode::Comma),
            b'D' if self.eat(b'P') => Mode::Decimal(DecimalMode::Point),
            b'R' if self.eat(b'C') => Mode::Round(Round::Compatible),
            b'R' if self.eat(b'D') => Mode::Round(Round::Down),
            b'R' if self.eat(b'N') => Mode::Round(Round::Nearest),
            b'R' if self.eat(b'P') => Mode::Round(Round::ProcessorDefined),
            b'R' if self.eat(b'U') => Mode::Round(Round::Up),
            b'R' if self.eat(b'Z') => Mode::Round(Round::Zero),
            b'S' if self.eat(b'P') => Mode::Sign(Sign::Plus),
            b'S' if self.eat(b'S') => Mode::Sign(Sign::Suppress),
            b'S' => Mode::Sign(Sign::ProcessorDefined),
            _ => return Ok(None),
        };
        Ok(Some(Edit::Mode(mode)))
    }

    fn tab(&mut self) -> Result<Edit> {
        let edit = match () {
            () if self.eat(b'L') => Edit::Left,
            () if self.eat(b'R') => Edit::Right,
            () => Edit::Tab,
        };
        let count = self.number()?.filter(|&count| count > 0);
        count.map(edit).ok_or_else(|| self.error("Positive width required in format"))
    }

    fn string(&mut self, quote: u8) -> Result<Edit> {
        let mut text = Vec::new();
        while let Some(&byte) = self.text.get(self.at) {
            self.at += 1;
            if byte == quote {
                if self.text.get(self.at) != Some(&quote) {
                    return Ok(Edit::Text(text));
                }
                self.at += 1;
            }
            text.push(byte);
        }
        Err(self.error("Unterminated character constant in format"))
    }

    fn hollerith(&mut self, count: usize) -> Result<Edit> {
        let text = self.text.get(self.at..self.at + count);
        let text = text
            .ok_or_else(|| self.error("Hollerith constant extends past the end of the format"))?;
        self.at += count;
        Ok(Edit::Text(text.to_vec()))
    }

    fn descriptor(&mut self, first: u8) -> Result<Descriptor> {
        use Letter::*;
        let letter = match first {
            b'A' => A,
            b'B' => B,
            b'D' => D,
            b'E' if self.eat(b'N') => En,
            b'E' if self.eat(b'S') => Es,
            b'E' => E,
            b'F' => F,
            b'G' => G,
            b'I' => I,
            b'L' => L,
            b'O' => O,
            b'Z' => Z,
            _ => {
                return Err(
                    self.error(&format!("Unexpected element '{}' in format", char::from(first)))
                );
            }
        };
        let width =
            if matches!(letter, A | L) { self.number()? } else { Some(self.required_number()?) };
        let digits = self.eat(b'.').then(|| self.required_number()).transpose()?;
        if digits.is_none()
            && (matches!(letter, D | E | En | Es | F) || letter == G && width != Some(0))
        {
            return Err(self.error("Period required in format"));
        }
        let has_exponent = matches!(letter, E | En | Es | G) && self.eat(b'E');
        let exponent = has_exponent.then(|| self.required_number()).transpose()?;
        Ok(Descriptor { letter, width, digits, exponent })
    }
}
