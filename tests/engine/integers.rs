//! Integers beyond 64 bits, as a script sees them.

use crate::{ml, result};
use exprlab::Limits;
use num_bigint::BigInt;
use proptest::prelude::*;

fn value_of(source: &str) -> String {
    result(&mut ml(), source, Limits::DEFAULT).unwrap()
}

/// The tie lies between 2^200 and the next float, and any one bit below it decides for the larger.
#[test]
fn every_bit_counts_when_an_integer_becomes_a_float() {
    let power = |exponent: u32| BigInt::from(2).pow(exponent);
    let rounded = |integer: &BigInt| value_of(&format!("int(float({integer}))"));
    let tie = power(200) + power(147);
    assert_eq!(rounded(&tie), power(200).to_string());
    for bit in 0..147 {
        let above = power(200) + power(148);
        assert_eq!(rounded(&(&tie + power(bit))), above.to_string(), "{bit}");
    }
}

/// Most of these lie near the edge of a word, where an integer changes its representation.
fn integer() -> impl Strategy<Value = i128> {
    let edge = prop::sample::select(&[0, 1_i128 << 32, 1 << 63, 1 << 64, 1 << 96][..]);
    let near_edge = (edge, -2..3_i128).prop_map(|(edge, offset)| edge + offset);
    let magnitude = prop_oneof![3 => near_edge, 1 => 0..1_i128 << 120];
    (magnitude, any::<bool>())
        .prop_map(|(magnitude, is_negative)| if is_negative { -magnitude } else { magnitude })
}

proptest! {
    #[test]
    fn arithmetic_agrees_with_128_bit_integers(left in integer(), right in integer()) {
        let apply = |operator| value_of(&format!("({left}) {operator} ({right})"));
        prop_assert_eq!(apply("+"), (left + right).to_string());
        prop_assert_eq!(apply("-"), (left - right).to_string());
        prop_assert_eq!(apply("<"), (left < right).to_string());
        if let Some(product) = left.checked_mul(right) {
            prop_assert_eq!(apply("*"), product.to_string());
        }
        if right != 0 {
            let remainder = (left % right + right) % right;
            prop_assert_eq!(apply("%"), remainder.to_string());
            prop_assert_eq!(apply("//"), ((left - remainder) / right).to_string());
        }
    }
}
