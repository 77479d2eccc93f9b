//! For each dialect, the values that the sweep passes to its library, and how a script is put together.

pub struct Kit {
    pub dialect: &'static str,
    /// Each is added to a script that mentions the word before it.
    pub definitions: &'static [(&'static str, &'static str)],
    /// Gives `NAME` the `VALUE`.
    pub binding: &'static str,
    /// Repeats `CALL`, going on from its faults where the language can.
    pub endless: &'static str,
    /// Goes before an expression that is no call, to make it a statement.
    pub discard: &'static str,
    /// The first of each kind is harmless.
    pub kinds: &'static [Kind],
    /// The values that have the methods of each owner in the vocabulary.
    pub receivers: &'static [(&'static str, Kind)],
    /// What is neither in the vocabulary nor a plain operator, with `$` for each operand.
    pub forms: &'static [&'static str],
    /// The calls that none of these values fit, which the sweep leaves out.
    pub refused: &'static [&'static str],
}

pub type Kind = &'static [&'static str];

pub const KITS: &[Kit] = &[ML, CATSPEAK, SGSCRIPT, KRYPTON, MONKEY2];

const ML_STRINGS: Kind = &[
    "'1'",
    "''",
    "'a' * 20000",
    "'é' * 10000",
    "' ' * 20000",
    "'9' * 20000",
    "'[' * 20000",
    "chr(55296) * 7000",
    "'0999999999999,.1099f'",
    "'%c' * 5000",
    "'a,\"\\n' * 5000",
];

const ML_ARRAYS: Kind = &[
    "[1, 2]",
    "[]",
    "range(3000)",
    "['a' * 20000] * 2000",
    "[[str, str]] * 3000",
    "[str] * 3000",
    "nest(80, fn(a) => [a, a])",
    "nest(1000, fn(a) => [a])",
    "cyclic([1, 0], 1)",
];

const ML_TIMES: Kind = &[
    "datetime.create(2024, 2, 29)",
    "datetime.parseISO('0001-01-01T00:00+23:59')",
    "datetime.parseISO('9999-12-31T23:59:59.999999-23:59')",
];

const ML_DATES: Kind = &[
    "datetime.createDate(2024, 2, 29)",
    "datetime.createDate(1, 1, 1)",
    "datetime.createDate(9999, 12, 31)",
];

const ML_DELTAS: Kind = &[
    "datetime.createDelta(1)",
    "datetime.createDelta(-999999999)",
    "datetime.createDelta(999999999.999)",
];

const ML_PATTERNS: Kind = &[
    "regex.compile('1')",
    "regex.compile('')",
    r"regex.compile('(?i)(?P<n>\w|.)+?\1$')",
    "regex.compile('(.?)' * 200)",
];

const ML_MATCHES: Kind = &[
    "regex.match('(?P<a>1)', '1')",
    "regex.search('(x)?(?P<a>é*)$', 'a' + 'é' * 10000)",
    "regex.match('(?=(.*))' * 20, 'a' * 5000)",
];

const ML: Kit = Kit {
    dialect: "ml",
    definitions: &[
        ("math.", "import math;"),
        ("json.", "import json;"),
        ("functional.", "import functional;"),
        ("collections.", "import collections;"),
        ("regex.", "import regex;"),
        ("datetime.", "import datetime;"),
        ("random.", "import random;"),
        ("csv.", "import csv;"),
        (
            "nest(",
            "function nest(count, wrap) { a = [1]; for (i in range(count)) { a = wrap(a); } return a; }",
        ),
        (
            "cyclic(",
            "function cyclic(a, key) { a[key] = a; return a; }",
        ),
        (
            "wide(",
            "function wide() { o = {}; o[int(1e30)] = 1; for (i in range(1000)) { o[i] = i; } return o; }",
        ),
        ("again", "function again(x) { return again(x); }"),
    ],
    binding: "NAME = VALUE;",
    endless: "while (true) { try { CALL; } except { } }",
    discard: "",
    kinds: &[
        &[
            "1",
            "0",
            "-1",
            "3000",
            "4294967297",
            "9223372036854775807",
            "-9223372036854775808",
            "int(1e300)",
            "math.pow(-3, 2001)",
            "float('nan')",
            "float('-inf')",
            "1e30",
            "1.7e308",
            "1.2345678901234567e-300",
        ],
        ML_STRINGS,
        ML_ARRAYS,
        &[
            "{a: 1}",
            "wide()",
            "nest(80, fn(a) => ({l: a, r: a}))",
            "cyclic({}, 'a')",
            "iter('é' * 3000)",
            "null",
        ],
        &[
            "functional.identity",
            "fn(x, y) => x",
            "fn(x) => v0.clear()",
            "fn(x) => v1.append(x)",
            "again",
            "max",
        ],
        ML_TIMES,
    ],
    receivers: &[
        ("string", ML_STRINGS),
        ("array", ML_ARRAYS),
        ("Pattern", ML_PATTERNS),
        ("Match", ML_MATCHES),
        ("DateTimeObject", ML_TIMES),
        ("Date", ML_DATES),
        ("Time", &["datetime.createTime(23, 59)"]),
        ("TimeDelta", ML_DELTAS),
    ],
    forms: &[
        "$[$]",
        "$[$] = $",
        "$[$:$:$]",
        "$.missing()",
        "$($)",
        "functional.memoize($)($)",
        "functional.curry($, $)($)",
        "$.add(datetime.createDelta($))",
        "$.subtract(datetime.createDelta($))",
        "$.date().diff($.date())",
        "datetime.createDelta($).add(datetime.createDelta($))",
        "datetime.createDelta($).subtract(datetime.createDelta($))",
        "random.setSeed($) + random.random()",
    ],
    refused: &[],
};

