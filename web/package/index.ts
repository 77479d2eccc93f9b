import { ExprError } from "./expr-error.js";
import { checkSettings } from "./options.js";
import { Runtime } from "./runtime.js";
import type { Dialect, Options, ParseResult, Result } from "./types.js";
import { wasmBytes } from "./wasm/from-file.js";

export type * from "./types.js";
export { ExprError };

const runtime = new Runtime(new WebAssembly.Module(wasmBytes()));

/** The languages that can be run. The first is the default. */
export const dialects: readonly Dialect[] = runtime.dialects;

/**
 * Gives the value of a formula, or of a script's last expression. What it prints is dropped.
 * @throws {ExprError} For a fault of the script.
 * @example evaluate("price * qty > 100 ? 'big' : 'small'", { price: 30, qty: 4 }) // "big"
 */
export function evaluate(source: string, variables?: Options["variables"], options?: Options): unknown {
  const settings = checkSettings(source, options, variables ?? options?.variables, dialects);
  const { result, thrown } = runtime.run(source, settings, false);
  const error = result.diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new ExprError(error, result.diagnostics, thrown);
  return result.value;
}

/** Runs a script from a clean start. A fault of the script is a diagnostic, never an exception. */
export function run(source: string, options?: Options): Result {
  return runtime.run(source, checkSettings(source, options, options?.variables, dialects), true).result;
}

/** Reads a script without running it. A broken text still has a tree. */
export function parse(source: string, options?: Options): ParseResult {
  return runtime.parse(source, checkSettings(source, options, options?.variables, dialects));
}
