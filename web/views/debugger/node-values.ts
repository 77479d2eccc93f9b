import type { NodeChange, Step } from "exprlab";
import { type FlatTree, fieldOf, type NodeIndex, ROOT } from "../tree/flat-tree.js";

/** What has become of each node that has been evaluated. */
export type NodeValues = Map<NodeIndex, NodeChange>;

/**
 * The tree's values after the last of some steps, which begin where a window does. Each function shows one of its calls in
 * progress, so that a node and its children show one evaluation: the `chosen` call, or else the innermost.
 */
export function nodeValuesAfter(tree: FlatTree, steps: readonly Step[], chosen: number): NodeValues {
  const step = steps.at(-1);
  if (!step) return new Map();
  const calls = [step, ...(step.callers ?? [])].filter(({ file }) => file === undefined);
  const shown = new Map<NodeIndex, number>();
  for (const call of calls) {
    // A call's step is about the function itself, and any other about something in it.
    const isAtHeading = call === step && (step.kind === "call" || step.kind === "return");
    const owner = functionAround(tree, isAtHeading ? call.node : fieldOf(tree, call.node, "parent"));
    if (!shown.has(owner) || call.activation === chosen) shown.set(owner, call.activation);
  }

  const byActivation = new Map([...shown.values()].map((activation): [number, NodeValues] => [activation, new Map()]));
  for (const change of steps.flatMap(({ nodes = [] }) => nodes)) {
    const values = byActivation.get(change.activation);
    if (values && change.state === "begun") forget(values, change.node, fieldOf(tree, change.node, "after"));
    else values?.set(change.node, change);
  }
  return new Map([...byActivation.values()].flatMap((values) => [...values]));
}

/** The innermost function that is or holds a node. The root stands for the top level. */
function functionAround(tree: FlatTree, node: NodeIndex): NodeIndex {
  for (let above = node; above > ROOT; above = fieldOf(tree, above, "parent")) {
    if (tree.class[above] === "function" || tree.class[above] === "definition") return above;
  }
  return ROOT;
}

/** Either the range or the values may be very many, so this goes through whichever are fewer. */
function forget(values: NodeValues, from: NodeIndex, after: NodeIndex): void {
  if (after - from < values.size) {
    for (let node = from; node < after; node++) values.delete(node);
    return;
  }
  for (const node of values.keys()) if (from <= node && node < after) values.delete(node);
}