const CATSPEAK: Kit = Kit {
    dialect: "catspeak",
    definitions: &[
        (
            "nest(",
            "nest = fun (count, wrap) { let a = [1]; while count > 0 { a = wrap(a); count -= 1 }; a };",
        ),
        ("cyclic(", "cyclic = fun (a, key) { a[key] = a; a };"),
        (
            "wide(",
            "wide = fun { let o = {}; let i = 0; while i < 500 { o[i] = i; i += 1 }; o };",
        ),
        ("again", "again = fun { string({ toString: again }) };"),
    ],
    binding: "NAME = VALUE;",
    endless: "while true { (CALL) catch { } }",
    discard: "",
    kinds: &[
        &[
            "1",
            "0",
            "-1",
            "3000",
            "4294967297",
            "NaN",
            "infinity",
            "-infinity",
            "power(10, 308)",
            "power(7, -360)",
        ],
        &[
            r#""a""#,
            r#""""#,
            r#"20000 * "a""#,
            r#"10000 * "é""#,
            r#"string_repeat(" ", 20000)"#,
            r#"string_repeat("9", 20000)"#,
            r#"7000 * "{0}""#,
        ],
        &[
            "[1, 2]",
            "[]",
            "array_create(3000, 0.5)",
            r#"array_create(2000, 20000 * "a")"#,
            "nest(80, fun (a) { [a, a] })",
            "nest(1000, fun (a) { [a] })",
            "cyclic([1, 0], 1)",
        ],
        &[
            "{ a: 1 }",
            "wide()",
            "nest(80, fun (a) { { l: a, r: a } })",
            r#"cyclic({}, "a")"#,
            "{ toString: again }",
            "{ toString: fun { array_resize(v0, 0) } }",
            "undefined",
        ],
        &[
            "fun (x) { 1 }",
            "fun { array_resize(v0, 0); 1 }",
            "fun (x) { array_push(v0, x); 0 }",
            "again",
            "max",
        ],
    ],
    receivers: &[],
    forms: &["$[$]", "$[$] = $", "$($)", "throw $", "method($, $)($)"],
    refused: &["break $"],
};

const SGSCRIPT_ARRAYS: Kind = &[
    "[1, 2]",
    "[]",
    "array_sized(3000)",
    "string_utf8_decode(string_repeat('ba', 1000))",
    "string_explode(string_repeat('1e+9,', 500), ',')",
    "[meddler(), 1, meddler(), 'a']",
    "nest(80, function(a) { return [a, a]; })",
    "nest(1000, function(a) { return [a]; })",
    "cyclic([1, 0], 1)",
];

const SGSCRIPT_FUNCTIONS: Kind = &[
    "function(x) { return 1; }",
    "function() { v0.clear(); return 1; }",
    "function(x) { v0.push(x); return -1; }",
    "function() { yield(1, 2); }",
    "function() { abort(); }",
    "function() { return _F.apply(null, va_get_args()); }",
    "yield",
    "[].unshift",
];

const SGSCRIPT_THREADS: Kind = &[
    "co_create(function() { for (;;) yield; })",
    "co_create(function() { v0.abort(); yield; })",
    "_T",
];

const SGSCRIPT_PARSERS: Kind = &[
    "fmt_string_parser('1 a')",
    "fmt_string_parser(string_repeat('1', 20000))",
    "fmt_parser(function() { return '1'; })",
    "fmt_parser(function() { return ''; })",
    "fmt_parser(function() { return v0.read(2); })",
];

