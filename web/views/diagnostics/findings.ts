// Prepares diagnostics for the result view. The workers do this, so that the element's first script stays small.

import type { Diagnostic } from "exprlab";
import type { Digest } from "./digest.js";
import { type Repair, repairOf } from "./repair.js";
import { type TracebackRow, tracebackOf } from "./traceback.js";

export interface Finding extends Diagnostic {
  repair: Repair | undefined;
  traceback: TracebackRow[];
}

export interface Findings extends Digest {
  shown: Finding[];
}

export function findingsOf({ shown, counts }: Digest, source: string): Findings {
  const prepare = ({ stack = [], ...diagnostic }: Diagnostic): Finding => ({
    ...diagnostic,
    repair: diagnostic.fix && repairOf(diagnostic.fix, source),
    traceback: tracebackOf(stack),
  });
  return { shown: shown.map(prepare), counts };
}
