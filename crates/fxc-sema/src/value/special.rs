//! The error, gamma and Bessel functions, from their series.

use rustc_apfloat::Round;

use super::{Real, Wide};
use crate::fold::{Failure, Folded};

/// From here on, the asymptotic series of `erfc` gives over 360 bits.
const ERFC_ASYMPTOTIC: f64 = 16.0;
/// The parameter of Spouge's approximation, which gives about 2.65 bits for each unit.
const SPOUGE_TERMS: i64 = 120;
/// The largest order and argument for which a Bessel series is summed.
const MAX_BESSEL: f64 = 2000.0;

/// Sums a series whose terms end up shrinking; `next` makes term `k` from term `k - 1`.
fn sum_series(first: Wide, mut next: impl FnMut(&Wide, i64) -> Wide) -> Wide {
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1.. {
        term = next(&term, k);
        if term.is_negligible_in(&sum) {
            break;
        }
        sum = sum + &term;
    }
    sum
}

/// `erf(x) * exp(x**2)`, whose series has no cancellation.
fn erf_scaled(x: &Wide) -> Wide {
    let twice_square = x.square() * 2;
    sum_series(x.clone(), |term, k| term * &twice_square / (2 * k + 1)) * 2 / x.pi().sqrt()
}

pub(crate) fn erf(x: Real) -> Wide {
    let wide = Wide::new(x);
    if x.to_f64().abs() >= ERFC_ASYMPTOTIC {
        return wide.integer(1).with_sign(x.is_negative());
    }
    erf_scaled(&wide) / wide.square().exp()
}

pub(crate) fn erfc(x: Real) -> Wide {
    if x.is_negative() { -erf(x) + 1 } else { erfc_scaled(x) / Wide::new(x).square().exp() }
}

pub(crate) fn erfc_scaled(x: Real) -> Wide {
    let (wide, size) = (Wide::new(x), x.to_f64());
    if size >= ERFC_ASYMPTOTIC {
        let twice_square = wide.square() * 2;
        let series = sum_series(wide.integer(1), |term, k| term * (1 - 2 * k) / &twice_square);
        series / (wide.pi().sqrt() * wide)
    } else if size <= -ERFC_ASYMPTOTIC {
        wide.square().exp() * 2
    } else {
        let wide = wide.extended((size * size * std::f64::consts::LOG2_E) as usize);
        wide.square().exp() - erf_scaled(&wide)
    }
}

/// `log(gamma(x))` of a positive `x`.
fn spouge(x: &Wide) -> Wide {
    let e = x.integer(1).exp();
    let mut sum = (x.pi() * 2).sqrt();
    let mut factorial = x.integer(1);
    for k in 1..SPOUGE_TERMS {
        let rest = SPOUGE_TERMS - k;
        let numerator =
            x.integer(rest).powi((k - 1).into()) * x.integer(rest).sqrt() * e.powi(rest.into());
        sum = sum + numerator / (&factorial * (x + k));
        factorial = factorial * -k;
    }
    let shifted = x + SPOUGE_TERMS;
    (x * 2 + 1) / 2 * shifted.ln() - shifted + (sum / x).ln()
}

/// `gamma(x)` as an exact product, if `x` is a small positive whole number.
fn factorial(x: Real) -> Option<Wide> {
    let n = x.to_integer(Round::TowardZero).filter(|n| (1..100).contains(n))?;
    let one = Wide::new(x).integer(1);
    (x.rounded(Round::TowardZero) == x).then(|| (1..n as i64).fold(one, |product, k| product * k))
}

/// `log(abs(gamma(x)))` of an `x` that is not a pole.
pub(crate) fn log_gamma(x: Real) -> Wide {
    if let Some(exact) = factorial(x) {
        return exact.ln();
    }
    let wide = Wide::new(x).extended(512);
    if !x.is_negative() {
        return spouge(&wide);
    }
    (wide.pi() / wide.sin_pi().abs()).ln() - spouge(&(-wide + 1))
}

pub(crate) fn gamma(x: Real) -> Wide {
    let negative = x.is_negative() && Wide::new(x).sin_pi().is_negative();
    factorial(x).unwrap_or_else(|| log_gamma(x).exp().with_sign(negative))
}

