//! What upstream's library has and this one leaves out, each with the reason that a script is given.

use crate::{
    syntax::is_among,
    vm::{Fault, fault},
};

/// Each row has names with spaces between them, and what is said of them.
type Reasons = [(&'static str, &'static str)];

const NO_FILES: &str = "a script cannot reach files";

const MODULES: &Reasons = &[
    ("file path", NO_FILES),
    ("http", "a script cannot reach the network"),
    (
        "env args",
        "a script sees only the variables that its host passes",
    ),
    (
        "log",
        "it writes to files and reads the machine's clock, so use `console`",
    ),
    (
        "crypto",
        "a script has no source of secure random numbers, and a host can pass a function for hashes",
    ),
];

const BUILTINS: &Reasons = &[
    ("input", "a script cannot read from the keyboard"),
    (
        "help methods modules available_modules has_module module_info",
        "the library does not describe itself to a script",
    ),
    (
        "hasCapability getCapabilities getCapabilityInfo requiredCapabilities",
        "nothing here needs a capability",
    ),
];

const CSV_FUNCTIONS: &Reasons = &[("read write append count_rows get_headers", NO_FILES)];

fn refuse(reasons: &Reasons, kind: &str, name: &str) -> Option<Fault> {
    let (_, reason) = reasons.iter().find(|(names, _)| is_among(names, name))?;
    Some(fault!(
        Unsupported,
        "the {kind} `{name}` is not supported: {reason}"
    ))
}

pub fn module(name: &str) -> Option<Fault> {
    refuse(MODULES, "module", name)
}

pub fn builtin(name: &str) -> Option<Fault> {
    refuse(BUILTINS, "builtin", name)
}

/// Words the fault for a member that upstream's module of this name has.
pub fn member(module: &str, name: &str) -> Option<Fault> {
    match module {
        "builtin" => builtin(name),
        "csv" => refuse(CSV_FUNCTIONS, "function", name)
            .map(|fault| fault.hint("`csv.read_string` and `csv.write_string` work on text")),
        _ => None,
    }
}
