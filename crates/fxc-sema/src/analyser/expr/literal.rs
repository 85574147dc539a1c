//! Literal constants and their kinds.

use fxc_syntax::ast::{self, LiteralValue};
use rowan::TextRange;

use crate::analyser::Analyser;
use crate::fold::literal;
use crate::hir::{ExprId, Kind, Type};
use crate::operators::kind_of;
use crate::value::{huge_integer, wrap};

impl Analyser<'_> {
    pub(super) fn literal(&mut self, node: &ast::Literal, range: TextRange) -> Option<ExprId> {
        Some(match node.value()? {
            LiteralValue::Integer(digits) => {
                let kind = self.kind_of_literal(node, Type::Integer(4))?;
                literal::integer(self, &digits, kind, range)
            }
            LiteralValue::Real { text, exponent_letter: Some(letter @ ('d' | 'q')) } => {
                let kind = node.kind().map(|_| 4);
                literal::real(
                    self,
                    &text.replace('e', letter.encode_utf8(&mut [0; 4])),
                    kind,
                    range,
                )
            }
            LiteralValue::Real { text, .. } => {
                let kind = self.kind_of_literal(node, Type::Real(4))?;
                literal::real(self, &text, Some(kind), range)
            }
            LiteralValue::Logical(value) => {
                let kind = self.kind_of_literal(node, Type::Logical(4))?;
                literal::logical(self, value, kind, range)
            }
            LiteralValue::String(bytes) => {
                let kind = self.kind_of_literal(node, Type::Character(1))?;
                literal::character(self, &bytes, kind, range)
            }
            LiteralValue::Hollerith(bytes) => literal::hollerith(self, &bytes, range),
            LiteralValue::Boz { radix, digits } => literal::boz(self, &digits, radix, range),
            _ => return None,
        })
    }

    fn kind_of_literal(&mut self, node: &ast::Literal, default: Type) -> Option<Kind> {
        kind_of(match node.kind() {
            Some(kind) => self.with_kind_expr(default, &kind)?,
            None => default,
        })
    }

    /// `-2147483648`, whose digits alone would not fit in its kind.
    pub(super) fn most_negative(
        &mut self,
        operand: &ast::Expr,
        range: TextRange,
    ) -> Option<ExprId> {
        let ast::Expr::Literal(node) = operand else { return None };
        let LiteralValue::Integer(digits) = node.value()? else { return None };
        let magnitude: u128 = digits.parse().ok()?;
        let is_limit_of = |&kind: &Kind| magnitude == huge_integer(kind).unsigned_abs() + 1;
        let kind = [1, 2, 4, 8, 16].into_iter().find(is_limit_of)?;
        (self.kind_of_literal(node, Type::Integer(4))? == kind)
            .then(|| literal::integer(self, &format!("-{digits}"), kind, range))
    }

    /// An integer that the source implies, of default kind if it fits.
    pub(in crate::analyser) fn integer(&mut self, value: i128, range: TextRange) -> ExprId {
        let kind = [4, 8].into_iter().find(|&kind| wrap(value, kind) == value).unwrap_or(16);
        literal::integer(self, &value.to_string(), kind, range)
    }
}
