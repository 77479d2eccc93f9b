// Gathers statements into entries, which run one at a time: in the repl, in `exprlab check`, and for line values.

import type { Statement } from "exprlab";

const LINE_END = /[\r\n]/;

/** Statements that share a line are one entry. It is complete if its last statement is, and binds what that binds. */
export function entriesOf(source: string, statements: readonly Statement[]): Statement[] {
  const entries: Statement[] = [];
  for (const statement of statements) {
    const last = entries.at(-1);
    const sharesLine = last !== undefined && !LINE_END.test(source.slice(last.end, statement.start));
    if (sharesLine) entries[entries.length - 1] = { ...statement, start: last.start };
    else entries.push(statement);
  }
  return entries;
}