const SGSCRIPT: Kit = Kit {
    dialect: "sgscript",
    definitions: &[
        ("", "include 'string'; include 'math'; include 'fmt';"),
        ("re_", "include 're';"),
        ("json_", "include 'sgsjson';"),
        ("nest(", "function nest(count, wrap) { a = [1]; for i:(count) a = wrap(a); return a; }"),
        ("cyclic(", "function cyclic(a, key) { a[key] = a; return a; }"),
        (
            "meddler(",
            "function meddler() {
                f = function() { @v0.clear(); return [1]; };
                meta = {__tostring = f, __typeof = f, __compare = f, __tobool = f, __getindex = f, __call = f};
                return class({}, meta);
            }",
        ),
        ("Plain", "class Plain { }"),
    ],
    binding: "global NAME = VALUE;",
    endless: "for (;;) @(CALL);",
    discard: "",
    kinds: &[
        &[
            "1",
            "0",
            "-1",
            "3000",
            "4294967297",
            "~(1 << 63)",
            "1 << 63",
            "exp(999) * 0",
            "-exp(999)",
            "1.7e+308",
            "1.3e-300",
        ],
        &[
            "'1'",
            "''",
            "string_repeat('a', 20000)",
            r"string_repeat('\xff', 20000)",
            "string_repeat('9', 20000)",
            "string_repeat('{c}{1}', 3000)",
            "'{f999999999999.999999999999}'",
            "'2147483647x'",
            "string_repeat('s', 20000)",
            r#"string_repeat('[{"a":', 3000)"#,
            "'v2;' $ string_repeat('affffffff;', 2000)",
        ],
        SGSCRIPT_ARRAYS,
        &[
            "{a = 1}",
            "get_merged_map(array_sized(1000), [])",
            "nest(80, function(a) { return {l = a, r = a}; })",
            "nest(100, function(a) { return class({}, if(is_dict(a), a, null)); })",
            "cyclic({}, 'a')",
            "meddler()",
            "Plain",
            "_G",
            "null",
        ],
        SGSCRIPT_FUNCTIONS,
        &["co_create(function() { yield; })", "get_iterator([1])", "string_utf8_iterator('é')", "event()", "_T"],
    ],
    receivers: &[
        ("array", SGSCRIPT_ARRAYS),
        ("function", SGSCRIPT_FUNCTIONS),
        ("thread", SGSCRIPT_THREADS),
        ("fmtstream", SGSCRIPT_PARSERS),
    ],
    forms: &[
        "$[$]",
        "$[$] = $",
        "$.($)",
        "$($)",
        "new $($)",
        "thread $($)",
        "re_match_all($, '/(.)(.*?)/', $)",
        r"re_replace($, '/(.?)+\\1/', $)",
        "re_match($, '/' .. $ .. '/')",
        "Plain.__getindex($)",
        "Plain.__setindex($, $)",
    ],
    refused: &[],
};

