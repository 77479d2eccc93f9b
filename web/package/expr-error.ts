import type { Diagnostic } from "./types.js";

/** A fault of the script. Its fields are those of the first error. */
export class ExprError extends Error {
  override readonly name = "ExprError";
  readonly kind: Diagnostic["kind"];
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly hint?: string;
  /** All of them, warnings included. */
  readonly diagnostics: Diagnostic[];

  constructor(error: Diagnostic, diagnostics: Diagnostic[] = [error], options?: ErrorOptions) {
    super(error.message, options);
    this.kind = error.kind;
    this.start = error.start;
    this.end = error.end;
    this.line = error.line;
    this.column = error.column;
    this.hint = error.hint;
    this.diagnostics = diagnostics;
  }
}
