//! Each dialect has one direction: a layer uses only the layers before it, and its files form no circle.

use crate::boundaries::{dialect_folders, sources};
use std::collections::{BTreeMap, BTreeSet};

const LAYERS: [&str; 5] = ["syntax", "check", "lower", "runtime", "library"];

/// These files need each other because their language does, as when printing a value calls the script.
const CIRCLES: [&str; 1] = [
    // A declaration may need an expression checked, which may need an instance of a generic declared.
    "monkey2: check/coordinator check/declarations/classes check/declarations/names check/declarations/resolver \
     check/declarations/variables check/driver check/expressions/calls check/expressions/conversions \
     check/expressions/operators check/expressions/overloads check/expressions/walker check/host check/linker \
     check/statements/blocks check/statements/bodies",
];

/// A file's path in its dialect's folder, such as `["lower", "calls"]`. That of the dialect's `mod.rs` is empty.
type Module = Vec<String>;

/// Each module, and the modules that it names.
type Uses = BTreeMap<Module, BTreeSet<Module>>;

/// Splits code into words, `::` and single signs, without its comments.
fn tokens(code: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    for line in code.lines() {
        let mut rest = line.split("//").next().unwrap().trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let length = match word.unwrap_or(rest.len()) {
                0 if rest.starts_with("::") => 2,
                0 => first.len_utf8(),
                length => length,
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Reads a path that may end in a `{…}` of further paths, and adds each of them in full.
fn read_paths<'a>(rest: &mut &[&'a str], mut path: Vec<&'a str>, paths: &mut Vec<Vec<&'a str>>) {
    while let Some(&token) = rest.split_off_first() {
        if token == "{" {
            while rest[0] != "}" {
                read_paths(rest, path.clone(), paths);
                let end = rest
                    .iter()
                    .position(|token| [",", "}"].contains(token))
                    .unwrap();
                *rest = &rest[end + usize::from(rest[end] == ",")..];
            }
            *rest = &rest[1..];
            return;
        }
        path.push(token);
        if rest.first() != Some(&"::") {
            break;
        }
        *rest = &rest[1..];
    }
    paths.push(path);
}

/// Gives the paths into the dialect that a module's code has, in a `use` or anywhere else.
fn paths_into_dialect(dialect: &str, module: &Module, code: &str) -> Vec<Module> {
    let tokens = tokens(code);
    let mut rest = &tokens[..];
    let mut paths = Vec::new();
    while let Some(start) = rest
        .windows(2)
        .position(|pair| matches!(pair, ["super" | "crate", "::"]))
    {
        rest = &rest[start..];
        read_paths(&mut rest, Vec::new(), &mut paths);
    }
    let resolve = |path: Vec<&str>| -> Option<Module> {
        let levels_up = path.iter().take_while(|&&part| part == "super").count();
        let (start, below) = match levels_up {
            0 => (&[][..], path.strip_prefix(&["crate", "dialects", dialect])?),
            _ => (
                &module[..module.len().checked_sub(levels_up)?],
                &path[levels_up..],
            ),
        };
        let below = below.iter().map(|part| part.to_string());
        Some(start.iter().cloned().chain(below).collect())
    };
    paths.into_iter().filter_map(resolve).collect()
}

/// `files` has the path of each file in the dialect's folder, and its code.
fn find_uses(dialect: &str, files: &[(&str, &str)]) -> Uses {
    let module_of = |path: &str| -> Module {
        let parts = path.trim_end_matches(".rs").split('/');
        parts
            .filter(|&part| part != "mod")
            .map(String::from)
            .collect()
    };
    let modules: BTreeSet<Module> = files.iter().map(|(path, _)| module_of(path)).collect();
    let file_of = |mut path: Module| {
        while !modules.contains(&path) && path.pop().is_some() {}
        path
    };
    let mut uses = Uses::new();
    for (path, code) in files {
        let module = module_of(path);
        let code = code.split("#[cfg(test)]").next().unwrap();
        let paths = paths_into_dialect(dialect, &module, code);
        uses.insert(module, paths.into_iter().map(file_of).collect());
    }
    uses
}

fn uses_in(dialect: &str) -> Uses {
    let folder = format!("crate/dialects/{dialect}");
    let sources = sources(&folder);
    let files = sources.iter().map(|(path, code)| {
        let path = path.strip_prefix(&folder).unwrap();
        (path.to_str().unwrap(), code.as_str())
    });
    find_uses(dialect, &files.collect::<Vec<_>>())
}

/// The dialect's own `mod.rs` comes after all layers.
fn layer_of(module: &Module) -> usize {
    let Some(folder) = module.first() else {
        return LAYERS.len();
    };
    let layer = LAYERS.iter().position(|layer| layer == folder);
    layer.unwrap_or_else(|| panic!("`{folder}` is none of the layers"))
}

fn uses_against_the_direction(uses: &Uses) -> Vec<String> {
    let mut found = Vec::new();
    for (user, used) in uses {
        let layer = layer_of(user);
        for later in used.iter().filter(|used| layer_of(used) > layer) {
            found.push(format!("{} uses {}", user.join("/"), later.join("/")));
        }
    }
    found
}

/// A file may use the `mod.rs` above it, which often declares the struct whose methods the file holds.
fn reached_from<'a>(uses: &'a Uses, start: &'a Module) -> BTreeSet<&'a Module> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(user) = pending.pop() {
        for used in uses[user].iter().filter(|used| !user.starts_with(used)) {
            if reached.insert(used) {
                pending.push(used);
            }
        }
    }
    reached
}

