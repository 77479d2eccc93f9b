// What the call stack says about a variable besides its value.

import type { Frame, Step, Variable } from "exprlab";
import type { FlatTree } from "../tree/flat-tree.js";

/**
 * For each frame, the variables that a step gave another value or brought into being. Those of a call that has just begun
 * are not among them.
 */
export function changedVariables(tree: FlatTree, step: Step, before: Step | undefined): Variable[][] {
  const { frames = [] } = step;
  const earlier = new Map(before?.frames?.map((frame, at) => [activationAt(before, at), frame]));
  const changed = frames.map((frame, at) => changesBetween(earlier.get(activationAt(step, at)) ?? frame, frame));
  if (step.kind !== "assign" || changed.some((variables) => variables.length > 0)) return changed;
  // An assignment may store what was there already, write past the end of a shortened display, or be the first step of all.
  const assigned = assignedName(tree, step);
  for (const at of [0, frames.length - 1]) {
    const target = frames[at]?.variables.findLast(({ name }) => name === assigned);
    if (target) return changed.with(at, [target]);
  }
  return changed;
}

/** The variable that an assignment writes, or whose item or field it writes. */
function assignedName(tree: FlatTree, { file, node, name }: Step): string | undefined {
  if (file !== undefined) return name;
  let object = node;
  while (tree.class[object] === "index" || tree.class[object] === "member") object++;
  return object > node && tree.class[object] === "name" ? tree.label[object] : name;
}

/** For each `alias` of a step, the names that hold that value, each once. */
export function namesByAlias(frames: readonly Frame[]): Map<number, Set<string>> {
  const names = new Map<number, Set<string>>();
  for (const { variables } of frames) {
    for (const { alias, name } of variables) {
      if (alias !== undefined) names.set(alias, (names.get(alias) ?? new Set<string>()).add(name));
    }
  }
  return names;
}

function activationAt(step: Step, frame: number): number {
  return (step.callers?.[frame - 1] ?? step).activation;
}

function changesBetween(was: Frame, now: Frame): Variable[] {
  if (was === now) return [];
  // A variable of an inner block may have the name of an outer one, so they are matched in order.
  const old = new Map<string, Variable[]>();
  for (const variable of was.variables) old.set(variable.name, [...(old.get(variable.name) ?? []), variable]);
  return now.variables.filter((variable) => {
    const former = old.get(variable.name)?.shift();
    return !former || !isSameValue(former, variable);
  });
}

function isSameValue(one: Variable, other: Variable): boolean {
  if (one === other) return true;
  const hasSameCaptures = JSON.stringify(one.captured) === JSON.stringify(other.captured);
  return one.display === other.display && one.type === other.type && hasSameCaptures;
}
