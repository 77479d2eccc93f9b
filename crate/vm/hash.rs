//! The hash function of tables. Its seed is secret, so a script cannot choose keys that collide.

#[inline(never)]
pub fn hash_bytes(bytes: &[u8], seed: u64) -> u32 {
    let (words, rest) = bytes.as_chunks::<4>();
    let state = words
        .iter()
        .fold(seed ^ bytes.len() as u64, |state, &word| {
            mix(state, u32::from_le_bytes(word))
        });
    let last = rest
        .iter()
        .fold(0, |word, &byte| word << 8 | u32::from(byte));
    mix(state, last) as u32
}

/// Takes only 32 bits at a time, so that every bit of the input passes through carries that depend on the seed.
#[inline(always)]
pub fn mix(state: u64, word: u32) -> u64 {
    let product = (state ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}
