import { type HierarchyPointNode, hierarchy, tree as tidyTree } from "d3-hierarchy";
import { glimpse } from "../../text/wording.js";
import { type FlatTree, fieldOf } from "../tree/flat-tree.js";
import type { Item } from "./excerpt.js";

export const BOX_HEIGHT = 44;
const LEVEL_HEIGHT = 74;
const GAP = 14;
const PADDING = 22;
const LONGEST_TEXT = 20;

// The text is in a monospaced font, so it needs no measuring. These follow the sizes in the style sheet.
const TITLE_CHARACTER = 9;
const DETAIL_CHARACTER = 6.9;

/** `x` is the middle of the box, and `y` its top. */
export type Box = HierarchyPointNode<Item>;

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Layout {
  /** Each before its children. */
  boxes: Box[];
  widthOf(box: Box): number;
}

export const fitted = (text: string) => glimpse(text, LONGEST_TEXT);

export function titleOf(tree: FlatTree, { node, omitted }: Item): string {
  if (omitted) return `${omitted.toLocaleString("en")} more`;
  const [kind, label] = [fieldOf(tree, node, "kind"), fieldOf(tree, node, "label")];
  return fitted(tree.class[node] === "member" ? `.${label}` : label || kind);
}

/** Boxes are sized for their last values, so that stepping moves nothing. d3 lays out with loops. */
export function layOut(tree: FlatTree, root: Item): Layout {
  const widths = new Map<Item, number>();
  const top = hierarchy(root).each(({ data }) => {
    const [value, type, kind, label] = (["value", "type", "kind", "label"] as const).map((field) =>
      fitted(fieldOf(tree, data.node, field)),
    );
    const detail = data.omitted ? "" : `${value === label ? "" : value} ${type}`.trim() || kind;
    const text = Math.max(titleOf(tree, data).length * TITLE_CHARACTER, (detail?.length ?? 0) * DETAIL_CHARACTER);
    widths.set(data, Math.max(text + PADDING, 64));
  });
  const widthOf = ({ data }: { data: Item }) => widths.get(data) ?? 0;
  const boxes: Box[] = [];
  tidyTree<Item>()
    .nodeSize([1, LEVEL_HEIGHT])
    .separation((one, other) => (widthOf(one) + widthOf(other)) / 2 + (one.parent === other.parent ? GAP : 2 * GAP))(
      top,
    )
    .eachBefore((box) => boxes.push(box));
  return { boxes, widthOf };
}

export function boundsOf({ widthOf }: Layout, boxes: readonly Box[]): Bounds {
  return {
    left: Math.min(...boxes.map((box) => box.x - widthOf(box) / 2)),
    top: Math.min(...boxes.map((box) => box.y)),
    right: Math.max(...boxes.map((box) => box.x + widthOf(box) / 2)),
    bottom: Math.max(...boxes.map((box) => box.y + BOX_HEIGHT)),
  };
}

/** The room that a value has beside its type, in characters. */
export function roomForValue(width: number, type: string): number {
  return Math.round((width - PADDING) / DETAIL_CHARACTER) - type.length;
}
