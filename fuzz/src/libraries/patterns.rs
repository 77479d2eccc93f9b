//! The two syntaxes of regular expressions. Each script takes a pattern, a text and a template.
//! It checks that the library's functions agree on where the matches are.

use super::LibraryTarget;

pub const REGEX: LibraryTarget = LibraryTarget {
    name: "regex",
    dialect: "ml",
    takes_bytes: false,
    script: r#"
        import regex;
        function check(holds, what) { if (!holds) { return [what]; } return []; }
        pattern = regex.compile(first);
        found = pattern.finditer(second);
        broken = check(len(found) == pattern.count(second) && len(found) == len(pattern.findall(second)), "count");
        end = 0;
        for (m in found) {
            broken = broken + check(m.start() >= end && second[m.start():m.end()] == m.value(), "span");
            broken = broken + check(len(m.groups()) == m.groupCount() && m.expand("\g<0>") == m.value(), "groups");
            end = m.end();
        }
        slow = null;
        for (start in range(len(second) + 1)) { slow = slow || pattern.match(second, start); }
        broken = broken + check(str(slow) == str(pattern.search(second)), "search");
        broken = broken + check(pattern.sub(fn(m) => m.value(), second) == second, "sub");
        broken = broken + check(regex.fullmatch(regex.escape(first), first), "escape");
        if (!broken) {
            broken = check(pattern.sub(third, second) == pattern.sub(fn(m) => m.expand(third), second), "template");
        }
        broken || true
    "#,
    samples: &[
        &[
            r"(\w+)@(?P<host>[a-z.]+)\b",
            "to ann@example.org, bob@x",
            r"\g<host>:\1",
        ],
        &[
            r"(?i)(?:ß|[α-ω]|k){2,5}?$",
            "Straße ΣΑΣ \u{212a}k\n",
            r"\n\.",
        ],
        &[r"(a*)*(b|ab)+\1", "aabababaa", r"\2\\"],
        &[r"(?<=\d)(?=(\d{3})+(?!\d))", "1234567 and 89", ","],
        &[
            "(?mx) ^ \\s* (?P<k>[^=\\n]*?) = (?>.*) # entry\n",
            "a=1\n  é = 2",
            r"\g<1>",
        ],
        &[r"x*|\x41{,2}+|(?s:.)\Z", "axbAA\n", "-"],
    ],
    fragments: &[
        "(",
        ")",
        "()",
        "(?:",
        "(?=",
        "(?!",
        "(?<=",
        "(?<!",
        "(?>",
        "(?P<n>",
        "(?P=n)",
        "(?i:",
        "(?-i:",
        "(?#",
        "|",
        "*",
        "+",
        "?",
        "*?",
        "{2}",
        "{0}",
        "{1,}",
        "{,3}",
        "{999999999}",
        "{",
        "}",
        "[",
        "]",
        "[^",
        "-",
        "^",
        "$",
        ".",
        "\\",
        r"\1",
        r"\b",
        r"\B",
        r"\W",
        r"\s",
        r"\A",
        r"\ud800",
        r"\101",
        r"\g<",
        "a",
        "ab",
        "é",
        "ſ",
        "😀",
        "\n",
        " ",
    ],
};

pub const RE: LibraryTarget = LibraryTarget {
    name: "re",
    dialect: "sgscript",
    takes_bytes: true,
    script: r#"
        include "re", "string";
        found = re_match_all(second, first, RE_RETURN_BOTH);
        assert(found !== null);
        holds = found.size == re_match_all(second, first) && re_replace(second, first, "$0") === second;
        end = 0;
        foreach (groups : found) {
            whole = groups[0];
            holds &&= whole[1] >= end && string_part(second, whole[1], whole[2] - whole[1]) === whole[0];
            holds &&= re_match(second, first, RE_RETURN_OFFSETS, whole[1])[0][0] == whole[1];
            end = whole[2];
        }
        holds && typeof(re_replace(second, first, third)) == "string"
    "#,
    samples: &[
        &[
            r"/(\w+)@([a-z.]+)/i",
            "to Ann@example.org, bob@x",
            r"$2:\1$$",
        ],
        &[r"#^\h*([^=\v]*?)=.*$#ms", "a=1\r\n  b = 2", r"\\$9"],
        &[r"/(a*)*(b|ab){1,3}\1/", "aabababaa", "$"],
        &[r"~x*|[]\d-]{2,}?|é~", "ax]1-é", "-"],
    ],
    fragments: &[
        "(",
        ")",
        "(a)",
        "|",
        "*",
        "+",
        "?",
        "*?",
        "{2}",
        "{0}",
        "{1,}",
        "{999999999}",
        "{",
        "}",
        "[",
        "]",
        "[^",
        "-",
        "^",
        "$",
        ".",
        "\\",
        r"\1",
        r"\W",
        r"\s",
        "$1",
        "/",
        "a",
        "ab",
        "é",
        "\n",
        "\r",
    ],
};
