// Folds a diagnostic's stack into the rows that are shown.

import type { Diagnostic } from "exprlab";
import { counted } from "../../text/wording.js";

/** Functions that call each other in a longer ring than this are listed call by call. */
const LONGEST_RING = 6;

export type Call = NonNullable<Diagnostic["stack"]>[number];

export interface TracebackRow {
  /** A row without a call only has a remark. */
  call?: Call;
  /** Such as "24 more times". */
  remark?: string;
}

/** Innermost first. Calls that read the same, by their name and line, count as repeats. */
export function tracebackOf(stack: readonly Call[]): TracebackRow[] {
  const rows: TracebackRow[] = [];
  let stretch: Call[] = [];
  for (const call of stack) {
    stretch.push(call);
    if (!call.omitted) continue;
    rows.push(...fold(stretch), { remark: `${counted(call.omitted, "call")} left out` });
    stretch = [];
  }
  return [...rows, ...fold(stretch)];
}

function fold(calls: Call[]): TracebackRow[] {
  const rows: TracebackRow[] = [];
  for (let at = 0; at < calls.length; ) {
    const { length, repeats } = ringAt(calls, at);
    const ring = calls.slice(at, at + length);
    const remark = repeats > 0 ? counted(repeats, "more time") : undefined;
    if (length === 1) rows.push({ call: ring[0], remark });
    else rows.push(...ring.map((call) => ({ call })), { remark: `These ${length} calls, ${remark}` });
    at += length * (repeats + 1);
  }
  return rows;
}

/** The run of calls from `at` whose repeats save the most rows; one call if none do. */
function ringAt(calls: Call[], at: number): { length: number; repeats: number } {
  let best = { length: 1, repeats: 0 };
  for (let length = 1; length <= LONGEST_RING; length++) {
    let matched = 0;
    while (readsTheSame(calls[at + matched], calls[at + length + matched])) matched++;
    const repeats = Math.floor(matched / length);
    if (length * repeats > best.length * best.repeats) best = { length, repeats };
  }
  return best;
}

function readsTheSame(one: Call | undefined, other: Call | undefined): boolean {
  return !!one && !!other && one.name === other.name && one.line === other.line && one.file === other.file;
}
