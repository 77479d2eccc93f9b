import type { Result } from "exprlab";
import { digest } from "../diagnostics/digest.js";
import { type Findings, findingsOf } from "../diagnostics/findings.js";

/** The part of a result that is shown. The value itself may be nested too deeply to pass between threads. */
export interface Outcome extends Pick<Result, "ok" | "display" | "type" | "output"> {
  /** The text that ran, which is the only one that its fixes suit. */
  source: string;
  diagnostics: Findings;
}

export function outcomeOf({ ok, display, type, output, diagnostics }: Result, source: string): Outcome {
  return { source, ok, display: ok ? display : "", type, output, diagnostics: findingsOf(digest(diagnostics), source) };
}
