//! SGScript's library, and how a name finds its way into it.

mod arguments;
mod arrays;
mod containers;
mod format;
mod globals;
pub mod intrinsics;
mod math;
mod objects;
mod ranges;
mod strings;
mod utf8;
#[cfg(feature = "reference")]
pub mod words;

use super::{messages, state::Class};
use crate::{
    dialects::faults::advise_on,
    syntax::{Code, Habits, find_habit, habit, is_among},
    vm::{Args, Context, Fault, Module, NativeId, Result, Tag, Value, fault},
};
use arguments::Arguments;

const INTRINSICS: usize = 0;
const ARRAY_METHODS: usize = 1;
const FUNCTION_METHODS: usize = 2;
const THREAD_METHODS: usize = 3;
const GLOBALS: usize = 4;
/// Those after this have to be included.
const CONTAINERS: usize = 5;

pub static MODULES: [Module; 9] = [
    Module {
        name: "",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: arrays::METHODS,
    },
    Module {
        name: "",
        functions: globals::FUNCTION_METHODS,
    },
    Module {
        name: "",
        functions: globals::THREAD_METHODS,
    },
    Module {
        name: "",
        functions: globals::FUNCTIONS,
    },
    Module {
        name: "",
        functions: containers::FUNCTIONS,
    },
    Module {
        name: "math",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "string",
        functions: strings::FUNCTIONS,
    },
    Module {
        name: "fmt",
        functions: format::FUNCTIONS,
    },
];

/// Each with the library that defines it.
const CONSTANTS: [(&str, &str, Value); 11] = [
    ("", "SGS_INFO", Value::new(Tag::Int, messages::INFO as u64)),
    (
        "",
        "SGS_WARNING",
        Value::new(Tag::Int, messages::WARNING as u64),
    ),
    (
        "",
        "SGS_ERROR",
        Value::new(Tag::Int, messages::ERROR as u64),
    ),
    (
        "math",
        "M_PI",
        Value::new(Tag::Float, std::f64::consts::PI.to_bits()),
    ),
    (
        "math",
        "M_E",
        Value::new(Tag::Float, std::f64::consts::E.to_bits()),
    ),
    (
        "string",
        "STRING_TRIM_LEFT",
        Value::new(Tag::Int, strings::LEFT as u64),
    ),
    (
        "string",
        "STRING_TRIM_RIGHT",
        Value::new(Tag::Int, strings::RIGHT as u64),
    ),
    (
        "string",
        "STRING_PAD_LEFT",
        Value::new(Tag::Int, strings::LEFT as u64),
    ),
    (
        "string",
        "STRING_PAD_RIGHT",
        Value::new(Tag::Int, strings::RIGHT as u64),
    ),
    (
        "string",
        "STRING_NO_REV_INDEX",
        Value::new(Tag::Int, ranges::NO_NEGATIVES as u64),
    ),
    (
        "string",
        "STRING_STRICT_RANGES",
        Value::new(Tag::Int, ranges::STRICT as u64),
    ),
];

const UNSUPPORTED: &str = "ftime read_stdin rand randf srand toptr serialize unserialize sgson_encode sgson_decode compile_sgs _R \
    include_file import_cfunc";
const UNSUPPORTED_PREFIXES: [&str; 7] = ["io_", "os_", "re_", "fmt_", "gc_", "sym_", "sys_"];

const FOREIGN_NAMES: &Habits = &[
    habit("undefined nil None", "write `null`").fixed_by("null"),
    habit("min max", "write `if(a < b, a, b)` or `if(a > b, a, b)`"),
    habit("len", "an array has `size`, and a string `length`"),
    habit("str string", "write `tostring(value)`").fixed_by("tostring"),
    habit("self", "write `this`").fixed_by("this"),
    habit("super", "write `this!Parent.method()`"),
    habit("console", "write `println(value)`"),
    habit("show_message", "write `println(value)`").fixed_by("println"),
];

fn constants(library: &str) -> impl Iterator<Item = (&'static str, Value)> {
    CONSTANTS
        .into_iter()
        .filter(move |(owner, ..)| *owner == library)
        .map(|(_, name, value)| (name, value))
}

/// A global that needs no `include`.
pub fn predefined(name: &[u8]) -> Option<Value> {
    let function = [GLOBALS, CONTAINERS]
        .into_iter()
        .find_map(|module| NativeId::find(&MODULES, module, name));
    function.map(Value::from).or_else(|| {
        constants("")
            .find(|(known, _)| known.as_bytes() == name)
            .map(|(_, value)| value)
    })
}

/// With or without an `include`.
pub fn has_function(name: &[u8]) -> bool {
    (GLOBALS..MODULES.len()).any(|module| NativeId::find(&MODULES, module, name).is_some())
}

pub fn predefined_names() -> Vec<&'static str> {
    MODULES[GLOBALS..]
        .iter()
        .flat_map(Module::names)
        .chain(["true", "false", "null"])
        .collect()
}

/// The methods of arrays are also properties of the function `array`.
pub fn method(cx: &Context, object: Value, name: &[u8]) -> Option<Value> {
    let find = |module| NativeId::find(&MODULES, module, name).map(Value::from);
    match object.tag {
        Tag::List => find(ARRAY_METHODS),
        Tag::Record => Class::Thread
            .of(cx, object)
            .and_then(|_| find(THREAD_METHODS)),
        _ if object.is_function() => find(FUNCTION_METHODS).or_else(|| {
            predefined(b"array")
                .filter(|array| array.is(object))
                .and(find(ARRAY_METHODS))
        }),
        _ => None,
    }
}

pub fn unknown_name(name: &str) -> Fault {
    let unknown = fault!(UnknownName, "variable '{name}' was not found")
        .with_severity(crate::syntax::Severity::Warning);
    let defines = |module: &&Module| {
        module
            .names()
            .chain(constants(module.name).map(|(name, _)| name))
            .any(|known| known == name)
    };
    if let Some(module) = MODULES[CONTAINERS + 1..].iter().find(defines) {
        return unknown.hint(&format!("start with `include \"{}\";`", module.name));
    }
    if is_among(UNSUPPORTED, name)
        || UNSUPPORTED_PREFIXES
            .iter()
            .any(|prefix| name.starts_with(prefix))
    {
        return unknown
            .with_code(Code::Unsupported)
            .hint("this part of SGScript's library is not supported");
    }
    match find_habit(FOREIGN_NAMES, name) {
        Some(habit) => advise_on(habit, name, unknown),
        None => unknown.about_unknown_name(),
    }
}

fn include(cx: &mut Context, args: &Args) -> Result<Value> {
    let name = args.string(cx, 0)?;
    let name = cx.excerpt(name);
    let module = (CONTAINERS + 1..MODULES.len())
        .find(|&module| MODULES[module].name == name)
        .ok_or_else(|| {
            fault!(Unsupported, "the library '{name}' is not supported")
                .hint("there are `math`, `string` and `fmt`; files cannot be included")
                .with_severity(crate::syntax::Severity::Warning)
        })?;
    let functions = MODULES[module]
        .names()
        .enumerate()
        .map(|(function, name)| (name, NativeId::new(module, function).into()));
    for (name, value) in functions.chain(constants(&name)) {
        let name = cx.copy_str(name.as_bytes())?;
        cx.put(cx.globals(), name, value)?;
    }
    Ok(true.into())
}
