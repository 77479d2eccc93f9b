import type { Node, NodeClass } from "exprlab";
import type { Span } from "../view.js";

/** A node's place in a `FlatTree`. */
export type NodeIndex = number;
export const ROOT: NodeIndex = 0;

export interface FlatNode {
  kind: string;
  class: NodeClass;
  isDeclared: boolean;
  label: string;
  role: string;
  type: string;
  value: string;
  fate: NonNullable<Node["fate"]> | "";
  start: number;
  end: number;
  /** -1 for the root. */
  parent: NodeIndex;
  depth: number;
  /** Among its siblings, from 0. */
  position: number;
  childCount: number;
  /** The first index past its descendants. */
  after: NodeIndex;
}

/** A syntax tree by column, each node before its children. `postMessage` recurses, so it cannot take a deep tree as it is. */
export type FlatTree = { [Field in keyof FlatNode]: ArrayLike<FlatNode[Field]> };

/** These pass between threads far quicker as typed arrays. */
const NUMERIC_FIELDS = ["start", "end", "parent", "depth", "position", "childCount", "after"] as const;

/** @param offset Where the tree's text starts in the editor. */
export function flattenTree(root: Node, offset = 0): FlatTree {
  const tree: { [Field in keyof FlatNode]: FlatNode[Field][] } = {
    kind: [],
    class: [],
    isDeclared: [],
    label: [],
    role: [],
    type: [],
    value: [],
    fate: [],
    start: [],
    end: [],
    parent: [],
    depth: [],
    position: [],
    childCount: [],
    after: [],
  };
  const path: { node: Node; index: NodeIndex; nextChild: number }[] = [];
  const enter = (node: Node, parent: NodeIndex, position: number) => {
    const index = tree.kind.length;
    tree.kind.push(node.kind);
    tree.class.push(node.class);
    tree.isDeclared.push(node.isDeclared ?? false);
    tree.label.push(node.label ?? "");
    tree.role.push(node.role ?? "");
    tree.type.push(node.type ?? "");
    tree.value.push(node.value ?? "");
    tree.fate.push(node.fate ?? "");
    tree.start.push(node.start + offset);
    tree.end.push(node.end + offset);
    tree.parent.push(parent);
    tree.depth.push(path.length);
    tree.position.push(position);
    tree.childCount.push(node.children.length);
    tree.after.push(index + 1);
    path.push({ node, index, nextChild: 0 });
  };

  enter(root, -1, 0);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const child = top.node.children[top.nextChild];
    if (child) {
      enter(child, top.index, top.nextChild++);
    } else {
      tree.after[top.index] = tree.kind.length;
      path.pop();
    }
  }
  return { ...tree, ...Object.fromEntries(NUMERIC_FIELDS.map((field) => [field, Int32Array.from(tree[field])])) };
}

export function fieldOf<Field extends keyof FlatNode>(tree: FlatTree, index: NodeIndex, field: Field): FlatNode[Field] {
  const value = tree[field][index];
  if (value === undefined) throw new RangeError(`The tree has no node ${index}`);
  return value;
}

export function spanOf(tree: FlatTree, node: NodeIndex): Span {
  return { start: fieldOf(tree, node, "start"), end: fieldOf(tree, node, "end") };
}

export function childrenOf(tree: FlatTree, node: NodeIndex): NodeIndex[] {
  const children: NodeIndex[] = [];
  const end = fieldOf(tree, node, "after");
  for (let child = node + 1; child < end; child = fieldOf(tree, child, "after")) children.push(child);
  return children;
}

/** From the parent up to the root. */
export function ancestorsOf(tree: FlatTree, node: NodeIndex): NodeIndex[] {
  const ancestors: NodeIndex[] = [];
  for (let above = fieldOf(tree, node, "parent"); above >= 0; above = fieldOf(tree, above, "parent")) {
    ancestors.push(above);
  }
  return ancestors;
}

/** The innermost node that holds a span. For a cursor between two nodes, that is the one after it. */
export function nodeAt(tree: FlatTree, { start, end }: Span): NodeIndex {
  for (let node = ROOT; ; ) {
    const inner = childrenOf(tree, node).findLast(
      (child) => fieldOf(tree, child, "start") <= start && end <= fieldOf(tree, child, "end"),
    );
    if (inner === undefined) return node;
    node = inner;
  }
}

/** The node of `to` that is reached by the same turns from the root as `index` in `from`, if it is of the same kind. */
export function counterpart(from: FlatTree, index: NodeIndex, to: FlatTree): NodeIndex | undefined {
  const turns: number[] = [];
  for (let node = index; node !== ROOT; node = fieldOf(from, node, "parent")) {
    turns.push(fieldOf(from, node, "position"));
  }
  let found = ROOT;
  for (const position of turns.reverse()) {
    if (position >= fieldOf(to, found, "childCount")) return undefined;
    found++;
    for (let skipped = 0; skipped < position; skipped++) found = fieldOf(to, found, "after");
  }
  return to.kind[found] === from.kind[index] ? found : undefined;
}
