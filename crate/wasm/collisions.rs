//! Predicts how the keys of a `Map` collide in V8.
//!
//! V8 hashes numbers, BigInts and strings of digits without a secret, so a script can choose keys that share a bucket,
//! and filling the `Map` then takes quadratic time. The hashes here are the ones that V8 uses for those keys:
//! Thomas Wang's, for 32 and for 64 bits.

use crate::{Piece, vm::LARGEST_SAFE};

/// V8 doubles a `Map` when it has this many keys for each bucket.
const KEYS_A_BUCKET: usize = 2;
/// A chain as long as this arises by chance, and is part of the ordinary cost of a key.
const FREE_CHAIN: u32 = 8;

/// None for a key whose hash a script cannot choose.
pub fn hash_of_key(key: Piece) -> Option<u32> {
    match key {
        Piece::Int(value) if value.unsigned_abs() > LARGEST_SAFE as u64 => {
            Some(hash_64(value.unsigned_abs()))
        }
        Piece::Int(value) => Some(hash_of_number(value as f64)),
        Piece::Float(value) => Some(hash_of_number(value)),
        // Only the lowest 64 bits of a BigInt count, and its sign does not.
        Piece::BigInt(digits) => {
            let lowest = digits[digits.len().saturating_sub(16)..].iter();
            let digits = lowest.filter_map(|&digit| char::from(digit).to_digit(16));
            Some(hash_64(
                digits.fold(0, |low, digit| low << 4 | u64::from(digit)),
            ))
        }
        Piece::Text(text) => array_index(text),
        _ => None,
    }
}

/// The number that a string stands for as a key, if JavaScript takes it for the index of an array.
pub fn array_index(text: &[u8]) -> Option<u32> {
    let is_canonical = text.len() <= 10 && matches!(text, [b'0'] | [b'1'..=b'9', ..]);
    let add_digit = |index: u32, &digit: &u8| {
        index
            .checked_mul(10)?
            .checked_add(char::from(digit).to_digit(10)?)
    };
    is_canonical
        .then(|| text.iter().try_fold(0, add_digit))?
        .filter(|&index| index < u32::MAX)
}

/// How many keys V8 passes in overlong chains while it adds those with these hashes, in this order.
pub fn passed_keys(hashes: &[u32]) -> u64 {
    let (mut passed, mut added, mut buckets) = (0, 0, FREE_CHAIN as usize);
    while added < hashes.len() && hashes.len() > FREE_CHAIN as usize {
        let mut chains = vec![0_u32; buckets];
        let held = hashes.len().min(KEYS_A_BUCKET * buckets);
        for (position, &hash) in hashes[..held].iter().enumerate() {
            let chain = &mut chains[hash as usize % buckets];
            if position >= added {
                passed += u64::from(chain.saturating_sub(FREE_CHAIN));
            }
            *chain += 1;
        }
        (added, buckets) = (held, 2 * buckets);
    }
    passed
}

fn hash_of_number(number: f64) -> u32 {
    if f64::from(number as i32) == number {
        hash_32(number as i32 as u32)
    } else {
        hash_64(number.to_bits())
    }
}

fn hash_32(key: u32) -> u32 {
    let hash = (!key).wrapping_add(key << 15);
    let hash = (hash ^ hash >> 12).wrapping_mul(5);
    let hash = (hash ^ hash >> 4).wrapping_mul(2057);
    hash ^ hash >> 16
}

fn hash_64(key: u64) -> u32 {
    let hash = (!key).wrapping_add(key << 18);
    let hash = (hash ^ hash >> 31).wrapping_mul(21);
    let hash = (hash ^ hash >> 11).wrapping_mul(65);
    (hash ^ hash >> 22) as u32
}
