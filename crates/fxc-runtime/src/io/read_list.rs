//! List-directed input: separators, null values, repeat counts, and the form of each constant.

use super::item::Type;
use super::modes::DecimalMode;
use super::read::Read;
use super::scan::{self, BadInteger};
use super::status::{Code, Error, Result};

/// What stands for the end of a record among the bytes.
const END_OF_RECORD: u8 = b'\n';

/// What list-directed input remembers from one item to the next.
#[derive(Debug, Default)]
pub(super) struct ListState {
    /// The last value, or `None` for a null one.
    value: Option<Vec<u8>>,
    /// How many more items take that value.
    repeats: usize,
    /// Whether a comma would only end the last value, not give a null one.
    separator_due: bool,
}

/// How far a value reaches, which depends on the item that it is for.
#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Plain,
    Complex,
    String,
}

impl Read {
    pub(super) fn listed_string(&mut self) -> Result<Option<Vec<u8>>> {
        self.next_value(Syntax::String)
    }

    pub(super) fn listed_value(
        &mut self,
        ty: Type,
        kind: usize,
        is_complex: bool,
    ) -> Result<Option<[u128; 2]>> {
        let syntax = if is_complex { Syntax::Complex } else { Syntax::Plain };
        let Some(text) = self.next_value(syntax)? else { return Ok(None) };
        let (modes, item) = (self.transfer.modes, self.transfer.items);
        let real =
            |text: &[u8]| scan::real(text.trim_ascii(), 0, kind, modes).filter(|_| is_number(text));
        let parts = match ty {
            Type::Real if is_complex => {
                let inside = text.strip_prefix(b"(").and_then(|text| text.strip_suffix(b")"));
                let parts =
                    inside.unwrap_or_default().split(|&byte| byte == modes.decimal.separator());
                let parts: Option<Vec<_>> = parts.map(real).collect();
                parts
                    .and_then(|parts| parts.try_into().ok())
                    .ok_or_else(|| format!("Bad complex value in item {item} of list input"))
            }
            Type::Real => real(&text)
                .map(|bits| [bits, 0])
                .ok_or_else(|| format!("Bad real number in item {item} of list input")),
            Type::Logical => scan::logical(&text)
                .map(|bits| [bits, 0])
                .ok_or_else(|| format!("Bad logical value while reading item {item}")),
            _ => {
                scan::integer(&text, 10, kind).map(|bits| [bits, 0]).map_err(|fault| match fault {
                    BadInteger::Syntax => format!("Bad integer for item {item} in list input"),
                    BadInteger::Overflow => format!("Integer overflow while reading item {item}"),
                })
            }
        };
        parts.map(Some).map_err(|message| Code::ReadValue.with(message))
    }

    fn next_value(&mut self, syntax: Syntax) -> Result<Option<Vec<u8>>> {
        if self.list.repeats == 0 {
            (self.list.repeats, self.list.value) = self.repeated_value(syntax)?;
        }
        self.list.repeats -= 1;
        Ok(self.list.value.clone())
    }

    fn repeated_value(&mut self, syntax: Syntax) -> Result<(usize, Option<Vec<u8>>)> {
        loop {
            let byte = self.peek()?;
            if !self.is_separator(byte) {
                break;
            }
            self.bump()?;
            if byte == b'/' {
                return Ok((usize::MAX, None));
            }
            if !byte.is_ascii_whitespace() && !std::mem::take(&mut self.list.separator_due) {
                return Ok((1, None));
            }
        }
        self.list.separator_due = true;
        let count = self.repeat_count()?;
        let value = match (self.peek()?, syntax) {
            (byte, _) if self.is_separator(byte) => None,
            (b'\'' | b'"', Syntax::String) => Some(self.quoted()?),
            (b'(', Syntax::Complex) => Some(self.parenthesized()?),
            _ => Some(self.undelimited()?),
        };
        Ok((count, value))
    }

    fn repeat_count(&mut self) -> Result<usize> {
        let item = self.transfer.items;
        let line = self.line()?;
        let rest = &line.bytes[line.at..];
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if digits == 0 || rest.get(digits) != Some(&b'*') {
            return Ok(1);
        }
        let fault = |what| Code::ReadValue.with(format!("{what} in item {item} of list input"));
        match scan::integer(&line.take(digits + 1)[..digits], 10, 4) {
            Ok(0) => Err(fault("Zero repeat count")),
            Ok(count) => Ok(count as usize),
            Err(_) => Err(fault("Repeat count overflow")),
        }
    }

    fn undelimited(&mut self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        loop {
            let byte = self.peek()?;
            if self.is_separator(byte) {
                return Ok(text);
            }
            text.push(self.bump()?);
        }
    }

    fn parenthesized(&mut self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        while text.last() != Some(&b')') {
            text.push(self.bump()?);
        }
        Ok(text)
    }

    fn quoted(&mut self) -> Result<Vec<u8>> {
        let (quote, mut text) = (self.bump()?, Vec::new());
        loop {
            match self.bump()? {
                END_OF_RECORD => {}
                byte if byte != quote => text.push(byte),
                _ => match self.peek()? {
                    next if next == quote => text.push(self.bump()?),
                    next if self.is_separator(next) => return Ok(text),
                    _ => return Err(self.invalid_string()),
                },
            }
        }
    }

    fn invalid_string(&self) -> Error {
        Code::ReadValue.with(format!("Invalid string input in item {}", self.transfer.items))
    }

    fn is_separator(&self, byte: u8) -> bool {
        let is_comma = byte == b',' && self.transfer.modes.decimal == DecimalMode::Point;
        is_comma || byte == b';' || byte == b'/' || byte.is_ascii_whitespace()
    }

    fn peek(&mut self) -> Result<u8> {
        let line = self.line()?;
        Ok(line.bytes.get(line.at).copied().unwrap_or(END_OF_RECORD))
    }

    fn bump(&mut self) -> Result<u8> {
        let byte = self.line()?.take(1).first().copied();
        if byte.is_none() {
            self.leave_record();
        }
        Ok(byte.unwrap_or(END_OF_RECORD))
    }
}

/// Formatted input reads a lone sign or exponent as zero; list-directed input does not.
fn is_number(text: &[u8]) -> bool {
    let first = text.iter().find(|byte| !b" \n+-.,".contains(byte));
    first.is_some_and(|byte| byte.is_ascii_digit() || b"INin".contains(byte))
}
