//! The rules of `docs/architecture.md` that one crate does not enforce by itself.

use exprlab::DIALECTS;
use std::{collections::BTreeSet, fs, path::PathBuf};

const CODE_EXTENSIONS: [&str; 5] = ["rs", "ts", "mjs", "css", "html"];

pub fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let (mut pending, mut files) = (vec![PathBuf::from(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if CODE_EXTENSIONS
            .iter()
            .any(|code| path.extension() == Some(code.as_ref()))
        {
            files.push((path.clone(), fs::read_to_string(path).unwrap()));
        }
    }
    assert!(!files.is_empty(), "{folder} has no sources");
    files
}

/// Gives the ids of all dialects, also of those that this build leaves out.
pub fn dialect_folders() -> Vec<String> {
    let entries = fs::read_dir("crate/dialects").unwrap().map(Result::unwrap);
    let folders = entries.filter(|entry| entry.path().is_dir());
    folders
        .map(|entry| entry.file_name().into_string().unwrap())
        .collect()
}

fn assert_never_mentions(folder: &str, forbidden: &[&str]) {
    for (path, text) in sources(folder) {
        let code = text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let mut words =
            code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        assert_eq!(
            words.find(|word| forbidden.contains(&word.to_lowercase().as_str())),
            None,
            "{}",
            path.display()
        );
    }
}

#[test]
fn layers_depend_downwards() {
    assert_never_mentions("crate/syntax", &["vm", "compile", "dialects"]);
    assert_never_mentions("crate/vm", &["compile", "dialects", "tree"]);
    assert_never_mentions("crate/library", &["compile", "dialects"]);
    assert_never_mentions("crate/compile", &["dialects"]);
}

/// The VM's fields and its heap are private, so the compiler holds the rest of this rule.
#[test]
fn dialects_and_the_compiler_see_only_the_context() {
    for folder in ["crate/dialects", "crate/library", "crate/compile"] {
        for (path, text) in sources(folder) {
            let code = text.split("#[cfg(test)]").next().unwrap();
            let mut words = code.split(|c: char| !c.is_alphanumeric());
            assert!(!words.any(|word| word == "Vm"), "{}", path.display());
        }
    }
}

#[test]
fn only_a_dialect_names_itself() {
    let folders = dialect_folders();
    let ids: Vec<&str> = folders.iter().map(String::as_str).collect();
    for folder in ["syntax", "compile", "vm", "library", "wasm", "engine"] {
        assert_never_mentions(&format!("crate/{folder}"), &ids);
    }
    for id in &ids {
        let others: Vec<&str> = ids.iter().copied().filter(|other| other != id).collect();
        assert_never_mentions(&format!("crate/dialects/{id}"), &others);
    }
}

#[test]
fn only_the_bindings_know_javascript_and_each_file_says_its_job() {
    for (path, text) in sources("crate") {
        assert!(
            path.starts_with("crate/wasm") || !text.contains("wasm_bindgen"),
            "{}",
            path.display()
        );
        assert!(text.starts_with("//! "), "{}", path.display());
    }
}

/// Words that one dialect has for a kind of node, and that these files use in another sense.
const HOMONYMS: &[(&str, &str)] = &[
    ("crate/syntax/characters.rs", "character"),
    ("web/embed/frame/result-bar.ts", "result"),
    ("web/package/cli/check/languages.ts", "map"),
    ("web/package/cli/command-table.ts", "count"),
    ("web/package/cli/command-table.ts", "map"),
    ("web/package/cli/commands/explain.ts", "count"),
    ("web/package/compare/misreading.ts", "statement"),
    ("web/package/compare/misreading.ts", "this"),
    ("web/package/explain.ts", "result"),
    ("web/package/misspellings.ts", "variable"),
    ("web/package/types.ts", "statement"),
    ("web/package/data/copier.ts", "variable"),
    ("web/views/editor/word-card.ts", "signature"),
    ("web/views/editor/assistance.ts", "variable"),
    ("web/views/editor/declared-words.ts", "variable"),
    ("web/views/result/long-text.ts", "character"),
];

/// All dialects share these words as the names of a role and of two classes.
const SHARED_WORDS: [&str; 3] = ["object", "prefix", "postfix"];

/// Gives the quoted words of some code that only one dialect has as a kind of node.
fn kinds_of_one_dialect_in(code: &str) -> BTreeSet<&str> {
    let owners_of = |word: &str| {
        let owners = DIALECTS
            .iter()
            .filter(|dialect| dialect.node_kinds.iter().any(|kind| kind.name == word));
        owners.count()
    };
    let is_comment = |line: &str| {
        ["//", "/*", "* "]
            .iter()
            .any(|start| line.trim_start().starts_with(start))
    };
    code.lines()
        .filter(|line| !is_comment(line))
        .flat_map(|line| line.split(['"', '\'', '`']))
        .filter(|word| owners_of(word) == 1 && !SHARED_WORDS.contains(word))
        .collect()
}

#[test]
fn only_a_dialect_names_the_kinds_of_node_that_it_alone_has() {
    let mut found = BTreeSet::new();
    for (path, code) in sources("crate").into_iter().chain(sources("web")) {
        if path.starts_with("crate/dialects") || path.starts_with("web/package/generated") {
            continue;
        }
        for word in kinds_of_one_dialect_in(&code) {
            found.insert((path.clone(), word.to_string()));
        }
    }
    let homonyms = HOMONYMS
        .iter()
        .map(|(path, word)| (PathBuf::from(path), word.to_string()));
    assert_eq!(found, homonyms.collect());
}

#[test]
fn a_set_of_kinds_or_a_style_for_one_is_found() {
    let leaks = r#"
        const COMPOUNDS = new Set(["call", "call-on", "safe-member", "computed"]);
        if (node.kind === 'const') return;
        [data-kind="destructure"] { color: red }
        // A comment may speak of "foreach".
    "#;
    let expected = ["call-on", "computed", "const", "destructure", "safe-member"];
    assert_eq!(kinds_of_one_dialect_in(leaks), BTreeSet::from(expected));
}

/// Whether a line of Rust or TypeScript looks into a diagnostic's words.
fn reads_wording(line: &str) -> bool {
    const FIELDS: [&str; 2] = ["message", "hint"];
    const USES: [&str; 11] = [
        " == ",
        " != ",
        " === ",
        " !== ",
        ".contains(",
        ".starts_with(",
        ".ends_with(",
        ".includes(",
        ".startsWith(",
        ".endsWith(",
        ".replace(",
    ];
    let line = line
        .replace('?', "")
        .replace(" === undefined", "")
        .replace(" !== undefined", "");
    FIELDS.iter().any(|field| {
        let is_matched =
            line.contains(&format!(".test({field})")) || line.contains(&format!(".exec({field})"));
        is_matched
            || USES
                .iter()
                .any(|usage| line.contains(&format!("{field}{usage}")))
    })
}

#[test]
fn no_code_depends_on_the_wording_of_a_diagnostic() {
    assert!(reads_wording(
        r#"if error.message.ends_with("is never closed") {"#
    ));
    assert!(reads_wording(
        "const isOpen = /never closed$/.test(message);"
    ));

    let files = sources("crate").into_iter().chain(sources("web"));
    let readers = files.filter(|(_, code)| code.lines().any(reads_wording));
    let readers: BTreeSet<PathBuf> = readers.map(|(path, _)| path).collect();
    // In these, a message is compared with a user's text: what a host function threw, and what an example expects.
    let of_users_text = [
        "web/package/bridge.ts",
        "web/package/cli/check/try-example.ts",
    ];
    assert_eq!(readers, of_users_text.map(PathBuf::from).into());
}
