//! Evaluates the C expression of `#if`, after its macros have been expanded.

use super::lexer::{name_length, split_name};
use super::macros::{Macros, macro_name};
use crate::limits::with_stack;
use crate::{Limit, SyntaxErrorKind};

/// `None` after a division by zero, which is an error only if the result depends on it.
type Value = Option<i64>;
type Operation = fn(i64, i64) -> Value;

const UNARY_PRECEDENCE: u8 = 11;

/// Each operator with its precedence. None comes after one that it starts with.
const BINARY: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| Some((a != 0 || b != 0).into())),
    ("&&", 2, |a, b| Some((a != 0 && b != 0).into())),
    ("|", 3, |a, b| Some(a | b)),
    ("^", 4, |a, b| Some(a ^ b)),
    ("&", 5, |a, b| Some(a & b)),
    ("==", 6, |a, b| Some((a == b).into())),
    ("!=", 6, |a, b| Some((a != b).into())),
    ("<<", 8, |a, b| Some(a.unbounded_shl(b as u32))),
    (">>", 8, |a, b| Some(a.unbounded_shr(b as u32))),
    ("<=", 7, |a, b| Some((a <= b).into())),
    (">=", 7, |a, b| Some((a >= b).into())),
    ("<", 7, |a, b| Some((a < b).into())),
    (">", 7, |a, b| Some((a > b).into())),
    ("+", 9, |a, b| Some(a.wrapping_add(b))),
    ("-", 9, |a, b| Some(a.wrapping_sub(b))),
    ("*", 10, |a, b| Some(a.wrapping_mul(b))),
    ("/", 10, i64::checked_div),
    ("%", 10, i64::checked_rem),
];

const MALFORMED: SyntaxErrorKind = SyntaxErrorKind::MalformedDirective("a C integer expression");

pub(super) fn evaluate(text: &str, macros: &Macros) -> Result<bool, SyntaxErrorKind> {
    let mut evaluator = Evaluator { rest: text, macros, depth: 0 };
    let value = evaluator.expression(0)?;
    if !evaluator.rest.trim().is_empty() {
        return Err(MALFORMED);
    }
    let value = value.ok_or(SyntaxErrorKind::MalformedDirective("a divisor other than zero"))?;
    Ok(value != 0)
}

struct Evaluator<'a> {
    rest: &'a str,
    macros: &'a Macros,
    depth: usize,
}

impl Evaluator<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), SyntaxErrorKind> {
        if self.eat(symbol) { Ok(()) } else { Err(MALFORMED) }
    }

    /// An expression whose operators have at least this precedence; that of `?:` is 0.
    fn expression(&mut self, precedence: u8) -> Result<Value, SyntaxErrorKind> {
        if self.depth == Limit::ExpressionNesting.maximum() {
            return Err(SyntaxErrorKind::Limit(Limit::ExpressionNesting));
        }
        self.depth += 1;
        let value = with_stack(|| self.operations(precedence));
        self.depth -= 1;
        value
    }

    fn operations(&mut self, lowest: u8) -> Result<Value, SyntaxErrorKind> {
        let mut left = self.operand()?;
        loop {
            let rest = self.rest.trim_start();
            let next = BINARY.iter().find(|(symbol, ..)| rest.starts_with(symbol));
            let Some(&(symbol, precedence, operation)) = next.filter(|next| next.1 >= lowest)
            else {
                break;
            };
            self.expect(symbol)?;
            left = match (symbol, left, self.expression(precedence + 1)?) {
                ("&&", Some(0), _) => Some(0),
                ("||", Some(left), _) if left != 0 => Some(1),
                (_, left, right) => left.zip(right).and_then(|(a, b)| operation(a, b)),
            };
        }
        if lowest == 0 && self.eat("?") {
            let then = self.expression(0)?;
            self.expect(":")?;
            let otherwise = self.expression(0)?;
            left = left.and_then(|condition| if condition != 0 { then } else { otherwise });
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value, SyntaxErrorKind> {
        type Unary = fn(i64) -> i64;
        const UNARY: [(&str, Unary); 4] =
            [("!", |a| (a == 0).into()), ("~", |a| !a), ("-", i64::wrapping_neg), ("+", |a| a)];
        if let Some((_, operation)) = UNARY.into_iter().find(|(symbol, _)| self.eat(symbol)) {
            return Ok(self.expression(UNARY_PRECEDENCE)?.map(operation));
        }
        if self.eat("(") {
            let value = self.expression(0)?;
            return self.expect(")").map(|()| value);
        }
        if let [b'\'', character, b'\'', ..] = *self.rest.as_bytes() {
            self.rest = &self.rest[3..];
            return Ok(Some(character.into()));
        }
        if let Some((name, rest)) = split_name(self.rest) {
            self.rest = rest;
            // A name that is not a macro is zero.
            return Ok(Some((name == "defined" && self.defined()?).into()));
        }
        let number;
        (number, self.rest) = self.rest.split_at(name_length(self.rest));
        integer(number).map(Some).ok_or(MALFORMED)
    }

    fn defined(&mut self) -> Result<bool, SyntaxErrorKind> {
        let is_parenthesized = self.eat("(");
        let name;
        (name, self.rest) = macro_name(self.rest)?;
        if is_parenthesized {
            self.expect(")")?;
        }
        Ok(self.macros.is_defined(name))
    }
}

fn integer(text: &str) -> Option<i64> {
    let text = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'b' | b'B', ..] => (&text[2..], 2),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    u64::from_str_radix(digits, radix).ok().map(u64::cast_signed)
}
