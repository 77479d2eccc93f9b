import type { Step } from "exprlab";
import { ancestorsOf, type FlatTree, type NodeIndex, nodeAt } from "../tree/flat-tree.js";
import type { Span } from "../view.js";
import { beginnings } from "./beginnings.js";

/** The latest step of each part of the source, by `momentKey`. */
export type Moment = Map<string, Step>;

/** A conversion has the span of what it converts. */
export function momentKey({ start, end }: Span, isConversion = false): string {
  return `${start}-${end}${isConversion ? " converted" : ""}`;
}

/** How things stand after `count` steps. An expression that starts again, as in a loop, forgets its earlier values. */
export function momentAt(steps: readonly Step[], count: number): Moment {
  const taken = steps.slice(0, count);
  const begins = beginnings(taken);
  const byExpression = new Map<string, Step[]>();
  for (const [index, step] of taken.entries()) {
    const key = momentKey(step.expression);
    const earlier = begins[index] ? undefined : byExpression.get(key);
    if (earlier) earlier.push(step);
    else byExpression.set(key, [step]);
  }
  return new Map([...byExpression.values()].flat().map((step) => [momentKey(step, step.kind === "conversion"), step]));
}

export function nodeOfStep(tree: FlatTree, step: Step): NodeIndex {
  const node = nodeAt(tree, step);
  if (step.kind !== "conversion") return node;
  const isItsConversion = (other: NodeIndex) =>
    tree.class[other] === "conversion" && tree.start[other] === step.start && tree.end[other] === step.end;
  return ancestorsOf(tree, node).find(isItsConversion) ?? node;
}
