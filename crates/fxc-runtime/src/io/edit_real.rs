//! Output editing of reals: `F`, `E`, `D`, `EN`, `ES` and `G`.

use super::decimal::Decimal;
use super::edit::justify;
use super::format::{Descriptor, Letter};
use super::modes::{Modes, Round, Sign};
use super::status::{Code, Result};

/// How to write one real.
#[derive(Clone, Copy)]
pub(super) struct RealEdit {
    letter: Letter,
    width: usize,
    digits: i64,
    exponent: Option<usize>,
    kind: usize,
    modes: Modes,
    /// List-directed output counts the digit before the point among its significant digits.
    listed: bool,
}

/// The width, the digits and the exponent digits that show every value of a kind exactly.
fn full_precision(kind: usize) -> (usize, i64, usize) {
    if kind == 4 { (16, 9, 2) } else { (25, 17, 3) }
}

impl RealEdit {
    pub(super) fn new(descriptor: Descriptor, kind: usize, modes: Modes) -> Self {
        let Descriptor { letter, width, digits, exponent } = descriptor;
        let digits = digits.filter(|&digits| digits > 0 || width != Some(0) || letter == Letter::F);
        let digits = digits.map_or(full_precision(kind).1, |digits| digits as i64);
        RealEdit { letter, width: width.unwrap_or(0), digits, exponent, kind, modes, listed: false }
    }

    pub(super) fn listed(kind: usize, modes: Modes) -> Self {
        let (width, digits, exponent) = full_precision(kind);
        let modes = Modes { scale: 1, ..modes };
        RealEdit {
            letter: Letter::G,
            width,
            digits,
            exponent: Some(exponent),
            kind,
            modes,
            listed: true,
        }
    }

    pub(super) fn width(self) -> usize {
        self.width
    }

    pub(super) fn complex_part(self, value: f64) -> Result<Vec<u8>> {
        RealEdit { width: 0, listed: false, ..self }.field(value)
    }

    pub(super) fn field(self, value: f64) -> Result<Vec<u8>> {
        match self.letter {
            _ if !value.is_finite() => Ok(self.non_finite(value)),
            Letter::F => Ok(self.fixed(Decimal::new(value))),
            Letter::G => self.general(value),
            _ => self.exponential(Decimal::new(value)),
        }
    }

    fn non_finite(self, value: f64) -> Vec<u8> {
        let plus = self.modes.sign == Sign::Plus;
        let text = match (self.width, value < 0.0, plus) {
            _ if value.is_nan() => "NaN",
            (9.., true, _) => "-Infinity",
            (_, true, _) => "-Inf",
            (9.., _, true) => "+Infinity",
            (0 | 4.., _, true) => "+Inf",
            (8.., ..) => "Infinity",
            _ => "Inf",
        };
        justify(text.as_bytes(), self.width)
    }

    fn fixed(self, mut number: Decimal) -> Vec<u8> {
        number.exponent += if number.is_zero() { 0 } else { self.modes.scale.into() };
        let count = number.exponent + self.digits;
        let number = number.rounded(count, self.modes.round);
        self.lay_out(&number, number.exponent, self.digits, "")
    }

    fn exponential(self, number: Decimal) -> Result<Vec<u8>> {
        let (d, scale) = (self.digits, i64::from(self.modes.scale));
        let engineering = |number: &Decimal| (number.exponent - 1).rem_euclid(3) + 1;
        let (before, after) = match self.letter {
            Letter::Es => (1, d),
            Letter::En => (engineering(&number), d),
            _ if d == 0 && scale == 0 => {
                return Err(Code::Format
                    .with("Precision not greater than zero in format specifier 'E' or 'D'"));
            }
            _ if scale <= -d || scale >= d + 2 => {
                return Err(
                    Code::Format.with("Scale factor out of range in format specifier 'E' or 'D'")
                );
            }
            _ if scale > 0 => (scale, d - scale + 1),
            _ => (scale, d),
        };
        let number = number.rounded(before + after, self.modes.round);
        let before = match self.letter {
            Letter::En if number.is_zero() => 1,
            Letter::En => engineering(&number),
            _ => before,
        };
        let exponent = if number.is_zero() { 0 } else { number.exponent - before };
        Ok(match self.exponent_text(exponent) {
            Some(suffix) => self.lay_out(&number, before, after, &suffix),
            None => vec![b'*'; self.width.max(1)],
        })
    }

