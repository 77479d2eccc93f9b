import { compile, createSession, evaluate, explain, parse, run } from "exprlab";
import { describe, expect, test } from "vitest";

const dialect = "monkey2";
const withX = (source, x, type) => run(source, { dialect, variables: { x }, types: type && { x: type } });
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 1);

describe("the host's variables", () => {
  test.each([
    [2 ** 31 - 1, "Int", 2 ** 31 - 1],
    [-(2 ** 31), "Int", -(2 ** 31)],
    [5n, "Int", 5],
    [2 ** 31, "Long", 2 ** 31],
    [2n ** 63n - 1n, "Long", 2n ** 63n - 1n],
    [0.1, "Double", 0.1],
    [2 ** 53, "Double", 2 ** 53],
    [Number.NaN, "Double", Number.NaN],
    [true, "Bool", true],
    ["né😀", "String", "né😀"],
    [[], "Int[]", []],
    [["a", null], "String[]", ["a", ""]],
    [[1, 2 ** 40], "Long[]", [1, 2 ** 40]],
    [[1, 0.5], "Double[]", [1, 0.5]],
    [new Uint8Array([1, 2]), "Int[]", [1, 2]],
    [[[1], [], [2.5]], "Double[][]", [[1], [], [2.5]]],
    [
      { id: 1, tags: ["a"], at: { x: 0.5 } },
      "{id:Int,tags:String[],at:{x:Double}}",
      { id: 1, tags: ["a"], at: { x: 0.5 } },
    ],
    [
      [{ a: 1 }, { b: "s", a: 0.5 }],
      "{a:Double,b:String}[]",
      [
        { a: 1, b: "" },
        { a: 0.5, b: "s" },
      ],
    ],
  ])("%o is a %s", (x, type, value) => {
    const result = withX("x", x);
    expect(result).toMatchObject({ ok: true, type });
    expect(result.value).toEqual(value);
  });

  test.each([[null], [undefined]])("%o is Null, which takes the type beside it", (x) => {
    expect(withX("x", x)).toMatchObject({ ok: true, value: null, display: "Null" });
    expect(withX('(x = 0 And x = "")', x).value).toBe(true);
  });

  test("an object is a struct, so assigning copies it, and the host's own is untouched", () => {
    const x = { n: 1, list: [1] };
    expect(withX("Local y := x\ny.n = 20\nx.list[0] = 300\nx.n + y.n + y.list[0]", x).value).toBe(321);
    expect(x).toEqual({ n: 1, list: [1] });
  });

  test("`__proto__` is a field like any other", () => {
    const { value } = withX("x", JSON.parse('{"__proto__": 1}'));
    expect(Object.entries(value)).toEqual([["__proto__", 1]]);
  });

  test("a function sees them, and they hide the library's names", () => {
    expect(evaluate("Function F:Int()\nReturn Pi\nEnd\nF() + Min(Min, 9)", { Pi: 3, Min: 4 }, { dialect })).toBe(7);
  });

  test.each([
    ["x / 2", 7, undefined, "Int", 3],
    ["x / 2", 7, "Double", "Double", 3.5],
    ["x", 0.1, "Float", "Float", Math.fround(0.1)],
    ["x", 255, "UByte", "UByte", 255],
    ["x", [1, 2], "Double[]", "Double[]", [1, 2]],
    ["x", null, "String", "String", ""],
    ["Enum E\nA,B\nEnd\n(x = E.B)", 1, "E", "Bool", true],
    ["Struct P\nField a:Int,b:Float\nEnd\nx", { b: 2, c: 3 }, "P", "P", { a: 0, b: 2 }],
  ])("%j with %o as a %s", (source, x, stated, type, value) => {
    expect(withX(source, x, stated)).toMatchObject({ ok: true, type, value });
  });

  test.each([
    [2n ** 63n, undefined, "does not fit a Long"],
    [[1, "a"], undefined, "elements are of different types"],
    [[{ a: 1 }, { a: true }], undefined, "elements are of different types"],
    [[[1], { a: 1 }], undefined, "elements are of different types"],
    [nested(40), undefined, "nested more than 32 deep"],
    [new Date(0), undefined, "Date"],
    [{ f: () => 1 }, undefined, "function"],
    [0.5, "Int", "does not fit `Int`"],
    [256, "UByte", "does not fit `UByte`"],
    [-1, "ULong", "does not fit `ULong`"],
    ["1", "Int", "does not fit `Int`"],
    [[0.5], "Int[]", "does not fit `Int[]`"],
    [1, "Real", "is not a type"],
  ])("refusal %# is one type error that names the variable", (x, type, reason) => {
    const { diagnostics } = withX("Print x = x", x, type);
    expect(diagnostics).toMatchObject([{ kind: "type", message: expect.stringContaining(reason) }]);
    expect(diagnostics[0].message).toMatch(/`x(\.f)?`/);
  });

  test("a type without a value can be checked, but not run", () => {
    const options = { dialect, types: { x: "String" } };
    expect(parse("x.Length", options).diagnostics).toEqual([]);
    expect(parse("x * 2", options).diagnostics).toMatchObject([{ kind: "type" }]);
    expect(() => evaluate("x.Length", {}, options)).toThrow("`x`");
  });
});

