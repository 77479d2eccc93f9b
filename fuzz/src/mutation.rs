//! Makes new programs from old ones. Most edits follow the syntax tree, so that the result gets past the parser.

use crate::corpus;
use exprlab::{Dialect, Engine, Highlight, Outline, Span};
use fastrand::Rng;
use std::collections::BTreeMap;

const LONGEST_GRAFT: usize = 300;
const EXTREMES: &str = "0 1 -1 2 0.5 -0.0 31 32 63 64 255 256 65536 1000000 2147483647 2147483648 -2147483648 \
    4294967295 4294967296 9007199254740993 9223372036854775807 -9223372036854775807 18446744073709551616 1e308 \
    1.0e-320 (0.0/0.0) (1.0/0.0) \"\" \"a\" \"12\" \"é😀\" \"%s{}\" count price label items record echo(1)";
const NOISE: &str = "(){}[]<>\"'\\;:,.=#~@$-*/ \t\r\n\0é😀\u{a0}\u{feff}";

pub struct Mutator {
    dialect: &'static Dialect,
    engine: Engine,
    /// The sources of the script cases.
    pub seeds: Vec<String>,
    /// The texts of the cases' nodes, under both their kind and their role.
    grafts: BTreeMap<&'static str, Vec<String>>,
    words: Vec<&'static str>,
}

impl Mutator {
    pub fn new(dialect: &'static Dialect) -> Mutator {
        let mut engine = Engine::with_seed(dialect, 0);
        let seeds: Vec<String> = corpus(dialect)
            .into_iter()
            .map(|case| case.source)
            .collect();
        let mut grafts = BTreeMap::<_, Vec<String>>::new();
        for seed in &seeds {
            for node in engine.parse(seed).nodes {
                let text = &seed[range(node.span)];
                for key in [node.kind, node.role]
                    .into_iter()
                    .filter(|_| text.len() <= LONGEST_GRAFT)
                {
                    grafts.entry(key).or_default().push(text.into());
                }
            }
        }
        for texts in grafts.values_mut() {
            texts.sort();
            texts.dedup();
        }
        let words = dialect.vocabulary().iter().map(|word| word.name).collect();
        Mutator {
            dialect,
            engine,
            seeds,
            grafts,
            words,
        }
    }

    /// The same programs for the same seed: each a script case with a few edits.
    pub fn programs(mut self, seed: u64) -> impl Iterator<Item = String> {
        let mut random = Rng::with_seed(seed);
        std::iter::repeat_with(move || {
            let case = self.seeds[random.usize(..self.seeds.len())].clone();
            (0..random.usize(1..4)).fold(case, |source, _| self.mutate(&source, &mut random))
        })
    }

    pub fn mutate(&mut self, source: &str, random: &mut Rng) -> String {
        let outline = self.engine.parse(source);
        let edit = match random.u8(..10) {
            0 => None,
            1..=3 => self.replace_token(source, &outline, random),
            _ => self.replace_node(source, &outline, random),
        };
        let (span, text) = edit.unwrap_or_else(|| damage(source, random));
        [
            &source[..span.start as usize],
            &text,
            &source[span.end as usize..],
        ]
        .concat()
    }

    fn replace_token(
        &self,
        source: &str,
        outline: &Outline,
        random: &mut Rng,
    ) -> Option<(Span, String)> {
        let &(highlight, span) = random.choice(&outline.tokens)?;
        let text = match highlight {
            Highlight::Operator => random.choice(self.dialect.operators)?.symbol,
            Highlight::Number | Highlight::String | Highlight::Constant => extreme(random),
            Highlight::Name if random.bool() => {
                let names: Vec<_> = outline
                    .tokens
                    .iter()
                    .filter(|(other, _)| *other == highlight)
                    .collect();
                &source[range(random.choice(names)?.1)]
            }
            _ => random.choice(&self.words)?,
        };
        Some((span, text.into()))
    }

    fn replace_node(
        &self,
        source: &str,
        outline: &Outline,
        random: &mut Rng,
    ) -> Option<(Span, String)> {
        let node = random.choice(outline.nodes.get(1..)?)?;
        let own = &source[range(node.span)];
        // A node of the same text is likely to use names that are declared.
        let kin: Vec<_> = outline
            .nodes
            .iter()
            .filter(|other| other.kind == node.kind || other.role == node.role)
            .collect();
        let other: &str = match random.u8(..4) {
            0 => random.choice(self.grafts.get(node.kind)?)?,
            1 => random.choice(self.grafts.get(node.role)?)?,
            2 => &source[range(random.choice(kin)?.span)],
            _ => &source[range(random.choice(&outline.nodes)?.span)],
        };
        let is_statement =
            source[node.span.end as usize..].starts_with(['\n', ';']) || own.ends_with([';', '}']);
        let text = match random.u8(..8) {
            0..=2 if is_statement => format!("{own}\n{other}"),
            0 => format!(
                "({own} {} {other})",
                random.choice(self.dialect.operators)?.symbol
            ),
            1 => extreme(random).into(),
            _ => other.into(),
        };
        Some((node.span, text))
    }
}

/// Drops a few characters, and puts in a few from elsewhere in the text and perhaps a troublesome one.
fn damage(source: &str, random: &mut Rng) -> (Span, String) {
    let mut stretch = || {
        let start = source.floor_char_boundary(random.usize(..=source.len()));
        Span {
            start: start as u32,
            end: source.floor_char_boundary(start + random.usize(..8)) as u32,
        }
    };
    let (dropped, copied) = (stretch(), stretch());
    let noise = NOISE.chars().nth(random.usize(..2 * NOISE.len()));
    (
        dropped,
        source[range(copied)].chars().chain(noise).collect(),
    )
}

fn extreme(random: &mut Rng) -> &'static str {
    random
        .choice(EXTREMES.split(' ').collect::<Vec<_>>())
        .unwrap()
}

fn range(span: Span) -> std::ops::Range<usize> {
    span.start as usize..span.end as usize
}
