//! Reads the cases in `tests/scripts/<dialect>/` and `tests/diagnostics/`. A case starts at a comment
//! `case: NAME`, and its source runs up to the comments that say what it should do.
//! A case that ends in an error gives its category and its code, as in `fails: runtime unknown-name`.

use exprlab::Dialect;
use std::{fs, path::Path};

const EXPECTATIONS: [&str; 5] = ["prints", "writes", "gives", "warnings", "fails"];

pub struct Case {
    pub name: String,
    pub source: String,
    /// Each a word of `EXPECTATIONS`, and the text after it.
    pub expectations: Vec<(String, String)>,
}

pub fn read_cases(file: &Path, dialect: &Dialect) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    let text =
        fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    for line in text.lines() {
        let remark = line
            .strip_prefix(dialect.line_comment)
            .and_then(|comment| comment.trim_start().split_once(':'));
        match (
            remark.map(|(word, text)| (word, text.strip_prefix(' ').unwrap_or(text))),
            cases.last_mut(),
        ) {
            (Some(("case", name)), _) => {
                cases.push(Case {
                    name: name.into(),
                    source: String::new(),
                    expectations: Vec::new(),
                });
            }
            (Some((word, text)), Some(case)) if EXPECTATIONS.contains(&word) => {
                case.expectations.push((word.into(), text.into()));
            }
            (_, Some(case)) if case.expectations.is_empty() => case.source += &format!("{line}\n"),
            _ => assert!(
                line.is_empty(),
                "{}: `{line}` belongs to no case",
                file.display()
            ),
        }
    }
    for case in &mut cases {
        case.source
            .truncate(case.source.trim_end_matches('\n').len());
    }
    assert!(!cases.is_empty(), "{} has no cases", file.display());
    cases
}

/// All script cases of a dialect, each named with its file.
pub fn corpus(dialect: &Dialect) -> Vec<Case> {
    let folder = format!("tests/scripts/{}", dialect.id);
    let entries = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut files: Vec<_> = entries.map(|file| file.unwrap().path()).collect();
    files.sort();
    let named = |file: &Path, case: Case| Case {
        name: format!("{}: {}", file.display(), case.name),
        ..case
    };
    files
        .iter()
        .flat_map(|file| {
            read_cases(file, dialect)
                .into_iter()
                .map(|case| named(file, case))
        })
        .collect()
}
