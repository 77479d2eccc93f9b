// `session.call`, `get` and `set`.

import { createSession, ExprError } from "exprlab";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../routes.js";

function sessionWith(dialect, source, options) {
  const session = createSession({ dialect, ...options });
  expect(session.run(source, { name: "mod" }).diagnostics).toEqual([]);
  return session;
}

/** Each has `add`, `fail` whose fault is in `inner`, `spin`, and the variable `score`. */
const MODS = {
  ml: `function add(a, b) { return a + b; }
    function fail() { return inner(0) + 1; }
    function inner(n) { return 1 // n; }
    function spin() { while (true) { } }
    score = 5;`,
  catspeak: `add = fun(a, b) { a + b }
    fail = fun() { inner(0) + 1 }
    inner = fun(n) { throw "no" }
    spin = fun() { while true { } }
    let score = 5`,
  sgscript: `function add(a, b) { return a + b; }
    function fail() { return inner(0) + 1; }
    function inner(n) { return n(); }
    function spin() { for (;;) { } }
    score = 5;`,
  krypton: `Func add(a As Int, b As Int) As Int { Return a + b; }
    Func fail() As Int { Return inner(0) + 1; }
    Func inner(n As Int) As Int { Return inner(n); }
    Func spin() { While True { } }
    Var score = 5;`,
  monkey2: `Function add:Int( a:Int,b:Int )
      Return a+b
    End
    Function fail:Int()
      Return inner( 0 )+1
    End
    Function inner:Int( n:Int )
      Return 1/n
    End
    Function spin()
      Repeat
      Forever
    End
    Global score:=5`,
};

describe.each(Object.keys(MODS))("%s", (dialect) => {
  const open = (options) => sessionWith(dialect, MODS[dialect], options);
  const lines = MODS[dialect].split("\n");
  /** The line of a function's body, which in Monkey2 is the one after its head. */
  const lineOf = (name) =>
    lines.findIndex((line) => new RegExp(`^\\s*(\\w+ )?${name}\\b`).test(line) && !line.includes("  Return ")) +
    (dialect === "monkey2" ? 2 : 1);
  const end = dialect === "monkey2" ? "" : ";";

  test("a function is called by its name, or through `get`", () => {
    const session = open();
    expect(session.call("add", 2, 3)).toBe(5);
    expect(session.get("add")(4, 5)).toBe(9);
    expect(session.get("add")).toBe(session.get("add"));
    expect(session.run("add").value).toBe(null);
  });

  test("a variable is read and set, and texts see that", () => {
    const session = open();
    expect(session.get("score")).toBe(5);
    session.set("score", 7);
    expect(session.run(`score = score + 1${end}`).ok).toBe(true);
    expect(session.get("score")).toBe(8);
    expect(session.get("missing")).toBe(undefined);
  });

  test("a name that no text has defined can be set, also before the first text", () => {
    const session = createSession({ dialect });
    session.set("level", 2);
    expect(session.get("level")).toBe(2);
    expect(session.run(`level = level + 1${end}`).diagnostics).toEqual([]);
    expect(session.get("level")).toBe(3);
    session.set("level", 10);
    expect(session.run("level * 2").value).toBe(20);
  });

  test("a variable from the options is there before a text has used it", () => {
    const session = createSession({ dialect, variables: { lives: 3, coins: 1 } });
    expect(session.get("lives")).toBe(3);
    session.set("coins", 4);
    expect(session.run("lives + coins").value).toBe(7);
  });

  test("a fault is placed in its own text, whatever has run since", () => {
    const session = open({ limits: { depth: 20 } });
    session.run("1");
    const error = thrownBy(() => session.call("fail"));
    expect(error).toBeInstanceOf(ExprError);
    expect(error).toMatchObject({ file: "mod", line: lineOf("inner") });
    const { stack } = error.diagnostics[0];
    expect([stack[0], stack.at(-1)]).toMatchObject([
      { name: "inner", file: "mod", line: lineOf("inner"), start: error.start },
      { name: "fail", file: "mod", line: lineOf("fail") },
    ]);
    expect(String(error)).toContain(`mod:${error.line}:${error.column}\n${error.line} | ${lines[error.line - 1]}`);
    expect(session.call("add", 1, 1)).toBe(2);
  });

  test("a text without a name has its number", () => {
    const session = createSession({ dialect });
    session.run(MODS[dialect]);
    expect(thrownBy(() => session.call("fail"))).toMatchObject({ file: "<text 1>", line: lineOf("inner") });
  });

  test("each call has all of the limits", () => {
    const session = open({ limits: { steps: 5000, memory: 200_000 } });
    expect(thrownBy(() => session.call("spin"))).toMatchObject({
      code: "step-limit",
      file: "mod",
      line: lineOf("spin"),
    });
    for (let count = 0; count < 20_000; count++) session.call("add", count, 1);
    expect(thrownBy(() => session.set("score", "x".repeat(300_000))).code).toBe("memory-limit");
    expect(session.get("score")).toBe(5);
  });

  test("a mistake of the host's is a clear error", () => {
    const session = open();
    const unknown = thrownBy(() => session.call("spun"));
    expect(unknown).toMatchObject({ code: "unknown-name", hint: "did you mean `spin`?" });
    expect(thrownBy(() => session.call("score")).code).toBe("not-callable");
    const refused = thrownBy(() => session.call("add", 1, () => 1));
    expect([refused.code, refused.message]).toEqual([
      "host-value",
      expect.stringContaining("`arguments[1]` holds a function"),
    ]);
    expect(() => session.call(1)).toThrow(TypeError);
    session.dispose();
    expect(() => session.get("score")).toThrow(TypeError);
  });
});

