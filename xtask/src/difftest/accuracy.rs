//! Measures how far the mathematical functions that the Rust runtime computes are from gfortran's.

use anyhow::{Context, ensure};
use fastrand::Rng;
use fxc_runtime::{self as rt, Complex, Real};
use fxc_verify::Sandbox;

/// A function of the real `x` or the complex `z`, and where to sample it.
struct Function<R> {
    fortran: &'static str,
    rust: fn(Complex<R>) -> Complex<R>,
    /// The least and greatest magnitude of each part of the argument.
    sizes: (f64, f64),
    signed: bool,
    /// The least magnitude at which an ulp is taken, for a function that crosses zero.
    floor: f64,
}

fn functions<R: Real>() -> Vec<Function<R>> {
    macro_rules! table {
        ($($fortran:literal $rust:expr, $sizes:expr, $signed:literal, $floor:literal;)*) => {
            vec![$(Function { fortran: $fortran, rust: $rust, sizes: $sizes, signed: $signed, floor: $floor }),*]
        };
    }
    macro_rules! real {
        ($function:expr) => {
            |z| Complex::new($function(z.re), R::ZERO)
        };
    }
    let (wide, moderate) = ((1e-30, 1e30), (1e-4, 30.0));
    table! {
        "asinh(x)" real!(rt::asinh), wide, true, 0.0;
        "acosh(x)" real!(rt::acosh), (1.0, 1e3), false, 0.0;
        "atanh(x)" real!(rt::atanh), (1e-4, 0.9999), true, 0.0;
        "erf(x)" real!(rt::erf), moderate, true, 0.0;
        "erfc(x)" real!(rt::erfc), (1e-4, 9.0), true, 0.0;
        "erfc_scaled(x)" real!(rt::erfc_scaled), (1e-2, 1e3), false, 0.0;
        "gamma(x)" real!(rt::gamma), moderate, false, 0.0;
        "log_gamma(x)" real!(rt::log_gamma), (1e-2, 1e3), false, 1.0;
        "bessel_j0(x)" real!(rt::bessel_j0), moderate, true, 1.0;
        "bessel_j1(x)" real!(rt::bessel_j1), moderate, true, 1.0;
        "bessel_jn(5, x)" real!(|x| rt::bessel_jn(5, x)), moderate, true, 1.0;
        "bessel_y0(x)" real!(rt::bessel_y0), moderate, false, 1.0;
        "bessel_y1(x)" real!(rt::bessel_y1), moderate, false, 1.0;
        "bessel_yn(5, x)" real!(|x| rt::bessel_yn(5, x)), moderate, false, 1.0;
        "abs(z)" |z| Complex::new(rt::cabs(z), R::ZERO), wide, true, 0.0;
        "sqrt(z)" rt::csqrt, wide, true, 0.0;
        "exp(z)" rt::cexp, moderate, true, 0.0;
        "log(z)" rt::clog, moderate, true, 0.0;
        "sin(z)" rt::csin, moderate, true, 0.0;
        "cos(z)" rt::ccos, moderate, true, 0.0;
        "tan(z)" rt::ctan, moderate, true, 0.0;
        "sinh(z)" rt::csinh, moderate, true, 0.0;
        "cosh(z)" rt::ccosh, moderate, true, 0.0;
        "tanh(z)" rt::ctanh, moderate, true, 0.0;
        "asin(z)" rt::casin, moderate, true, 0.0;
        "acos(z)" rt::cacos, moderate, true, 0.0;
        "atan(z)" rt::catan, moderate, true, 0.0;
        "asinh(z)" rt::casinh, moderate, true, 0.0;
        "acosh(z)" rt::cacosh, moderate, true, 0.0;
        "atanh(z)" rt::catanh, moderate, true, 0.0;
        "z**conjg(z)" |z| rt::cpow(z, Complex::new(z.re, -z.im)), (1e-2, 4.0), true, 0.0;
    }
}

/// Prints a Markdown table of the differences over `count` random arguments of each function.
pub(super) fn report(count: usize, seed: u64) -> anyhow::Result<()> {
    let (sandbox, mut rng) = (Sandbox::new()?, Rng::with_seed(seed));
    println!("| function | kind 4: same bits | most ulps | kind 8: same bits | most ulps |");
    println!("| --- | --- | --- | --- | --- |");
    for (single, double) in functions::<f32>().iter().zip(functions::<f64>()) {
        let cells = [
            single.measure(count, &mut rng, &sandbox)?,
            double.measure(count, &mut rng, &sandbox)?,
        ];
        println!("| `{}` | {} |", single.fortran, cells.join(" | "));
    }
    Ok(())
}

impl<R: Real> Function<R> {
    fn measure(&self, count: usize, rng: &mut Rng, sandbox: &Sandbox) -> anyhow::Result<String> {
        let mut part = || {
            let size = self.sizes.0 * (self.sizes.1 / self.sizes.0).powf(rng.f64());
            R::of(if self.signed && rng.bool() { -size } else { size })
        };
        let arguments: Vec<_> = (0..count).map(|_| Complex::new(part(), part())).collect();
        let expected = self.reference(&arguments, sandbox)?;
        ensure!(expected.len() == 2 * count, "gfortran's build stopped early on {}", self.fortran);
        let errors = arguments.iter().zip(expected.chunks(2)).map(|(&argument, expected)| {
            let (actual, re, im) = ((self.rust)(argument), expected[0], expected[1]);
            let ulp = rt::spacing(re.abs().larger(im.abs()).larger(R::of(self.floor)));
            let error = |a: R, b: R| ((a - b).abs() / ulp).widen();
            [error(actual.re, re), error(actual.im, im)]
                .into_iter()
                .max_by(f64::total_cmp)
                .unwrap_or_default()
        });
        let same = errors.clone().filter(|&error| error == 0.0).count();
        let worst = errors.max_by(f64::total_cmp).unwrap_or_default();
        Ok(format!("{:.1}% | {}", (1000 * same / count.max(1)) as f64 / 10.0, worst.ceil()))
    }

    /// Both parts of each of gfortran's results.
    fn reference(&self, arguments: &[Complex<R>], sandbox: &Sandbox) -> anyhow::Result<Vec<R>> {
        let (kind, call) = (R::KIND, self.fortran);
        let source = format!(
            "real({kind}) :: x; complex({kind}) :: z
            do
              read(*, *, end=1) z
              x = z%re
              z = {call}
              print *, z%re, z%im
            end do
            1 end\n"
        );
        let input: String =
            arguments.iter().map(|z| format!("({:e}, {:e})\n", z.re, z.im)).collect();
        let program = sandbox.build_fortran(&[sandbox.write("accuracy.f90", source)?], &[])?;
        let output = String::from_utf8(program.run(input.as_bytes())?.stdout().to_vec())?;
        output
            .split_whitespace()
            .map(|word| word.parse().ok().context("gfortran printed no number"))
            .collect()
    }
}
