// What the result and the editor's tooltip both show of a diagnostic.

import type { Diagnostic } from "exprlab";
import { button, code, make, withCode } from "../dom.js";
import type { Repair } from "./repair.js";

/** A diagnostic's message and hint. What a script wrote to its error stream is shown as it is. */
export function messageAndHint({ severity, message, hint }: Diagnostic): HTMLElement[] {
  const words = severity === "info" ? [make("samp", {}, message.trimEnd())] : withCode(message);
  const parts = [make("p", { class: "diagnostic-message" }, ...words)];
  if (hint) parts.push(make("p", { class: "diagnostic-hint" }, make("b", {}, "Hint: "), ...withCode(hint)));
  return parts;
}

export function fixButton({ action, subject }: Repair, apply: () => void): HTMLButtonElement {
  return button("fix", apply, action, ...(subject ? [" ", code(subject)] : []));
}
