//! The reader and the writer of CSV.

use super::LibraryTarget;

/// The rows that are read must come back from the text that is written of them.
pub const CSV: LibraryTarget = LibraryTarget {
    name: "csv",
    dialect: "ml",
    takes_bytes: false,
    script: r#"
        import csv;
        rows = csv.read_string(first, second, false);
        try {
            holds = csv.read_string(csv.write_string(rows, second), second, false) == rows
                && len(csv.read_string(first, second)) == max(len(rows) - 1, 0);
        } except {
            holds = false;
        }
        holds"#,
    samples: &[
        &[
            "id,note\r\n1,\"two\nlines, \"\"quoted\"\"\"\r\n\r\n2,\r\n\"\"",
            ",",
        ],
        &["a§¢§\"§\"after\nb\"c§\"open", "§"],
    ],
    fragments: &["\"", "\"\"", ",", "§", "¢", "\n", "\r", "\r\n", " ", "\0"],
};
