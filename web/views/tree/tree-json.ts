import { type FlatTree, fieldOf } from "./flat-tree.js";

// Indenting every level of a long chain would take space by the square of its length.
const DEEPEST_INDENT = 40;

/** The tree in the shape that the package gives it, a node to a line. `JSON.stringify` would recurse. */
export function treeJson(tree: FlatTree): string {
  const indent = (depth: number) => "  ".repeat(Math.min(depth, DEEPEST_INDENT));
  const lines: string[] = [];
  for (let node = 0; node < tree.kind.length; node++) {
    const fields = (["kind", "class", "label", "role", "type", "isDeclared", "value", "fate", "start", "end"] as const)
      .filter((field) => tree[field][node] !== "" && tree[field][node] !== false)
      .map((field) => `"${field}": ${JSON.stringify(tree[field][node])}`);
    const depth = fieldOf(tree, node, "depth");
    const opening = `${indent(depth)}{ ${fields.join(", ")}, "children": [`;
    if (fieldOf(tree, node, "childCount") > 0) {
      lines.push(opening);
      continue;
    }
    const nextDepth = tree.depth[node + 1] ?? 0;
    for (let closed = depth; closed >= nextDepth; closed--) {
      lines.push(`${closed === depth ? opening : indent(closed)}] }${closed === nextDepth && closed > 0 ? "," : ""}`);
    }
  }
  return lines.join("\n");
}
