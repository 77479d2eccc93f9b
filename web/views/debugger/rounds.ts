// Tells where the rounds of loops begin and end. Only the steps say so, and not the timeline.

import type { Step, Timeline } from "exprlab";
import { callAround, kindAt, type Stretch } from "./navigation.js";
import type { Windows } from "./windows.js";

export type Round = Step["rounds"][number];

/** The rounds that one call is in, outermost first. */
export interface Nest {
  activation: number;
  depth: number;
  rounds: Round[];
  file?: string;
}

/** The rounds that a step is listed in. A call is listed in those of its caller, and a return in none. */
export function nestOf(step: Step): Nest {
  const caller = step.kind === "call" ? step.callers?.[0] : undefined;
  if (caller) return { ...caller, depth: step.depth - 1 };
  return step.kind === "return" ? { ...step, rounds: [] } : step;
}

/** How many of the rounds of a nest, from the outermost, another step lies in too. */
export function sharedRounds({ activation, rounds }: Nest, other: Step | undefined): number {
  const call = other?.activation === activation ? other : other?.callers?.find((one) => one.activation === activation);
  const differing = rounds.findIndex(
    ({ start, number }, level) => call?.rounds[level]?.start !== start || call.rounds[level].number !== number,
  );
  return differing < 0 ? rounds.length : differing;
}

/** The steps of the innermost round of a nest, given one of them. It may take several windows to find its ends. */
export async function roundAround(timeline: Timeline, windows: Windows, index: number, nest: Nest): Promise<Stretch> {
  const { depths } = timeline;
  /** A deep stack is cut, so a step far down is judged by the last one before it that is near the loop. */
  const lastWithin = (deepest: number, from: number) => {
    let at = from;
    while ((depths[at] ?? 0) > deepest) at--;
    return at;
  };
  const isInside = async (at: number) =>
    sharedRounds(nest, await windows.load(lastWithin(nest.depth + 1, at))) === nest.rounds.length;
  // A coroutine may leave a round and come back to it, so the search stays within one call or resumption.
  const call = nest.depth > 0 ? callAround(timeline, lastWithin(nest.depth, index)) : undefined;
  const lowest = call ? call.first + 1 : 0;
  const returns = call && kindAt(timeline, call.last) === "return" && depths[call.last] === nest.depth;
  const highest = call ? call.last - (returns ? 1 : 0) : depths.length - 1;
  return {
    first: index - (await farthest(index - lowest, (distance) => isInside(index - distance))),
    last: index + (await farthest(highest - index, (distance) => isInside(index + distance))),
  };
}

/** The greatest distance, up to `most`, at which a test still holds. Near ones are tried first, since they are at hand. */
async function farthest(most: number, holds: (distance: number) => Promise<boolean>): Promise<number> {
  let [inside, outside] = [0, most + 1];
  while (outside - inside > 1) {
    const distance = Math.min(2 * inside + 1, Math.floor((inside + outside) / 2));
    if (await holds(distance)) inside = distance;
    else outside = distance;
  }
  return inside;
}
