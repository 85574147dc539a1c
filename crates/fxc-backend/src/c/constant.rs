//! Literals and initializers.

use fxc_sema::hir::Real;

use super::syntax::{self, Code, list};
use super::types::library_suffix;
use super::unit::Unit;
use crate::ir::*;

/// A longer run of one value is written as a range, which GCC and Clang have but C11 has not.
const LONGEST_RUN: u64 = 1024;
/// A longer run of zeros is skipped.
const MOST_ZEROS: u64 = 8;
const MOST_INLINE_BYTES: u64 = 256;

pub(super) fn integer(value: i128) -> Code {
    let text = match value {
        -0x8000_0000 => "INT32_MIN".to_owned(),
        -0x8000_0000_0000_0000 => "INT64_MIN".to_owned(),
        _ if i64::try_from(value).is_ok() => value.to_string(),
        _ => format!("FXC_I128({:#x}u, {:#x}u)", (value >> 64) as u64, value as u64),
    };
    Code::literal(text).narrow(i32::try_from(value).is_ok())
}

fn real(value: Real) -> Code {
    let (size, ty) = (value.abs(), Type::Real(value.kind()));
    let suffix = library_suffix(&ty);
    let text = match value.kind() {
        _ if size.is_nan() => nan(size, suffix),
        _ if size.is_infinite() => match suffix {
            "f128" => "HUGE_VAL_F128".to_owned(),
            _ => format!("HUGE_VAL{}", suffix.to_uppercase()),
        },
        10 => format!("{size}L"),
        16 => format!("FXC_F128({size})"),
        _ => format!("{size}{suffix}"),
    };
    Code::literal(if value.is_negative() { format!("-{text}") } else { text })
}

/// A NaN, whose bits TRANSFER may have chosen and may look at again.
fn nan(value: Real, suffix: &str) -> String {
    let quiet: u128 = match value.kind() {
        4 => 1 << 22,
        8 => 1 << 51,
        10 => 1 << 62,
        _ => 1 << 111,
    };
    let signaling = if value.bits() & quiet == 0 { "s" } else { "" };
    match value.bits() & (quiet - 1) {
        0 if suffix == "f" => "NAN".to_owned(),
        payload => format!("__builtin_nan{signaling}{suffix}(\"{payload:#x}\")"),
    }
}

pub(super) fn complex(ty: &Type, re: Code, im: Code) -> Code {
    Code::call(format!("CMPLX{}", library_suffix(ty).to_uppercase()), [re, im])
}

