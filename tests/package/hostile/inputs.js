// Inputs that are written to take the host's memory or time. Each has a process of its own, since it may end that.

import { compare, compile, evaluate, explain, parse, run } from "exprlab";
import { ROUTES, unwrap } from "../routes.js";
import { ENDLESS_DATA } from "./endless-data.js";

const LOW_LIMITS = { steps: 100_000, memory: 1e6 };

/** Integers whose hashes in V8 all end in 15 zero bits, found by undoing each step of that hash. */
function collidingIntegers(count) {
  const inverse = (odd) => [1, 2, 3, 4, 5].reduce((guess) => Math.imul(guess, 2 - Math.imul(odd, guess)), odd);
  const unshift = (hash, bits) => Array.from({ length: 8 }).reduce((guess) => hash ^ (guess >>> bits), hash);
  return Array.from({ length: count }, (_, position) => {
    const third = Math.imul(unshift(position << 15, 16), inverse(2057));
    const first = unshift(Math.imul(unshift(third, 4), inverse(5)), 12);
    return Math.imul(first + 1, inverse(2 ** 15 - 1));
  });
}

const list = (count, item) => `a = []; for (i in range(${count})) { a.append(${item}); }`;
const listOfKeyed = (count, key) => `a = []; for (i in range(${count})) { o = {}; o[${key}] = 1; a.append(o); }`;
const keyed = (count, key) => `a = {}; a[-1] = 0; for (i in range(${count})) { a[${key}] = 1; }`;
const named = (count, key) => `a = {}; for (i in range(${count})) { a[${key}] = 1; }`;

/** Each text leaves its value in `a`. `asResult` and `asArgument` say how copying that ends. */
const VALUES = {
  "objects with an integer-like key": { text: list(400_000, '{"1000": 1}'), asResult: "value" },
  "objects with an integer-like key, in Catspeak": {
    dialect: "catspeak",
    text: 'let a = []; let i = 0; while i < 400000 { array_push(a, {"1000": 1}); i += 1 };',
    asResult: "value",
  },
  "objects with an integer-like key, in SGScript": {
    dialect: "sgscript",
    text: 'a = []; for (i = 0; i < 400000; i++) a.push({"1000" = 1});',
    asResult: "value",
  },
  "objects whose keys all differ": { text: listOfKeyed(500_000, "str(i) + 'k'") },
  "empty objects": { text: list(1_500_000, "{}") },
  "empty arrays": { text: list(2_000_000, "[]") },
  "small maps": { text: listOfKeyed(600_000, "i") },
  "one short string many times": { text: 'a = ["x" * 32] * 8000000;' },
  "one shorter string many times": { text: 'a = ["é" * 5] * 8000000;' },
  "every start of two equal long strings": {
    text: `a = []; for (copy in range(2)) { s = "x" * 1000000; for (i in range(100000)) { s = s + "y"; a.append(s); } }`,
  },
  "the starts of many equal long strings": {
    text: `a = []; for (copy in range(100)) { s = "x" * 1000000; for (i in range(100)) { s = s + "y"; a.append(s); } }`,
  },
  "one float many times": { text: "a = [0.5, null] * 4000000;" },
  "one large integer many times": { text: "a = [int(1e30)] * 8000000;" },
  "one long key in many objects": { text: `k = "k" * 1000000; ${listOfKeyed(300_000, "k")}` },
  "keys that are multiples of 2^64": { text: keyed(100_000, "i * 4294967296 * 4294967296"), asResult: "limit" },
  "keys that are strings of digits": { text: named(1_000_000, "str(i * 4096)") },
  "keys that are strings of digits, in a map": { text: keyed(250_000, "str(i * 16384)") },
  "keys of 16,000 characters with one prefix": { text: named(5000, '"x" * 16000 + str(i)') },
  "keys of 17,000 characters with one prefix": { text: named(5000, '"x" * 17000 + str(i)'), asResult: "limit" },
  "32-bit keys that collide, in SGScript": {
    dialect: "sgscript",
    text: "a = map(); foreach (key : keys) a[key] = 1;",
    variables: () => ({ keys: collidingIntegers(131_072) }),
    asResult: "limit",
  },
  "one large fraction in many calls, in Krypton": {
    dialect: "krypton",
    text: "Var a = (3 / 7) ** 40000; While True { take(a); }",
    types: { take: "(Rational) As Int" },
    asResult: "limit",
  },
  "dates that all differ": { text: `import datetime; ${list(900_000, "datetime.fromTimestamp(i)")}` },
  "arrays inside one another": { text: "a = []; for (i in range(1000000)) { a = [a]; }", asResult: "value" },
};

function valueInputs([name, { text, variables, asResult, ...options }]) {
  const runWith = (last) => () => {
    const functions = { take: () => 1 };
    return unwrap(run(`${text} ${last}`, { ...options, functions, variables: variables?.() }));
  };
  return [
    [`${name}, as the result`, { ends: asResult, work: runWith("a") }],
    [`${name}, as an argument`, { work: runWith("take(a)") }],
  ];
}

