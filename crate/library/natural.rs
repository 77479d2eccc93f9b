//! Whole numbers of any size, without a sign.
//!
//! These are the schoolbook algorithms. `num-bigint` adds 15 KB of gzipped wasm, mostly for methods that win only
//! on sizes near the engine's limit; the tests hold this module to its results.

use std::cmp::Ordering;

/// 32-bit words, the lowest first, with no zero at the top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Natural(Vec<u32>);

impl From<u64> for Natural {
    fn from(value: u64) -> Natural {
        Natural::from_words(vec![value as u32, (value >> 32) as u32])
    }
}

impl Natural {
    pub fn from_words(mut words: Vec<u32>) -> Natural {
        while words.pop_if(|top| *top == 0).is_some() {}
        Natural(words)
    }

    /// Reads ASCII digits that are known to be valid.
    pub fn from_digits(digits: &[u8], radix: u32) -> Natural {
        let mut number = Natural::default();
        for chunk in digits.chunks(digits_a_word(radix)) {
            let value = chunk.iter().fold(0, |sum, &digit| {
                sum * radix + char::from(digit).to_digit(36).unwrap_or(0)
            });
            number.multiply_add(radix.pow(chunk.len() as u32), value);
        }
        number
    }

    pub fn words(&self) -> &[u32] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bits(&self) -> u64 {
        self.0.last().map_or(0, |top| {
            32 * self.0.len() as u64 - u64::from(top.leading_zeros())
        })
    }

    pub fn to_u64(&self) -> Option<u64> {
        (self.0.len() <= 2).then(|| self.word(1) << 32 | self.word(0))
    }

    /// ASCII digits, in lower case.
    pub fn to_digits(&self, radix: u32) -> Vec<u8> {
        let (mut rest, mut digits, count) = (self.clone(), Vec::new(), digits_a_word(radix));
        while digits.is_empty() || !rest.is_zero() {
            let mut chunk = rest.divide_by_word(radix.pow(count as u32));
            for _ in 0..count {
                digits.push(b"0123456789abcdef"[(chunk % radix) as usize]);
                chunk /= radix;
                if chunk == 0 && rest.is_zero() {
                    break;
                }
            }
        }
        digits.reverse();
        digits
    }

    pub fn compare(&self, other: &Natural) -> Ordering {
        self.0
            .len()
            .cmp(&other.0.len())
            .then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }

    pub fn add(&self, other: &Natural) -> Natural {
        self.combine(other, 1)
    }

    /// `other` is not the larger.
    pub fn subtract(&self, other: &Natural) -> Natural {
        self.combine(other, -1)
    }

    fn combine(&self, other: &Natural, sign: i64) -> Natural {
        let mut words = vec![0; self.0.len().max(other.0.len()) + 1];
        let mut carry = 0;
        for (at, word) in words.iter_mut().enumerate() {
            carry += self.word(at) as i64 + sign * other.word(at) as i64;
            (*word, carry) = (carry as u32, carry >> 32);
        }
        Natural::from_words(words)
    }

    pub fn multiply(&self, other: &Natural) -> Natural {
        let mut words = vec![0; self.0.len() + other.0.len()];
        for (at, &factor) in other.0.iter().enumerate() {
            words[at + self.0.len()] = add_multiple(&mut words[at..], &self.0, factor);
        }
        Natural::from_words(words)
    }

    /// Becomes `self * factor + addend`. The factor is not zero.
    pub fn multiply_add(&mut self, factor: u32, addend: u32) {
        let mut carry = u64::from(addend);
        for word in &mut self.0 {
            carry += u64::from(*word) * u64::from(factor);
            (*word, carry) = (carry as u32, carry >> 32);
        }
        if carry > 0 {
            self.0.push(carry as u32);
        }
    }

    pub fn shift_left(&self, bits: u64) -> Natural {
        let mut words = vec![0; (bits / 32) as usize + self.0.len() + 1];
        words[(bits / 32) as usize + self.0.len()] = add_multiple(
            &mut words[(bits / 32) as usize..],
            &self.0,
            1 << (bits % 32),
        );
        Natural::from_words(words)
    }

    /// Gives the remainder.
    fn divide_by_word(&mut self, divisor: u32) -> u32 {
        let mut rest = 0;
        for word in self.0.iter_mut().rev() {
            let part = rest << 32 | u64::from(*word);
            (*word, rest) = (
                (part / u64::from(divisor)) as u32,
                part % u64::from(divisor),
            );
        }
        self.0.pop_if(|top| *top == 0);
        rest as u32
    }

