//! `native DIALECT COUNT [FOLDER]` prints generated programs, and those in the folder, each with what it does natively.
//! `tests/package/generated.test.js` holds the wasm to that.

use exprlab::{Dialect, Engine, Limits};
use exprlab_fuzz::{LIMITS, Mutator};
use serde_json::json;
use std::{env, fs};

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let dialect = Dialect::by_id(&arguments[1]).expect("a dialect's id");
    let files = arguments
        .get(3)
        .into_iter()
        .flat_map(|folder| fs::read_dir(folder).expect("a folder"));
    let saved = files.filter_map(|file| fs::read_to_string(file.ok()?.path()).ok());
    let generated = Mutator::new(dialect)
        .programs(2)
        .take(arguments[2].parse().expect("a count"));
    let Limits {
        steps,
        memory,
        output,
        ..
    } = LIMITS;
    let mut engine = Engine::new(dialect);
    for source in generated.chain(saved) {
        let mut outcome = engine.run(&source, (), LIMITS);
        let describe = |diagnostic: &exprlab::Diagnostic| {
            let offset = |end: u32| source[..end as usize].encode_utf16().count();
            let (start, end) = (offset(diagnostic.span.start), offset(diagnostic.span.end));
            json!({ "kind": diagnostic.category.name(), "message": diagnostic.message, "start": start, "end": end })
        };
        let diagnostics: Vec<_> = outcome.diagnostics.iter().map(describe).collect();
        let result = json!({
            "display": outcome.display(),
            "type": outcome.type_name(),
            "output": String::from_utf8_lossy(outcome.output()),
            "diagnostics": diagnostics,
        });
        let limits = json!({ "steps": steps, "memory": memory, "output": output });
        println!(
            "{}",
            json!({ "source": source, "limits": limits, "result": result })
        );
    }
}
