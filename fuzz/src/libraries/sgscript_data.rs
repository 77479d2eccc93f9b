//! SGScript's readers of packed bytes, Base64, JSON and serialized data. What one has read must survive being written
//! and read again.

use super::LibraryTarget;

pub const UNPACK: LibraryTarget = LibraryTarget {
    name: "sgscript-unpack",
    dialect: "sgscript",
    takes_bytes: true,
    script: r##"
        include "fmt", "string";
        bytes = @fmt_base64_decode(third);
        if (bytes !== null && fmt_base64_decode(fmt_base64_encode(bytes)) !== bytes) return false;
        @fmt_unpack(first, second);
        // A `#` would spread the values, and like a `?` it drops a count.
        format = string_replace(first, "#", "?");
        values = @fmt_unpack(format, second);
        size = @fmt_pack_size(format);
        if (values === null) return size === null || size > second.length;
        assert(values.size < 200);
        packed = @fmt_pack.apply(null, get_concat([format], values));
        again = @fmt_unpack(format, packed);
        return values.size == @fmt_pack_count(format) && packed.length == size && serialize(again) == serialize(values);
    "##,
    samples: &[
        &["c w >l -q", "abcdefghijklmnopqrstuvwxyz", "c3Vu"],
        &["#2f d 3s x -2w", "é0123456789€0123456789😀012", "bW9vbg=="],
    ],
    fragments: &[
        "c",
        "w",
        "l",
        "q",
        "p",
        "f",
        "d",
        "s",
        "x",
        "<",
        ">",
        "@",
        "=",
        "-",
        "+",
        "#",
        " ",
        "0",
        "3",
        "2147483647",
        "99999999999999999999",
        "\0",
        "ÿ",
        "==",
    ],
};

pub const JSON: LibraryTarget = LibraryTarget {
    name: "sgscript-json",
    dialect: "sgscript",
    takes_bytes: true,
    script: r#"
        include "sgsjson", "string";
        value = json_decode(first);
        hooks = {__setindex = function(key, value) { scratch = [key, {value}]; }};
        maker = class({}, {__clone = function() use(hooks) { return class({}, hooks); }});
        text = json_encode(value);
        if (json_encode(json_decode(first, maker)) !== text) return false;
        // These are the two reals that JSON has no way to write.
        assert(string_find(text, "inf") === null && string_find(text, "nan") === null);
        return typeid(json_decode(text)) == typeid(value) || typeid(value) == VT_REAL;
    "#,
    samples: &[
        &[r#"{"a": [1, -2.5e3, true, null], "b": {"c": {}, "d": "é\n\u20ac\ud83d\ude00"}}"#],
        &[r#"[[], [{"k": [0.1, {"k": "v"}]}], "\\", 9223372036854775808]"#],
    ],
    fragments: &[
        "[",
        "]",
        "{",
        "}",
        ",",
        ":",
        "\"",
        "\\",
        "\\u",
        "\\ud800",
        "\"k\":",
        "{\"k\":1}",
        "-",
        "0",
        ".",
        "e999",
        "null",
        "\n",
    ],
};

pub const UNSERIALIZE: LibraryTarget = LibraryTarget {
    name: "sgscript-unserialize",
    dialect: "sgscript",
    takes_bytes: true,
    script: r#"
        global calls = 0;
        class Spy { function __setindex(key, value) { calls++; } function __construct() { calls++; } }
        before = dumpvar(Spy);
        foreach (mode : [1, 2]) {
            text = @serialize(@unserialize(first, mode), 2);
            if (serialize(unserialize(text)) !== text) return false;
        }
        return calls == 0 && dumpvar(Spy) == before;
    "#,
    samples: &[
        &["v2;a5;i7;s2;hi@1;r3ff8000000000000;@0;"],
        &["v2;D2;y3;Spys1;ae1;s1;bm1;d0;n0;@0;y5;print"],
        &["v1;a3;b1;d1;n0;s1;ka0;y2;_G"],
    ],
    fragments: &[
        "a1;",
        "affffffffffffffff;",
        "d1;",
        "D0;",
        "m1;",
        "M0;",
        "n0;",
        "@0;",
        "@1;",
        "@2;",
        "s1;k",
        "sffffffff;",
        "y3;Spy",
        "y4;eval",
        "e0;",
        ";",
        "1",
        "f",
    ],
};
