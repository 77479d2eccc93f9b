//! Calls each function, method and operator of each dialect with hostile arguments, once and in an endless loop.
//! No call may panic, or allocate more than its steps and the memory limit account for.

use crate::{
    allocations::Allocated,
    engine,
    hostile_values::{KITS, Kind, Kit},
};
use exprlab::{Category, DIALECTS, Data, Dialect, Engine, Fixity, Limits, Word, WordKind};

const LIMITS: Limits = Limits {
    steps: 150_000,
    memory: 256 << 10,
    depth: Some(100),
    output: 64 << 10,
};

/// How many choices of arguments each call gets.
const CHOICES: usize = 40;

/// Runs a script, exports its result, and gives the kinds of its diagnostics.
pub fn run_within(engine: &mut Engine, source: &str, limits: Limits) -> Vec<Category> {
    /// For compiling, and for the registers.
    const FIXED_BYTES: usize = 1 << 20;
    let (outcome, allocated) = Allocated::by(|| {
        let outcome = engine.run(source, (), limits);
        outcome.write_value(&mut Data::default());
        outcome
    });
    assert!(
        allocated.peak < FIXED_BYTES + 6 * limits.memory,
        "{allocated:?} by {source}"
    );
    assert!(
        allocated.total < FIXED_BYTES + 32 * limits.steps as usize,
        "{allocated:?} by {source}"
    );
    assert!(
        outcome
            .full_diagnostics()
            .iter()
            .all(|it| it.code != exprlab::model::Code::Internal),
        "{source}"
    );
    outcome
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.category)
        .collect()
}

/// An expression with `$` for each operand.
struct Call {
    text: String,
    receiver: Option<Kind>,
    is_statement: bool,
}

/// One for each number of arguments that its signature allows.
fn calls_of(kit: &Kit, word: &Word) -> Vec<Call> {
    let receiver = kit
        .receivers
        .iter()
        .find(|(owner, _)| *owner == word.owner)
        .map(|&(_, values)| values);
    let callee = match (receiver, word.owner) {
        (Some(_), _) => format!("$.{}", word.name),
        (None, "") => word.name.into(),
        (None, module) => format!("{module}.{}", word.name),
    };
    match word.kind {
        // A constructor is not called by its name, so a kit has it among its forms.
        _ if word.name == "New" => return Vec::new(),
        WordKind::Function | WordKind::Method => {}
        WordKind::Constant if receiver.is_some() => {
            return vec![Call {
                text: callee,
                receiver,
                is_statement: false,
            }];
        }
        _ => return Vec::new(),
    }
    // A parameter's type may have brackets and commas of its own.
    let (mut depth, mut outer) = (0, String::new());
    for character in word.signature.chars() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        outer.extend(Some(character).filter(|_| depth == 1 && !"() ".contains(character)));
    }
    let parameters: Vec<&str> = outer.split_terminator(',').collect();
    let required = parameters
        .iter()
        .filter(|parameter| !parameter.contains(['?', '=', '.']))
        .count();
    (required..=parameters.len())
        .map(|count| Call {
            text: format!("{callee}({})", vec!["$"; count].join(", ")),
            receiver,
            is_statement: true,
        })
        .collect()
}

fn all_calls(kit: &Kit) -> Vec<Call> {
    let dialect = Dialect::by_id(kit.dialect).unwrap();
    let operators = dialect
        .operators
        .iter()
        .filter_map(|operator| match operator.fixity {
            Fixity::Prefix => Some(format!("{} $", operator.symbol)),
            Fixity::Infix => Some(format!("$ {} $", operator.symbol.replace('$', ".."))),
            _ => None,
        });
    let forms = operators.chain(kit.forms.iter().map(|&form| form.into()));
    let forms = forms.map(|text| Call {
        text,
        receiver: None,
        is_statement: false,
    });
    dialect
        .vocabulary()
        .iter()
        .flat_map(|word| calls_of(kit, word))
        .chain(forms)
        .collect()
}