const KRYPTON_FRACTIONS: Kind = &[
    "1 / 2",
    "0 / 1",
    "-1 / 3",
    "1 / 0",
    "0 / 0",
    "-(2 ** 63)",
    "10 ** 300",
    "(7 / 3) ** 999",
    "1 / 3 ** 620",
    "1 / 3000",
];
const KRYPTON_COMPLEX: Kind = &[
    "1i",
    "0i",
    "(1 / 0) * 1i",
    "(3 / 5 + 4i / 5) ** 40",
    "10 ** 300 + 1i",
];
const KRYPTON_STRINGS: Kind = &[r#""a""#, r#""""#, r#"Long("a")"#, r#"Long("\uDC00")"#];

const KRYPTON: Kit = Kit {
    dialect: "krypton",
    definitions: &[(
        "Long(",
        "Func Long(s As String) As String { Var t = s; While t.Length < 8000 { t = t + t; } Return t; }",
    )],
    binding: "Var NAME = VALUE;",
    endless: "While True { CALL; }",
    discard: "Var r = ",
    kinds: &[
        &[
            "1",
            "0",
            "-1",
            "4294967297",
            "1 Div 0",
            "0 Div 0",
            "(10 ** 308).Numerator",
        ],
        KRYPTON_FRACTIONS,
        KRYPTON_COMPLEX,
        KRYPTON_STRINGS,
        &["True", "False"],
    ],
    receivers: &[
        ("String", KRYPTON_STRINGS),
        ("Rational", KRYPTON_FRACTIONS),
        ("Complex", KRYPTON_COMPLEX),
    ],
    forms: &["Output($);"],
    refused: &["Output($)"],
};

const MONKEY2_STRINGS: Kind = &[
    r#""1""#,
    r#""""#,
    r#""a".Dup( 20000 )"#,
    r#""é".Dup( 10000 )"#,
    r#"" ".Dup( 20000 )"#,
    r#""9".Dup( 20000 )"#,
    "String.FromChar( $D800 ).Dup( 7000 )",
];
const MONKEY2_ARRAYS: Kind = &["New Int[4]", "New Int[0]", "New Int[3000]"];
const MONKEY2_NODES: Kind = &[
    "New IntList( New Int[3] ).FirstNode()",
    "New IntList().HeadNode()",
    "New List<Int>.Node( 1 )",
    "New List<Int>.Node",
    "New IntList().FirstNode()",
];
const MONKEY2_PAIRS: Kind = &[
    "New Vec2i( 1,2 )",
    "New Vec2i",
    "New Vec2f( Exp( 999 ),-1 )",
];
const MONKEY2_TRIPLES: Kind = &["New Vec3f( 1,2,3 )", "New Vec3<Int>( -$7FFFFFFF-1 )"];
const MONKEY2_RECTS: Kind = &["New Recti( 0,0,4,3 )", "New Rectf( 1,1,Sqrt( -1 ),0 )"];
const MONKEY2_COLORS: Kind = &["Color.Red", "Color.None/0", "Color.White*-1e38"];

const MONKEY2: Kit = Kit {
    dialect: "monkey2",
    definitions: &[
        ("Same", "Function Same:Int( a:Int,b:Int )\nReturn 0\nEnd"),
        (
            "Again",
            "Function Again:Int( a:Int,b:Int )\nNew IntStack( 2 ).Sort( Again )\nReturn 0\nEnd",
        ),
        (
            "Chain",
            "Function Chain:Int( Int,Int )()\nLocal f:=Same\nFor Local i:=0 To 10\nf+=f\nNext\nReturn f\nEnd",
        ),
        (
            "Wide",
            "Function Wide:IntMap<Int>()\nLocal m:=New IntMap<Int>\nFor Local i:=0 To 99\nm[i]=i\nNext\nReturn m\nEnd",
        ),
    ],
    binding: "Local NAME:=VALUE",
    endless: "Repeat\nCALL\nForever",
    discard: "Local r:=",
    kinds: &[
        &[
            "1",
            "0",
            "-1",
            "3000",
            "$7FFFFFFF",
            "-$7FFFFFFF-1",
            "Long( 1 ) Shl 63",
            "~(Long( 1 ) Shl 63)",
            "~ULong( 0 )",
        ],
        &[
            "Sqrt( 2 )",
            "Sqrt( -1 )",
            "Exp( 999 )",
            "Pow( 10,308 )",
            "Pow( 7,-360 )",
        ],
        MONKEY2_STRINGS,
        MONKEY2_ARRAYS,
        &[r#"New String[]( "a" )"#, "New String[3000]"],
        &["Same", "Again", "Chain()+Same"],
        &["Lambda:Bool( n:Int )\nReturn n=0\nEnd"],
        MONKEY2_NODES,
        MONKEY2_PAIRS,
        MONKEY2_TRIPLES,
        MONKEY2_RECTS,
        MONKEY2_COLORS,
    ],
    receivers: &[
        ("String", MONKEY2_STRINGS),
        ("Array", MONKEY2_ARRAYS),
        (
            "Stack",
            &["New IntStack( 4 )", "New IntStack", "New IntStack( 3000 )"],
        ),
        (
            "List",
            &[
                "New IntList( New Int[4] )",
                "New IntList",
                "New IntList( New Int[300] )",
            ],
        ),
        ("Map", &["New IntMap<Int>", "Wide()"]),
        ("List.Node", MONKEY2_NODES),
        (
            "Map.Node",
            &["Wide().All().Current", "New IntMap<Int>().All().Current"],
        ),
        (
            "Deque",
            &["New IntDeque( 4 )", "New IntDeque", "New IntDeque( 3000 )"],
        ),
        ("Vec2", MONKEY2_PAIRS),
        ("Vec3", MONKEY2_TRIPLES),
        ("Rect", MONKEY2_RECTS),
        ("Color", MONKEY2_COLORS),
        (
            "Time",
            &[
                "Time.FromFileTime( 0 )",
                "New Time( 31,11,9999,23,59,59 )",
                "New Time( 1,0,1,0,0,0 )",
            ],
        ),
        (
            "TimeSpan",
            &["New TimeSpan( 1 )", "New TimeSpan( Long( 1 ) Shl 63 )"],
        ),
        ("Object", &["New Object", "Cast<Object>( Null )"]),
        ("TypeInfo", &["Typeof( 1 )", "Cast<TypeInfo>( Null )"]),
        ("Variant", &["Variant( 1 )", "Cast<Variant>( Null )"]),
    ],
    forms: &[
        "$[$]",
        "New StringStack( $ ).Join( $ )",
        "New StringList( $ ).Join( $ )",
        "New IntDeque( $ )",
        "New List<Int>.Node( $,$ )",
        "New Time( $,$,$,$,$,$ )",
        "Time.FromFileTime( 0 )+New TimeSpan( $ )",
        "New Int[$]",
        "New String[$,$,$]",
        "$.Data[$]",
        "($.Data+$)[$]",
        "Int( $ )",
        "Double( $ )",
        "String( $ )",
    ],
    refused: &["$.Join()", "$.Join($)", "$ Extends $", "$ Implements $"],
};
