import { formatPlace, type ShownDiagnostic } from "./format.js";
import { harmless } from "./terminal-text.js";
import type { Diagnostic, DiagnosticCode, Fix, PassedLimit } from "./types.js";

export interface ExprErrorOptions extends ErrorOptions {
  /** The text that the positions refer to. */
  source?: string;
  /** What that text is called. */
  file?: string;
  row?: number;
}

/** A fault of the script. Its fields are those of the first error. Printed, it shows the line with a caret. */
export class ExprError extends Error {
  override readonly name = "ExprError";
  readonly kind: Diagnostic["kind"];
  readonly code: DiagnosticCode;
  /** UTF-16 offsets: `source.slice(start, end)` is the culprit. */
  readonly start: number;
  readonly end: number;
  /** From 1. */
  readonly line: number;
  readonly column: number;
  readonly hint?: string;
  declare readonly fix?: Fix;
  declare readonly limit?: PassedLimit;
  /** From `evaluateAll`: the index of the row that failed. */
  declare readonly row?: number;
  /** From `session.call` or a callback: the name of the text that the position is in. */
  declare readonly file?: string;
  /** All of them, warnings included. The script's calls are in a diagnostic's `stack`, since this error's is JavaScript's. */
  readonly diagnostics: Diagnostic[];
  readonly #source: string | undefined;
  readonly #shown: ShownDiagnostic;

  constructor(error: ShownDiagnostic, diagnostics: ShownDiagnostic[] = [error], options: ExprErrorOptions = {}) {
    const { source, row, file } = options;
    super(row === undefined ? error.message : `row ${row}: ${error.message}`, options);
    this.kind = error.kind;
    this.code = error.code ?? "thrown";
    this.start = error.start;
    this.end = error.end;
    this.line = error.line;
    this.column = error.column;
    this.hint = error.hint;
    this.diagnostics = diagnostics as Diagnostic[];
    if (error.fix) this.fix = error.fix;
    if (error.limit) this.limit = error.limit;
    if (row !== undefined) this.row = row;
    if (file !== undefined) this.file = file;
    this.#source = source;
    this.#shown = error;
    // Consoles print the stack, whose first line V8 has written already.
    const { stack, message } = this;
    if (typeof stack !== "string") {
      Object.defineProperty(this, "stack", PRINTED_FORM);
      return;
    }
    const heading = stack.indexOf(`: ${message}`);
    this.stack = `${this}${heading < 0 ? `\n${stack}` : stack.slice(heading + 2 + message.length)}`;
  }

  override toString(): string {
    const place = this.#source === undefined ? "" : `\n${formatPlace(this.#source, this.#shown, { name: this.file })}`;
    return `${this.name}: ${harmless(this.message)}${place}`;
  }
}

/** The `stack` of an error for which JavaScript has captured none: its printed form, worded when it is asked for. */
const PRINTED_FORM: PropertyDescriptor = {
  configurable: true,
  get() {
    return String(this);
  },
  set(value) {
    Object.defineProperty(this, "stack", { value, configurable: true, writable: true });
  },
};
