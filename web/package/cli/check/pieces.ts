// Only a whole run has a value or an error, so an example is cut into runs that each end where one is expected.

import { type Dialect, statements } from "exprlab";
import { entriesOf } from "../../../text/entries.js";
import { lineFinder } from "../../../text/lines.js";
import { hasSyntaxError } from "../terminators.js";
import type { Example, Expectation } from "./expectations.js";

export interface Piece {
  source: string;
  /** Of its first line in the block, from 0. */
  line: number;
  expectations: Expectation[];
  /** Those that expect a value where no statement of the top level ends. */
  misplaced: Expectation[];
}

export function cutIntoPieces({ lines, expectations }: Example, { id }: Dialect): Piece[] {
  const source = lines.join("\n");
  // Bare expressions, one to a line, are no program in most dialects.
  const isList = hasSyntaxError(source, id);
  const lineOf = lineFinder(source);
  const entries = entriesOf(source, statements(source, { dialect: id, list: true }));
  const unread = expectations.toReversed();
  const pieces: Piece[] = [];
  let piece = emptyPiece(0);

  const takeAbove = (line: number) => {
    const taken: Expectation[] = [];
    while ((unread.at(-1)?.line ?? line) < line) taken.push(unread.pop() as Expectation);
    return taken;
  };
  const cutAbove = (line: number) => {
    pieces.push({ ...piece, source: lines.slice(piece.line, line).join("\n") });
    piece = emptyPiece(line);
  };

  for (const [at, entry] of entries.entries()) {
    for (const early of takeAbove(lineOf(entry.end - 1) - 1)) {
      (early.kind === "value" ? piece.misplaced : piece.expectations).push(early);
    }
    const next = entries[at + 1];
    if (!next) break;
    // These stand beside or below the entry's last line.
    const nextLine = lineOf(next.start) - 1;
    const own = takeAbove(nextLine);
    for (const expectation of own) piece.expectations.push(expectation);
    if (own.some(({ kind }) => isList || kind === "value" || kind === "error")) cutAbove(nextLine);
  }
  for (const expectation of takeAbove(lines.length)) piece.expectations.push(expectation);
  cutAbove(lines.length);
  return pieces;
}

function emptyPiece(line: number): Piece {
  return { source: "", line, expectations: [], misplaced: [] };
}
