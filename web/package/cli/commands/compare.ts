import { type Comparison, compare, type DialectId } from "exprlab";
import type { Arguments } from "../arguments.js";
import { Exit } from "../exit.js";
import { readExpression } from "../input.js";
import { printJson } from "../json/print.js";
import { scriptOptions } from "../script-options.js";
import { alignColumns, asCell } from "../table.js";
import { stdout } from "../terminal.js";

export async function main(given: Arguments): Promise<Exit> {
  const options = await scriptOptions(given);
  const rows = compare((await readExpression(given)).text, options);
  if (given.has("json")) printJson(rows);
  else {
    const [heading = "", ...lines] = alignColumns([["Dialect", "Grouped", "Type", "Value"], ...rows.map(cellsOf)]);
    stdout.line(stdout.paint("bold", heading));
    for (const line of [...lines, ...notesOn(rows, options.dialect)]) stdout.line(line);
  }
  // That some dialects refuse an expression is a finding like any other.
  return rows.some(({ ok }) => ok) ? Exit.success : Exit.failure;
}

function cellsOf({ dialect, grouped, type, display, diagnostics, misreading }: Comparison): string[] {
  const error = diagnostics.find(({ severity }) => severity === "error");
  const answer = asCell(error ? `error: ${error.message}` : display);
  const value = misreading ? `${answer} (${asCell(misreading.message)})`.trimStart() : answer;
  return [dialect, asCell(grouped), asCell(type), value];
}

/** Says where the rows' spelling comes from, unless that is the dialect that was asked for. */
function notesOn(rows: Comparison[], given: DialectId | undefined): string[] {
  const own = rows.find(({ dialect }) => dialect === (given ?? dialect));
  if (own?.spelledIn) return [`Respelled from ${own.spelledIn}, since ${own.dialect} cannot read it.`];
  const isUnreadable = own?.diagnostics.some(({ severity, kind }) => severity === "error" && kind === "syntax");
  return isUnreadable ? [`Not respelled, since ${own?.dialect} cannot read it.`] : [];
}
