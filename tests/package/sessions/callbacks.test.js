// A script's functions in the host's hands, and calls back into a session that is running.

import { runInNewContext } from "node:vm";
import { createSession, evaluate, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../routes.js";

const firstError = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === "error");

function swallow(action) {
  try {
    return action();
  } catch {
    return 0;
  }
}

/** Makes a session whose function `host(n)` runs what the test assigns to `hooks.host`. */
function open(dialect, options) {
  const hooks = {};
  const types = { host: dialect === "krypton" ? "(Int) As Int" : "Int( Int )" };
  const session = createSession({ dialect, functions: { host: (n) => hooks.host(n) }, types, ...options });
  const { source, loop } = SCRIPTS[dialect];
  expect(session.run(source, { name: "mod" }).diagnostics).toEqual([]);
  return { session, hooks, loop };
}

const SCRIPTS = {
  ml: {
    source: `function twice(n) { return 2 * n; } function down(n) { return host(n) + 1; } score = 1;
      function spin() { while (true) { } } function deep(n) { return deep(n) + 1; } function say() { print("abc"); }`,
    loop: "while (true) { try { host(1); } except { } }",
  },
  catspeak: {
    source: `twice = fun(n) { 2 * n }; down = fun(n) { host(n) + 1 }; score = 1;
      spin = fun() { while true { } }; deep = fun(n) { deep(n) + 1 }; say = fun() { show_debug_message("abc") }`,
    loop: "while true { host(1) catch { } }",
  },
  sgscript: {
    source: `function twice(n) { return 2 * n; } function down(n) { return host(n) + 1; } global score = 1;
      function spin() { for (;;) { } } function deep(n) { return deep(n) + 1; } function say() { println("abc"); }`,
    loop: "for (;;) { pcall(function() { @host(1); }); }",
  },
  krypton: {
    source: `Func twice(n As Int) As Int { Return 2 * n; } Func down(n As Int) As Int { Return host(n) + 1; }
      Var score = 1; Func spin() { While True { } } Func deep(n As Int) As Int { Return deep(n) + 1; }
      Func say() { Output("abc"); }`,
    loop: "While True { host(1); }",
  },
  monkey2: {
    source: `Function twice:Int( n:Int )
        Return 2*n
      End
      Function down:Int( n:Int )
        Return host( n )+1
      End
      Global score:=1
      Function spin()
        Repeat
        Forever
      End
      Function deep:Int( n:Int )
        Return deep( n )+1
      End
      Function say()
        Print "abc"
      End`,
    loop: "Repeat\nhost( 1 )\nForever",
  },
};

