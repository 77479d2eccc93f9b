// Every way to get a value from a text, a row and options. Each gives the value, or throws an error with a `kind` and a `code`.

import { compile, createSession, evaluate, explain, run } from "exprlab";

export function unwrap({ ok, value, diagnostics }) {
  if (ok) return value;
  const { kind, code, message } = diagnostics.find(({ severity }) => severity === "error");
  throw Object.assign(new Error(message), { kind, code });
}

/** These take a row of its own, and their errors have a `cause`. */
export const THROWING_ROUTES = {
  evaluate: (source, row, options) => evaluate(source, row, options),
  "a rule": (source, row, options) => compile(source, options).evaluate(row),
  "a batch": (source, row, options) => compile(source, options).evaluateAll([row])[0],
};

const withRow = (row, options) => ({ ...options, variables: { ...options?.variables, ...row } });

export const ROUTES = {
  ...THROWING_ROUTES,
  run: (source, row, options) => unwrap(run(source, withRow(row, options))),
  explain: (source, row, options) => unwrap(explain(source, withRow(row, options))),
  "a session": (source, row, options) => unwrap(createSession(withRow(row, options)).run(source)),
};

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
