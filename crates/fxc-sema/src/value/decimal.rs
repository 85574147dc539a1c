//! Reals to and from decimal text.

use std::fmt;

use dashu_int::UBig;
use rustc_apfloat::{Float, Round};

use super::real::with_format;
use super::{Model, Real};
use crate::hir::Kind;

impl Real {
    /// The number of this kind that is nearest to a decimal such as `-1.5e3`.
    pub fn parse(text: &str, kind: Kind) -> Option<Real> {
        let bits = match kind {
            4 => text.parse::<f32>().ok()?.to_bits().into(),
            8 => text.parse::<f64>().ok()?.to_bits().into(),
            _ => with_format!(kind, Format => {
                Format::from_str_r(text, Round::NearestTiesToEven).ok()?.value.to_bits()
            }),
        };
        Some(Real::from_bits(bits, kind))
    }

    /// The magnitude of a finite number as `significand * 2**exponent`.
    pub(super) fn to_parts(self) -> (u128, i32) {
        let exponent = self.exponent() - Model::of(self.kind()).digits;
        let significand = self.abs().scale((-exponent).into()).to_integer(Round::TowardZero);
        (significand.unwrap_or(0).unsigned_abs(), exponent)
    }

    /// The fewest digits that read back as this magnitude, and the power of ten of the first.
    fn shortest_digits(self) -> (String, i32) {
        let (significand, exponent) = self.to_parts();
        let (two, ten) = (UBig::from(2u8), UBig::from(10u8));
        let power = |base: &UBig, exponent: i32| base.pow(exponent.max(0) as usize);
        // Starts above the first digit, and takes one more each time.
        let mut place = (f64::from(self.exponent()) * std::f64::consts::LOG10_2) as i32 + 1;
        loop {
            let numerator = significand * power(&two, exponent) * power(&ten, -place);
            let denominator = power(&two, -exponent) * power(&ten, place);
            let digits = ((numerator * 2u8 + &denominator) / (denominator * 2u8)).to_string();
            if Real::parse(&format!("{digits}e{place}"), self.kind()) == Some(self.abs()) {
                let first = place + digits.len() as i32 - 1;
                return (digits.trim_end_matches('0').to_owned(), first);
            }
            place -= 1;
        }
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        match self.kind() {
            _ if self.is_nan() => return f.write_str("NaN"),
            _ if self.is_infinite() => return write!(f, "{sign}Infinity"),
            _ if self.is_zero() => return write!(f, "{sign}0.0"),
            4 => return write!(f, "{:?}", f32::from_bits(self.bits() as u32)),
            8 => return write!(f, "{:?}", self.to_f64()),
            _ => {}
        }
        let (digits, first) = self.shortest_digits();
        match first {
            -4..0 => write!(f, "{sign}0.{}{digits}", "0".repeat((-first - 1) as usize)),
            0..16 => {
                let whole = first as usize + 1;
                let digits = format!("{digits:0<width$}", width = whole + 1);
                write!(f, "{sign}{}.{}", &digits[..whole], &digits[whole..])
            }
            _ if digits.len() == 1 => write!(f, "{sign}{digits}e{first}"),
            _ => write!(f, "{sign}{}.{}e{first}", &digits[..1], &digits[1..]),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}_{}", self.kind())
    }
}
