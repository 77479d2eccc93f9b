import { createSession, explain, run } from "exprlab";
import { describe, expect, test } from "vitest";

const withFrames = (dialect, source, options) => explain(source, { dialect, frames: true, ...options }).steps;
const ofKinds = (steps, ...kinds) => steps.filter(({ kind }) => kinds.includes(kind));
const calls = (steps) => ofKinds(steps, "call", "return").map(({ kind, display }) => `${kind} ${display}`);
const assignments = (steps) => ofKinds(steps, "assign").map(({ text }) => text);
const variable = (frame, name) => frame.variables.find((candidate) => candidate.name === name);

const FACTORIAL = {
  ml: "function fact(n) { if (n < 2) { return 1; } return n * fact(n - 1); } fact(3)",
  catspeak: "fact = fun (n) { if n < 2 { return 1 }; n * fact(n - 1) }\nfact(3)",
  sgscript: "function fact(n) { if (n < 2) return 1; return n * fact(n - 1); } fact(3)",
  krypton: "Func fact(n As Int) As Int { If n < 2 { Return 1; } Return n * fact(n - 1); } fact(3)",
  monkey2: "Function fact:Int( n:Int )\nIf n<2 Return 1\nReturn n*fact( n-1 )\nEnd\nfact( 3 )",
};

describe.each(Object.entries(FACTORIAL))("a recursion in %s", (dialect, source) => {
  test("has its calls and returns", () => {
    expect(calls(withFrames(dialect, source))).toEqual([
      "call fact(3)",
      "call fact(2)",
      "call fact(1)",
      "return 1",
      "return 2",
      "return 6",
    ]);
  });

  test("has a frame for each call, the innermost first", () => {
    const { frames, callers } = ofKinds(withFrames(dialect, source), "return")[0];
    expect(frames.map((frame) => `${frame.name} ${variable(frame, "n")?.display}`).slice(0, 3)).toEqual([
      "fact 1",
      "fact 2",
      "fact 3",
    ]);
    const places = callers.map(({ start, end }) => source.slice(start, end).replaceAll(" ", ""));
    expect(places).toEqual(["fact(n-1)", "fact(n-1)", "fact(3)"]);
  });

  test("shows one call's values in the tree", () => {
    const find = (node) => (node.label === "*" ? node : node.children.map(find).find(Boolean));
    const product = find(explain(source, { dialect }).tree);
    expect(product).toMatchObject({ value: "6", children: [{ value: "3" }, { value: "2" }] });
  });

  test("has only the released kinds of step without the option", () => {
    const { steps } = explain(source, { dialect });
    expect(ofKinds(steps, "call", "return", "assign")).toEqual([]);
    expect(steps.filter(({ frames }) => frames)).toEqual([]);
  });
});

describe("assignments", () => {
  test.each([
    ["ml", "i = 1; a = [1]; a[0] = 5;", ["i = 1", "a = [1]", "a[0] = 5"]],
    ["sgscript", "s = 1; s += 10; s++; a = [1]; a[0] += 5;", ["s = 1", "s = 11", "s = 12", "a = [1]", "a[0] = 6"]],
    ["sgscript", "a = [5]; a[0]--; o = {n = 1}; o.n++;", ["a = [5]", "a[0] = 4", "o = {n = 1}", "o.n = 2"]],
    ["catspeak", "let o = { n: 1 }; o.n *= 3", ["o = { n: 1 }", "o.n = 3"]],
    [
      "krypton",
      "Var s = 0; For Var i = 1 While i < 3 { s = s + i; }",
      ["s = 0", "i = 1", "s = 1", "i = 2", "s = 3", "i = 3"],
    ],
    ["monkey2", "Local a:=New Int[1]\na[0]+=5", ["a = [0]", "a[0] = 5"]],
  ])("%s: %s", (dialect, source, expected) => {
    expect(assignments(withFrames(dialect, source))).toEqual(expected);
  });

  test("a compound one shows its operation", () => {
    const texts = withFrames("sgscript", "s = 1; s += 10;").map(({ text }) => text);
    expect(texts).toContain("s = 1 + 10");
  });

  test("a narrow variable is never shown with a value that it cannot hold", () => {
    const steps = withFrames("monkey2", "Local u:UByte=255\nu+=1");
    expect(steps.slice(-2).map(({ text }) => text)).toEqual(["u = 0", "u = 0"]);
  });

  test("an expression goes on with the old value of `j++`", () => {
    const texts = withFrames("sgscript", "j = 0; [7][j++]").map(({ text }) => text);
    expect(texts).toEqual(["j = 0", "[7][0++]", "j = 1", "j = 1", "[7][0]", "7"]);
  });

  test("a counting loop has its test, its body and its increment", () => {
    const steps = withFrames("monkey2", "For Local i:=1 To 2\nPrint i*10\nNext");
    expect(steps.map(({ text }) => text)).toMatchInlineSnapshot(`
      [
        "i = 1",
        "1 <= 2",
        "True",
        "1*10",
        "10",
        ""10"",
        "Print i*10",
        "1 + 1",
        "i = 2",
        "i = 2",
        "2 <= 2",
        "True",
        "2*10",
        "20",
        ""20"",
        "Print i*10",
        "2 + 1",
        "i = 3",
        "i = 3",
        "3 <= 2",
        "False",
      ]
    `);
  });
});

