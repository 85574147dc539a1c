//! Rust's own syntax: precedence, literals and comments.

use std::fmt::{self, Write as _};
use std::ops::RangeInclusive;

use fxc_sema::hir::Real;

use crate::ir::Type;
use crate::text::{printable, trimmed};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    /// An `if` or a block.
    Block,
    Or,
    And,
    Compare,
    BitOr,
    BitXor,
    BitAnd,
    Sum,
    Product,
    Cast,
    Prefix,
    Postfix,
}

/// The text of an expression, and how tightly it holds together.
#[derive(Debug, Clone)]
pub(super) struct Code {
    pub(super) text: String,
    pub(super) precedence: Precedence,
}

impl Code {
    pub(super) fn new(precedence: Precedence, text: impl Into<String>) -> Code {
        Code { text: text.into(), precedence }
    }

    pub(super) fn atom(text: impl Into<String>) -> Code {
        Code::new(Precedence::Postfix, text)
    }

    /// A literal, which may start with a sign.
    pub(super) fn literal(text: String) -> Code {
        Code::new(
            if text.starts_with('-') { Precedence::Prefix } else { Precedence::Postfix },
            text,
        )
    }

    /// The text, in parentheses unless it holds together this tightly.
    pub(super) fn at(self, precedence: Precedence) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text }
    }

    pub(super) fn binary(self, operator: &str, precedence: Precedence, right: Code) -> Code {
        // After a cast, `<` would start generic arguments.
        let misleads = operator.starts_with('<') && self.text.rsplit(' ').nth(1) == Some("as");
        let chains = precedence == Precedence::Compare && self.precedence == precedence;
        let mut text = if misleads || chains { format!("({self})") } else { self.at(precedence) };
        let _ = match right.precedence > precedence {
            true => write!(text, " {operator} {right}"),
            false => write!(text, " {operator} ({right})"),
        };
        Code::new(precedence, text)
    }

    pub(super) fn prefix(self, operator: &str) -> Code {
        let is_doubled = self.text.starts_with(operator);
        let operand = self.at(if is_doubled { Precedence::Postfix } else { Precedence::Prefix });
        Code::new(Precedence::Prefix, format!("{operator}{operand}"))
    }

    pub(super) fn cast(self, ty: &str) -> Code {
        Code::new(Precedence::Cast, format!("{} as {ty}", self.at(Precedence::Cast)))
    }

    /// Followed by a field or a method call.
    pub(super) fn dot(self, member: impl fmt::Display) -> Code {
        Code::atom(format!("{}.{member}", self.at(Precedence::Postfix)))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub(super) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The shortest literal that has these bits. With `suffixed`, it also says its type.
pub(super) fn real(value: Real, suffixed: bool) -> String {
    macro_rules! spell {
        ($ty:ident, $value:expr) => {{
            let (value, ty) = ($value, stringify!($ty));
            let sign = if value.is_sign_negative() { "-" } else { "" };
            match value.abs() {
                it if it.is_nan() => format!("{ty}::NAN"),
                $ty::INFINITY => format!("{sign}{ty}::INFINITY"),
                $ty::MAX => format!("{sign}{ty}::MAX"),
                $ty::MIN_POSITIVE => format!("{sign}{ty}::MIN_POSITIVE"),
                $ty::EPSILON => format!("{sign}{ty}::EPSILON"),
                _ if suffixed => format!("{value:?}_{ty}"),
                _ => format!("{value:?}"),
            }
        }};
    }
    match value.kind() {
        4 => spell!(f32, f32::from_bits(value.bits() as u32)),
        _ => spell!(f64, f64::from_bits(value.bits() as u64)),
    }
}

pub(super) fn range_pattern(range: &RangeInclusive<i128>, ty: &Type) -> String {
    let (least, greatest) = ty.limits();
    match (*range.start(), *range.end()) {
        (start, end) if start == end => start.to_string(),
        (start, end) if start == least => format!("..={end}"),
        (start, end) if end == greatest => format!("{start}.."),
        (start, end) => format!("{start}..={end}"),
    }
}

fn escape(byte: u8, quote: char, text: &mut String) {
    match byte {
        b'\'' | b'"' if char::from(byte) != quote => text.push(byte.into()),
        _ => text.extend(byte.escape_ascii().map(char::from)),
    }
}

pub(super) fn byte(byte: u8) -> String {
    let mut text = String::from("b'");
    escape(byte, '\'', &mut text);
    text + "'"
}

pub(super) fn byte_string(bytes: impl IntoIterator<Item = u8>) -> String {
    let mut text = String::from("b\"");
    bytes.into_iter().for_each(|byte| escape(byte, '"', &mut text));
    text + "\""
}

pub(super) fn comment(marker: &str, line: &str) -> String {
    printable(&format!("{marker} {line}"))
}

/// A doc comment. Anything but plain prose is fenced, so that rustdoc neither runs nor reflows it.
pub(super) fn documentation(marker: &str, lines: &[String]) -> String {
    let mut lines = trimmed(lines);
    let is_prose = |line: &&str| {
        line.chars().next().is_none_or(char::is_alphabetic)
            && line.chars().all(|c| c.is_alphanumeric() || " .,;:'\"()-+=/%?!_".contains(c))
            && !line.contains("://")
    };
    let ticks = lines.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max();
    let fence = "`".repeat(ticks.unwrap_or(0).max(2) + 1);
    let opening = format!("{fence}text");
    if !lines.iter().all(is_prose) {
        lines.insert(0, &opening);
        lines.push(&fence);
    }
    lines.into_iter().map(|line| comment(marker, line) + "\n").collect()
}
