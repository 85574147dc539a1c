//! The exact decimal digits of a real, and rounding them in each I/O rounding mode.

use std::cmp::Ordering;

use super::modes::Round;
use crate::Real;

/// The number `0.digits * 10**exponent`. The digits have no leading or trailing zero, so zero has none.
#[derive(Clone, Debug)]
pub(super) struct Decimal {
    pub(super) negative: bool,
    digits: Vec<u8>,
    pub(super) exponent: i64,
}

impl Decimal {
    /// `value` must be finite.
    pub(super) fn new(value: f64) -> Self {
        // Each binary place adds at most 0.7 of a significant digit.
        let precision = 55 + libm::frexp(value).1.unsigned_abs() as usize * 7 / 10;
        let text = format!("{:.precision$e}", value.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).collect();
        let exponent = exponent.parse().unwrap_or(0) + 1;
        Decimal { negative: value.is_sign_negative(), digits, exponent }.trimmed()
    }

    /// The number `digits * 10**exponent`, where the digits are a whole number.
    pub(super) fn of_digits(negative: bool, mut digits: Vec<u8>, exponent: i64) -> Self {
        digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
        Decimal { negative, exponent: exponent + digits.len() as i64, digits }.trimmed()
    }

    /// The real that it rounds to.
    pub(super) fn to_real<R: Real>(&self, mode: Round) -> Option<R> {
        let digits = str::from_utf8(&self.digits).ok()?;
        let nearest: R = format!("0.{digits}0e{}", self.exponent).parse().ok()?;
        let excess = || match nearest {
            _ if nearest > R::HUGE => Ordering::Greater,
            _ => Decimal::new(nearest.widen()).magnitude().cmp(&self.magnitude()),
        };
        let size = match self.goes_away_from_zero(mode) {
            Some(true) if excess().is_lt() => nearest.next_up(),
            Some(false) if excess().is_gt() => nearest.next_down(),
            _ => nearest,
        };
        Some(if self.negative { -size } else { size })
    }

    /// What orders numbers by their size.
    fn magnitude(&self) -> Option<(i64, &[u8])> {
        (!self.is_zero()).then_some((self.exponent, &self.digits))
    }

    /// The direction of rounding, unless the mode rounds to the nearest.
    fn goes_away_from_zero(&self, mode: Round) -> Option<bool> {
        match mode {
            Round::Up => Some(!self.negative),
            Round::Down => Some(self.negative),
            Round::Zero => Some(false),
            Round::Nearest | Round::Compatible | Round::ProcessorDefined => None,
        }
    }

    fn trimmed(mut self) -> Self {
        while self.digits.pop_if(|digit| *digit == b'0').is_some() {}
        if self.is_zero() {
            self.exponent = 0;
        }
        self
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// The digit at `index`, where the first significant one is at 0.
    fn digit(&self, index: i64) -> u8 {
        usize::try_from(index)
            .ok()
            .and_then(|index| self.digits.get(index))
            .map_or(b'0', |digit| *digit)
    }

    /// `count` digits from `start` on.
    pub(super) fn digits(&self, start: i64, count: i64) -> impl Iterator<Item = u8> {
        (start..start + count).map(|index| self.digit(index))
    }

    /// Keeps `count` significant digits. A count below one rounds at a place above the first.
    pub(super) fn rounded(mut self, count: i64, mode: Round) -> Self {
        let length = self.digits.len() as i64;
        if count >= length || self.is_zero() {
            return self;
        }
        let next = self.digit(count);
        let is_tie = next == b'5' && count + 1 == length;
        let away = match self.goes_away_from_zero(mode) {
            Some(away) => away,
            None if is_tie && mode != Round::Compatible => self.digit(count - 1) % 2 == 1,
            None => next >= b'5',
        };
        self.digits.truncate(count.max(0) as usize);
        if away {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            if let Some(last) = self.digits.last_mut() {
                *last += 1;
            } else {
                self.digits.push(b'1');
                self.exponent += 1 - count.min(0);
            }
        }
        self.trimmed()
    }
}