describe("a statement that gives no value", () => {
  test.each([
    ["ml", "while (true) { break; }", ["break"]],
    ["catspeak", "let i = 0; while i < 1 { i += 1; continue }", ["continue"]],
    ["krypton", 'While True { Output("a"); Leave; }', ['Output("a")', "Leave"]],
    ["monkey2", 'Repeat\nPrint "a"\nExit\nForever', ['Print "a"', "Exit"]],
  ])("is a step in %s", (dialect, source, expected) => {
    const done = withFrames(dialect, source).filter(({ note }) => note === "done");
    expect(done.map(({ text }) => text.replace(";", ""))).toEqual(expected);
  });

  test("has had its effect by its step", () => {
    const [pushed, printed] = withFrames("monkey2", 'Local s:=New IntStack\ns.Push( 9 )\nPrint "a"').slice(-2);
    expect([variable(pushed.frames[0], "s").display, pushed.printed, printed.printed]).toEqual(["[9]", 0, 2]);
  });
});

describe("variables", () => {
  test.each([
    [
      "ml",
      "function make() { n = 0; function next() { nonlocal n; n = n + 1; return n; } return next; } c = make(); c(); c()",
    ],
    ["sgscript", "function make() { var n = 0; return function() use(n) { return ++n; }; } c = make(); c(); c()"],
  ])("a closure of %s shows what it has captured", (dialect, source) => {
    const steps = withFrames(dialect, source);
    expect(variable(ofKinds(steps, "return").at(-1).frames[0], "n")).toMatchObject({ scope: "captured", display: "2" });
    expect(variable(steps.at(-1).frames[0], "c").captured).toMatchObject([{ name: "n", display: "2" }]);
  });

  test.each([
    ["ml", "a = [1]; b = a; c = [1]; 0 + 0"],
    ["catspeak", "let a = [1]; let b = a; let c = [1]; 0 + 0"],
    ["sgscript", "a = [1]; b = a; c = [1]; 0 + 0"],
    ["monkey2", "Local a:=New Int[1]\nLocal b:=a\nLocal c:=New Int[1]\n0+0"],
  ])("in %s, two names for one array share a mark that an equal array lacks", (dialect, source) => {
    const [frame] = withFrames(dialect, source).at(-1).frames;
    const [a, b, c] = ["a", "b", "c"].map((name) => variable(frame, name).alias);
    expect({ a, b, c }).toEqual({ a: expect.any(Number), b: a, c: undefined });
  });

  test("a step knows the output before it", () => {
    const { steps, output } = explain('print("é😀"); x = 1; print("b"); y = 2;', { frames: true });
    const printed = ofKinds(steps, "assign").map(({ printed }) => output.slice(0, printed));
    expect(printed).toEqual(["é😀\n", "é😀\nb\n"]);
  });
});