test("values are copied both ways", () => {
  const session = sessionWith("ml", "function grow(it) { it.size = it.size + 1; return [it, it]; }");
  const given = { size: 1 };
  const [first, second] = session.call("grow", given);
  expect([given, first, first === second]).toEqual([{ size: 1 }, { size: 2 }, true]);
  session.set("kept", given);
  given.size = 9;
  expect(session.get("kept")).toEqual({ size: 1 });
});

test("a host function's exception is the cause", () => {
  const cause = new Error("no room");
  const spawn = () => {
    throw cause;
  };
  const session = sessionWith("ml", "function go() { spawn(); }", { functions: { spawn } });
  expect(thrownBy(() => session.call("go"))).toMatchObject({ code: "host-error", file: "mod", column: 17, cause });
});

test("thousands of arguments are passed", () => {
  const session = sessionWith("sgscript", "function count() { return va_arg_count(); }");
  expect(session.call("count", ...Array(10_000).fill("a"))).toBe(10_000);
});

test("a session that a call has filled can be emptied by `set`", () => {
  const source = "all = {}; function fill() { while (true) { all[str(len(all))] = [1, 2, 3]; } }";
  const session = sessionWith("ml", source, { limits: { memory: 100_000 } });
  expect(thrownBy(() => session.call("fill")).code).toBe("memory-limit");
  session.set("all", []);
  expect(session.run("len(all)").value).toBe(0);
});

test("SGScript's functions see a new name, and a text can still declare its own", () => {
  const session = sessionWith("sgscript", "function twice() { return 2 * level; }");
  session.set("level", 2);
  session.run("level += 1;");
  expect(session.call("twice")).toBe(6);
  session.run("var level = 10;");
  session.run("level += 1;");
  expect([session.get("level"), session.call("twice")]).toEqual([11, 6]);
});

test("Krypton's signatures and types hold", () => {
  const source = `Func third(x As Rational) As Rational { Return x / 3; }
    Func code(c As Char, z As Complex) As Complex { Return z * z; }
    Var rate = 1 / 2; Let fixed = 1; Const most = 9;`;
  const session = sessionWith("krypton", source, { types: { price: "Rational" } });
  expect(session.call("third", 0.3)).toBe(0.1);
  expect(session.call("code", "a", { re: 0, im: 1 })).toEqual({ re: -1, im: 0 });
  expect(() => session.call("third", "1")).toThrow("argument 1 of `third` must be a Rational");
  expect(() => session.call("code", "ab", 1)).toThrow("must be a Char");
  expect(() => session.call("third")).toThrow("`third` takes 1 argument, but got 0");
  session.set("rate", 3);
  session.set("price", 1);
  expect([session.run("rate").type, session.run("price").type]).toEqual(["Rational", "Rational"]);
  expect(() => session.set("rate", true)).toThrow("`rate` must be a Rational");
  for (const name of ["fixed", "most", "third"]) expect(() => session.set(name, 2)).toThrow("cannot be set");
  expect(session.get("most")).toBe(9);
  for (const name of ["While", "a b", ""]) expect(() => session.set(name, 1)).toThrow("cannot make a variable");
});

test("Krypton's texts follow paths into an object that the host has set", () => {
  const session = createSession({ dialect: "krypton" });
  session.set("player", { hp: 3, items: [1] });
  expect(session.run("player.hp + 1").value).toBe(4);
  session.set("player", { hp: 5 });
  expect([session.run("player.hp").value, session.get("player")]).toEqual([5, { hp: 5 }]);
  expect(() => session.set("player", 1)).toThrow("must be an object");
  expect(() => session.set("list", [1])).toThrow("holds an array");
});

