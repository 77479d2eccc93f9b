// Shows what came of running a script.

import { formatDiagnostic, type Result } from "exprlab";
import { harmless } from "../terminal-text.js";
import { Exit } from "./exit.js";
import type { Source } from "./input.js";
import { slicesOf } from "./slices.js";
import { stderr } from "./terminal.js";

export function reportDiagnostics({ name, text }: Source, { diagnostics }: Pick<Result, "diagnostics">): void {
  for (const diagnostic of diagnostics) {
    // What a script writes to its error stream is no fault, and needs no place.
    if (diagnostic.severity === "info") stderr.writeWholeLines(harmlessLines(diagnostic.message));
    else stderr.line(formatDiagnostic(text, diagnostic, { name, color: stderr.hasColor }));
  }
}

function harmlessLines(text: string): string {
  return Array.from(slicesOf(text), (slice) => slice.split("\n").map(harmless).join("\n")).join("");
}

/** A display may be as long as the output limit, and that can be lifted. */
export function harmlessDisplay({ display }: Pick<Result, "display">): string {
  return Array.from(slicesOf(display), harmless).join("");
}

export function exitFor({ ok }: Result): Exit {
  return ok ? Exit.success : Exit.failure;
}