/// Half of the argument, with the bits that the alternating series will lose.
fn bessel_argument(order: i128, x: Real) -> Folded<(i64, Wide)> {
    let size = x.to_f64().abs();
    if !x.is_finite() || size > MAX_BESSEL || !(0.0..=MAX_BESSEL).contains(&(order as f64)) {
        return Err(Failure::Unsupported);
    }
    Ok((order as i64, Wide::new(x).extended((size * 1.5) as usize + 64) / 2))
}

/// The series of `J(n)`, with term `k` multiplied by `weight(k)`.
fn bessel_series(n: i64, half: &Wide, mut weight: impl FnMut(i64) -> Wide) -> Wide {
    let factor = -half.square();
    let mut term = (1..=n).fold(half.integer(1), |term, k| term * half / k);
    let mut sum = &term * weight(0);
    for k in 1.. {
        term = term * &factor / (k * (k + n));
        if term.is_negligible_in(&sum) {
            break;
        }
        sum = sum + &term * weight(k);
    }
    sum
}

/// `J` and `Y` of `|x|` from Hankel's expansion, if `x` is too large for the series and the order
/// so small that the terms shrink from the first.
fn hankel(order: i128, x: Real) -> Option<(Wide, Wide)> {
    let size = x.to_f64().abs();
    let n = i64::try_from(order).ok().filter(|&n| (0..1 << 30).contains(&n))?;
    if !x.is_finite() || size <= MAX_BESSEL || (n * n) as f64 > size {
        return None;
    }
    let x = Wide::new(x).abs();
    let (one, mut term) = (x.integer(1), x.integer(1));
    let mut sums = [x.integer(0), x.integer(0)];
    for k in 0_i64.. {
        let sum = &mut sums[k as usize % 2];
        *sum = &*sum + &term * if k % 4 < 2 { 1 } else { -1 };
        term = term * (4 * n * n - (2 * k + 1).pow(2)) / &x / (8 * (k + 1));
        if term.is_negligible_in(&one) {
            break;
        }
    }
    // The phase is x - (2n + 1) pi/4, which a large x would swallow if it were subtracted.
    let shift = x.pi() * (2 * (n % 4) + 1) / 4;
    let cos = x.cos() * shift.cos() + x.sin() * shift.sin();
    let sin = x.sin() * shift.cos() - x.cos() * shift.sin();
    let ([p, q], scale) = (sums, (one * 2 / x.pi() / &x).sqrt());
    Some(((&p * &cos - &q * &sin) * &scale, (p * sin + q * cos) * scale))
}

pub(crate) fn bessel_j(order: i128, x: Real) -> Folded<Wide> {
    if let Some((j, _)) = hankel(order, x) {
        return Ok(if x.is_negative() && order % 2 == 1 { -j } else { j });
    }

    let (n, half) = bessel_argument(order, x)?;
    Ok(bessel_series(n, &half, |_| half.integer(1)))
}

/// The function of the second kind, of a positive `x`.
pub(crate) fn bessel_y(order: i128, x: Real) -> Folded<Wide> {
    if let Some((_, y)) = hankel(order, x) {
        return Ok(y);
    }

    let (n, half) = bessel_argument(order, x)?;
    let one = half.integer(1);
    let mut weight = (1..=n).fold((half.ln() + euler(&half)) * 2, |weight, k| weight - &one / k);
    let mut sum = bessel_series(n, &half, |k| {
        if k > 0 {
            weight = &weight - &one / k - &one / (k + n);
        }
        weight.clone()
    });
    let mut term = (1..n).fold(half.powi((-n).into()), |term, k| term * k);
    for k in 1..=n {
        sum = sum - &term;
        term = term * half.square() / (k * (n - k).max(1));
    }
    Ok(sum / half.pi())
}

/// Euler's constant with the precision of `like`, by the method of Brent and McMillan.
fn euler(like: &Wide) -> Wide {
    let n = like.precision() as i64 / 5 + 1;
    let (mut a, mut b) = (-like.integer(n).ln(), like.integer(1));
    let (mut numerator, mut denominator) = (a.clone(), b.clone());
    for k in 1..=4 * n {
        b = b * (n * n) / (k * k);
        a = (a * (n * n) / k + &b) / k;
        numerator = numerator + &a;
        denominator = denominator + &b;
    }
    numerator / denominator
}