    /// The quotient and the remainder, by Knuth's algorithm D. The divisor is not zero.
    pub fn divide(&self, divisor: &Natural) -> (Natural, Natural) {
        let Some(places) = (self.0.len() + 1).checked_sub(divisor.0.len()) else {
            return (Natural::default(), self.clone());
        };
        // With the divisor's top bit set, a guess from the top words is at most two too large.
        let shift = divisor.bits().wrapping_neg() % 32;
        let (Natural(mut rest), Natural(divisor)) =
            (self.shift_left(shift), divisor.shift_left(shift));
        rest.resize(self.0.len() + 1, 0);
        let (mut quotient, size) = (vec![0; places], divisor.len());
        for at in (0..places).rev() {
            let top = u64::from(rest[at + size]) << 32 | u64::from(rest[at + size - 1]);
            let mut guess = (top / u64::from(divisor[size - 1])).min(u32::MAX.into()) as u32;
            let mut excess =
                i64::from(rest[at + size]) - subtract_multiple(&mut rest[at..], &divisor, guess);
            while excess < 0 {
                guess -= 1;
                excess += i64::from(add_multiple(&mut rest[at..], &divisor, 1));
            }
            (rest[at + size], quotient[at]) = (0, guess);
        }
        let mut remainder = Natural::from_words(rest);
        remainder.divide_by_word(1 << shift);
        (Natural::from_words(quotient), remainder)
    }

    /// The float nearest to `self / divisor`, which is infinite if too large.
    pub fn ratio(&self, divisor: &Natural) -> f64 {
        const MIN_EXPONENT: i64 = f64::MIN_EXP as i64;
        const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
        // Scaled so that the whole quotient has two or three bits more than a float keeps.
        let scale = (self.bits() as i64 - divisor.bits() as i64).max(MIN_EXPONENT) - PRECISION - 2;
        let (quotient, remainder) = self
            .shift_left((-scale).max(0) as u64)
            .divide(&divisor.shift_left(scale.max(0) as u64));
        let bits = quotient.to_u64().unwrap_or(0) | u64::from(!remainder.is_zero());
        let spare = ((quotient.bits() as i64).max(MIN_EXPONENT - scale) - PRECISION).max(2);
        let (kept, dropped, half) = (bits >> spare, bits & ((1 << spare) - 1), 1 << (spare - 1));
        let rounded = kept + u64::from(dropped > half || dropped == half && kept & 1 == 1);
        libm::ldexp(rounded as f64, (scale + spare) as i32)
    }

    fn word(&self, at: usize) -> u64 {
        self.0.get(at).map_or(0, |&word| word.into())
    }
}

fn digits_a_word(radix: u32) -> usize {
    u32::MAX.ilog(radix) as usize
}

/// Adds `words * factor` to as many words of `sum`, and gives the carry.
fn add_multiple(sum: &mut [u32], words: &[u32], factor: u32) -> u32 {
    let mut carry = 0;
    for (sum, &word) in sum.iter_mut().zip(words) {
        carry += u64::from(*sum) + u64::from(word) * u64::from(factor);
        (*sum, carry) = (carry as u32, carry >> 32);
    }
    carry as u32
}

/// The same for subtracting; gives the borrow.
fn subtract_multiple(sum: &mut [u32], words: &[u32], factor: u32) -> i64 {
    let mut borrow = 0;
    for (sum, &word) in sum.iter_mut().zip(words) {
        borrow += u64::from(word) * u64::from(factor);
        let (difference, is_short) = sum.overflowing_sub(borrow as u32);
        (*sum, borrow) = (difference, (borrow >> 32) + u64::from(is_short));
    }
    borrow as i64
}

#[cfg(test)]
mod tests {
    use super::Natural;
    use num_bigint::BigUint;
    use proptest::prelude::*;

    /// Extreme words are what make carries and wrong guesses.
    fn words() -> impl Strategy<Value = Vec<u32>> {
        prop::collection::vec(
            prop_oneof![
                Just(0),
                Just(1),
                Just(1 << 31),
                Just(u32::MAX),
                any::<u32>()
            ],
            0..7,
        )
    }

    fn expected(number: BigUint) -> Natural {
        Natural(number.to_u32_digits())
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn agrees_with_num_bigint(a in words(), b in words(), shift in 0..100_u64, radix in prop::sample::select(&[2, 8, 10, 16][..])) {
            let (x, y) = (BigUint::new(a.clone()), BigUint::new(b.clone()));
            let (a, b) = (Natural::from_words(a), Natural::from_words(b));
            prop_assert_eq!(a.compare(&b), x.cmp(&y));
            prop_assert_eq!(a.add(&b), expected(&x + &y));
            prop_assert_eq!(a.add(&b).subtract(&b), expected(x.clone()));
            prop_assert_eq!(a.multiply(&b), expected(&x * &y));
            prop_assert_eq!(a.shift_left(shift), expected(&x << shift));
            prop_assert_eq!(a.to_digits(radix), x.to_str_radix(radix).into_bytes());
            prop_assert_eq!(&Natural::from_digits(&a.to_digits(radix), radix), &a);
            if !b.is_zero() {
                prop_assert_eq!(a.divide(&b), (expected(&x / &y), expected(&x % &y)));
            }
        }
    }
}
