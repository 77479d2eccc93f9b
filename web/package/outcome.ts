import { ExprError } from "./expr-error.js";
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

export function errorOf(
  { result, thrown }: Outcome,
  source: string,
  row?: number,
  _how?: { hasStack: boolean },
): ExprError {
  const error = result.diagnostics.find(({ severity }) => severity === "error") as Diagnostic;
  return new ExprError(error, result.diagnostics, { ...thrown, source, row });
}

export function wholeText(kind: Diagnostic["kind"], code: DiagnosticCode, message: string): Diagnostic {
  return { severity: "error", kind, code, message, start: 0, end: 0, line: 1, column: 1 };
}

export function failed(...diagnostics: Diagnostic[]): Outcome {
  return { result: { ok: false, value: null, display: "", type: "", output: "", diagnostics }, thrown: undefined };
}
