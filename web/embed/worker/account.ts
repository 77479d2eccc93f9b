// The tree and the steps of an example, or of one of its lines.

import type { Node, Step } from "exprlab/slim";
import { flattenTree } from "../../views/tree/flat-tree.js";
import type { Account } from "../engine/protocol.js";
import { type Context, isAtLimit } from "./context.js";
import type { Piece } from "./pieces.js";
import { findPreamble } from "./standalone.js";

export function accountOf(context: Context, cursor: number | undefined): Account {
  const { source } = context.example;
  const pieces = context.piecesOf(context.example);
  const piece = choosePiece(pieces, cursor);
  context.runWhatComesBefore();
  for (const { text } of pieces.slice(0, pieces.indexOf(piece))) {
    if (isAtLimit(context.run(text))) break;
  }
  const definitions = [...context.definitions];
  const preamble = findPreamble(context, definitions, piece.text, context.run(piece.text));
  const part = { start: piece.start, end: piece.end };
  if (preamble === undefined) {
    // Steps that lead to another result than the one shown would mislead.
    const tree = flattenTree(shiftTree(context.parse(piece.text).tree, 0, piece));
    return { source, part, tree, grouped: "", steps: [], isCut: false, isUntraced: true };
  }

  const { tree, grouped, steps, isCut } = context.engine.explain(preamble + piece.text, context.options);
  const shift = piece.start - preamble.length;
  return {
    source,
    part,
    isCut,
    tree: flattenTree(shiftTree(tree, preamble.length, piece)),
    grouped: grouped.split("\n").slice(-piece.text.split("\n").length).join("\n"),
    steps: steps.filter(({ expression }) => expression.start >= preamble.length).map((step) => shiftStep(step, shift)),
  };
}

/** Unless the reader has chosen, the first in which there is something to work out. */
function choosePiece(pieces: Piece[], cursor: number | undefined): Piece {
  const hasOperands = (node: Node) => node.class !== "name" && node.children.length > 0;
  const isWorthSeeing = ({ statements }: Piece) =>
    statements?.some((node) => node.class === "infix" || node.children.some(hasOperands));
  const chosen = cursor === undefined ? pieces.find(isWorthSeeing) : pieces.findLast(({ start }) => start <= cursor);
  return chosen ?? (pieces[0] as Piece);
}

/** Keeps the statements from `offset` on, and moves them to where the piece stands in its block. */
function shiftTree(tree: Node, offset: number, { start, end }: Piece): Node {
  const children = tree.children.filter((statement) => statement.start >= offset);
  const nodes = [...children];
  for (const node of nodes) {
    node.start += start - offset;
    node.end += start - offset;
    for (const child of node.children) nodes.push(child);
  }
  return { ...tree, start, end, children };
}

function shiftStep(step: Step, by: number): Step {
  const expression = { start: step.expression.start + by, end: step.expression.end + by };
  return { ...step, start: step.start + by, end: step.end + by, expression };
}
