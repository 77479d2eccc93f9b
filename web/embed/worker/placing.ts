// The engine counts positions in the text that it ran, which may be one piece of a block. The reader sees whole blocks.

import type { Diagnostic } from "exprlab/slim";
import { lineFinder } from "../../text/lines.js";
import type { Call } from "../../views/diagnostics/traceback.js";
import type { Span } from "../../views/view.js";
import type { Passage } from "../engine/protocol.js";

/** The stretch of a block's source that a text of the session is. */
export interface Origin extends Span {
  passage: Passage;
}

const lineFinders = new WeakMap<Passage, (offset: number) => number>();

/**
 * Moves a diagnostic, its fix and its calls to their places in their blocks. A call in its own block has no `file`.
 * @param origins By the name of each text that has run, but for set-ups.
 */
export function placeDiagnostic(diagnostic: Diagnostic, own: Origin, origins: ReadonlyMap<string, Origin>): Diagnostic {
  const placeCall = (call: Call): Call => {
    const origin = origins.get(call.file ?? "");
    if (!origin) return call;
    const placed = { ...call, ...positionIn(origin, call) };
    if (origin.passage === own.passage) delete placed.file;
    return placed;
  };
  const { fix, stack } = diagnostic;
  return {
    ...diagnostic,
    ...positionIn(own, diagnostic),
    ...(fix && { fix: { ...fix, ...spanIn(own, fix) } }),
    ...(stack && { stack: stack.map(placeCall) }),
  };
}

function spanIn(origin: Origin, { start, end }: Span): Span {
  return { start: Math.min(origin.start + start, origin.end), end: Math.min(origin.start + end, origin.end) };
}

function positionIn(origin: Origin, span: Span) {
  const { passage } = origin;
  const lineOf = lineFinders.get(passage) ?? lineFinder(passage.source);
  lineFinders.set(passage, lineOf);
  const { start, end } = spanIn(origin, span);
  return { start, end, line: lineOf(start), column: start - passage.source.slice(0, start).lastIndexOf("\n") };
}
