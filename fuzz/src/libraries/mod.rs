//! Targets for the parsers inside libraries. Each is a script that gets its input from the host.

mod csv;
mod dates;
mod patterns;
mod sgscript_data;

use crate::invariants::{agree, observe};
use exprlab::{Data, Dialect, Engine, Host, Limits, Piece};
use fastrand::Rng;

pub const LIBRARY_TARGETS: &[LibraryTarget] = &[
    patterns::REGEX,
    patterns::RE,
    dates::DATE_READER,
    dates::DATE_FORMAT,
    csv::CSV,
    sgscript_data::UNPACK,
    sgscript_data::JSON,
    sgscript_data::UNSERIALIZE,
];

/// Small, so that a runaway costs the search little.
const LIMITS: Limits = Limits {
    steps: 200_000,
    memory: 1 << 20,
    ..crate::LIMITS
};

/// This byte cuts an input into the variables `first`, `second` and `third`. Those that are missing are empty.
const SEPARATOR: u8 = 0x1f;
const VARIABLES: [&[u8]; 3] = [b"first", b"second", b"third"];

pub struct LibraryTarget {
    /// What `npm run fuzz` calls it.
    pub name: &'static str,
    pub dialect: &'static str,
    /// Whether the dialect's strings may hold any bytes. If not, an input is first made UTF-8.
    pub takes_bytes: bool,
    /// It may refuse its input with an error. Otherwise it must give `true`, to say that its own checks held.
    pub script: &'static str,
    /// Good inputs, each as the values of the variables.
    pub samples: &'static [&'static [&'static str]],
    /// Parts of the syntax, which edits put into the samples.
    pub fragments: &'static [&'static str],
}

impl LibraryTarget {
    pub fn by_name(name: &str) -> Option<&'static LibraryTarget> {
        LIBRARY_TARGETS.iter().find(|target| target.name == name)
    }

    pub fn seeds(&self) -> impl Iterator<Item = Vec<u8>> {
        let separator = char::from(SEPARATOR).to_string();
        let samples = self.samples.iter();
        samples.map(move |values| values.join(&separator).into_bytes())
    }

    /// Gives endless inputs, each a sample after a few edits.
    pub fn inputs(&self, seed: u64) -> impl Iterator<Item = Vec<u8>> {
        let mut random = Rng::with_seed(seed);
        let seeds: Vec<_> = self.seeds().collect();
        std::iter::repeat_with(move || {
            let mut input = seeds[random.usize(..seeds.len())].clone();
            for _ in 0..random.u8(1..5) {
                self.edit(&mut input, &mut random);
            }
            input
        })
    }

    /// Removes a few bytes, doubles them, or puts a fragment before them or in their place.
    pub fn edit(&self, input: &mut Vec<u8>, random: &mut Rng) {
        let start = random.usize(..=input.len());
        let end = input.len().min(start + random.usize(1..4));
        let fragment = self.fragments[random.usize(..self.fragments.len())].as_bytes();
        let replacement = match random.u8(..5) {
            0 => Vec::new(),
            1 => input[start..end].repeat(2),
            2 => fragment.to_vec(),
            _ => [fragment, &input[start..end]].concat(),
        };
        input.splice(start..end, replacement);
    }

    /// Panics if the input breaks a rule. Says whether the script took it without an error.
    pub fn check(&self, input: &[u8]) -> bool {
        let text = String::from_utf8_lossy(input);
        let input = if self.takes_bytes {
            input
        } else {
            text.as_bytes()
        };
        let mut engine = Engine::with_seed(Dialect::by_id(self.dialect).unwrap(), 0);
        let plain = observe(
            engine.run(self.script, Input(input.into()), LIMITS),
            self.script,
        );
        if plain.errors.is_empty() {
            assert_eq!(plain.display, "true", "{plain:?}");
        }
        engine.stress_collector();
        let stressed = observe(
            engine.run(self.script, Input(input.into()), LIMITS),
            self.script,
        );
        agree(&stressed, &plain, "constant collection");
        plain.errors.is_empty()
    }
}

struct Input(Vec<u8>);

impl Host for Input {
    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value_of = |name: &[u8]| {
            let Some(position) = VARIABLES.iter().position(|&known| known == name) else {
                return Piece::Absent;
            };
            let mut values = self.0.splitn(VARIABLES.len(), |&byte| byte == SEPARATOR);
            Piece::Text(values.nth(position).unwrap_or_default())
        };
        names.map(value_of).collect()
    }
}
