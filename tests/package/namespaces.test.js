// Host functions inside objects.

import { compile, createSession, evaluate, evaluateAsync } from "exprlab";
import { describe, expect, test } from "vitest";
import { ROUTES, thrownBy } from "./routes.js";

const functions = { game: { spawn: (n) => n + 1, ui: { show: (n) => 10 * n } }, plain: () => 100 };

describe.each(["ml", "catspeak", "sgscript"])("%s", (dialect) => {
  const options = { dialect, functions };

  test.each(Object.keys(ROUTES))("they are called through %s", (route) => {
    expect(ROUTES[route]("game.spawn(n) + game.ui.show(n) + plain()", { n: 2 }, options)).toBe(123);
  });

  test.each(Object.keys(ROUTES))("a variable of the same name keeps its fields through %s", (route) => {
    const row = { game: { level: 3, spawn: 0, ui: { width: 1000 } } };
    expect(ROUTES[route]("game.spawn(game.level) + game.ui.show(1) + game.ui.width", row, options)).toBe(1014);
  });

  test("they are awaited", async () => {
    const functions = { db: { load: async (n) => n + 1 } };
    expect(await evaluateAsync("db.load(1)", {}, { dialect, functions })).toBe(2);
  });

  test("a namespace is a value, and no variable of a rule", () => {
    const rule = compile('g = game; g["spawn"](n)', options);
    expect([rule.variables, rule.evaluate({ n: 1 })]).toEqual([["n"], 2]);
  });

  const vandal = "r = game.spawn(1) + game.ui.show(1); game.spawn = 0; game.ui.show = 0; game.ui = 0; r";

  test("a row cannot change them for the next", () => {
    const rule = compile(vandal, options);
    expect([rule.evaluate(), rule.evaluate(), ...rule.evaluateAll([{}, {}])]).toEqual([12, 12, 12, 12]);
  });

  test("a session's run cannot change them for the next", () => {
    const session = createSession(options);
    expect([vandal, vandal, vandal].map((source) => session.run(source).value)).toEqual([12, 12, 12]);
    session.set("game", { level: 5 });
    expect(session.run("game.spawn(game.level)").value).toBe(6);
  });
});

test("a function that a session's run has removed is put back", () => {
  const session = createSession({ dialect: "sgscript", functions });
  session.run("function go() { r = game.spawn(1); unset(game, 'spawn'); return r; }");
  expect([session.call("go"), session.call("go"), session.call("go")]).toEqual([2, 2, 2]);
});

test.each([
  ["krypton", "(Int) As Int"],
  ["monkey2", "Int( Int )"],
])("%s finds their types by the dotted name", (dialect, type) => {
  const options = { dialect, functions, types: { "game.spawn": type, "game.ui.show": type } };
  for (const route of Object.values(ROUTES))
    expect(route("game.spawn(n) + game.ui.show(n)", { n: 2 }, options)).toBe(23);
});

test.each(Object.keys(ROUTES))("one object can be both a variable and a namespace through %s", (route) => {
  class Player {
    hp = 3;
    get isDead() {
      return true;
    }
  }
  const functions = { player: { heal: (n) => n + 1 } };
  const player = Object.assign(new Player(), functions.player);
  expect(ROUTES[route]("player.heal(player.hp)", { player }, { functions })).toBe(4);
  expect(() => ROUTES[route]("p = player; !p.isDead", { player }, { functions })).toThrow("getter");
});

test("a method has its object, and an error its whole name", () => {
  const game = {
    half: () => 21,
    whole() {
      return 2 * this.half();
    },
    fail: () => JSON.parse("{"),
  };
  expect(evaluate("game.whole()", {}, { functions: { game } })).toBe(42);
  expect(thrownBy(() => evaluate("game.fail()", {}, { functions: { game } })).message).toMatch(/^`game.fail` failed/);
});

test("what is no tree of functions is refused", () => {
  const cycle = { f() {} };
  cycle.again = { cycle };
  const endless = () => ({
    get next() {
      return endless();
    },
  });
  let wide = { f() {} };
  for (let depth = 0; depth < 10; depth++) wide = Object.fromEntries(Array.from({ length: 10 }, (_, at) => [at, wide]));
  for (const [game, problem] of [
    [cycle, "functions.game.again.cycle contains itself"],
    [endless(), "nested more than 16 deep"],
    [wide, "beyond the first 100000"],
    [{ score: 1 }, "functions.game.score must be a function"],
    [new Map(), "own properties"],
    [[() => 1], "must be a function"],
  ]) {
    const error = thrownBy(() => evaluate("1", {}, { functions: { game } }));
    expect([error.name, error.message]).toEqual(["TypeError", expect.stringContaining(problem)]);
  }
});
