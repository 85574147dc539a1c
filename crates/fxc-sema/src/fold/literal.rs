//! Literal constants, from their text.

use super::Builder;
use crate::hir::{ExprId, Kind};
use crate::operators::unknown;
use rowan::TextRange;

/// Decimal digits with an optional sign, without the kind.
pub(crate) fn integer(
    builder: &mut dyn Builder,
    _text: &str,
    _kind: Kind,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// `1.5d0` with an optional sign, in either case, without the `_kind`.
pub(crate) fn real(
    builder: &mut dyn Builder,
    _text: &str,
    _kind: Option<Kind>,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// `(re, im)`, from two typed constants.
pub(crate) fn complex(
    builder: &mut dyn Builder,
    _re: ExprId,
    _im: ExprId,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// `.true.` or `.false.`
pub(crate) fn logical(
    builder: &mut dyn Builder,
    _value: bool,
    _kind: Kind,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// The bytes between the quotes, with doubled quotes made single.
pub(crate) fn character(
    builder: &mut dyn Builder,
    _bytes: &[u8],
    _kind: Kind,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// The digits between the quotes, in radix 2, 8 or 16.
pub(crate) fn boz(
    builder: &mut dyn Builder,
    _digits: &str,
    _radix: u32,
    range: TextRange,
) -> ExprId {
    unknown(builder, range)
}

/// The bytes after the `H`.
pub(crate) fn hollerith(builder: &mut dyn Builder, _bytes: &[u8], range: TextRange) -> ExprId {
    unknown(builder, range)
}
