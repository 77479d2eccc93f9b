// Holds rules and sessions to what `run` gives for each script case.

import { compile, createSession, dialects, ExprError, evaluate, run, statements } from "exprlab";
import { describe, expect, test } from "vitest";
import { corpus } from "./corpus.js";
import { seeded } from "./seeded.js";

/** In a session, a function that uses only top-level variables is no closure. */
const DIFFERS_IN_A_SESSION = /function-kinds/;
/** These end the program early, read their line, or depend on what else is declared in the same text. */
const NEEDS_ONE_TEXT =
  /top-level-return|return-skips|return-ends|aborts-the-program|line-constant|members-of-a-runtime|first-duplicate/;

/** Each way of running spends a few steps of its own, so a runaway recursion uses them up at a depth of its own. */
function withoutDepth(diagnostic) {
  if (diagnostic.code !== "step-limit") return diagnostic;
  return { ...diagnostic, stack: diagnostic.stack?.map(({ omitted, ...call }) => call) };
}

const comparable = (result) => ({ ...result, diagnostics: result.diagnostics.map(withoutDepth) });

function outcome(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof ExprError)) throw error;
    return { error: withoutDepth(error.diagnostics.find(({ severity }) => severity === "error")) };
  }
}

function statementsOf(source, options) {
  return statements(source, options).map(({ start, end }) => source.slice(start, end));
}

describe.each(dialects.map(({ id }) => id))("the scripts of %s", (dialect) => {
  const options = { dialect, limits: { steps: 300_000 } };
  const cases = corpus(dialect);
  const sessionCases = cases.filter(({ name }) => !DIFFERS_IN_A_SESSION.test(name));

  function converse(texts, limits = options.limits) {
    const session = createSession({ dialect, limits });
    const results = texts.map((text) => session.run(text));
    session.dispose();
    return results;
  }

  test("give the same as a rule, each time", () => {
    for (const { name, source } of cases) {
      const expected = outcome(() => evaluate(source, {}, options));
      const { value: rule, error } = outcome(() => compile(source, options));
      const outcomes = rule ? [() => rule.evaluate(), () => rule.evaluateAll([{}, {}])[1]].map(outcome) : [{ error }];
      for (const found of outcomes) expect(found, name).toEqual(expected);
    }
  });

  test("give the same in a new session", () => {
    for (const { name, source } of sessionCases) {
      expect(comparable(converse([source])[0]), name).toEqual(comparable(run(source, options)));
    }
  });

  test("print the same when a session gets them statement by statement", () => {
    const working = sessionCases.filter(({ name, source }) => !NEEDS_ONE_TEXT.test(name) && run(source, options).ok);
    let compared = 0;
    for (const { name, source } of working) {
      const results = converse(statementsOf(source, options));
      // A statement that refers to a later one fails alone.
      if (results.some(({ ok }) => !ok)) continue;
      expect(results.map(({ output }) => output).join(""), name).toBe(run(source, options).output);
      compared++;
    }
    expect(compared).toBeGreaterThan(0.95 * working.length);
  });

  test("follow one another in a session without an internal error, wherever a limit stops them", () => {
    const random = seeded(dialect);
    for (let round = 0; round < 40; round++) {
      const texts = Array.from({ length: 20 }, () => random.pick(cases).source);
      const limits = { steps: random.pick([40, 300, 100_000]), memory: random.pick([20_000, 1 << 22]) };
      const diagnostics = converse(texts, limits).flatMap((result) => result.diagnostics);
      expect(diagnostics.filter(({ code }) => code === "internal")).toEqual([]);
    }
  });
});
