import { compare, dialects, run } from "exprlab";
import { describe, expect, test } from "vitest";

const column = (field, source, options) => compare(source, options).map((row) => row[field]);
const row = (dialect, source, options) => compare(source, options).find((found) => found.dialect === dialect);

/** A row's display, or why it has none. */
function verdict({ ok, display, missing, diagnostics }) {
  if (missing.length > 0) return `no ${missing.join(", ")}`;
  return ok ? display : `${diagnostics.at(-1).kind} error`;
}

test("there is a row for each dialect, in order", () => {
  expect(column("dialect", "1")).toEqual(dialects.map(({ id }) => id));
  expect(row("krypton", "1 + 7 / 2")).toEqual({
    dialect: "krypton",
    source: "1 + 7 / 2",
    grouped: "1 + (7 / 2)",
    missing: [],
    ok: true,
    value: 4.5,
    display: "9/2",
    type: "Rational",
    output: "",
    diagnostics: [],
  });
});

// The columns are ML, Catspeak, SGScript, Krypton and Monkey2.
test.each([
  ["1 | 2 & 4", ["no |, &", "0", "0", "0", "1"]],
  ["7 / 2", ["3.5", "3.5", "3.5", "7/2", "3"]],
  ["-7 % 3", ["2", "-1", "-1", "-1", "-1"]],
  ["-7 // 2", ["-4", "-3", "no //", "-4", "no //"]],
  ["1 + 2 << 3", ["no <<", "24", "24", "24", "24"]],
  ["1 << 2 | 1", ["no <<, |", "5", "5", "8", "5"]],
  ["8>>1", ["no >>", "4", "4", "4", "4"]],
  ["~5 ^ 1", ["no ~, ^", "-5", "-5", "-5", "-5"]],
  ['"1" + 2', ["runtime error", "3", "3.0", '"12"', '"12"']],
  ["!0 == 1", ["false", "true", "true", "True", "True"]],
  ["2 ** 3", ["no **", "no **", "no **", "8", "no **"]],
  ["true || false && false", ["true", "true", "false", "True", "True"]],
  ["1 < 2 ? 3 : 4", ["3", "no ? :", "no ? :", "no ? :", "3"]],
  ["null == 0", ["false", "false", "true", "no null", "True"]],
  ["5--3", ["8", "8", "8", "8", "8"]],
  ["1<-3", ["false", "false", "false", "False", "False"]],
  ["1 <=> 2", ["no <=>", "no <=>", "-1", "no <=>", "-1"]],
  ["0 ?? 5", ["no ??", "no ??", "0", "no ??", "5"]],
  ['"ab"[0]', ["'a'", "runtime error", "97", "no []", "97"]],
  ["1 +", ["syntax error", "syntax error", "syntax error", "syntax error", "syntax error"]],
])("%s gives %j", (source, expected) => {
  expect(compare(source).map(verdict)).toEqual(expected);
});

test("each dialect applies its own precedence", () => {
  expect(column("grouped", "!0 == 1")).toEqual(["(!0) == 1", "(!0) == 1", "(!0) == 1", "Not (0 == 1)", "(Not 0) = 1"]);
  expect(column("grouped", "1 | 2 & 4").slice(3)).toEqual(["(1 | 2) & 4", "1 | (2 & 4)"]);
});