describe.each(Object.keys(SCRIPTS))("from a host function in %s", (dialect) => {
  test("`call`, `get` and `set` work, under a text and under a call", () => {
    const { session, hooks } = open(dialect);
    hooks.host = (n) => {
      session.set("score", session.get("score") + 1);
      return n === 0 ? session.call("twice", 50) : session.call("down", n - 1);
    };
    expect(session.run("down(3) + score").value).toBe(109);
    expect([session.call("down", 20), session.get("score")]).toEqual([121, 26]);
  });

  test("the output is the outer run's", () => {
    const { session, hooks } = open(dialect, { limits: { output: 10 } });
    hooks.host = () => swallow(() => session.call("say")) ?? 0;
    expect(session.run("host(1) + host(1)").output).toBe("abc\nabc\n");
    expect(firstError(session.run("host(1) + host(1) + host(1)")).code).toBe("output-limit");
  });

  test.each([
    ["spin", "step-limit"],
    ["deep", "depth-limit"],
  ])("`%s` ends the outer run, though the host catches its error", (name, code) => {
    const { session, hooks } = open(dialect, { limits: { steps: 1_000_000, depth: 100 } });
    const codes = [];
    hooks.host = () => {
      codes.push(thrownBy(() => session.call(name, ...(name === "deep" ? [1] : []))).code);
      codes.push(thrownBy(() => session.get("score")).code);
      return 0;
    };
    expect(firstError(session.run("host(1) + host(2)"))).toMatchObject({ kind: "limit", code });
    expect(thrownBy(() => session.call("down", 1))).toMatchObject({ kind: "limit", code });
    expect(codes).toEqual([code, code, code, code]);
    expect(session.call("twice", 2)).toBe(4);
  });

  test.each([
    ["succeeds", (session) => session.call("twice", 1), 5000],
    ["fails", (session) => swallow(() => session.call("nothing")), 100],
  ])("a loop around a call back that %s ends at the outer limit", (_, callBack, most) => {
    const { session, hooks, loop } = open(dialect, { limits: { steps: 1_000_000 } });
    let calls = 0;
    hooks.host = () => calls++ * 0 + callBack(session);
    expect(firstError(session.run(loop)).code).toBe("step-limit");
    expect(calls).toBeGreaterThan(10);
    expect(calls).toBeLessThan(most);
  });

  test("endless mutual recursion is a limit", () => {
    const { session, hooks, loop } = open(dialect);
    hooks.host = (n) => swallow(() => session.call("down", n));
    const limit = { kind: "limit", code: "depth-limit", limit: { name: "nested-calls", value: 32 } };
    expect(firstError(session.run(loop))).toMatchObject(limit);
    expect(thrownBy(() => session.call("down", 1))).toMatchObject(limit);
    expect(session.call("twice", 2)).toBe(4);
  });

  test("the depth is shared", () => {
    const { session, hooks } = open(dialect, { limits: { depth: 10 } });
    hooks.host = (n) => session.call("down", n);
    expect(thrownBy(() => session.call("down", 1)).limit).toEqual({ name: "depth", value: 10 });
  });
});

test("a function is the same each time, wherever it comes from, and goes back as itself", () => {
  const seen = [];
  const session = createSession({ functions: { keep: (f) => seen.push(f), give: () => seen[0] } });
  session.run("function f(x) { return x + 1; } function both() { return [f, { f: f }]; } keep(f); keep(f); keep(len);");
  const [inList, { f: inObject }] = session.call("both");
  expect(new Set([seen[0], seen[1], session.get("f"), inList, inObject]).size).toBe(1);
  expect([seen[0](1), seen[2]("abc")]).toEqual([2, 3]);
  session.set("g", seen[0]);
  expect(session.run("[give() == f, g == f, f]").value).toEqual([true, true, null]);
  expect(() => createSession().set("g", seen[0])).toThrow("a function");
  session.dispose();
  expect(() => seen[0](1)).toThrow(TypeError);
});

test("a callback outlives all that the script had of it", () => {
  let tick;
  const on = (f) => {
    tick = f;
  };
  const session = createSession({ functions: { on }, limits: { memory: 100_000 } });
  session.run("function start() { seen = {}; on(fn(x) => { seen[x] = 1; return seen; }); } start(); start = 0;");
  session.run("for (i in range(20000)) { junk = [i, [i]]; }");
  expect([tick("a"), tick("b")]).toEqual([{ a: 1 }, { a: 1, b: 1 }]);
});

test("outside a session, and in `explain`, a function is null", () => {
  const functions = { kind: (f) => (f === null ? "null" : typeof f) };
  expect(evaluate("kind(len)", {}, { functions })).toBe("null");
  const session = createSession({ functions });
  expect([session.run("kind(len)").value, session.explain("kind(len)").value]).toEqual(["function", "null"]);
});

