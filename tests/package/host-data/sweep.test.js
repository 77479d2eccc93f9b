// Holds every library function, method and operator to the same answer, whether the host's data is read as it is needed
// or was copied whole before.

import { createSession, evaluate, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { seeded } from "../seeded.js";
import { DYNAMIC } from "./common.js";
import { sweepCalls, sweepRow } from "./sweep-calls.js";

const OPTIONS = { now: 0, limits: { steps: 200_000 } };

/** About this many of each name's texts are tried. `SWEEP_TEXTS=Infinity` tries them all, which takes minutes. */
const TEXTS_A_NAME = Number(process.env.SWEEP_TEXTS ?? 80);

const withOdd = (odd, options) => ({ ...options, variables: sweepRow(odd) });

function inSession(source, options) {
  const session = createSession(options);
  const result = session.run(source);
  session.dispose();
  return result;
}

const errorIn = ({ diagnostics }) => diagnostics.find(({ severity }) => severity === "error");

/** What a run did, apart from its value. */
function effectsOf({ output, diagnostics }) {
  return { output, diagnostics: diagnostics.map(({ code, message }) => `${code}: ${message}`) };
}

function evaluated(source, row, options) {
  try {
    return { value: evaluate(source, row, options) };
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** Gives whether the text runs to its end. */
function expectSameAsOnCopy(text, options) {
  // The data is in the result, so that what the call has changed is compared too.
  const source = `${text} [r, d, twin]`;
  const whole = inSession(source, withOdd(5, options));
  const error = errorIn(whole);
  expect(error?.kind, source).not.toBe("syntax");
  expect(error?.code, source).not.toBe("internal");
  const expected = error ? { code: error.code, message: error.message } : { value: whole.value };
  expect(evaluated(source, sweepRow(5), options), source).toEqual(expected);
  if (!error && (whole.output || whole.diagnostics.length > 0)) {
    expect(effectsOf(run(source, withOdd(5, options))), source).toEqual(effectsOf(whole));
  }
  return !error;
}

/** A text must fail for a part that cannot be given, or else do the same whatever stands in that place. */
function expectRefusedOrUnread(text, options) {
  const source = `${text} [r]`;
  const seen = (result) => ({ value: result.value, ...effectsOf(result) });
  const results = [run, inSession]
    .map((route) => route(source, withOdd(Symbol(), options)))
    .filter(({ diagnostics }) => !diagnostics.some(({ code }) => code === "host-value"));
  if (results.length === 0) return;
  for (const odd of [5, null]) {
    const expected = seen(run(source, withOdd(odd, options)));
    for (const result of results) expect(seen(result), source).toEqual(expected);
  }
}

describe.each(DYNAMIC)("in %s", (dialect) => {
  const options = { ...OPTIONS, dialect };

  test.each(sweepCalls(dialect))("%s", (name, texts) => {
    const { chance } = seeded(name);
    for (const text of texts.filter(() => chance(TEXTS_A_NAME / texts.length))) {
      if (expectSameAsOnCopy(text, options)) expectRefusedOrUnread(text, options);
    }
  });
});