fn circles(uses: &Uses) -> BTreeSet<String> {
    let circle_of = |module: &Module| {
        let reached = reached_from(uses, module).into_iter();
        let members = reached.filter(|other| reached_from(uses, other).contains(module));
        members
            .map(|member| member.join("/"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    uses.keys()
        .map(circle_of)
        .filter(|circle| !circle.is_empty())
        .collect()
}

#[test]
fn a_layer_uses_only_the_layers_before_it() {
    for dialect in dialect_folders() {
        let uses = uses_in(&dialect);
        // A reader that missed most paths would find nothing against the direction either.
        let fewest = (uses.len() / 3).max(3);
        assert!(uses.values().flatten().count() >= fewest, "{dialect}");
        assert_eq!(uses_against_the_direction(&uses), [""; 0], "{dialect}");
    }
}

#[test]
fn files_do_not_use_each_other_in_a_circle() {
    let mut found = BTreeSet::new();
    for dialect in dialect_folders() {
        for circle in circles(&uses_in(&dialect)) {
            found.insert(format!("{dialect}: {circle}"));
        }
    }
    assert_eq!(found, BTreeSet::from(CIRCLES.map(String::from)));
}

#[test]
fn a_use_against_the_direction_and_a_circle_are_found() {
    let files = [
        ("mod.rs", "use super::Dialect;"),
        (
            "syntax/mod.rs",
            "use crate::{vm::Value, dialects::toy::{lower::{self as l, Step}}};",
        ),
        (
            "lower/mod.rs",
            "// This is not super::library.\nfn f() { super::runtime::print::write(); }",
        ),
        ("runtime/print.rs", "use super::{access, super::DIALECT};"),
        (
            "runtime/access.rs",
            "use crate::dialects::toy::runtime::print::*;",
        ),
        ("library/mod.rs", "use super::{runtime::access, syntax};"),
    ];
    let uses = find_uses("toy", &files);
    let against = [
        "lower uses runtime/print",
        "runtime/print uses ",
        "syntax uses lower",
    ];
    assert_eq!(uses_against_the_direction(&uses), against);
    assert!(
        circles(&uses)
            .into_iter()
            .eq(["runtime/access runtime/print"])
    );
}
