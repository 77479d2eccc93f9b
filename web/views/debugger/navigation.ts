// Where each way of stepping leads. The timeline covers the whole run, so none of these waits for a window.
// An index counts steps from 0. A position counts them from 1, and is 0 before them all.

import type { Step, Timeline } from "exprlab";
import type { Span } from "../view.js";

/** The kinds that the field `step` of a link counts. */
const EXPRESSION_KINDS: readonly (Step["kind"] | undefined)[] = ["value", "conversion", "skip", "failure"];

/** Some steps in a row, by the indices of the first and the last. */
export interface Stretch {
  first: number;
  last: number;
}

export function kindAt({ kinds, kindNames }: Timeline, index: number): Step["kind"] | undefined {
  return kindNames[kinds[index] ?? -1];
}

export function hasKind({ kinds, kindNames }: Timeline, kind: Step["kind"]): boolean {
  return kinds.includes(kindNames.indexOf(kind));
}

/** The next step of this call or of one that waits for it. */
export function stepOver(timeline: Timeline, position: number): number {
  const isLeaving = kindAt(timeline, position - 1) === "return";
  return nextWithin(timeline, position, depthAt(timeline, position) - (isLeaving ? 1 : 0));
}

export function stepBackOver(timeline: Timeline, position: number): number {
  const isLeaving = kindAt(timeline, position - 1) === "call";
  return previousWithin(timeline, position, depthAt(timeline, position) - (isLeaving ? 1 : 0));
}

/** The first step after this call. From the top level, it is the last step of the run. */
export function stepOut(timeline: Timeline, position: number): number {
  return nextWithin(timeline, position, depthAt(timeline, position) - 1);
}

export function stepBackOut(timeline: Timeline, position: number): number {
  return previousWithin(timeline, position, depthAt(timeline, position) - 1);
}

/** Gives the span of the line that holds an offset of the text that ran. */
export type LineFinder = (offset: number) => Span;

/** Steps over calls until it is on another line, or has left this call. */
export function nextLine(timeline: Timeline, position: number, lineAround: LineFinder): number {
  const staysOnLine = sameLineTest(timeline, position, lineAround);
  let next = stepOver(timeline, position);
  while (next < timeline.depths.length && staysOnLine(next)) next = stepOver(timeline, next);
  return next;
}

/** Steps back over calls to the first step of this visit to a line or, from that step, of the visit before. */
export function previousLine(timeline: Timeline, position: number, lineAround: LineFinder): number {
  let first = stepBackOver(timeline, position);
  const staysOnLine = sameLineTest(timeline, first, lineAround);
  while (staysOnLine(stepBackOver(timeline, first))) first = stepBackOver(timeline, first);
  return first;
}

/**
 * The step at which the run next comes to a line, starting over if it does not come there again.
 * It is undefined if the line has no steps.
 */
export function runToLine(timeline: Timeline, position: number, line: Span): number | undefined {
  const { starts } = timeline;
  const isOnLine = (index: number) => {
    const start = starts[index] ?? -1;
    return start >= 0 && start >= line.start && start <= line.end;
  };
  for (let passed = 0; passed < starts.length; passed++) {
    const index = (position + passed) % starts.length;
    if (isOnLine(index) && (!isOnLine(index - 1) || kindAt(timeline, index) === "call")) return index + 1;
  }
  return undefined;
}

/** The steps of the call that a step belongs to. One that fails has no return, and ends with its last step. */
export function callAround(timeline: Timeline, index: number): Stretch {
  const { depths } = timeline;
  const depth = depths[index] ?? 0;
  const is = (kind: Step["kind"], at: number) => depths[at] === depth && kindAt(timeline, at) === kind;
  const isInside = (at: number) => (depths[at] ?? -1) >= depth;
  let [first, last] = [index, index];
  while (!is("call", first) && isInside(first - 1)) first--;
  while (!is("return", last) && isInside(last + 1) && !is("call", last + 1)) last++;
  return { first, last };
}

/** How many of the steps up to a position are no call, return or assignment. */
export function expressionStepsUpTo(timeline: Timeline, position: number): number {
  const counts = timeline.kindNames.map((kind) => (EXPRESSION_KINDS.includes(kind) ? 1 : 0));
  let count = 0;
  for (const kind of timeline.kinds.subarray(0, position)) count += counts[kind] ?? 0;
  return count;
}

/** The position of the step that is number `count` of those. If there are fewer, it is that of the last. */
export function positionOfExpressionStep(timeline: Timeline, count: number): number {
  let [position, left] = [0, count];
  for (let index = 0; index < timeline.kinds.length && left > 0; index++) {
    if (!EXPRESSION_KINDS.includes(kindAt(timeline, index))) continue;
    position = index + 1;
    left--;
  }
  return position;
}

/** Tells whether another position is on the line of this one, and as deep. The lines of an earlier text are not known. */
function sameLineTest(timeline: Timeline, position: number, lineAround: LineFinder): (other: number) => boolean {
  const startAt = (at: number) => timeline.starts[at - 1] ?? -1;
  if (startAt(position) < 0) return () => false;
  const { start, end } = lineAround(startAt(position));
  const depth = depthAt(timeline, position);
  return (other) => depthAt(timeline, other) === depth && startAt(other) >= Math.max(0, start) && startAt(other) <= end;
}

function depthAt({ depths }: Timeline, position: number): number {
  return depths[position - 1] ?? 0;
}

function nextWithin({ depths }: Timeline, position: number, deepest: number): number {
  let index = position;
  while ((depths[index] ?? -1) > deepest) index++;
  return Math.min(index + 1, depths.length);
}

function previousWithin({ depths }: Timeline, position: number, deepest: number): number {
  let index = position - 2;
  while ((depths[index] ?? -1) > deepest) index--;
  return Math.max(index + 1, 0);
}
