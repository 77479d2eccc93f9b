// Runs a script twice: plainly for its result, and with probes for as long as its steps are wanted.

import type { Settings } from "./options.js";
import { isRefused } from "./replies.js";
import type { Runtime } from "./runtime.js";
import { Steps } from "./steps/steps.js";
import { Tape } from "./tape.js";
import type { Diagnostic, Explanation } from "./types.js";

const MAX_STEPS = 2000;
/** Literals and conditions make events, but few steps. */
const MAX_EVENTS = 4 * MAX_STEPS;

export function explainRun(runtime: Runtime, source: string, settings: Settings): Explanation {
  const parsed = runtime.parse(source, settings);
  const { tree } = parsed;
  // Only the first run asks the host for variables and calls its functions. The second gets the same answers from the tape.
  const tape = new Tape(MAX_EVENTS);
  const { result } = runtime.run(source, settings, true, tape);
  const errors = result.diagnostics.filter(isError);
  const isReadable = errors.every(({ kind }) => kind !== "syntax");
  const grouped = isReadable && !isRefused(parsed) ? runtime.group(source, settings) : source;
  const hasRun = errors.every(({ kind }) => kind !== "syntax" && kind !== "type");
  // A text whose tree is too large can run all the same, but steps are made from the tree.
  const { events, diagnostics } =
    hasRun && !isRefused(parsed)
      ? runtime.trace(source, settings, tape.rewound(), MAX_EVENTS)
      : { events: [], diagnostics: parsed.diagnostics };

  const steps = new Steps(source, tree);
  const failure = hasRun ? errors.at(-1) : errors[0];
  // Probes take steps of their own, so the second run may also meet a limit sooner than the first.
  let isCut = hasRun && !isSameFault(diagnostics.findLast(isError), failure);
  for (const event of events) {
    if (steps.list.length === MAX_STEPS) {
      isCut = true;
      break;
    }
    steps.add(event);
  }
  if (failure) steps.fail(failure, isCut);
  return { ...result, grouped, steps: steps.list, isCut, tree };
}

/** The probed code may pass a limit at another place, so places are not compared for limits. */
function isSameFault(traced: Diagnostic | undefined, plain: Diagnostic | undefined): boolean {
  if (!traced || !plain) return traced === plain;
  if (traced.limit || plain.limit) return traced.limit?.name === plain.limit?.name;
  return traced.code === plain.code && traced.start === plain.start && traced.end === plain.end;
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
