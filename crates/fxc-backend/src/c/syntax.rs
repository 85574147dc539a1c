//! C's own syntax: precedence, character and string literals, and comments.

use std::fmt::{self, Write as _};

use crate::text::{printable, trimmed};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Conditional,
    Or,
    And,
    Bitwise,
    Compare,
    Sum,
    Product,
    Prefix,
    Postfix,
}

/// The text of an expression, and how tightly it holds together.
#[derive(Debug, Clone)]
pub(super) struct Code {
    pub(super) text: String,
    precedence: Precedence,
    /// Whether C takes it for an `int`, though its type in the IR may be wider.
    pub(super) is_narrow: bool,
}

impl Code {
    pub(super) fn new(precedence: Precedence, text: impl Into<String>) -> Code {
        Code { text: text.into(), precedence, is_narrow: false }
    }

    pub(super) fn atom(text: impl Into<String>) -> Code {
        Code::new(Precedence::Postfix, text)
    }

    /// A literal, which may start with a sign.
    pub(super) fn literal(text: String) -> Code {
        let is_signed = text.starts_with('-');
        Code::new(if is_signed { Precedence::Prefix } else { Precedence::Postfix }, text)
    }

    pub(super) fn call(
        function: impl fmt::Display,
        arguments: impl IntoIterator<Item = impl fmt::Display>,
    ) -> Code {
        Code::atom(format!("{function}({})", list(arguments)))
    }

    pub(super) fn narrow(self, is_narrow: bool) -> Code {
        Code { is_narrow, ..self }
    }

    /// The text, in parentheses unless it holds together this tightly.
    pub(super) fn at(self, precedence: Precedence) -> String {
        if self.precedence < precedence { format!("({})", self.text) } else { self.text }
    }

    pub(super) fn binary(self, operator: &str, precedence: Precedence, right: Code) -> Code {
        // Compilers warn of these mixtures, although precedence settles them.
        let is_doubtful = |operand: &Code| match precedence {
            Precedence::Or => operand.precedence == Precedence::And,
            Precedence::Bitwise => operand.precedence < Precedence::Prefix,
            Precedence::Compare => {
                operand.precedence == precedence || operand.text.starts_with('!')
            }
            _ => false,
        };
        let is_narrow = self.is_narrow && right.is_narrow;
        let mut text = if is_doubtful(&self) { format!("({self})") } else { self.at(precedence) };
        let _ = match right.precedence <= precedence || is_doubtful(&right) {
            true => write!(text, " {operator} ({right})"),
            false => write!(text, " {operator} {right}"),
        };
        Code::new(precedence, text).narrow(is_narrow)
    }

    pub(super) fn select(self, then: Code, otherwise: Code) -> Code {
        let is_narrow = then.is_narrow && otherwise.is_narrow;
        let [condition, then, otherwise] = [self, then, otherwise].map(|it| it.at(Precedence::Or));
        Code::new(Precedence::Conditional, format!("{condition} ? {then} : {otherwise}"))
            .narrow(is_narrow)
    }

    pub(super) fn prefix(self, operator: &str) -> Code {
        let (is_doubled, is_narrow) = (self.text.starts_with(operator), self.is_narrow);
        let operand = self.at(if is_doubled { Precedence::Postfix } else { Precedence::Prefix });
        Code::new(Precedence::Prefix, format!("{operator}{operand}")).narrow(is_narrow)
    }

    /// Its logical negation.
    pub(super) fn not(self) -> Code {
        let tested = [" != NULL", " != 0"].iter().find_map(|it| self.text.strip_suffix(it));
        match tested.filter(|_| self.precedence == Precedence::Compare) {
            Some(value) => Code::new(
                Precedence::Compare,
                format!("{value} =={}", &self.text[value.len() + 3..]),
            ),
            None => self.prefix("!"),
        }
    }

    pub(super) fn cast(self, ty: &str) -> Code {
        Code::new(Precedence::Prefix, format!("({ty}){}", self.at(Precedence::Prefix)))
    }

    /// The pointer, if this is what one points to.
    fn pointer(&self) -> Option<Code> {
        let rest = self.text.strip_prefix('*').filter(|_| self.precedence == Precedence::Prefix)?;
        Some(Code::atom(rest))
    }

    pub(super) fn dereference(self) -> Code {
        Code::new(Precedence::Prefix, format!("*{}", self.at(Precedence::Postfix)))
    }

    pub(super) fn address(self) -> Code {
        self.pointer().unwrap_or_else(|| self.prefix("&"))
    }

    pub(super) fn member(self, name: impl fmt::Display) -> Code {
        Code::atom(match self.pointer() {
            Some(pointer) => format!("{pointer}->{name}"),
            None => format!("{}.{name}", self.at(Precedence::Postfix)),
        })
    }

    pub(super) fn index(self, index: impl fmt::Display) -> Code {
        Code::atom(format!("{}[{index}]", self.at(Precedence::Postfix)))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub(super) fn list(items: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let mut text = String::new();
    for (position, item) in items.into_iter().enumerate() {
        let _ = write!(text, "{}{item}", if position == 0 { "" } else { ", " });
    }
    text
}

fn escape(code: u32, quote: char, text: &mut String) {
    let _ = match char::from_u32(code).filter(char::is_ascii) {
        Some('\n') => write!(text, "\\n"),
        Some('\t') => write!(text, "\\t"),
        // Two question marks could start a trigraph.
        Some(c) if c == quote || c == '\\' || (c == '?' && text.ends_with('?')) => {
            write!(text, "\\{c}")
        }
        Some(c @ ' '..='~') => write!(text, "{c}"),
        _ if code < 256 => write!(text, "\\{code:03o}"),
        _ => write!(text, "\\x{code:x}"),
    };
}

fn opening(kind: u8, quote: char) -> String {
    format!("{}{quote}", if kind == 1 { "" } else { "U" })
}

pub(super) fn character(kind: u8, code: u32) -> String {
    let mut text = opening(kind, '\'');
    escape(code, '\'', &mut text);
    text + "'"
}

/// A string literal. A long one is in pieces, between which a line may be broken.
pub(super) fn string(kind: u8, codes: impl IntoIterator<Item = u32>) -> String {
    const PIECE: usize = 72;
    let mut text = opening(kind, '"');
    let (mut start, mut is_after_hexadecimal) = (0, false);
    for code in codes {
        if is_after_hexadecimal || text.len() - start > PIECE {
            start = text.len();
            text = text + "\" " + &opening(kind, '"');
        }
        escape(code, '"', &mut text);
        is_after_hexadecimal = code >= 256;
    }
    text + "\""
}

pub(super) fn quoted(text: &str) -> String {
    string(1, text.bytes().map(u32::from))
}

/// The lines of a comment.
pub(super) fn comment(lines: &[String]) -> impl Iterator<Item = String> {
    trimmed(lines).into_iter().map(|line| {
        let line = printable(line);
        // Either ending would join the next line to a `//` comment.
        if line.ends_with('\\') || line.ends_with("??/") {
            format!("/* {} */", line.replace("*/", "* /").replace("/*", "/ *"))
        } else {
            format!("// {line}").trim_end().to_owned()
        }
    })
}
