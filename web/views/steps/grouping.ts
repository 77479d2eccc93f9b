import { html, type TemplateResult } from "lit";
import { codeText } from "../code-text.js";

export interface GroupedLine {
  /** From 1. */
  line: number;
  text: string;
  /** The offsets in `text` of the parentheses that were added. */
  added: number[];
}

/** A grouped text, with the parentheses at the offsets `added` set apart. The text may have been shortened. */
export function withAddedParentheses(text: string, added: readonly number[]): TemplateResult {
  const parts: TemplateResult[] = [];
  let copied = 0;
  for (const at of added) {
    const parenthesis = text[at];
    if (parenthesis !== "(" && parenthesis !== ")") break;
    if (at > copied) parts.push(codeText(text.slice(copied, at)));
    parts.push(html`<b class="implied">${parenthesis}</b>`);
    copied = at + 1;
  }
  return html`<code dir="ltr" translate="no">${parts}${codeText(text.slice(copied))}</code>`;
}

/** The lines of a grouped text to which parentheses were added, without their indentation. */
export function groupedLines(grouped: string, added: readonly number[]): GroupedLine[] {
  const lines: GroupedLine[] = [];
  let [end, next] = [-1, 0];
  for (const [index, whole] of grouped.split("\n").entries()) {
    end += whole.length + 1;
    const first = next;
    while ((added[next] ?? Infinity) < end) next++;
    if (next === first) continue;
    const start = end - whole.trimStart().length;
    lines.push({ line: index + 1, text: whole.trim(), added: added.slice(first, next).map((at) => at - start) });
  }
  return lines;
}
