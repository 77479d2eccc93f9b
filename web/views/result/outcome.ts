import type { Result } from "exprlab";
import { type Digest, digest } from "../diagnostics/digest.js";

/** The part of a result that is shown. The value itself may be nested too deeply to pass between threads. */
export interface Outcome extends Pick<Result, "ok" | "display" | "type" | "output"> {
  diagnostics: Digest;
}

export function outcomeOf({ ok, display, type, output, diagnostics }: Result): Outcome {
  return { ok, display, type, output, diagnostics: digest(diagnostics) };
}
