import { type Comparison, compare } from "exprlab";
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
    for (const line of lines) stdout.line(line);
  }
  // That some dialects refuse an expression is a finding like any other.
  return rows.some(({ ok }) => ok) ? Exit.success : Exit.failure;
}

function cellsOf({ dialect, grouped, type, display, diagnostics }: Comparison): string[] {
  const error = diagnostics.find(({ severity }) => severity === "error");
  return [dialect, grouped, type, error ? `error: ${error.message}` : display].map((text) => asCell(text));
}
