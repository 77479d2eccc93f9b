import { ExprError } from "./expr-error.js";
import { removeStackLimit, restoreStackLimit } from "./stack-limit.js";
import type { Diagnostic, DiagnosticCode, Result } from "./types.js";

/** A result, and the host's exception if that is what its error reports. */
export interface Outcome {
  result: Result;
  thrown: ErrorOptions | undefined;
}

export function valueOrThrow(outcome: Outcome, source: string): unknown {
  if (outcome.result.ok) return outcome.result.value;
  throw errorOf(outcome, source);
}

/** Gives the error of a run that failed. JavaScript's stack takes several times as long as all the rest of it. */
export function errorOf(
  { result, thrown }: Outcome,
  source: string,
  row?: number,
  { hasStack = true } = {},
): ExprError {
  const error = result.diagnostics.find(({ severity }) => severity === "error") as Diagnostic;
  const options = thrown ? { cause: thrown.cause, source, row } : { source, row };
  if (hasStack) restoreStackLimit();
  else removeStackLimit();
  try {
    return new ExprError(error, result.diagnostics, options);
  } finally {
    restoreStackLimit();
  }
}

export function wholeText(kind: Diagnostic["kind"], code: DiagnosticCode, message: string): Diagnostic {
  return { severity: "error", kind, code, message, start: 0, end: 0, line: 1, column: 1 };
}

export function failed(...diagnostics: Diagnostic[]): Outcome {
  return { result: { ok: false, value: null, display: "", type: "", output: "", diagnostics }, thrown: undefined };
}
