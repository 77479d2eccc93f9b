// Lays out a stretch of the run as the rows of the list.

import type { Step } from "exprlab";
import { CALL_LEVEL, type Fold, type Folds } from "./folds.js";
import type { Stretch } from "./navigation.js";
import { endOfWindow, type Recording, STEPS_PER_WINDOW, windowOf } from "./recording.js";
import { nestOf, type Round, sharedRounds } from "./rounds.js";
import type { Windows } from "./windows.js";

/** How many windows are listed on each side of the current one. */
const REACH = 2;

interface RowOfStep {
  /** The step that the row shows, or that it stands before. */
  index: number;
  step: Step;
  /** How many calls and rounds it lies in. */
  indent: number;
  /** For a call or a round, as in a `Fold`. */
  level?: number;
  fold?: Fold;
}

/** A step, the expression or round that it begins, or a word on steps that are not listed. */
export type Row =
  | (RowOfStep & { kind: "step" | "heading" })
  | (RowOfStep & { kind: "round"; round: Round })
  | { kind: "earlier" | "later"; index: number; count: number }
  | { kind: "horizon"; index: number };

/** The windows on one side of a step that have rows, the nearest first. One that a fold hides is passed over. */
export function windowsBeside(folds: Folds, total: number, index: number, side: "before" | "after"): number[] {
  const found: number[] = [];
  for (let window = windowOf(index); found.length < REACH; ) {
    const first = window * STEPS_PER_WINDOW;
    const next = side === "before" ? folds.before(first) : folds.after(endOfWindow(window) - 1);
    if (next < 0 || next >= total) break;
    window = windowOf(next);
    found.push(window);
  }
  return found;
}

/** The rows around a step, as far as the windows that are at hand go. */
export function rowsAround(recording: Recording, windows: Windows, folds: Folds, centre: number): Row[] {
  const { total, isPartial } = recording;
  const { first, last } = listedStretch(total, windows, folds, centre);
  const rows: Row[] = first > 0 ? [{ kind: "earlier", index: folds.before(first), count: first }] : [];
  let index = first;
  for (; index <= last; index = folds.after(index)) {
    const step = windows.stepAt(index);
    if (!step) break;
    const isLastOfPartial = isPartial && index === total - 1;
    if (isLastOfPartial && step.kind === "failure") rows.push({ kind: "horizon", index });
    rows.push(...rowsOfStep(index, step, windows.stepBefore(index), folds));
    if (isLastOfPartial && step.kind !== "failure") rows.push({ kind: "horizon", index });
  }
  if (index < total) rows.push({ kind: "later", index, count: total - index });
  return rows;
}

function listedStretch(total: number, windows: Windows, folds: Folds, centre: number): Stretch {
  const farthestHeld = (side: "before" | "after") => {
    const beside = windowsBeside(folds, total, centre, side);
    // The list breaks off where a window lacks its last steps, which must not be before the centre.
    const isHeld = (window: number) =>
      side === "before" ? windows.stepAt(endOfWindow(window) - 1) : windows.has(window);
    const missing = beside.findIndex((window) => !isHeld(window));
    return (missing < 0 ? beside.at(-1) : beside[missing - 1]) ?? windowOf(centre);
  };
  const start = farthestHeld("before") * STEPS_PER_WINDOW;
  const fold = folds.around(start);
  return {
    first: fold && fold.first < start ? fold.last + 1 : start,
    last: Math.min(total, endOfWindow(farthestHeld("after"))) - 1,
  };
}

function rowsOfStep(index: number, step: Step, before: Step | undefined, folds: Folds): Row[] {
  const nest = nestOf(step);
  const outerCallers = step.callers?.slice(step.depth - nest.depth) ?? [];
  const outerIndent = outerCallers.reduce((sum, { rounds }) => sum + rounds.length, nest.depth);
  const rows: Row[] = [];
  const going = sharedRounds(nest, before);
  for (const [level, round] of nest.rounds.entries()) {
    const fold = folds.at(index, level);
    if (level < going && !fold) continue;
    rows.push({ kind: "round", index, step, round, level, fold, indent: outerIndent + level });
    if (fold) return rows;
  }
  const row = { index, step, indent: outerIndent + nest.rounds.length };
  if (step.isFirst) rows.push({ ...row, kind: "heading" });
  const folding = step.kind === "call" ? { level: CALL_LEVEL, fold: folds.at(index, CALL_LEVEL) } : {};
  return [...rows, { ...row, ...folding, kind: "step" }];
}
