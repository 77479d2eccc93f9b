//! `exp`, `ln` and `pow`, worked out in pairs of floats and rounded once.
//!
//! `libm` misses the nearest float in one case of ten, `exp(1)` among them, where the C libraries under the
//! original languages almost never do. Since results are printed in full, that last digit shows.

/// One transcendental function, in steps.
pub const FUNCTION_STEPS: usize = 60;

/// The sum of a float and what it could not hold.
#[derive(Clone, Copy)]
struct Pair(f64, f64);

const LN_2: Pair = Pair(std::f64::consts::LN_2, 2.3190468138462996e-17);

impl Pair {
    fn add(self, other: Pair) -> Pair {
        let sum = self.0 + other.0;
        let part = sum - self.0;
        Pair::normal(
            sum,
            (self.0 - (sum - part)) + (other.0 - part) + self.1 + other.1,
        )
    }

    /// Wasm has no fused multiply-add, so the factors are split in halves whose products are exact.
    fn multiply(self, other: Pair) -> Pair {
        let halves = |x: f64| {
            let scaled = x * f64::from((1 << 27) + 1);
            let high = scaled - (scaled - x);
            (high, x - high)
        };
        let ((a, b), (c, d), product) = (halves(self.0), halves(other.0), self.0 * other.0);
        Pair::normal(
            product,
            a * c - product + a * d + b * c + b * d + (self.0 * other.1 + self.1 * other.0),
        )
    }

    /// Exact for a power of two.
    fn scale(self, factor: f64) -> Pair {
        Pair(self.0 * factor, self.1 * factor)
    }

    fn normal(large: f64, small: f64) -> Pair {
        Pair(large + small, small - (large + small - large))
    }
}

/// `exp(x) - 1` for `|x| < 0.35`: a series for an eighth of it, then three squarings.
fn exp_minus_one(x: Pair) -> Pair {
    let x = x.scale(0.125);
    let tail = (3..=11)
        .rev()
        .fold(0.0, |tail, n| (1.0 + tail) * x.0 / f64::from(n));
    let half_square = x.multiply(x).scale(0.5);
    let series = x.add(half_square).add(Pair(half_square.0 * tail, 0.0));
    (0..3).fold(series, |y, _| y.scale(2.0).add(y.multiply(y)))
}

fn exp_pair(x: Pair) -> f64 {
    let twos = (x.0 / LN_2.0).round_ties_even();
    let rest = x.add(LN_2.multiply(Pair(-twos, 0.0)));
    libm::ldexp(exp_minus_one(rest).add(Pair(1.0, 0.0)).0, twos as i32)
}

/// For a finite, positive number: one step of Newton's method from `libm`'s result.
fn ln_pair(x: f64) -> Pair {
    let (fraction, twos) = libm::frexp(x);
    let (fraction, twos) = if fraction < std::f64::consts::FRAC_1_SQRT_2 {
        (2.0 * fraction, twos - 1)
    } else {
        (fraction, twos)
    };
    let guess = libm::log(fraction);
    let error = Pair(fraction - 1.0, 0.0).add(exp_minus_one(Pair(guess, 0.0)).scale(-1.0));
    Pair::normal(guess, error.0 / fraction).add(LN_2.multiply(Pair(twos.into(), 0.0)))
}

/// Beyond this, `exp` is zero or infinite.
const LARGEST_EXPONENT: f64 = 800.0;

pub fn exp(x: f64) -> f64 {
    exp_pair(Pair(x.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT), 0.0))
}

pub fn ln(x: f64) -> f64 {
    if x > 0.0 && x.is_finite() {
        ln_pair(x).0
    } else {
        libm::log(x)
    }
}

/// With the special cases of C's `pow`.
pub fn pow(x: f64, y: f64) -> f64 {
    if y == 0.0 || x == 1.0 || x == -1.0 && y.is_infinite() {
        return 1.0;
    }
    // The commonest power, whose one product is the nearest float already.
    if y == 2.0 {
        return x * x;
    }
    if x < 0.0 && x.is_finite() && y != y.trunc() {
        return f64::NAN;
    }
    let exponent = y * libm::log(x.abs());
    let magnitude = match exponent.abs() {
        0.0 => 1.0,
        ..LARGEST_EXPONENT => exp_pair(ln_pair(x.abs()).multiply(Pair(y, 0.0))),
        _ => exp(exponent),
    };
    let is_odd = y == y.trunc() && y / 2.0 != (y / 2.0).trunc();
    if is_odd {
        magnitude.copysign(x)
    } else {
        magnitude
    }
}

#[cfg(test)]
mod tests {
    use super::{exp, ln, pow};

    #[test]
    fn gives_the_nearest_float_where_libm_does_not() {
        assert_eq!(exp(1.0), std::f64::consts::E);
        assert_eq!(exp(11.461844100595053), 95020.13548475706);
        assert_eq!(ln(25.18534077438863), 3.2262621099533484);
        assert_eq!(
            pow(46.166613252298085, 1.7459161270198056),
            804.9652345728215
        );
    }

    #[test]
    fn exact_powers_and_special_cases_are_those_of_c() {
        let specials = [
            0.0,
            0.25,
            1.0,
            4.0,
            16.0,
            2_f64.powi(1000),
            f64::INFINITY,
            f64::NAN,
        ];
        let powers = [
            0.0,
            0.5,
            1.0,
            2.0,
            3.0,
            2000.0,
            2001.0,
            1e300,
            f64::INFINITY,
            f64::NAN,
        ];
        for x in specials.into_iter().flat_map(|x| [x, -x]) {
            for y in powers.into_iter().flat_map(|y| [y, -y]) {
                assert_eq!(
                    pow(x, y).to_string(),
                    x.powf(y).to_string(),
                    "{x} to the {y}"
                );
            }
        }
    }
}
