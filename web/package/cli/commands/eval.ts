import { run } from "exprlab";
import type { Arguments } from "../arguments.js";
import type { Exit } from "../exit.js";
import { readExpression } from "../input.js";
import { printJson } from "../json/print.js";
import { exitFor, harmlessDisplay, reportDiagnostics } from "../report.js";
import { scriptOptions } from "../script-options.js";
import { stderr, stdout } from "../terminal.js";

export async function main(given: Arguments): Promise<Exit> {
  const options = await scriptOptions(given);
  const source = await readExpression(given);
  const result = run(source.text, options);
  // With --json, standard output is one JSON text and nothing else.
  (given.has("json") ? stderr : stdout).writeWholeLines(result.output);
  reportDiagnostics(source, result);
  if (result.ok && given.has("json")) printJson(result.value);
  else stdout.writeWholeLines(harmlessDisplay(result));
  return exitFor(result);
}