describe("Monkey2", () => {
  const source = `
    Struct Point
      Field x:Float,y:Float
    End
    Class Enemy
      Field hp:=3
    End
    Enum Mood
      Calm,Angry
    End
    Global origin:Point,names:String[],boss:Enemy,onHit:Int( Int )
    Global inOrigin:=Varptr origin.x
    Const Most:=9
    Local turns:UByte=1
    Function Kind:String( x:Int )
      Return "int"
    End
    Function Kind:String( x:Double )
      Return "double"
    End
    Function Kind:String( x:String )
      Return "string"
    End
    Function Kind:String( x:Point )
      Return "point"
    End
    Function Kind:String( x:Int[] )
      Return "ints"
    End
    Function Kind:String( x:Double[] )
      Return "doubles"
    End
    Function Kind:String( x:Int,y:Int )
      Return "two"
    End
    Function Small( x:Byte )
    End
    Function Small( x:Short )
    End
    Function Greet:String( name:String,greeting:String="hi "+Most,mood:Mood=Mood.Angry )
      Return greeting+" "+name+Int( mood )
    End
    Function Length:Float( v:Vec2f )
      Return v.Length
    End
    Function Spawn:Enemy()
      Return New Enemy
    End
    Function Same<T>:T( x:T )
      Return x
    End
    Function Adder:Int( Int )( n:Int )
      Return Lambda:Int( x:Int )
        Return x+n
      End
    End
    Function Twice:Int( f:Int( Int ) )
      Return f( f( 0 ) )
    End
  `;

  test("the overload nearest to the arguments is called", () => {
    const session = sessionWith("monkey2", source);
    const kinds = [[1], [0.5], [2 ** 40], ["a"], [{ x: 1 }], [[1]], [[1, 0.5]], [1, 2]];
    const called = kinds.map((args) => session.call("Kind", ...args));
    expect(called).toEqual(["int", "double", "double", "string", "point", "ints", "doubles", "two"]);
    expect(thrownBy(() => session.call("Kind", true))).toMatchObject({
      message: "no overload of `Kind` fits the host's arguments",
      hint: expect.stringContaining("`String(Int)`"),
    });
    expect(() => session.call("Small", 1)).toThrow("more than one overload");
    expect(session.call("Small", 1000)).toBe(null);
    expect(() => session.get("Kind")).toThrow("overloaded");
    session.run('Function Kind:String( x:Int )\nReturn "new"\nEnd');
    expect([session.call("Kind", 1), session.call("Kind", "a")]).toEqual(["new", "string"]);
  });

  test("defaults, structs, objects and generics", () => {
    const session = sessionWith("monkey2", source);
    expect([session.call("Greet", "Åsa"), session.call("Greet", "b", "yo", 0)]).toEqual(["hi 9 Åsa1", "yo b0"]);
    expect(() => session.call("Greet")).toThrow("takes at least 1 argument");
    expect(session.call("Length", { x: 3, y: 4 })).toBe(5);
    expect(session.call("Spawn")).toEqual({ hp: 3 });
    expect(() => session.call("Same", 1)).toThrow("generic");
  });

  test("a variable keeps its type", () => {
    const session = sessionWith("monkey2", source, { types: { speed: "Double" } });
    session.set("origin", { x: 1.5, y: 2 });
    session.set("names", ["a", "😀"]);
    session.set("speed", 1);
    expect(session.run("inOrigin[0]+names[1].Length+speed/4").value).toBe(3.75);
    expect(["origin", "boss", "Most", "turns"].map(session.get)).toEqual([{ x: 1.5, y: 2 }, null, 9, 1]);
    expect(() => session.set("turns", 256)).toThrow("`turns` must be `UByte`");
    expect(() => session.set("boss", { hp: 1 })).toThrow("`boss` must be `Enemy`");
    expect(() => session.set("Most", 1)).toThrow("it is a `Const`");
    expect(() => session.set("fresh", null)).toThrow("null has no type");
    expect(() => session.set("mixed", [1, "a"])).toThrow("`mixed`");
    session.set("player", { hp: 3, tags: ["a"] });
    expect(session.run("player.hp").value).toBe(3);
    session.set("player", { hp: 4, tags: ["b"] });
    expect(session.get("player")).toEqual({ hp: 4, tags: ["b"] });
  });

  test("a function goes back only where its type is wanted", () => {
    const session = sessionWith("monkey2", source);
    const addFive = session.call("Adder", 5);
    expect([addFive(1), session.call("Twice", addFive)]).toEqual([6, 10]);
    expect(() => session.call("onHit", 1)).toThrow("holds no function");
    session.set("onHit", addFive);
    expect([session.call("onHit", 2), session.get("onHit") === addFive]).toEqual([7, true]);
    expect(() => addFive("a")).toThrow("argument 1 of this function must be `Int`");
    expect(() => session.call("Twice", session.get("Spawn"))).toThrow("it is a function");
    expect(() => session.set("fresh", addFive)).toThrow(ExprError);
  });
});
