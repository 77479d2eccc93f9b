//! The libFuzzer target for the library's parser that `TARGET` names. `npm run fuzz` builds and runs it.

#![no_main]

use exprlab_fuzz::LibraryTarget;
use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::{env, fs, path::Path, sync::LazyLock};

static TARGET: LazyLock<&LibraryTarget> = LazyLock::new(|| {
    LibraryTarget::by_name(&env::var("TARGET").expect("TARGET"))
        .expect("one of the targets in docs/development.md")
});

/// Adds the samples to the corpus in the folder that `CORPUS` names.
fn sow() {
    let Some(folder) = env::var_os("CORPUS") else {
        return;
    };
    for (number, seed) in TARGET.seeds().enumerate() {
        fs::write(Path::new(&folder).join(format!("sample-{number}")), seed).unwrap();
    }
}

fuzz_target!(init: sow(), |bytes: &[u8]| {
    TARGET.check(bytes);
});

fuzz_mutator!(|bytes: &mut [u8], length: usize, most: usize, seed: u32| {
    let mut random = Rng::with_seed(seed.into());
    if random.bool() {
        return fuzzer_mutate(bytes, length, most);
    }
    let mut input = bytes[..length].to_vec();
    TARGET.edit(&mut input, &mut random);
    input.truncate(most);
    bytes[..input.len()].copy_from_slice(&input);
    input.len()
});