describe("the host's functions", () => {
  const call = (source, F, signature) =>
    run(source, { dialect, functions: { F }, types: signature && { F: signature } });

  test("arguments are converted to the signature's types", () => {
    const seen = [];
    const result = call("F( 2.9,1,New Int[]( 4 ) )", (...args) => seen.push(args), "Void( Int,String,Int[] )");
    expect(result).toMatchObject({ ok: true, value: null });
    expect(seen).toEqual([[2, "1", [4]]]);
  });

  test("the result has the signature's type", () => {
    expect(call("F() / 2", () => 3, "Double()")).toMatchObject({ value: 1.5, type: "Double" });
    expect(call("F().Length", () => ["a", "b"], "String[]()").value).toBe(2);
    expect(call("F()", () => undefined, "Int()").value).toBe(0);
  });

  test("a struct of the program's goes both ways", () => {
    const source = "Struct P\nField n := 4\nEnd\nF( New P ).n";
    expect(call(source, ({ n }) => ({ n: n + 1 }), "P( P )").value).toBe(5);
  });

  test("one is a function value", () => {
    expect(call("Local g := F\ng( 4 )", (n) => n * n, "Int( Int )").value).toBe(16);
  });

  test.each([
    ["F()", undefined, "type", "has no signature"],
    ["F()", "Int", "type", "has no signature"],
    ["F( 1 )", "Double()", "type", "takes 0 arguments"],
    ["F()", "Int()", "runtime", "`F` must give `Int`"],
  ])("%s with the signature %s is a %s error", (source, signature, kind, part) => {
    expect(call(source, () => 0.5, signature).diagnostics).toMatchObject([
      { kind, message: expect.stringContaining(part) },
    ]);
  });

  test("an exception is a runtime error at the call, which no Catch sees", () => {
    const fail = () => {
      throw new Error("offline");
    };
    const { diagnostics } = call("Try\nF()\nCatch e:Throwable\nEnd", fail, "Void()");
    expect(diagnostics).toMatchObject([{ kind: "runtime", message: expect.stringContaining("offline"), line: 2 }]);
  });
});

describe("values out", () => {
  test.each([
    ["ULong( 7 )", "ULong", 7, "7"],
    ["ULong( 0 ) - 1", "ULong", 2n ** 64n - 1n, "18446744073709551615"],
    ["-1:Long Shl 60", "Long", -(2n ** 60n), "-1152921504606846976"],
    ["Local f := 0.1\nf", "Float", Math.fround(0.1), "0.1"],
    ["Enum Suit\nClubs,Hearts=5\nEnd\nSuit.Hearts", "Suit", 5, "Suit.Hearts"],
    ["New Int[2,2]( 1,2,3,4 )", "Int[,]", [1, 2, 3, 4], "[1, 2, 3, 4]"],
    ["Variant( 2 )", "Variant", 2, "2"],
  ])("%j is a %s", (source, type, value, display) => {
    expect(run(source, { dialect })).toMatchObject({ type, value, display });
  });

  test.each([
    ['Struct P\nField n := 1,s := "a"\nEnd\nNew P', { n: 1, s: "a" }],
    ["Class A\nField a := 1\nEnd\nClass B Extends A\nField b := 2\nEnd\nCast<A>( New B )", { a: 1, b: 2 }],
    ["Class A\nEnd\nCast<A>( Null )", null],
    ["Local s := New IntStack\ns.Push( 1 )\ns.Push( 2 )\ns.Push( 3 )\ns.Pop()\ns", [1, 2]],
    ['Local l := New StringList\nl.Add( "b" )\nl.AddFirst( "a" )\nl', ["a", "b"]],
    ['Local m := New StringMap<Int>\nm["b"] = 2\nm["a"] = 1\nm', { a: 1, b: 2 }],
    ['Local m := New IntMap<String>\nm[2] = "b"\nm', new Map([[2, "b"]])],
  ])("%j gives %o", (source, value) => {
    expect(evaluate(source, {}, { dialect })).toStrictEqual(value);
  });

  test("a cycle of objects keeps its shape", () => {
    const source = "Class N\nField link:N\nEnd\nLocal a := New N\na.link = New N\na.link.link = a\na";
    const first = evaluate(source, {}, { dialect });
    expect(first.link).not.toBe(first);
    expect(first.link.link).toBe(first);
  });

  test.each([
    ["Function F:Int( s:String )\nReturn 1\nEnd\nF", "Int(String)"],
    ["Local n := 1\nVarptr n", "Int Ptr"],
  ])("%j is null, and its type says what it was", (source, type) => {
    expect(run(source, { dialect })).toMatchObject({
      ok: true,
      value: null,
      type,
      display: expect.stringMatching(/./),
    });
  });
});