describe("spelling", () => {
  test.each([
    ["ml", "!a&&b%2!=0", "monkey2", "Not a And b Mod 2 <> 0"],
    ["ml", "a?true:null", "monkey2", "a ? True Else Null"],
    ["ml", "a--b", "catspeak", "a - -b"],
    ["ml", "--a", "sgscript", "- -a"],
    ["ml", "a<-b", "krypton", "a < -b"],
    ["ml", "a<b>c", "monkey2", "a < (b) > c"],
    ["ml", "x==5", "monkey2", "(x = 5)"],
    ["ml", "x==5&&y", "monkey2", "(x = 5 And y)"],
    ["ml", "x=5", "monkey2", "x = 5"],
    ["ml", "1  // one\n+ 2", "monkey2", "1 + 2"],
    ["ml", "f(1,\n2\n);", "monkey2", "f(1, 2 )"],
    ["ml", "1e3 + .5 + 5. + 2.5E-7", "krypton", "1000.0 + 0.5 + 5.0 + 0.00000025"],
    ["catspeak", "a  //  b -- note", "ml", "a // b"],
    ["catspeak", "0xFF + 0b11 + 1_000 + 'A' + #f00", "ml", "255 + 3 + 1000 + 65 + 255"],
    ["catspeak", "undefined or a", "sgscript", "null || a"],
    ["catspeak", "a xor b", "krypton", "a Xor b"],
    ["sgscript", "1 /* x */ + 4f + 'A'c + 7.5e-1", "ml", "1 + 4.0 + 65 + 0.75"],
    ["krypton", "1 Left 2 -> 3 Over 4 Div 5", "catspeak", "1 << 2 >> 3 / 4 // 5"],
    ["krypton", "8 >> 1 << + 'a'", "catspeak", '8 + "a"'],
    ["monkey2", "~a ~ b", "catspeak", "~a ^ b"],
    ["monkey2", "NOT TRUE and 1 mod 2 ' note", "ml", "!true && 1 % 2"],
    ["monkey2", "(x=5)", "ml", "(x == 5)"],
    ["monkey2", "a ? Else $FF:UByte", "sgscript", "a ?? 255"],
    ["monkey2", "a ? b ? 1 Else 2 Else 3", "ml", "a ? b ? 1 : 2 : 3"],
  ])("%s's %j is, in %s, %j", (dialect, source, target, expected) => {
    expect(row(target, source, { dialect })).toMatchObject({ source: expected, missing: [] });
  });

  test("the source's own dialect keeps it as it is", () => {
    expect(row("krypton", "6 Over 3 ... two", { dialect: "krypton" }).source).toBe("6 Over 3 ... two");
  });

  test.each([
    ["ml", String.raw`'a"b\\c\n~n && é😀'`, 'a"b\\c\n~n && é😀'],
    ["monkey2", String.raw`"~q\n~~~t"`, '"\\n~\t'],
    ["catspeak", String.raw`@"C:\new"`, "C:\\new"],
  ])("%s's string %s is the same text everywhere", (dialect, source, value) => {
    expect(column("value", source, { dialect })).toEqual(dialects.map(() => value));
  });

  test("every dialect reads its own constants and escapes", () => {
    for (const { id: dialect, constants, escapes, synonyms, operators } of dialects) {
      expect(run(constants.true, { dialect }).value).toBe(true);
      expect(run(constants.false, { dialect }).value).toBe(false);
      expect(run(`"${Object.values(escapes).join("")}"`, { dialect }).value).toBe(Object.keys(escapes).join(""));
      expect(operators.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(synonyms)));
    }
  });

  test.each([
    ["7 Mod 3", "ml", "7 % 3"],
    ["1 Shl 4", "krypton", "1 <- 4"],
    ["1 <> 2", "ml", "1 != 2"],
    ["true and 1", "ml", "true && 1"],
  ])("%s is read in the dialect that knows it", (source, target, expected) => {
    expect(row(target, source).source).toBe(expected);
  });

  test("a dialect that is given is not second-guessed", () => {
    expect(row("sgscript", "7 Mod 3", { dialect: "ml" })).toMatchObject({ source: "7 Mod 3", ok: false });
  });
});

describe("what a dialect lacks", () => {
  test("is an error at its first place in that row's source, and nothing runs", () => {
    const { source, diagnostics, ...rest } = row("catspeak", "Not 2**3**2 == 1");
    expect(rest).toMatchObject({ ok: false, missing: ["**"], value: null, display: "" });
    expect(source).toBe("!2 ** 3 ** 2 == 1");
    const message = "Catspeak has nothing like `**` (power)";
    expect(diagnostics).toEqual([
      { severity: "error", kind: "syntax", code: "foreign-syntax", message, start: 3, end: 5, line: 1, column: 4 },
    ]);
  });

  test.each([
    ["ml", "(x = 5) + 1", "monkey2", ["="]],
    ["catspeak", "x += 1", "ml", ["+="]],
    ["catspeak", "x += 1", "krypton", ["+="]],
    ["catspeak", "x += 1", "monkey2", []],
    ["catspeak", "NaN", "sgscript", ["NaN"]],
    ["sgscript", "x -= 1", "catspeak", []],
    ["sgscript", "x %= 2", "catspeak", ["%="]],
    ["sgscript", "--x + y++", "catspeak", ["--", "++"]],
    ["krypton", "1 + 2i", "ml", ["2i"]],
    ["monkey2", "p->x", "krypton", ["->"]],
  ])("of %s's %j, %s lacks %j", (dialect, source, target, missing) => {
    expect(row(target, source, { dialect }).missing).toEqual(missing);
  });
});

