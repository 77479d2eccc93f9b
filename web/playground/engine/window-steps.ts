import type { Engine, Options, Step } from "exprlab";
import { endOfWindow, isWholeWindow, windowOptions } from "../../views/debugger/recording.js";

/** The step limit counts instructions, and few programs need more of them than this to come to a window. */
const SHORT_RUN = { atLeast: 2_000_000, perStep: 20 };

/** Runs a program again for one window of its steps, and if possible not much further. */
export function stepsOfWindow(explain: Engine["explain"], source: string, options: Options, window: number): Step[] {
  const wanted = { ...options, ...windowOptions(window) };
  const steps = SHORT_RUN.atLeast + SHORT_RUN.perStep * endOfWindow(window);
  const limits = { ...options.limits, steps: Math.min(steps, options.limits?.steps ?? steps) };
  const short = explain(source, { ...wanted, limits });
  return (isWholeWindow(window, short) ? short : explain(source, wanted)).steps;
}