test("a callback's fault can be caught by the host, or by the script, or else is the cause", () => {
  const functions = { apply: (f) => f(), attempt: (f) => thrownBy(f).diagnostics[0].stack.map(({ name }) => name) };
  const session = createSession({ functions });
  session.run("function bad() { return 1 // 0; } function outer() { return attempt(bad); }", { name: "mod" });
  expect(session.run("outer()")).toMatchObject({ value: ["bad", "outer", ""], diagnostics: [] });
  expect(session.run("try { apply(bad); } except { x = 1; } x").value).toBe(1);
  const error = thrownBy(() => session.call("apply", session.get("bad")));
  expect(error.code).toBe("unknown-name");
  session.run("function go() { apply(bad); }");
  expect(thrownBy(() => session.call("go"))).toMatchObject({
    code: "host-error",
    cause: { code: "division-by-zero", file: "mod" },
  });
});

test("a variable that cannot be read ends the outer run, but a wrong argument of the host's does not", () => {
  const session = createSession({ functions: { quiet: swallow, wrong: (f) => swallow(() => f(Symbol())) } });
  session.set("user", { name: "Ada", greet() {} });
  expect(session.run("[quiet(fn() => user.name), wrong(len)]").value).toEqual(["Ada", 0]);
  expect(firstError(session.run("quiet(fn() => user.greet)")).message).toContain("`user.greet` holds a function");
});

test("a library function that is amid its calls goes on", () => {
  const session = createSession({ functions: { both: (x) => session.call("junk", x) }, limits: { memory: 60_000 } });
  session.run("import functional; function junk(x) { for (i in range(999)) { j = [i, str(i)]; } return [x, x]; }");
  expect(session.run("functional.map(both, [str(1), str(2)])").value).toEqual([
    ["1", "1"],
    ["2", "2"],
  ]);
});

test("Catspeak's `self` is the globals in a callback, and the caller's again afterwards", () => {
  const session = createSession({ dialect: "catspeak", functions: { apply: (f) => f() } });
  const source = `name = "global"; who = fun() { self.name }
    let it = { name: "it", go: fun() { [apply(who), self.name] } }; it.go()`;
  expect(session.run(source).value).toEqual(["global", "it"]);
});

test("Monkey2 passes lambdas and methods by their stated types", () => {
  const functions = { Each: (items, visit) => items.reduce((sum, x) => sum + visit({ x, y: 1 }), 0) };
  const session = createSession({ dialect: "monkey2", functions, types: { Each: "Int( Int[],Int( Vec2i ) )" } });
  const source = `Class Tally
      Field count:=10
      Method Add:Int( v:Vec2i )
        count+=v.y
        Return count
      End
    End
    Local k:=100,tally:=New Tally
    Each( New Int[]( 1,2 ),tally.Add )+Each( New Int[]( 1,2 ),Lambda:Int( v:Vec2i )
      Return k*v.x
    End )`;
  expect(session.run(source)).toMatchObject({ value: 323, diagnostics: [] });
});

test("a checked dialect shows what the running text has declared, and makes no variable meanwhile", () => {
  for (const [dialect, source, type] of [
    ["krypton", "Var a = 1; host(); a", "()"],
    ["monkey2", "Local a:=1\nhost()\na", "Void()"],
  ]) {
    const host = () => {
      session.set("a", session.get("a") + 1);
      expect(() => session.set("b", 1)).toThrow("between runs");
    };
    const session = createSession({ dialect, functions: { host }, types: { host: type } });
    expect(session.run(source)).toMatchObject({ value: 2, diagnostics: [] });
  }
});

