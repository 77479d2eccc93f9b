// Runs a script twice: plainly for its result, and with probes for as long as its steps are wanted.

import { group } from "./grouping.js";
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
  const { tree, tokens } = parsed;
  // Only the first run asks the host for variables and calls its functions. The second gets the same answers from the tape.
  const tape = new Tape(MAX_EVENTS);
  const { result } = runtime.run(source, settings, true, tape);
  const errors = result.diagnostics.filter(isError);
  const isReadable = errors.every(({ kind }) => kind !== "syntax");
  const grouped = isReadable ? group(source, tree, tokens) : source;
  const hasRun = errors.every(({ kind }) => kind !== "syntax" && kind !== "type");
  // A text whose tree is too large can run all the same, but steps are made from the tree.
  const { events, diagnostics } =
    hasRun && !isRefused(parsed)
      ? runtime.trace(source, settings, tape.rewound(), MAX_EVENTS)
      : { events: [], diagnostics: parsed.diagnostics };

  const steps = new Steps(source, tree);
  const failure = hasRun ? errors.at(-1) : errors[0];
  // Probes take steps of their own, so the second run may also meet a limit sooner than the first.
  let isCut = hasRun && diagnostics.findLast(isError)?.message !== failure?.message;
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

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