describe("the tree", () => {
  const expression = (source, options) => parse(source, { dialect, ...options }).tree.children.at(-1);

  test("has types, and a conversion around the narrower operand", () => {
    expect(expression("n + 0.5", { types: { n: "Int" } })).toMatchObject({
      kind: "binary",
      type: "Float",
      children: [
        { kind: "conversion", role: "left", type: "Float", children: [{ kind: "name", type: "Int" }] },
        { kind: "number", role: "right", type: "Float" },
      ],
    });
  });

  test("takes types from the variables' values", () => {
    expect(expression('"#" + row.id', { variables: { row: { id: 2 ** 40 } } }).children[1]).toMatchObject({
      kind: "conversion",
      type: "String",
      children: [{ kind: "member", type: "Long" }],
    });
  });

  test("shows the conversions of arguments and conditions", () => {
    expect(expression("Sqrt( 4 )").children[1]).toMatchObject({ kind: "conversion", type: "Double" });
    expect(expression('"a" ? 1 Else 2').children[0]).toMatchObject({ kind: "conversion", type: "Bool" });
  });

  test("has no types after a syntax error", () => {
    expect(JSON.stringify(parse("1 + 0.5 *", { dialect }).tree)).not.toContain('"type"');
  });
});

test("a ULong beyond a Long comes back in, if its type is stated", () => {
  const variables = { x: 2n ** 64n - 1n };
  expect(run("x", { dialect, variables, types: { x: "ULong" } }).value).toBe(variables.x);
  expect(run("x", { dialect, variables }).diagnostics[0].message).toContain("does not fit a Long");
});

describe("the library", () => {
  test.each([
    ["New Recti( 1,2,3,4 )", { min: { x: 1, y: 2 }, max: { x: 3, y: 4 } }],
    ["Color.Orange", { r: 1, g: 0.5, b: 0, a: 1 }],
    ["New IntList().AddLast( 3 )", { Value: 3 }],
    ["Local d:=New IntDeque\nd.AddLast( 2 );d.AddFirst( 1 )\nd", [1, 2]],
    ["New TimeSpan( 5 )", { Ticks: 5 }],
  ])("%s leaves as plain data, and is a step", (source, value) => {
    const result = explain(source, { dialect });
    expect(result.value).toEqual(value);
    expect(result.steps.at(-1).display).toBe(result.display);
  });

  test("a host's object can be a vector", () => {
    expect(withX("x.Length", { x: 3, y: 4 }, "Vec2f").value).toBe(5);
  });

  test("a host's names hide the library's, and those that are left out", () => {
    const row = { Color: 1, Rect: { width: 2 }, Vec2: 3, Now: 4, Box: 5, time: { hours: 6 } };
    const source = "Color + Rect.width + Vec2 + Now + Box + time.hours";
    expect(evaluate(source, row, { dialect })).toBe(21);
    expect(compile(source, { dialect }).evaluate(row)).toBe(21);
  });

  test("the host's seed is that of SeedRnd, for each row anew", () => {
    const seeded = [1, 2].map((seed) => evaluate(`SeedRnd( ${seed} )\nRnd()`, {}, { dialect }));
    const seeds = [1, 2];
    const rule = compile("Rnd() + x", { dialect, seed: () => seeds.shift() });
    expect(rule.evaluateAll([{ x: 0 }, { x: 0 }])).toEqual(seeded);
  });

  test("a session draws on from text to text, and has its colours after a failure", () => {
    const session = createSession({ dialect });
    const drawn = [session.run("Rnd()").value, session.run("Rnd()").value];
    expect(drawn).toEqual(evaluate("New Double[]( Rnd(),Rnd() )", {}, { dialect }));
    expect(session.run("Global n:=1/Int( Sqrt( 0 ) )\nColor.Red").ok).toBe(false);
    expect(session.run("Color.Red.r").value).toBe(1);
  });

  test("the clock is the host's", () => {
    const now = Date.UTC(2030, 4, 6, 7, 8, 9, 500);
    const source = "New Variant[]( Now(),Microsecs(),Millisecs(),Time.Now().ToString() )";
    const expected = [now / 1000, now * 1000, now % 2 ** 31, "Mon 06 May 2030 07:08:09"];
    expect(evaluate(source, {}, { dialect, now })).toEqual(expected);
  });

  test("a file may end in a zero byte", () => {
    expect(run("Print 1\n\0", { dialect }).output).toBe("1\n");
  });
});
