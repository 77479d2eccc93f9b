import { type Explanation, explain, type Step } from "exprlab";
import { harmless } from "../../terminal-text.js";
import type { Arguments } from "../arguments.js";
import type { Exit } from "../exit.js";
import { readExpression, type Source } from "../input.js";
import { printJson } from "../json/print.js";
import { exitFor, harmlessDisplay, reportDiagnostics } from "../report.js";
import { scriptOptions } from "../script-options.js";
import { alignColumns, asCell } from "../table.js";
import { stdout } from "../terminal.js";

const LONGEST_PART = 40;
const DEEPEST_INDENT = 10;

export async function main(given: Arguments): Promise<Exit> {
  const options = await scriptOptions(given);
  const source = await readExpression(given);
  const explanation = explain(source.text, options);
  if (given.has("json")) printJson(explanation);
  else print(source, explanation);
  return exitFor(explanation);
}

function print(source: Source, explanation: Explanation): void {
  const { ok, grouped, steps, isCut, output, display, type } = explanation;
  const heading = (title: string) => stdout.line(stdout.paint("bold", title));
  if (ok || steps.length > 0) {
    heading("Grouped");
    for (const line of grouped.trim().split("\n")) stdout.line(`  ${harmless(line)}`);
  }
  if (steps.length > 0) {
    heading(isCut ? `The first ${steps.length} steps` : "Steps");
    for (const line of alignColumns(steps.map((step) => stepRow(source.text, step)))) stdout.line(`  ${line}`);
  }
  if (output !== "") {
    heading("Output");
    stdout.writeWholeLines(output);
  }
  if (display !== "") {
    heading("Value");
    stdout.line(`  ${harmlessDisplay(explanation)}  ${stdout.paint("faint", `(${harmless(type)})`)}`);
  }
  reportDiagnostics(source, explanation);
}

/** The expression after the step, and what happened to which part of it. */
function stepRow(source: string, { kind, start, end, text, display, note, depth }: Step): string[] {
  const part = asCell(source.slice(start, end), LONGEST_PART);
  const event = {
    value: `is ${display}`,
    conversion: `is converted: ${note}`,
    skip: "is skipped",
    failure: "fails",
  }[kind];
  return ["  ".repeat(Math.min(depth, DEEPEST_INDENT)) + asCell(text), `${part} ${asCell(event)}`];
}
