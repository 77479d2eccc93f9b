// What a worker tells the debugger about a run. Workers import this, so it must not import a view.

import type { Explanation, Step, StepOptions, Timeline } from "exprlab";
import { type FlatTree, flattenTree } from "../tree/flat-tree.js";

export const STEPS_PER_WINDOW = 400;
/** The timeline takes nine bytes for each step, and a run without end is followed this far after every edit. */
export const HORIZON = 1_000_000;
const MOST_RUNS_FOR_A_WINDOW = 10;

/** Where a text that steps can lie in stands. */
export interface Text {
  /** The source that it is all or a part of. */
  source: string;
  /** Where it starts in that source. */
  offset: number;
  /** What to call that source, such as "the set-up". The one in the editor has no name. */
  name?: string;
}

/** A little about all steps of a run, and the first of them in full. */
export interface Recording extends Pick<Explanation, "total" | "isPartial" | "output"> {
  /** What the editor held. */
  source: string;
  /** Where the text that ran starts in `source`. */
  offset: number;
  /** The texts that ran before it in its session, by the `file` of their steps. */
  earlierTexts: Map<string, Text>;
  /** Its positions are those of `source`. */
  tree: FlatTree;
  timeline: Timeline;
  firstWindow: Step[];
}

export function windowOf(index: number): number {
  return Math.floor(index / STEPS_PER_WINDOW);
}

/** A window begins with the last step of the one before it, so that each of its own can be compared with its predecessor. */
export function startOfWindow(window: number): number {
  return Math.max(0, window * STEPS_PER_WINDOW - 1);
}

export function endOfWindow(window: number): number {
  return (window + 1) * STEPS_PER_WINDOW;
}

/** The options of `explain` that give a window's steps. */
export function windowOptions(window: number): StepOptions {
  const [from, end] = [startOfWindow(window), endOfWindow(window)];
  return { frames: true, nodes: true, from, count: end - from, horizon: Math.min(end, HORIZON) };
}

/**
 * Whether a run under lowered limits has given the window that the real one has. `explain` goes on to the end, which takes a
 * second if the program has none, so a window is first tried that way. No program can catch a limit.
 */
export function isTrueWindow(window: number, { total, isPartial, diagnostics }: Explanation): boolean {
  const hasFailed = diagnostics.some(({ severity }) => severity === "error");
  const reachesEnd = total - (hasFailed ? 1 : 0) >= endOfWindow(window);
  return reachesEnd || (!isPartial && diagnostics.every(({ kind }) => kind !== "limit"));
}

/** The engine ends a window early if its steps are very large, as in a deep stack. This asks for the rest, within reason. */
export function completeWindow(
  window: number,
  begun: Explanation,
  explain: (options: StepOptions) => Explanation,
): Step[] {
  const end = Math.min(endOfWindow(window), begun.total);
  const steps = [...begun.steps];
  for (let runs = 1; runs < MOST_RUNS_FOR_A_WINDOW; runs++) {
    const from = startOfWindow(window) + steps.length;
    const more = from < end ? explain({ ...windowOptions(window), from, count: end - from }).steps : [];
    if (more.length === 0) break;
    steps.push(...more);
  }
  return steps;
}

/** The options of `explain` that give what `recordingOf` takes. */
export const RECORDING_OPTIONS: StepOptions = { ...windowOptions(0), horizon: HORIZON, timeline: true };

/** @param explain Runs the same text again. */
export function recordingOf(
  explanation: Explanation,
  explain: (options: StepOptions) => Explanation,
  source: string,
  offset = 0,
  earlierTexts = new Map<string, Text>(),
): Recording {
  const { total, isPartial, output, timeline, tree } = explanation;
  if (!timeline) throw new TypeError("A recording needs the timeline.");
  const firstWindow = completeWindow(0, explanation, explain);
  const flat = flattenTree(tree, offset);
  return { source, offset, earlierTexts, tree: flat, timeline, firstWindow, total, isPartial, output };
}
