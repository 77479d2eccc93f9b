import { type Explanation, explain, type Step, type StepOptions } from "exprlab";
import { harmless } from "../../terminal-text.js";
import type { Arguments } from "../arguments.js";
import type { Exit } from "../exit.js";
import { readExpression, type Source } from "../input.js";
import { printJson } from "../json/print.js";
import { exitFor, harmlessDisplay, reportDiagnostics } from "../report.js";
import { readAmount, scriptOptions } from "../script-options.js";
import { alignColumns, asCell } from "../table.js";
import { stdout } from "../terminal.js";

const LONGEST_PART = 40;
const DEEPEST_INDENT = 10;

export async function main(given: Arguments): Promise<Exit> {
  const options = await scriptOptions(given);
  const source = await readExpression(given);
  const window = windowOf(given);
  // A program that reads the JSON gets the further kinds of step only if it asks for them.
  const frames = given.has("frames") || !given.has("json");
  const explanation = explain(source.text, { ...options, ...window, frames });
  if (given.has("json")) printJson(explanation);
  else print(source, explanation, window.from ?? 0, given.has("frames"));
  return exitFor(explanation);
}

function windowOf(given: Arguments): StepOptions {
  const [from, count] = ["from", "count"].map((name) => {
    const text = given.last(name);
    return text === undefined ? undefined : readAmount(`--${name}`, text);
  });
  return { from: from === undefined ? undefined : Math.max(from - 1, 0), count };
}

function print(source: Source, explanation: Explanation, from: number, showsVariables: boolean): void {
  const { ok, grouped, steps, output, display, type } = explanation;
  const heading = (title: string) => stdout.line(stdout.paint("bold", title));
  if (ok || steps.length > 0) {
    heading("Grouped");
    for (const line of grouped.trim().split("\n")) stdout.line(`  ${harmless(line)}`);
  }
  if (steps.length > 0 || explanation.isCut) {
    heading(titleOfSteps(explanation, from));
    const row = (step: Step) => [...stepRow(source.text, step), ...(showsVariables ? [variablesAt(step)] : [])];
    for (const line of alignColumns(steps.map(row))) stdout.line(`  ${line}`);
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

function titleOfSteps({ ok, steps, isCut, total, isPartial }: Explanation, from: number): string {
  if (!isCut) return "Steps";
  const all = isPartial ? `more than ${total - Number(!ok)}` : String(total);
  if (steps.length === 0) return `None of ${all} steps`;
  // The failure of a run comes last even where the steps that lead to it are left out.
  const hasGap = !ok && steps.at(-1)?.kind === "failure" && (isPartial || from + steps.length < total);
  const shown = steps.length - Number(hasGap);
  if (shown === 0) return `The failure after ${all} steps`;
  return `Steps ${from + 1} to ${from + shown} of ${all}${hasGap ? ", and the failure" : ""}`;
}

/** The expression after the step, and what happened to which part of it. */
function stepRow(source: string, { kind, start, end, text, display, name, note, depth }: Step): string[] {
  const part = asCell(source.slice(start, end), LONGEST_PART);
  const event = {
    value: `${part} is ${note ?? display}`,
    conversion: `${part} is converted: ${note}`,
    skip: note ? `after the failure: ${note}` : `${part} is skipped`,
    failure: `${part} fails`,
    call: `${name} ${note ?? "is called"}`,
    return: `${name} ${note ?? "returns"} ${display}`,
    assign: `${name} is assigned`,
  }[kind];
  return ["  ".repeat(Math.min(depth, DEEPEST_INDENT)) + asCell(text), asCell(event.trimEnd())];
}

/** The variables of the innermost call. */
function variablesAt({ frames }: Step): string {
  const variables = frames?.[0]?.variables ?? [];
  return asCell(variables.map(({ name, display }) => `${name} = ${display}`).join(", "));
}
