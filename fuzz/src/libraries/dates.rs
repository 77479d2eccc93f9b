//! The reader of ISO dates, and the writer of dates by a format.

use super::LibraryTarget;

/// What is read must come back from its own text, and agree with its fields.
pub const DATE_READER: LibraryTarget = LibraryTarget {
    name: "date",
    dialect: "ml",
    takes_bytes: false,
    script: r#"
        import datetime;
        read = datetime.parseISO(first);
        try {
            again = datetime.parseISO(read.toString());
            holds = again.isSame(read) && again.toString() == read.toString() && read.year() == int(first[:4])
                && read.addDays(0).toString() == read.toString() && !read.isBefore(read.startOfYear());
        } except {
            holds = false;
        }
        holds"#,
    samples: &[
        &["2024-02-29"],
        &["00010101T000000+2359"],
        &["9999-12-31 23:59:59.9999999-23:59:59"],
        &["1969-07-20T20:17Z"],
    ],
    fragments: &[
        "0", "1", "9", "24", "60", "-", "+", ":", ".", ",", "T", "Z", " ", "é",
    ],
};

/// Text around a format must stay as it is, and leave the directives as they are.
pub const DATE_FORMAT: LibraryTarget = LibraryTarget {
    name: "date-format",
    dialect: "ml",
    takes_bytes: false,
    script: r#"
        import datetime;
        time = datetime.parseISO(first);
        written = time.format(second);
        time.format("%%é" + second + "é") == "%é" + written + "é""#,
    samples: &[
        &[
            "2024-02-29T13:05:06.7+05:30",
            "%a %A %b %B %c %d %e %f %F %G %H %I %j %m %M %p",
        ],
        &["0001-01-01", "%S%T%u%U%V%w%W%x%X%y%Y%z%Z%%%-d%_m%0e%:z%s%"],
    ],
    fragments: &[
        "%", "%-", "%_", "%0", "%:", "%+", "%.", "%E", "%C", "%g", "%r", "%D", "%P", "%n", "9",
        "é", "\0",
    ],
};
