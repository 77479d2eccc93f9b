// A diagnostic as text for a terminal or a log.

import { harmless, paint, widthOf } from "./terminal-text.js";
import type { Diagnostic, StackEntry } from "./types.js";

/** A host may make a diagnostic of its own, and need not give it a code. */
export type ShownDiagnostic = Omit<Diagnostic, "code"> & Partial<Pick<Diagnostic, "code">>;

export interface FormatOptions {
  /** Of the source, such as its file. */
  name?: string;
  /** Adds a terminal's escape codes. */
  color?: boolean;
}

/** How much of a long line is shown before the culprit, and in all. */
const LEAD = 60;
const WIDTH = 120;
const COLORS = { error: "red", warning: "yellow", info: "cyan" } as const;

/**
 * The message, its line of the source with carets under the culprit, the hint and the stack.
 * Control characters are shown as symbols, so that a script cannot drive a terminal.
 */
export function formatDiagnostic(source: string, diagnostic: ShownDiagnostic, options: FormatOptions = {}): string {
  const { severity, message } = diagnostic;
  return `${paint(COLORS[severity], severity, options.color)}: ${harmless(message)}\n${formatPlace(source, diagnostic, options)}`;
}

/** All but the message. */
export function formatPlace(source: string, diagnostic: ShownDiagnostic, options: FormatOptions = {}): string {
  const { severity, line, column, hint, stack = [] } = diagnostic;
  const [before, culprit, after] = excerpt(source, diagnostic).map(harmless) as [string, string, string];
  const margin = " ".repeat(String(line).length);
  const place = placeIn(options.name, line, column);
  const carets = paint(COLORS[severity], "^".repeat(Math.max(1, widthOf(culprit))), options.color);
  const faint = (text: string) => paint("faint", text, options.color);
  return [
    `${faint(`${margin}-->`)} ${harmless(place)}`,
    `${faint(`${line} |`)} ${before}${culprit}${after}`,
    `${faint(`${margin} |`)} ${" ".repeat(widthOf(before))}${carets}`,
    ...(hint ? [`${faint(`${margin} =`)} hint: ${harmless(hint)}`] : []),
    ...stackLines(stack, options.name).map((text) => `${faint(`${margin} =`)} ${harmless(text)}`),
  ].join("\n");
}

function placeIn(file: string | undefined, line: number, column: number): string {
  return file === undefined ? `line ${line}, column ${column}` : `${file}:${line}:${column}`;
}

/** A recursion makes the same call from the same place many times over, and gets one line for them all. */
function stackLines(stack: StackEntry[], sourceName: string | undefined): string[] {
  const calls: { text: string; count: number }[] = [];
  for (const { name, line, column, file = sourceName, omitted } of stack) {
    const text = `${name === "" ? "at the top level" : `in ${name}`}, ${placeIn(file, line, column)}`;
    const last = calls.at(-1);
    if (last?.text === text) last.count++;
    else calls.push({ text, count: 1 });
    if (omitted) calls.push({ text: `… ${omitted} more ${omitted === 1 ? "call" : "calls"}`, count: 1 });
  }
  return calls.map(({ text, count }) => (count === 1 ? text : `${text} (${count} times)`));
}

/** The culprit's first line, in three parts. */
function excerpt(source: string, { start, end }: ShownDiagnostic): string[] {
  const head = /[^\r\n]*$/.exec(source.slice(Math.max(0, start - LEAD), start))?.[0] ?? "";
  const room = WIDTH - head.length;
  const tail = /^[^\r\n]*/.exec(source.slice(start, start + room))?.[0] ?? "";
  // A cut may fall inside a surrogate pair.
  const before = head.length === LEAD && start > LEAD ? `…${head.replace(/^[\udc00-\udfff]/, "")}` : head;
  const rest = tail.length === room ? `${tail.replace(/[\ud800-\udbff]$/, "")}…` : tail;
  return [before.replace(/^\ufeff/, ""), rest.slice(0, end - start), rest.slice(end - start)];
}
