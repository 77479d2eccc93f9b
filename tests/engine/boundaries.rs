//! The rules of `docs/architecture.md` that one crate does not enforce by itself.

use exprlab::DIALECTS;
use std::{fs, path::PathBuf};

fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let (mut pending, mut files) = (vec![PathBuf::from(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(
                fs::read_dir(path)
                    .unwrap()
                    .map(|entry| entry.unwrap().path()),
            );
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push((path.clone(), fs::read_to_string(path).unwrap()));
        }
    }
    assert!(!files.is_empty(), "{folder} has no sources");
    files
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

#[test]
fn only_a_dialect_names_itself() {
    let ids: Vec<&str> = DIALECTS.iter().map(|dialect| dialect.id).collect();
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
