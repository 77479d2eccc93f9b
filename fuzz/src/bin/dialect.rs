//! The libFuzzer target for the dialect that `TARGET` names. `npm run fuzz` builds and runs it.

#![no_main]

use exprlab::Dialect;
use exprlab_fuzz::{Mutator, check_invariants, check_reading};
use fastrand::Rng;
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::{cell::RefCell, env, fs, path::Path, sync::LazyLock};

static DIALECT: LazyLock<&Dialect> =
    LazyLock::new(|| Dialect::by_id(&env::var("TARGET").expect("TARGET")).expect("a dialect's id"));

thread_local! {
    static MUTATOR: RefCell<Mutator> = RefCell::new(Mutator::new(*DIALECT));
}

/// Adds the script cases to the corpus in the folder that `CORPUS` names.
fn sow() {
    let Some(folder) = env::var_os("CORPUS") else {
        return;
    };
    MUTATOR.with_borrow(|mutator| {
        for (number, seed) in mutator.seeds.iter().enumerate() {
            fs::write(Path::new(&folder).join(format!("case-{number}")), seed).unwrap();
        }
    });
}

fuzz_target!(init: sow(), |bytes: &[u8]| -> Corpus {
    let Ok(source) = str::from_utf8(bytes) else { return Corpus::Reject };
    check_invariants(*DIALECT, source);
    check_reading(*DIALECT, source);
    Corpus::Keep
});

fuzz_mutator!(|bytes: &mut [u8], length: usize, most: usize, seed: u32| {
    let mut random = Rng::with_seed(seed.into());
    // libFuzzer's own edits reach into literals and comments.
    let Some(source) = str::from_utf8(&bytes[..length])
        .ok()
        .filter(|_| random.u8(..4) > 0)
    else {
        return fuzzer_mutate(bytes, length, most);
    };
    let mutated = MUTATOR.with_borrow_mut(|mutator| mutator.mutate(source, &mut random));
    let length = mutated.floor_char_boundary(most);
    bytes[..length].copy_from_slice(&mutated.as_bytes()[..length]);
    length
});