describe("options", () => {
  test("variables reach every run", () => {
    expect(column("value", "x == 5", { variables: { x: 5 } })).toEqual([true, true, true, true, true]);
    expect(row("monkey2", "a<b>c", { variables: { a: 1, b: 2, c: 0 } }).value).toBe(true);
  });

  test("functions and types do", () => {
    const options = { functions: { twice: (n) => 2 * n }, types: { twice: "Int( Int )" } };
    expect(column("value", "twice(4)", options)).toEqual([8, 8, 8, null, 8]);
  });

  test("limits do", () => {
    const rows = compare("x + x", { variables: { x: "x".repeat(100_000) }, limits: { memory: 1000 } });
    expect(rows.map(verdict)).toEqual(dialects.map(() => "limit error"));
  });

  test("a wrong one throws", () => {
    expect(() => compare("1", { dialect: "cobol" })).toThrow(TypeError);
    expect(() => compare(1)).toThrow(TypeError);
  });
});

test("an expression may be 20,000 operators long", () => {
  expect(column("value", `0${"+1".repeat(20_000)}`)).toEqual(dialects.map(() => 20_000));
});

test("a text that a dialect cannot read gets no parentheses from the way it was mended", () => {
  const source = "fun (w) { w * h }";
  expect(row("ml", source, { dialect: "catspeak" })).toMatchObject({ source, grouped: source, ok: false });
});

test("grouping keeps half of a surrogate pair", () => {
  expect(row("ml", '"\ud83d" + "\ufffd😀" + "\ude00"').grouped).toBe('("\ud83d" + "\ufffd😀") + "\ude00"');
});

describe("a misreading", () => {
  test.each([
    ["sgscript", "7 // 2", "sgscript", "comment", "// 2", "SGScript reads `// 2` as a comment"],
    ["monkey2", "'a' + 1", "monkey2", "comment", "'a' + 1", "Monkey2 reads `'a' + 1` as a comment"],
    ["sgscript", "1 /* `a` */", "sgscript", "comment", "/* `a` */", "SGScript reads a part of this as a comment"],
    ["catspeak", "7 Mod 3", "catspeak", "statements", "7 Mod 3", "Catspeak reads this as 3 statements"],
    ["ml", "not true", "catspeak", "statements", "not true", "Catspeak reads this as 2 statements"],
    ["monkey2", "x = 5", "monkey2", "assignment", "x = 5", "Monkey2 reads this as an assignment"],
    ["sgscript", "print 3;", "sgscript", "call", "print 3;", "SGScript reads this as a call without brackets"],
    ["ml", "print(3)", "monkey2", "statement", "print(3)", "Monkey2 reads this as a statement"],
    ["ml", "1 + NaN", "catspeak", "term", "NaN", "Catspeak reads `NaN` as the constant “not a number”"],
    ["ml", "1 <- 2 & 3", "krypton", "term", "<-", "Krypton reads `<-` as the infix operator “shift left”"],
  ])("of %s's %j in %s is of the kind %s", (dialect, text, target, kind, part, message) => {
    const { source, misreading } = row(target, text, { dialect });
    expect(misreading).toMatchObject({ kind, message });
    expect(source.slice(misreading.start, misreading.end)).toBe(part);
  });

  test.each([
    ["ml", "// A heading\n1 + 2"],
    ["ml", "x == 5"],
    ["ml", "a < b > c"],
    ["ml", "(x = 5) + 1"],
    ["ml", "f(1)[0].a + 'b'"],
    ["catspeak", "if a { 1 } else { 2 }"],
    ["monkey2", "$FFFFFFFF + 1"],
    ["ml", "1 +"],
  ])("is in no row of %s's %j", (dialect, source) => {
    expect(column("misreading", source, { dialect }).filter(Boolean)).toEqual([]);
  });
});

test("a text that its dialect takes all for a comment goes to the others as it is", () => {
  expect(row("ml", "--5", { dialect: "catspeak" })).toMatchObject({ source: "--5", value: 5 });
});

test("rows say which dialect they were respelled from, if that had to be guessed", () => {
  expect(column("spelledIn", "not true")).toEqual(dialects.map(() => "monkey2"));
  expect(row("ml", "not true", { dialect: "monkey2" })).not.toHaveProperty("spelledIn");
});
