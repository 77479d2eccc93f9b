// Holds every library function, method and operator to the same answer, whether the host's data is read as it is needed
// or was copied whole before.

import { createSession, evaluate, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { DYNAMIC } from "./common.js";
import { sweepCalls, sweepRow } from "./sweep-calls.js";

const OPTIONS = { now: 0, limits: { steps: 200_000 } };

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

describe.each(DYNAMIC)("in %s", (dialect) => {
  const options = { ...OPTIONS, dialect };
  const withOdd = (odd) => ({ ...options, variables: sweepRow(odd) });
  const calls = sweepCalls(dialect);

  test.each(calls)("%s gives the same as on a copy", (_, texts) => {
    for (const text of texts) {
      // The data is in the result, so that what the call has changed is compared too.
      const source = `${text} [r, d, twin]`;
      const whole = inSession(source, withOdd(5));
      const error = errorIn(whole);
      expect(error?.kind, source).not.toBe("syntax");
      expect(error?.code, source).not.toBe("internal");
      const expected = error ? { code: error.code, message: error.message } : { value: whole.value };
      expect(evaluated(source, sweepRow(5), options), source).toEqual(expected);
      if (!error && (whole.output || whole.diagnostics.length > 0)) {
        expect(effectsOf(run(source, withOdd(5))), source).toEqual(effectsOf(whole));
      }
    }
  });

  test.each(calls)("%s fails for a part that cannot be given, or else does not depend on it", (_, texts) => {
    const seen = (result) => ({ value: result.value, ...effectsOf(result) });
    for (const text of texts) {
      const source = `${text} [r]`;
      const results = [run, inSession].map((route) => route(source, withOdd(Symbol())));
      for (const result of results.filter((it) => !it.diagnostics.some(({ code }) => code === "host-value"))) {
        for (const odd of [5, null]) expect(seen(result), source).toEqual(seen(run(source, withOdd(odd))));
      }
    }
  });
});