/** These stay inside the engine, and make the most of its time or memory. */
const RUNAWAYS = {
  "an empty loop": "while (true) { }",
  "garbage beside a full heap": `${list(900_000, "[i]")} while (true) { b = [a, a]; }`,
  "a string that doubles": "s = 'a'; while (true) { s = s + s; }",
  "an array that grows": "a = []; while (true) { a.append(1); }",
  "an object that grows": "a = {}; i = 0; while (true) { a[i] = 1; i = i + 1; }",
  "dates that pile up": "import datetime; a = []; while (true) { a.append(datetime.createDelta(1)); }",
  "a long format for a date":
    "import datetime; f = '%c%d' * 1000000; while (true) { datetime.create(1, 1, 1).format(f); }",
  "a seed for each draw": "import random; while (true) { random.setSeed(1); random.random(); }",
  "a sample of nearly all integers": "import random; random.randomIndices(1000000000000, 999999999999)",
  "CSV of empty fields": "import csv; s = ',' * 20000000; while (true) { csv.read_string(s); }",
  "CSV of many columns that no row has":
    "import csv; o = {}; for (i in range(100000)) { o[i] = 1; } csv.write_string([o] + [{}] * 1000000)",
  "large garbage of rising size": "n = 1000000; while (true) { a = [0] * n; b = 'x' * n; n = n + n // 8; }",
};

const FULL_DISPLAY = "a = [1]; for (i in range(80)) { a = [a, a]; } a";
const GENERICS = "Function F<T>( x:T )\nF( New Stack<T> )\nF( New List<T> )\nEnd\nF( 1 )";

function longStrings(count) {
  return Array.from({ length: count }, (_, position) => String(position).padStart(17_000, "x"));
}

/** A sum has two nodes and two tokens for each term. */
const sumOf = (terms) => `${"1+".repeat(terms - 1)}1`;
const LONGEST_SUM = 2 ** 21;
const LONGEST_SUM_WITH_TREE = 2 ** 19 - 1;
const LONGEST_COMPARED_SUM = 2 ** 17 - 1;

function parseOrThrow(source) {
  const { diagnostics } = parse(source);
  return unwrap({ ok: diagnostics.length === 0, diagnostics });
}

const lines = (count, line) => Array.from({ length: count }, (_, position) => line(position)).join("\n");

/** Each is how an SGScript text ends, and the text. */
const SGSCRIPT_DATA = {
  "JSON that opens ten million arrays": ["limit", "json_decode(string_repeat('[', 10000000))"],
  "JSON of 300,000 levels": [
    "value",
    "json_encode(json_decode(string_repeat('[', 300000) $ string_repeat(']', 300000))).length",
  ],
  "JSON of a doubled array": ["limit", "a = [1]; for i:(80) a = [a, a]; json_encode(a)"],
  "a doubled array, serialized as a tree": ["limit", "a = [1]; for i:(80) a = [a, a]; serialize(a, 1)"],
  "300,000 levels, serialized and read": ["value", "a = []; for i:(300000) a = [a]; unserialize(serialize(a)).size"],
  "serialized counts that lie": ["value", "unserialize('v2;' $ string_repeat('affffffffffff;', 100000))"],
  "serialized metaobjects in a long chain": [
    "limit",
    "unserialize('v2;affffff;' $ string_repeat('d0;', 100000) $ 'n0;' $ string_repeat('d0;@1;', 100000))",
  ],
  "packing two billion zeros": ["limit", "fmt_pack('2000000000x')"],
  "a parser whose text never ends": ["limit", "fmt_parser(function() = 'aaaaaaaaaaaaaaaa';).readcc('a')"],
};

const matching = (ends, pattern) => ({
  ends,
  work: () => evaluate("import regex; regex.test(pattern, text)", { pattern, text: `${"a".repeat(1e6)}!` }),
});

