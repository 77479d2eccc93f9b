import { extname } from "node:path";
import { type DialectId, dialects, run } from "exprlab";
import type { Arguments } from "../arguments.js";
import { type Exit, Misuse } from "../exit.js";
import { readSource, STANDARD_INPUT } from "../input.js";
import { printJson } from "../json/print.js";
import { exitFor, reportDiagnostics } from "../report.js";
import { dialectIds, scriptOptions } from "../script-options.js";
import { stdout } from "../terminal.js";

export async function main(given: Arguments): Promise<Exit> {
  const [path = STANDARD_INPUT] = given.operands;
  const options = await scriptOptions(given);
  const source = await readSource(path, given);
  const result = run(source.text, { ...options, dialect: options.dialect ?? dialectOfFile(path) });
  if (given.has("json")) printJson(result);
  else {
    stdout.write(result.output);
    // On a screen, a diagnostic would otherwise go on from an unfinished line of output.
    if (process.stdout.isTTY && /[^\n]/.test(result.output.slice(-1))) stdout.line();
    reportDiagnostics(source, result);
  }
  return exitFor(result);
}

function dialectOfFile(path: string): DialectId | undefined {
  if (path === STANDARD_INPUT) return undefined;
  const extension = extname(path).toLowerCase();
  const dialect = dialects.find(({ extensions }) => extensions.includes(extension));
  if (!dialect) throw new Misuse(`no dialect has the extension of ${path}; give --dialect one of: ${dialectIds()}`);
  return dialect.id;
}
