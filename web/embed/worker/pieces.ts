// Cuts a list of expressions into the pieces that each get a value. The list as a whole need not be a program.

import type { Engine, Node, Options } from "exprlab/slim";
import { entriesOf } from "../../text/entries.js";
import type { Span } from "../../views/view.js";
import type { Passage } from "../engine/protocol.js";
import { isBareExpression } from "./statements.js";

/** Each piece is a run of its own, with a note of its own. */
const MOST_PIECES = 200;

export interface Piece extends Span {
  text: string;
  /** None if the text has a syntax error. */
  statements: Node[] | undefined;
  /** The names that its last statement binds. */
  binds: string[];
}

/** One piece, unless the passage asks for line values and is no program that must be read whole. */
export function piecesOf({ source, hasLineValues }: Passage, engine: Engine, options: Options): Piece[] {
  const cut = (start: number, end: number, binds: string[]): Piece => {
    const text = source.slice(start, end);
    const { tree, diagnostics } = engine.parse(text, options);
    const isBroken = diagnostics.some(({ severity, kind }) => severity === "error" && kind === "syntax");
    return { start, end, text, binds, statements: isBroken ? undefined : tree.children };
  };
  const entries = entriesOf(source, engine.statements(source, { ...options, list: hasLineValues }));
  const whole = () => [cut(0, source.length, entries.at(-1)?.binds ?? [])];
  if (!hasLineValues || entries.length < 2 || entries.length > MOST_PIECES) return whole();

  const lineComment = engine.dialects.find(({ id }) => id === options.dialect)?.lineComment;
  const pieces = entries.map(({ start, end, binds }) => cut(start, endOfComment(source, end, lineComment), binds));
  return isList(pieces) ? pieces : whole();
}

/** A comment beside a line belongs to its piece. */
function endOfComment(source: string, end: number, lineComment: string | undefined): number {
  const lineEnd = source.indexOf("\n", end);
  const rest = source.slice(end, lineEnd < 0 ? undefined : lineEnd);
  return lineComment && rest.trimStart().startsWith(lineComment) ? end + rest.length : end;
}

function isList(pieces: Piece[]): boolean {
  const expressions = pieces.filter(({ statements }) => isBareExpression(statements?.at(-1)));
  return expressions.length > 1 || pieces.every(({ text }) => !text.includes("\n"));
}
