// The tree and the steps of an example, or of one of its lines.

import type { Node, Step, StepOptions } from "exprlab/slim";
import {
  completeWindow,
  HORIZON,
  isTrueWindow,
  RECORDING_OPTIONS,
  recordingOf,
  type Text,
  windowOptions,
} from "../../views/debugger/recording.js";
import type { Account } from "../engine/protocol.js";
import { type Context, isAtLimit } from "./context.js";
import type { Piece } from "./pieces.js";

export function accountOf(context: Context, cursor: number | undefined): Account {
  const { text, start, end } = runUpToPiece(context, cursor);
  const explain = (options: StepOptions) => context.explain(text, options);
  const explanation = explain(RECORDING_OPTIONS);
  const { isPartial, total, grouped } = explanation;
  if (isAtLimit(explanation) || (isPartial && total < HORIZON)) context.postponeUnlessLast();
  const recording = recordingOf(explanation, explain, context.example.source, start, earlierTexts(context));
  return { ...recording, part: { start, end }, grouped };
}

export function stepsOfWindow(context: Context, cursor: number | undefined, window: number): Step[] {
  const { text } = runUpToPiece(context, cursor);
  const explain = (options: StepOptions) => context.explain(text, options);
  const explanation = explain(windowOptions(window));
  if (!isTrueWindow(window, explanation)) context.postponeUnlessLast();
  return completeWindow(window, explanation, explain);
}

/** Runs all that comes before the piece that is to be explained, and gives that piece. */
function runUpToPiece(context: Context, cursor: number | undefined): Piece {
  const pieces = context.piecesOf(context.example);
  const piece = choosePiece(pieces, cursor);
  context.runWhatComesBefore();
  for (const { text, start, end } of pieces.slice(0, pieces.indexOf(piece))) {
    if (isAtLimit(context.run(text, { passage: context.example, start, end }))) break;
  }
  return piece;
}

/** Unless the reader has chosen, the first in which there is something to work out. */
function choosePiece(pieces: Piece[], cursor: number | undefined): Piece {
  const hasOperands = (node: Node) => node.class !== "name" && node.children.length > 0;
  const isWorthSeeing = ({ statements }: Piece) =>
    statements?.some((node) => node.class === "infix" || node.children.some(hasOperands));
  const chosen = cursor === undefined ? pieces.find(isWorthSeeing) : pieces.findLast(({ start }) => start <= cursor);
  return chosen ?? (pieces[0] as Piece);
}

function earlierTexts({ texts, origins, example }: Context): Map<string, Text> {
  const textOf = (file: string, source: string): Text => {
    const origin = origins.get(file);
    if (!origin) return { source, offset: 0, name: "set-up" };
    const { passage, start } = origin;
    return { source: passage.source, offset: start, name: passage === example ? undefined : "earlier block" };
  };
  return new Map([...texts].map(([file, source]) => [file, textOf(file, source)]));
}