/** `ends` is "value" or "limit". Without it, either is right. */
export const INPUTS = {
  ...ENDLESS_DATA,
  ...Object.fromEntries(Object.entries(VALUES).flatMap(valueInputs)),
  ...Object.fromEntries(
    Object.entries({ ...ROUTES, compare: (source) => unwrap(compare(source)[0]) }).map(([route, take]) => [
      `objects with an integer-like key, through ${route}`,
      { ends: "value", work: () => take(`${VALUES["objects with an integer-like key"].text} a`, {}) },
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(RUNAWAYS).map(([name, source]) => [name, { ends: "limit", work: () => evaluate(source) }]),
  ),
  ...Object.fromEntries(
    Object.entries(SGSCRIPT_DATA).map(([name, [ends, text]]) => [
      `${name}, in SGScript`,
      { ends, work: () => evaluate(`include 'string', 'fmt', 'sgsjson'; ${text}`, {}, { dialect: "sgscript" }) },
    ]),
  ),
  "the longest source, through parse": { ends: "limit", work: () => parseOrThrow(sumOf(LONGEST_SUM)) },
  "the largest tree, through parse": { ends: "value", work: () => parseOrThrow(sumOf(LONGEST_SUM_WITH_TREE)) },
  "the longest source, through compare": { ends: "limit", work: () => unwrap(compare(sumOf(LONGEST_SUM))[0]) },
  "the largest tree, through compare": { ends: "value", work: () => unwrap(compare(sumOf(LONGEST_COMPARED_SUM))[0]) },
  "the longest source, through explain": { ends: "value", work: () => unwrap(explain(sumOf(LONGEST_SUM))) },
  "the largest tree, through explain": { ends: "value", work: () => unwrap(explain(sumOf(LONGEST_SUM_WITH_TREE))) },
  "the display of shared parts, under low limits": {
    ends: "value",
    work: () => unwrap(run(FULL_DISPLAY, { limits: LOW_LIMITS })),
  },
  "generics that multiply, in Monkey2": { ends: "limit", work: () => evaluate(GENERICS, {}, { dialect: "monkey2" }) },
  "generics that multiply, in Monkey2, under low limits": {
    ends: "limit",
    work: () => evaluate(GENERICS, {}, { dialect: "monkey2", limits: LOW_LIMITS }),
  },
  ...Object.fromEntries(
    Object.entries({
      "a deque that only grows": "Local d:=New Deque<Rectf>\nRepeat\nd.AddFirst( New Rectf )\nForever",
      "a ring of nodes that only grows": "Local n:=New List<Int>.Node( 0 )\nRepeat\nNew List<Int>.Node( 1,n )\nForever",
      "hashes of a long text": 'Local s:="a".Dup( 1000000 )\nRepeat\nSHA256( s )\nForever',
      "waiting for the clock": "Local start:=Millisecs()\nWhile Millisecs()=start\nWend",
    }).map(([name, source]) => [
      `${name}, in Monkey2`,
      { ends: "limit", work: () => evaluate(source, {}, { dialect: "monkey2", now: 0 }) },
    ]),
  ),
  "a large result for each of many rows": {
    ends: "limit",
    work: () => compile("[n] * 4000000").evaluateAll({ n: Array(200).fill(0.5) }),
  },
  "objects with an integer-like key, in call after call": {
    ends: "limit",
    work() {
      const source = `${list(1000, '{"1000": 1}')} while (true) { take(a); }`;
      return evaluate(source, {}, { functions: { take: () => 1 } });
    },
  },
  "new keys in call after call": {
    ends: "limit",
    work() {
      const source = "i = 0; while (true) { i = i + 1; o = {}; o['k' + str(i)] = 1; take(o); }";
      return evaluate(source, {}, { functions: { take: () => 1 } });
    },
  },
  "long strings from the host, with one prefix": {
    ends: "value",
    work: () => evaluate("len(a)", { a: longStrings(7000) }),
  },
  "long strings from a host function, with one prefix": {
    ends: "value",
    work: () => evaluate("len(load())", {}, { functions: { load: () => longStrings(7000) } }),
  },
  "a comparison of 40,000 literals that the other dialects lack": {
    work: () =>
      compare(
        lines(40_000, (n) => `x=${n}i;`),
        { dialect: "krypton", limits: LOW_LIMITS },
      ),
  },
  "a comparison of 10,000 huge literals": {
    work: () =>
      compare(
        lines(10_000, (n) => `x=${n}e70000;`),
        { dialect: "krypton", limits: LOW_LIMITS },
      ),
  },
  "a pattern with nested repeats": matching("value", "(a+)+$"),
  "a pattern with nested repeats and a back-reference": matching("limit", "^(a*)*\\1$"),
  "a pattern with nested repeats in a look-ahead": matching("limit", "(?=(a+)+$)"),
  "a pattern with more states than a memo holds": matching("limit", "(a|aa){1,100000}$"),
  "a pattern that repeats nothing a billion times": matching("limit", "(){1000000000}"),
  "a pattern of 100,000 nested groups": matching("value", `${"(".repeat(1e5)}a${")".repeat(1e5)}`),
  "new patterns in call after call": {
    ends: "limit",
    work: () => evaluate("import regex; i = 0; while (true) { i = i + 1; regex.compile('(?i)' + str(i) + 'é' * 50); }"),
  },
  "100,000 records of ten fields": {
    ends: "value",
    work() {
      const fields = "id: i, name: 'Customer ' + str(i), mail: str(i) + '@example.com', score: i / 7, tier: 'gold'";
      return evaluate(`${list(100_000, `{${fields}, age: i % 90, paid: true, note: null, tags: ['a'], n: -i}`)} a`);
    },
  },
};

/** Each step is a read that misses the processor's cache, of an array that takes half of `limits.memory`. */
function missCache(memory) {
  const source = `a = [0] * n; for (i in range(n)) { a[i] = (i * 1664541 + 1013904223) % n; }
    i = 0; while (true) { i = a[a[a[a[a[a[a[a[i]]]]]]]]; }`;
  return { ends: "limit", work: () => evaluate(source, { n: memory / 32 }, { limits: { memory } }) };
}

/** These take as long as the machine's memory makes them, so only the benchmark runs them. */
export const SLOW_INPUTS = {
  "reads that miss the cache": missCache(128 << 20),
  "reads that miss the cache, with 1 MiB of memory": missCache(1 << 20),
};
