// Makes the comparison that the table shows, for a text that may not be written in the chosen dialect.

import type { Comparison, Engine, Options } from "exprlab";
import { addedParentheses } from "../steps/grouping-pairs.js";
import { flattenTree } from "../tree/flat-tree.js";
import { isUnreadable, type Verdict, verdictsOf } from "./verdicts.js";

type Comparer = Pick<Engine, "compare" | "parse">;

export function survey(engine: Comparer, source: string, options: Options): Verdict[] {
  const rows = engine.compare(source, options);
  const own = rows.find(({ dialect }) => dialect === options.dialect);
  const isInDoubt = own && mayBeForeign(own) && rows.some((row) => row !== own && isOneStatement(engine, source, row));
  const respelled = isInDoubt && fromAnotherDialect(engine.compare(source, { ...options, dialect: undefined }), own);
  return verdictsOf(respelled || rows, options.dialect, ({ dialect, source, grouped }) => {
    if (grouped === source) return [];
    return addedParentheses(source, grouped, flattenTree(engine.parse(source, { dialect }).tree));
  });
}

/** Another dialect's operator is a syntax error, starts a comment, or passes for a statement of its own. */
function mayBeForeign(own: Comparison): boolean {
  return isUnreadable(own) || own.misreading?.kind === "comment" || own.misreading?.kind === "statements";
}

/** Asking this first spares a whole program a second run in every dialect. */
function isOneStatement(engine: Comparer, source: string, { dialect }: Comparison): boolean {
  const parsed = engine.parse(source, { dialect });
  return parsed.tree.children.length === 1 && !isUnreadable(parsed);
}

/**
 * Takes `rows`, which were compared with no dialect given, if the dialect that they come from reads one expression.
 * A chosen dialect that misreads the text keeps its own row, which explains the result that the page shows.
 */
function fromAnotherDialect(rows: Comparison[], own: Comparison): Comparison[] | undefined {
  const spelledIn = rows[0]?.spelledIn ?? rows[0]?.dialect;
  const original = rows.find(({ dialect }) => dialect === spelledIn);
  if (!original || original.misreading || isUnreadable(original)) return undefined;
  // The words of a real comment may pass for code too, as in `1 + 2 // sum`, but then they have no value.
  const comment = own.misreading?.kind === "comment" ? own.source.slice(own.misreading.start, own.misreading.end) : "";
  if (/\p{L}/u.test(comment) && !original.ok) return undefined;
  return rows.map((row) => ({ ...(row.dialect === own.dialect && own.misreading ? own : row), spelledIn }));
}
