import { dialects } from "exprlab";
import { describe, expect, test } from "vitest";
import { watchedEngine } from "./watched-engine.js";

const INTERNAL = /^internal error/;
const LOST = /lost this session's definitions/;

const messageOf = ({ diagnostics }) => diagnostics[0]?.message;

describe.each(dialects.map(({ id }) => id))("a trap in %s", (dialect) => {
  const options = { dialect };

  test.each(["run", "parse"])("during `%s` is an internal error, and the next call works", (method) => {
    const engine = watchedEngine();
    engine.trapIn(method);
    expect(messageOf(engine[method]("1 + 1", options))).toMatch(INTERNAL);
    expect(engine[method]("1 + 1", options).diagnostics).toEqual([]);
  });

  test("leaves rules working", () => {
    const engine = watchedEngine();
    const rule = engine.compile("n + 1", options);
    engine.trapIn("evaluate");
    expect(() => rule.evaluate({ n: 1 })).toThrow(INTERNAL);
    expect(rule.evaluate({ n: 1 })).toBe(2);
    engine.trapIn("evaluate");
    expect(() => rule.evaluateAll([{ n: 1 }, { n: 2 }])).toThrow(/^row 0: internal error/);
    engine.trapIn("compile");
    expect(() => engine.compile("n", options)).toThrow(INTERNAL);
    expect(rule.evaluateAll({ n: [1, 2] })).toEqual([2, 3]);
  });

  test("makes every session say once that it has lost its definitions", () => {
    const engine = watchedEngine();
    const [struck, bystander] = [engine.createSession(options), engine.createSession(options)];
    bystander.run("1");
    engine.trapIn("runIn");
    expect(messageOf(struck.run("1"))).toMatch(INTERNAL);
    for (const session of [struck, bystander]) {
      expect(messageOf(session.run("1"))).toMatch(LOST);
      expect(session.run("1").value).toBe(1);
    }
  });
});

test("a batch goes on after a trap inside its host function", () => {
  const engine = watchedEngine();
  function inner() {
    engine.trapIn("run");
    return engine.run("1").ok;
  }
  const rule = engine.compile("inner() ? 0 : n", { functions: { inner } });
  expect(rule.evaluateAll({ n: [1, 2, 3] })).toEqual([1, 2, 3]);
});

test("a trap in a call that outlived its instance spares the sessions of the next", () => {
  const engine = watchedEngine();
  const session = engine.createSession();
  function inner() {
    engine.trapIn("run");
    engine.run("1");
    session.run("kept = 1;");
    engine.trapIn("evaluate");
  }
  const rule = engine.compile("n", {});
  const row = Object.defineProperty({}, "n", { enumerable: true, get: inner });
  expect(() => rule.evaluate(row)).toThrow(INTERNAL);
  expect(session.run("kept").value).toBe(1);
});
