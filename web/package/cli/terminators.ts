// Adds or drops the last `;` of an entry, which people leave out in a repl and write in an example.

import { type Diagnostic, type DialectId, parse } from "exprlab";

const TERMINATOR = ";";

export function hasSyntaxError(source: string, dialect: DialectId): boolean {
  return parse(source, { dialect }).diagnostics.some(({ severity, kind }) => severity === "error" && kind === "syntax");
}

/** Gives the text with a last `;`, if the engine asks for that and it is all that the text lacks. */
export function withTerminator(source: string, dialect: DialectId): string | undefined {
  const asksForIt = ({ fix }: Diagnostic) => fix?.text === TERMINATOR && fix.start === source.length;
  if (!parse(source, { dialect }).diagnostics.some(asksForIt)) return undefined;
  const ended = source + TERMINATOR;
  return hasSyntaxError(ended, dialect) ? undefined : ended;
}

/** Gives the text with a space for its last `;`, if it then still reads. In some dialects only that has a value. */
export function withoutTerminator(source: string, dialect: DialectId): string | undefined {
  const last = parse(source, { dialect }).tokens.findLast(({ kind }) => kind !== "comment");
  if (!last || source.slice(last.start, last.end) !== TERMINATOR) return undefined;
  const bare = `${source.slice(0, last.start)} ${source.slice(last.end)}`;
  return hasSyntaxError(bare, dialect) ? undefined : bare;
}