    fn exponent_text(self, exponent: i64) -> Option<String> {
        let letter = if self.letter == Letter::D { 'D' } else { 'E' };
        let needed = exponent.unsigned_abs().to_string().len();
        let digits = match self.exponent {
            _ if self.width == 0 && exponent == 0 => return Some(String::new()),
            Some(0) => needed,
            Some(digits) => digits,
            None if self.width == 0 => needed,
            None if needed == 3 => return Some(format!("{exponent:+}")),
            None => 2,
        };
        let zeros = "0".repeat(digits.checked_sub(needed)?);
        Some(format!("{letter}{}{zeros}{}", if exponent < 0 { '-' } else { '+' }, exponent.abs()))
    }

    /// Puts the point after `before` digits, and a zero before it if it is needed or there is room.
    fn lay_out(self, number: &Decimal, before: i64, after: i64, suffix: &str) -> Vec<u8> {
        let mut text = self.modes.sign.text(number.negative).as_bytes().to_vec();
        let room = match self.width {
            0 if self.letter == Letter::F => 0,
            0 => full_precision(self.kind).0,
            width => width,
        };
        let has_room = room > text.len() + 1 + after as usize + suffix.len();
        if before <= 0 && (has_room || after == 0) {
            text.push(b'0');
        }
        text.extend(number.digits(0, before));
        text.push(self.modes.decimal.symbol());
        text.extend(number.digits(before, after));
        text.extend(suffix.bytes());
        justify(&text, self.width)
    }

    fn general(self, value: f64) -> Result<Vec<u8>> {
        let Some(before) = self.digits_before_point(value) else {
            let digits = self.digits - i64::from(self.listed);
            return RealEdit { digits, ..self }.exponential(Decimal::new(value));
        };
        let blanks = self.exponent.filter(|&digits| digits > 0).map_or(4, |digits| digits + 2);
        let blanks = blanks.min(self.width.saturating_sub(1));
        let (width, modes) = (self.width - blanks, Modes { scale: 0, ..self.modes });
        let edit = RealEdit { width, digits: self.digits - before, modes, ..self };
        let mut text = edit.fixed(Decimal::new(value));
        text.resize(text.len() + blanks, if text[0] == b'*' { b'*' } else { b' ' });
        Ok(text)
    }

    /// How many digits `G` puts before the point, or `None` if it uses an exponent.
    ///
    /// When rounding to nearest, the bounds are computed in the value's own precision because
    /// gfortran's are, and that decides the values that lie next to one.
    fn digits_before_point(self, value: f64) -> Option<i64> {
        let narrow = |x: f64| if self.kind == 4 { f64::from(x as f32) } else { x };
        if matches!(self.modes.round, Round::Up | Round::Down | Round::Zero) && value != 0.0 {
            let before = Decimal::new(value).rounded(self.digits, self.modes.round).exponent;
            return (self.digits > 0 && (0..=self.digits).contains(&before)).then_some(before);
        }
        let size = value.abs();
        let limit = (0..self.digits).fold(1.0, |power, _| narrow(power * 10.0));
        let shrink = narrow(1.0 - narrow(0.5 / limit));
        if self.digits == 0 || size == 0.0 {
            return (self.digits > 0).then_some(1);
        }
        if size < narrow(0.1 * shrink) || 0.5 >= narrow(limit - size) {
            return None;
        }
        let powers = std::iter::successors(Some(1.0), |power| Some(narrow(power * 10.0)));
        let passed =
            powers.take(self.digits as usize).take_while(|power| size >= narrow(power * shrink));
        Some(passed.count() as i64)
    }
}