describe("while SGScript's library waits", () => {
  const start = (options) => {
    const functions = { apply: (f, ...args) => f(...args), attempt: (f) => thrownBy(f).code, quiet: swallow };
    const session = createSession({ dialect: "sgscript", functions, ...options });
    session.run("function junk(x) { for (i = 0; i < 2000; i++) j = [i $ 'abcdefghijklmnopqrstuvwxyz']; return x; }");
    return session;
  };

  test.each([
    ["pcall", "global r; pcall(function() { global r = apply(junk, 'a' $ 1); }); r", "a1"],
    [
      "a coroutine",
      "co = co_create(function() { yield(apply(junk, 1)); return apply(junk, 2); }); [co.resume(), co.resume()]",
      [1, 2],
    ],
    [
      "a metamethod",
      "o = class({}, { __tostring = function() { return apply(junk, 'b' $ 2); } }); ('a' $ 1) $ o",
      "a1b2",
    ],
    ["a sort", "[3, 1, 2].sort_custom(function(a, b) { return apply(junk, a - b); })", [1, 2, 3]],
    ["nothing, with several results", "(a, b) = apply(function() { return 1, 2; }); [a, b]", [1, null]],
  ])("in %s", (_, source, value) => {
    expect(start({ limits: { memory: 150_000 } }).run(source)).toMatchObject({ value, diagnostics: [] });
  });

  test("a limit in a coroutine ends the run", () => {
    const source = "co_create(function() { pcall(function() { quiet(function() { for (;;) { } }); }); }).resume(); 1";
    expect(firstError(start({ limits: { steps: 100_000 } }).run(source)).code).toBe("step-limit");
  });

  test("an error that the host catches fails nothing, and a warning is the outer run's", () => {
    const result = start().run("apply(function() { return nothing; }); attempt(function() { x = 1; x(); })");
    expect(result).toMatchObject({ ok: true, value: "not-callable", diagnostics: [{ severity: "warning" }] });
  });

  test("a callback cannot yield across the host", () => {
    const result = start().run("co_create(function() { apply(function() { yield(1); }); return 2; }).resume()");
    expect(result).toMatchObject({ value: 2, diagnostics: [{ code: "misplaced" }] });
  });
});

test("two sessions can call into each other", () => {
  const [ping, pong] = [() => pong, () => ping].map((other) => {
    const session = createSession({ functions: { other: (n) => other().call("count", n) } });
    session.run("function count(n) { return n == 0 ? 0 : 1 + other(n - 1); }");
    return session;
  });
  expect(ping.call("count", 20)).toBe(20);
  expect(thrownBy(() => ping.call("count", 1000)).code).toBe("depth-limit");
});

test("other code of the host's cannot use a session that is running", () => {
  const codes = [];
  const use = () => codes.push(thrownBy(() => session.get("x")).code);
  const session = createSession({
    onOutput: use,
    variables: Object.defineProperty({}, "v", { get: use, enumerable: true }),
  });
  expect(session.run("print(v)").ok).toBe(true);
  expect(codes).toEqual(["session-unavailable", "session-unavailable"]);
});

test("disposing of a session from a call back lets the run end", () => {
  const session = createSession({ functions: { apply: (f) => f(), stop: () => session.dispose() } });
  expect(session.run("apply(fn() => { stop(); return 1; }) + 1").value).toBe(2);
  expect(() => session.call("f")).toThrow(TypeError);
});

describe("a cut-off by `node:vm` harms only its session", () => {
  const cutOff = (work) => expect(() => runInNewContext("work()", { work }, { timeout: 50 })).toThrow("timed out");
  const hang = () => {
    for (;;);
  };

  test.each([
    ["in a call", "spin", false],
    ["in a host function under a call", "wait", false],
    ["in a call back", "spin", true],
    ["in a host function under a call back", "wait", true],
  ])("%s", (_, name, isInside) => {
    const other = createSession();
    other.set("x", 1);
    const inside = () => cutOff(() => session.call(name));
    const session = createSession({ functions: { hang, inside }, limits: { steps: Number.POSITIVE_INFINITY } });
    session.run("function spin() { while (true) { } } function wait() { hang(); }");
    const spin = session.get("spin");
    if (isInside) expect(firstError(session.run("inside()")).code).toBe("session-unavailable");
    else {
      inside();
      expect(thrownBy(() => session.get("spin")).code).toBe("session-unavailable");
    }
    expect([session.get("spin"), session.run("1 + 1").value]).toEqual([undefined, 2]);
    expect(thrownBy(spin).code).toBe("session-unavailable");
    expect([other.get("x"), run("1 + 1").value]).toEqual([1, 2]);
  });
});