describe("calls", () => {
  test("a library function's callback is followed", () => {
    const steps = withFrames("ml", "import functional; functional.map(fn(x) => x * 2, [1, 5])");
    expect(calls(steps)).toEqual(["call <anonymous>(1)", "return 2", "call <anonymous>(5)", "return 10"]);
  });

  test.each([
    ["catspeak", "let o = { n: 1, add: fun (k) { self.n += k } }; o.add(2)", "self"],
    ["sgscript", "o = { n = 1, add = function(k) { this.n += k; } }; o.add(2)", "this"],
    ["monkey2", "Class C\nField n:=1\nMethod Add( k:Int )\nn+=k\nEnd\nEnd\nLocal o:=New C\no.Add( 2 )", "Self"],
  ])("a method of %s shows its object", (dialect, source, name) => {
    const [frame] = ofKinds(withFrames(dialect, source), "return").at(-1).frames;
    expect(variable(frame, name).display).toMatch(/n\W+3/);
  });

  test("a field has no value before its constructor has set it up", () => {
    const steps = withFrames("monkey2", "Class D\nField n:Int\nMethod New()\nEnd\nEnd\nNew D");
    expect(ofKinds(steps, "call", "return").map(({ frames }) => variable(frames[0], "Self").display)).toEqual([
      "D {…}",
      "D {n: 0}",
    ]);
  });

  test("a return of several values shows them all", () => {
    const steps = withFrames("sgscript", "function two() { return 1, 2; } (p, q) = two();");
    expect(ofKinds(steps, "return")).toMatchObject([{ note: "returns each of", display: "[1, 2]" }]);
  });

  test("a coroutine leaves its frame at a yield, and has it again when it is resumed", () => {
    const source = "function g(n) { x = yield(n * 2); return x + n; } c = co_create(g); c.resume(1); c.resume(5)";
    const steps = ofKinds(withFrames("sgscript", source), "call", "return");
    expect(steps.map(({ display, note }) => [display, note])).toEqual([
      ["g(1)", undefined],
      ["2", "yields"],
      ["g(1)", "resumes"],
      ["6", undefined],
    ]);
  });

  test.each([
    ["ml", "function f(n) { return 10 / n; } try { f(0); } except (e) { 1; }"],
    ["catspeak", "f = fun (n) { 10 % n }; f(0) catch e { 1 }"],
    ["monkey2", "Class E Extends Throwable\nEnd\nFunction F()\nThrow New E\nEnd\nTry\nF()\nCatch e:E\nEnd"],
  ])("a caught failure in %s is a step, and so is the jump", (dialect, source) => {
    const steps = withFrames(dialect, source);
    const failure = steps.findIndex(({ kind }) => kind === "failure");
    expect(steps.slice(failure, failure + 3)).toMatchObject([
      { kind: "failure", depth: 1 },
      { kind: "skip", note: "caught", depth: 0 },
      { kind: "assign", name: "e" },
    ]);
  });

  test("what is caught is not said to be uncaught", () => {
    const steps = withFrames("monkey2", "Class E Extends Throwable\nEnd\nTry\nThrow New E\nCatch e:E\nEnd");
    expect(ofKinds(steps, "failure")).toMatchObject([{ display: "E {} is thrown" }]);
  });

  test.each(['finally { print("c"); }', 'except (e) { print("c"); throw e; }'])(
    "a failure that passes `%s` ends the steps in its own frames",
    (handler) => {
      const steps = withFrames("ml", `function f(n) { return 1 / n; } function g() { try { f(0); } ${handler} } g()`);
      const { kind, text, frames, printed } = steps.at(-1);
      expect([kind, text, frames.map(({ name }) => name), printed]).toEqual(["failure", "1 / n", ["f", "g", ""], 2]);
    },
  );

  test("a `Try` that does not catch a failure adds no step", () => {
    const steps = withFrames("monkey2", 'Function F()\nRuntimeError( "stop" )\nEnd\nTry\nF()\nCatch e:Throwable\nEnd');
    expect(steps).toMatchObject([{ kind: "call" }, { kind: "failure", display: "stop", depth: 1 }]);
  });
});

describe("a session", () => {
  test.each(Object.entries(FACTORIAL))("in %s follows a function of an earlier text", (dialect, source) => {
    const session = createSession({ dialect });
    session.run(source, { name: "lesson" });
    const { value, steps } = session.explain("fact(2)", { frames: true });
    expect(value).toEqual(run("2", { dialect }).value);
    expect(calls(steps)).toEqual(["call fact(2)", "call fact(1)", "return 1", "return 2"]);
    expect(steps.filter(({ depth }) => depth > 0).map(({ file }) => file)).not.toContain(undefined);
    session.dispose();
  });

  test("is left as it was", () => {
    const session = createSession();
    session.run("a = [1]; n = 1;");
    expect(session.explain("a.append(2); n = n + 1; m = 5; len(a) + n").value).toBe(4);
    expect(session.run("len(a) + n").value).toBe(2);
    expect(session.run("m").ok).toBe(false);
    session.dispose();
  });
});
