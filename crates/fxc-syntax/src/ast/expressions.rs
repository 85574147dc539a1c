//! Further accessors for names, literals and operators.

use smol_str::{SmolStr, StrExt};

use super::{
    AstNode, ChainExpr, Expr, Label, LabelRef, Literal, Name, NameRef, Range, UnaryExpr, support,
};
use crate::SyntaxKind::{self, *};
use crate::tree::{spelling_bytes, with_leaf_spelling};
use crate::{SyntaxNode, SyntaxToken, TextRange, spelling, token_range};

impl Name {
    /// The name in lower case.
    pub fn text(&self) -> SmolStr {
        lower_case(self.syntax())
    }
}

impl NameRef {
    /// The name in lower case.
    pub fn text(&self) -> SmolStr {
        lower_case(self.syntax())
    }
}

fn lower_case(name: &SyntaxNode) -> SmolStr {
    with_leaf_spelling(name, |text| {
        if !text.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return text.into();
        }
        // This is several times as fast as collecting characters.
        let mut buffer = [0; 64];
        let Some(bytes) = buffer.get_mut(..text.len()) else {
            return text.to_ascii_lowercase().into();
        };
        bytes.copy_from_slice(text.as_bytes());
        bytes.make_ascii_lowercase();
        std::str::from_utf8(bytes).unwrap_or(text).into()
    })
}

impl Label {
    /// The label as a number, from 1 to 99999.
    pub fn value(&self) -> u32 {
        number(self.syntax())
    }
}

impl LabelRef {
    /// The label as a number, from 1 to 99999.
    pub fn value(&self) -> u32 {
        number(self.syntax())
    }
}

fn number(label: &SyntaxNode) -> u32 {
    with_leaf_spelling(label, |text| text.parse().unwrap_or(0))
}

/// What a [`Literal`] says, apart from its kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LiteralValue {
    /// Decimal digits.
    Integer(SmolStr),
    /// A real number.
    Real {
        /// The number with any exponent letter as `e`, such as `1.5e-3`, `.5` or `1.`.
        text: SmolStr,
        /// The exponent letter that was written, in lower case: `e`, `d` or `q`.
        exponent_letter: Option<char>,
    },
    /// `.true.` or `.false.`.
    Logical(bool),
    /// The bytes between the quotes as gfortran reads them, doubled quotes made single.
    String(Vec<u8>),
    /// The bytes after the `H`.
    Hollerith(Vec<u8>),
    /// `z'ff'`, `'ff'x` and the like.
    Boz {
        /// 2, 8 or 16.
        radix: u32,
        /// Digits that are valid in that radix.
        digits: SmolStr,
    },
}

impl Literal {
    /// The token that holds the value.
    pub fn token(&self) -> Option<SyntaxToken> {
        support::token(self.syntax(), |kind| {
            matches!(kind, INT_NUMBER | REAL_NUMBER | STRING | HOLLERITH | BOZ | TRUE | FALSE)
        })
    }

    /// The value, without the kind.
    pub fn value(&self) -> Option<LiteralValue> {
        let token = self.token()?;
        Some(match token.kind() {
            INT_NUMBER => LiteralValue::Integer(spelling(&token).into()),
            REAL_NUMBER => real(&spelling(&token)),
            STRING => LiteralValue::String(unquote(&spelling_bytes(&token))?),
            HOLLERITH => {
                let bytes = spelling_bytes(&token);
                let letter = bytes.iter().position(|byte| !byte.is_ascii_digit())?;
                LiteralValue::Hollerith(bytes[letter + 1..].to_vec())
            }
            BOZ => boz(&spelling(&token))?,
            kind => LiteralValue::Logical(kind == TRUE),
        })
    }
}

fn real(text: &str) -> LiteralValue {
    let exponent_letter = text.chars().find(char::is_ascii_alphabetic);
    LiteralValue::Real {
        text: text.chars().map(|c| if c.is_ascii_alphabetic() { 'e' } else { c }).collect(),
        exponent_letter: exponent_letter.map(|letter| letter.to_ascii_lowercase()),
    }
}

fn unquote(quoted: &[u8]) -> Option<Vec<u8>> {
    let [quote, body @ .., _] = quoted else { return None };
    let mut bytes = Vec::with_capacity(body.len());
    let mut rest = body.iter();
    while let Some(byte) = rest.next() {
        bytes.push(*byte);
        if byte == quote {
            rest.next();
        }
    }
    Some(bytes)
}