impl Unit<'_> {
    /// Whether a value must be kept in a static variable. Anywhere else, a compiler would make a
    /// statement of each of its elements.
    pub(super) fn is_bulky(&self, value: &Constant, ty: &Type) -> bool {
        self.traits(ty).size > MOST_INLINE_BYTES && !self.is_zero(value, ty)
    }

    /// A constant as an expression.
    pub(super) fn constant(&self, value: &Constant, ty: &Type) -> Code {
        let zero = |kind| Real::from_integer(0, kind);
        match (value, ty) {
            (Constant::Integer(value), _) => integer(*value),
            (Constant::Real(value), _) => real(*value),
            (Constant::Complex(re, im), _) => complex(ty, real(*re), real(*im)),
            (Constant::Logical(value), _) => Code::atom(value.to_string()),
            (Constant::Character(code), Type::Character(kind)) => {
                Code::atom(syntax::character(*kind, *code))
            }
            (_, Type::Real(kind)) => real(zero(*kind)),
            (_, Type::Complex(kind)) => complex(ty, real(zero(*kind)), real(zero(*kind))),
            (_, Type::Logical(_)) => Code::atom("false"),
            (_, Type::Integer(_) | Type::Index | Type::Character(_)) => integer(0),
            _ => {
                let name = self.declaration(ty, "");
                Code::atom(format!("({}){}", name.trim_end(), self.initializer(value, ty)))
            }
        }
    }

    /// A constant as what follows `=` in a declaration.
    pub(super) fn initializer(&self, value: &Constant, ty: &Type) -> String {
        match (value, ty) {
            (_, Type::Allocatable(..) | Type::Buffer(_) | Type::Array(_, 0)) => "{0}".to_owned(),
            (_, Type::Array(..) | Type::Struct(_)) if self.is_zero(value, ty) => "{0}".to_owned(),
            (Constant::Array(runs), Type::Array(element, _)) => self.elements(runs, element),
            (_, Type::Array(element, count)) => self.elements(&[(*count, value.clone())], element),
            (_, Type::Struct(id)) => {
                self.members(self.fields(value, *id), &self.structs[id.0].fields)
            }
            _ => self.constant(value, ty).text,
        }
    }

    /// The initializer of a struct that is not all zeros.
    pub(super) fn members<'c>(
        &self,
        values: impl Iterator<Item = (&'c Constant, &'c Type)>,
        names: &[String],
    ) -> String {
        let given = values.zip(names).filter(|((value, ty), _)| !self.is_zero(value, ty));
        let member = |((value, ty), name)| format!(".{name} = {}", self.initializer(value, ty));
        format!("{{{}}}", list(given.map(member)))
    }

    fn fields<'c>(
        &'c self,
        value: &'c Constant,
        id: StructId,
    ) -> impl Iterator<Item = (&'c Constant, &'c Type)> {
        let fields = self.program.structs[id.0].fields.iter().enumerate();
        fields.map(move |(position, field)| match value {
            Constant::Struct(values) => (&values[position], &field.ty),
            _ => (&field.initial, &field.ty),
        })
    }

    fn elements(&self, runs: &[(u64, Constant)], element: &Type) -> String {
        let used = runs.iter().rposition(|it| !self.is_zero(&it.1, element));
        let runs = &runs[..used.map_or(0, |last| last + 1)];
        if let Type::Character(kind) = element
            && runs.iter().all(|it| it.0 <= LONGEST_RUN)
        {
            let codes = runs.iter().flat_map(|(count, value)| {
                let code = if let Constant::Character(code) = value { *code } else { 0 };
                std::iter::repeat_n(code, *count as usize)
            });
            return syntax::string(*kind, codes);
        }
        let (mut items, mut at, mut has_skipped) = (Vec::new(), 0, false);
        for (count, value) in runs {
            let text = self.initializer(value, element);
            if *count > MOST_ZEROS && self.is_zero(value, element) {
                has_skipped = true;
            } else if *count > LONGEST_RUN {
                items.push(format!("[{at} ... {}] = {text}", at + count - 1));
                has_skipped = false;
            } else {
                for _ in 0..*count {
                    let is_placed = std::mem::take(&mut has_skipped);
                    items.push(if is_placed { format!("[{at}] = {text}") } else { text.clone() });
                }
            }
            at += count;
        }
        format!("{{{}}}", items.join(", "))
    }

    /// Whether a value is what C gives an object that has no initializer.
    pub(super) fn is_zero(&self, value: &Constant, ty: &Type) -> bool {
        match (value, ty) {
            (_, Type::Array(_, 0)) => true,
            (Constant::Default, _) => self.traits(ty).starts_zero,
            (Constant::Integer(value), _) => *value == 0,
            (Constant::Real(value), _) => value.bits() == 0,
            (Constant::Complex(re, im), _) => re.bits() == 0 && im.bits() == 0,
            (Constant::Logical(value), _) => !value,
            (Constant::Character(code), _) => *code == 0,
            (Constant::Array(runs), _) => ty.element().is_some_and(|element| {
                runs.iter().all(|(count, value)| *count == 0 || self.is_zero(value, element))
            }),
            (Constant::Struct(_), Type::Struct(id)) => {
                self.fields(value, *id).all(|(value, ty)| self.is_zero(value, ty))
            }
            (Constant::Struct(_), _) => false,
        }
    }
}
