//! Subscripts, offsets and lengths, as the integers that Rust wants for them.

use super::Printer;
use super::expr::spelling;
use crate::ir::*;
use crate::rust::syntax::{Code, list};
use crate::rust::types::Setting;

impl Printer<'_> {
    /// An offset as a `usize`. One that is negative becomes too large for any array.
    pub(super) fn offset(&mut self, offset: &Offset) -> Code {
        if let Some(pinned) = self.pinned_offset(offset) {
            return pinned;
        }
        let total = offset.total();
        let is_one = |it: &Expr| it.to_integer() == Some(1);
        match &offset.terms[..] {
            _ if total.to_integer().is_some() => self.unsigned(&total),
            _ if self.counters.is_unsigned(&total) => self.counted_offset(&total),
            [term] if is_one(&term.stride) && term.subscript.ty == Type::INTEGER => {
                match narrowed(&total) {
                    Some(narrow) if !self.context.wrapping => self.unsigned(&narrow),
                    _ => self.unsigned(&total),
                }
            }
            [first, rest @ ..]
                if matches!(rest.len(), 1 | 2)
                    && is_one(&first.stride)
                    && offset.terms.iter().all(|it| is_one(&it.lower)) =>
            {
                let subscripts = offset.terms.iter().map(|it| &it.subscript);
                let operands = subscripts.chain(rest.iter().map(|it| &it.stride));
                let operands: Vec<Code> = operands.map(|it| self.subscript(it)).collect();
                Code::atom(format!(
                    "rt::{}({})",
                    if rest.len() == 1 { "at" } else { "at3" },
                    list(operands)
                ))
            }
            _ => self.unsigned(&total),
        }
    }

    /// An offset that is computed in `usize` throughout.
    fn counted_offset(&mut self, total: &Expr) -> Code {
        match &total.kind {
            ExprKind::Binary(operator, left, right) => {
                let (symbol, precedence, _) = spelling(*operator);
                self.counted_offset(left).binary(symbol, precedence, self.counted_offset(right))
            }
            ExprKind::Load(counter) => self.load(counter),
            _ => self.unsigned(total),
        }
    }

    /// An integer for a function of the runtime that takes any kind.
    pub(super) fn subscript(&mut self, value: &Expr) -> Code {
        match (self.unconverted(value), value.to_integer()) {
            (_, Some(constant)) if i32::try_from(constant).is_ok() => {
                Code::literal(constant.to_string())
            }
            (value, _) => self.expr(value, Setting::Untyped),
        }
    }

    /// An `Index` as the integer that it was converted from, if it was.
    fn unconverted<'e>(&self, value: &'e Expr) -> &'e Expr {
        match &value.kind {
            ExprKind::Convert(operand)
                if value.ty == Type::Index
                    && operand.ty.is_integer()
                    && self.pinned_value(value).is_none() =>
            {
                operand
            }
            _ => value,
        }
    }

    /// An integer as a `usize`.
    pub(super) fn unsigned(&mut self, value: &Expr) -> Code {
        match value.to_integer() {
            Some(constant @ 0..) => Code::atom(constant.to_string()),
            _ => self.narrowest(value).cast("usize"),
        }
    }

    /// An extent as `n.max(0) as isize`, if it is made that way from an integer.
    pub(super) fn extent(&mut self, value: &Expr) -> Option<Code> {
        let count = value.unclamped();
        (count != value && self.unconverted(count) != count)
            .then(|| self.narrowest(value).cast("isize"))
    }

    /// An `Index`, in the type that it was converted from if it was.
    fn narrowest(&mut self, value: &Expr) -> Code {
        match value.unclamped() {
            inner if inner != value && self.pinned_value(value).is_none() => {
                self.expr(self.unconverted(inner), Setting::Untyped).dot("max(0)")
            }
            _ => self.expr(self.unconverted(value), Setting::Untyped),
        }
    }
}

/// `x as isize - 1` as `x - 1`, which reads better and overflows only far outside any array.
fn narrowed(total: &Expr) -> Option<Expr> {
    let ExprKind::Binary(operator, left, right) = &total.kind else { return None };
    let ExprKind::Convert(subscript) = &left.kind else { return None };
    let addend = right.to_integer().filter(|&it| i16::try_from(it).is_ok())?;
    (subscript.ty == Type::INTEGER)
        .then(|| (**subscript).clone().operate(*operator, Expr::number(addend, &Type::INTEGER)))
}