fn script(kit: &Kit, call: &Call, values: &[&str], is_endless: bool) -> String {
    let (mut lines, mut text) = (Vec::new(), call.text.clone());
    for (position, value) in values.iter().enumerate() {
        let name = format!("v{position}");
        lines.push(kit.binding.replace("NAME", &name).replace("VALUE", value));
        text = text.replacen('$', &name, 1);
    }
    let discard = if call.is_statement { "" } else { kit.discard };
    lines.push(if is_endless {
        kit.endless.replace("CALL", &(discard.to_owned() + &text))
    } else {
        text
    });
    let body = lines.join("\n");
    let needed = kit
        .definitions
        .iter()
        .filter(|(word, _)| body.contains(word));
    needed
        .map(|(_, definition)| format!("{definition}\n"))
        .collect::<String>()
        + &body
}

/// The kinds of operand that a call takes without complaint; or, if it always fails, those that let it start.
fn fitting_kinds(engine: &mut Engine, kit: &Kit, call: &Call) -> Vec<Vec<Kind>> {
    const ENOUGH: usize = 40;
    let count = call.text.matches('$').count() - usize::from(call.receiver.is_some());
    let (mut fitting, mut starting) = (Vec::new(), Vec::new());
    for number in 0..kit.kinds.len().pow(count as u32) {
        let digits =
            (0..count).map(|place| number / kit.kinds.len().pow(place as u32) % kit.kinds.len());
        let kinds: Vec<Kind> = call
            .receiver
            .into_iter()
            .chain(digits.map(|digit| kit.kinds[digit]))
            .collect();
        let harmless: Vec<&str> = kinds.iter().map(|kind| kind[0]).collect();
        match run_within(engine, &script(kit, call, &harmless, false), LIMITS)[..] {
            [] => fitting.push(kinds),
            [Category::Runtime, ..] => starting.push(kinds),
            _ => {}
        }
        if fitting.len() >= if count > 3 { 1 } else { ENOUGH } {
            break;
        }
    }
    if fitting.is_empty() {
        starting
    } else {
        fitting
    }
}

fn kit_of(dialect: &str) -> &'static Kit {
    let kit = KITS.iter().find(|kit| kit.dialect == dialect);
    kit.unwrap_or_else(|| {
        panic!("{dialect} needs a `Kit` in hostile_values.rs, and a test here that sweeps it")
    })
}

fn sweep(dialect: &str) {
    let kit = kit_of(dialect);
    let (mut engine, mut seed) = (engine(dialect), 1_u64);
    let mut below = |count: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % count
    };
    for call in all_calls(kit) {
        let fitting = fitting_kinds(&mut engine, kit, &call);
        if fitting.is_empty() {
            assert!(
                kit.refused.contains(&call.text.as_str()),
                "{dialect}: no values fit `{}`",
                call.text
            );
            continue;
        }
        let mut tried = Vec::new();
        for _ in 0..CHOICES {
            let values: Vec<&str> = fitting[below(fitting.len())]
                .iter()
                .map(|kind| kind[below(kind.len())])
                .collect();
            if !tried.contains(&values) {
                for is_endless in [false, true] {
                    run_within(
                        &mut engine,
                        &script(kit, &call, &values, is_endless),
                        LIMITS,
                    );
                }
                tried.push(values);
            }
        }
    }
}

#[test]
fn every_dialect_has_values_that_it_can_make() {
    let nothing = Call {
        text: "1".into(),
        receiver: None,
        is_statement: false,
    };
    for kit in DIALECTS.iter().map(|dialect| kit_of(dialect.id)) {
        let mut engine = engine(kit.dialect);
        for value in kit
            .kinds
            .iter()
            .chain(kit.receivers.iter().map(|(_, kind)| kind))
            .copied()
            .flatten()
        {
            let half = Limits {
                steps: LIMITS.steps / 2,
                ..LIMITS
            };
            let kinds = run_within(&mut engine, &script(kit, &nothing, &[value], false), half);
            assert_eq!(kinds, [], "{}: {value}", kit.dialect);
        }
    }
}

#[test]
fn ml() {
    sweep("ml");
}

#[test]
fn catspeak() {
    sweep("catspeak");
}

#[test]
fn sgscript() {
    sweep("sgscript");
}

#[test]
fn krypton() {
    sweep("krypton");
}

#[test]
fn monkey2() {
    sweep("monkey2");
}