fn boz(text: &str) -> Option<LiteralValue> {
    let mut parts = text.split(['\'', '"']);
    let (prefix, digits, suffix) = (parts.next()?, parts.next()?, parts.next()?);
    let radix = crate::lexical::boz_radix(prefix.bytes().chain(suffix.bytes()).next()?)?;
    Some(LiteralValue::Boz { radix, digits: digits.into() })
}

/// An operator in an expression or in `operator(...)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator(SyntaxToken);

/// Which operator, whatever its spelling. The list is closed: any other word is `Defined`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum OperatorKind {
    /// `**`
    Power,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `+`, unary or binary.
    Plus,
    /// `-`, unary or binary.
    Minus,
    /// `//`
    Concat,
    /// `==` or `.eq.`
    Eq,
    /// `/=` or `.ne.`
    Ne,
    /// `<` or `.lt.`
    Lt,
    /// `<=` or `.le.`
    Le,
    /// `>` or `.gt.`
    Gt,
    /// `>=` or `.ge.`
    Ge,
    /// `.not.`
    Not,
    /// `.and.`
    And,
    /// `.or.`
    Or,
    /// `.eqv.`
    Eqv,
    /// `.neqv.` or `.xor.`
    Neqv,
    /// A defined operator's name, in lower case and without the dots.
    Defined(SmolStr),
}

impl Operator {
    /// The operator that `token` is, if it is one.
    pub fn cast(token: SyntaxToken) -> Option<Operator> {
        is_operator(token.kind()).then_some(Operator(token))
    }

    pub(super) fn first_in(parent: &SyntaxNode) -> Option<Operator> {
        support::token(parent, is_operator).map(Operator)
    }

    /// Which operator this is.
    pub fn kind(&self) -> OperatorKind {
        intrinsic_operator(self.0.kind()).unwrap_or_else(|| {
            OperatorKind::Defined(spelling(&self.0).trim_matches('.').to_ascii_lowercase_smolstr())
        })
    }

    /// The token.
    pub fn token(&self) -> &SyntaxToken {
        &self.0
    }

    /// The range of the whole operator, even if it is split.
    pub fn range(&self) -> TextRange {
        token_range(&self.0)
    }
}

fn is_operator(kind: SyntaxKind) -> bool {
    kind == DEFINED_OP || intrinsic_operator(kind).is_some()
}

fn intrinsic_operator(kind: SyntaxKind) -> Option<OperatorKind> {
    Some(match kind {
        POWER => OperatorKind::Power,
        STAR => OperatorKind::Multiply,
        SLASH => OperatorKind::Divide,
        PLUS => OperatorKind::Plus,
        MINUS => OperatorKind::Minus,
        CONCAT => OperatorKind::Concat,
        EQ => OperatorKind::Eq,
        NE => OperatorKind::Ne,
        LT => OperatorKind::Lt,
        LE => OperatorKind::Le,
        GT => OperatorKind::Gt,
        GE => OperatorKind::Ge,
        NOT => OperatorKind::Not,
        AND => OperatorKind::And,
        OR => OperatorKind::Or,
        EQV => OperatorKind::Eqv,
        NEQV | XOR => OperatorKind::Neqv,
        _ => return None,
    })
}

impl UnaryExpr {
    /// The operator.
    pub fn operator(&self) -> Option<Operator> {
        Operator::first_in(self.syntax())
    }
}

impl ChainExpr {
    /// The operators, one fewer than the operands.
    pub fn operators(&self) -> impl Iterator<Item = Operator> + use<> {
        std::iter::successors(Operator::first_in(self.syntax()), |operator| {
            operator.0.next_sibling_or_token().and_then(|next| {
                let mut siblings = std::iter::successors(Some(next), |e| e.next_sibling_or_token());
                siblings.find_map(|element| Operator::cast(element.into_token()?))
            })
        })
    }
}

impl Range {
    /// The expression before the first colon.
    pub fn lower(&self) -> Option<Expr> {
        support::child_after(self.syntax(), COLON, 0)
    }

    /// The expression after the first colon.
    pub fn upper(&self) -> Option<Expr> {
        support::child_after(self.syntax(), COLON, 1)
    }

    /// The expression after the second colon.
    pub fn stride(&self) -> Option<Expr> {
        support::child_after(self.syntax(), COLON, 2)
    }
}
