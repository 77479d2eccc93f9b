// What every entry of the package exports.

import { started } from "./engine.js";
import type {
  Comparison,
  ExplainOptions,
  Explanation,
  Options,
  ParseResult,
  Result,
  Rule,
  Session,
  Statement,
  StatementOptions,
} from "./types.js";

export { dialects } from "./engine.js";
export { ExprError } from "./expr-error.js";
export { type FormatOptions, formatDiagnostic } from "./format.js";
export { parseVariables } from "./parse-variables.js";
export type * from "./types.js";

/**
 * Gives the value of a formula, or of a script's last expression. What it prints is dropped.
 * @throws {ExprError} For a fault of the script.
 * @example evaluate("price * qty > 100 ? 'big' : 'small'", { price: 30, qty: 4 }) // "big"
 */
export function evaluate(source: string, variables?: Options["variables"], options?: Options): unknown {
  return started().engine.evaluate(source, variables, options);
}

/**
 * Does what `evaluate` does, but waits for each promise that a host function returns. The functions are called one at a
 * time, the limits span all of it, and the script sees its variables as they are at this call.
 * @returns A promise that a fault of the script rejects with an `ExprError`. A function's rejection is that one's `cause`.
 * @example await evaluateAsync("price * rate('DE')", { price: 10 }, { functions: { rate: async () => 1.5 } }) // 15
 */
export function evaluateAsync(source: string, variables?: Options["variables"], options?: Options): Promise<unknown> {
  return started().engine.evaluateAsync(source, variables, options);
}

/**
 * Reads a formula once, to evaluate it for many rows.
 * @param options Its `variables` stand in for those that a row lacks.
 * @throws {ExprError} For a syntax error, and for a type error that no row could mend.
 * @example compile("age >= 18").evaluateAll({ age: [17, 18] }) // [false, true]
 */
export function compile(source: string, options?: Options): Rule {
  return started().engine.compile(source, options);
}

/**
 * Starts a series of runs that share their definitions, as in a REPL.
 * @example const session = createSession(); session.run("x = 20;"); session.run("x + 1").value // 21
 */
export function createSession(options?: Options): Session {
  return started().engine.createSession(options);
}

/** Runs a script from a clean start. A fault of the script is a diagnostic, never an exception. */
export function run(source: string, options?: Options): Result {
  return started().engine.run(source, options);
}

/** Reads a script without running it. A broken text still has a tree. */
export function parse(source: string, options?: Options): ParseResult {
  return started().engine.parse(source, options);
}

/**
 * Says where each statement of the top level ends, whether it is complete, and what it binds. The text need not be a
 * program: a statement with an error is set apart from those around it. Nothing runs.
 * @example statements("x = 1; [x,").map(({ isComplete, binds }) => [isComplete, binds]) // [[true, ["x"]], [false, []]]
 */
export function statements(source: string, options?: StatementOptions): Statement[] {
  return started().engine.statements(source, options);
}

/**
 * Runs a script as `run` does, and says how it was read and what became of each part of its expressions.
 * With `frames`, it also follows calls and assignments, and gives the variables at each step.
 * @example explain("2 + 3 * 4").steps.map(({ text }) => text) // ["2 + 12", "14"]
 */
export function explain(source: string, options?: ExplainOptions): Explanation {
  return started().engine.explain(source, options);
}

/**
 * Runs one expression in each of `dialects`. Its operators and literals are respelled but never regrouped, so that each
 * dialect applies its own precedence.
 * @param options `dialect` says how the source is spelled. By default it is the first dialect that can read it.
 * @example compare("7 / 2").map(({ display }) => display) // ["3.5", "3.5", "3.5", "7/2", "3"]
 */
export function compare(source: string, options?: Options): Comparison[] {
  return started().engine.compare(source, options);
}
