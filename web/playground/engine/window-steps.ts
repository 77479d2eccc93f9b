import type { Engine, Options, Step, StepOptions } from "exprlab";
import { completeWindow, endOfWindow, isTrueWindow, windowOptions } from "../../views/debugger/recording.js";

/** The step limit counts instructions, and few programs need more of them than this to come to a window. */
const SHORT_RUN = { atLeast: 2_000_000, perStep: 20 };

/** Runs a program again for one window of its steps, and if possible not much further. */
export function stepsOfWindow(explain: Engine["explain"], source: string, options: Options, window: number): Step[] {
  const steps = SHORT_RUN.atLeast + SHORT_RUN.perStep * endOfWindow(window);
  const limits = { ...options.limits, steps: Math.min(steps, options.limits?.steps ?? steps) };
  const runShort = (wanted: StepOptions) => explain(source, { ...options, ...wanted, limits });
  const runWhole = (wanted: StepOptions) => explain(source, { ...options, ...wanted });
  const short = runShort(windowOptions(window));
  if (isTrueWindow(window, short)) return completeWindow(window, short, runShort);
  return completeWindow(window, runWhole(windowOptions(window)), runWhole);
}
