// What each row of the list of steps says.

import type { Step } from "exprlab";
import { html, nothing } from "lit";
import { characterBoundary, counted, glimpse } from "../../text/wording.js";
import { codeText } from "../code-text.js";
import { withCode } from "../diagnostics/wording.js";
import type { Fold } from "./folds.js";
import type { Place, Places } from "./places.js";
import { nestOf } from "./rounds.js";
import type { Row } from "./rows.js";

const LONGEST_LEAD = 120;
const LONGEST_PART = 160;

/** The part of the source that a row stands for. */
export function placeOfRow(row: Row): Place | undefined {
  if (row.kind === "round") return { ...row.round, file: nestOf(row.step).file };
  if (row.kind === "heading") return { ...row.step.expression, file: row.step.file };
  return row.kind === "step" ? row.step : undefined;
}

export function rowContent(row: Row, places: Places) {
  const place = placeOfRow(row);
  const where = place ? places.describe(place) : "";
  switch (row.kind) {
    case "earlier":
    case "later":
      return html`<span class="words">${counted(row.count, `${row.kind} step`)}…</span>`;
    case "horizon":
      return html`<span class="words">The steps from here to the end were not followed</span>`;
    case "round":
      return html`<span class="words">Round ${row.round.number.toLocaleString("en")}</span>${hidden(row.fold)}${aside(where)}`;
    case "heading":
      return html`<code>${part(place ? places.codeAt(place) : "")}</code>${aside(where)}`;
    case "step":
      return row.fold ? foldedCall(row.step, row.fold) : stepContent(row.step, where);
  }
}

function stepContent(step: Step, where: string) {
  const { kind, text, type, note, display, name = "" } = step;
  switch (kind) {
    case "call":
      return html`<code>${part(text)}</code>${aside(note ?? "call")}`;
    case "return": {
      const verb = html`<span class="words">${note ?? "returns"}</span>`;
      return html`${verb}${text ? html`<code class="rewritten"><mark>${part(text)}</mark></code>` : nothing}${aside(part(name))}`;
    }
    case "assign":
      return html`${rewritten(step)}${aside(where || "assignment")}`;
    case "failure":
      return html`${rewritten(step)}${aside(withCode(glimpse(display, LONGEST_PART)))}`;
    case "skip":
      return html`${rewritten(step)}${aside(note ?? "skipped")}`;
    case "conversion":
      return html`${rewritten(step)}${aside(note ?? `converted to ${type}`)}`;
    case "value":
      // A statement that gives no value has no part that changed.
      return display === "" && note
        ? html`<code>${part(text)}</code>${aside(note)}`
        : html`${rewritten(step)}${aside(type)}`;
  }
}

/** Such as `fact(2) → 2, 9 steps`. */
function foldedCall(call: Step, fold: Fold) {
  const { ending } = fold;
  const returned = ending?.kind === "return" && ending.activation === call.activation ? ending : undefined;
  const value = returned?.text
    ? html` → ${returned.note ? `${returned.note} ` : ""}<mark>${part(returned.text)}</mark>`
    : nothing;
  return html`<code>${part(call.text)}${value}</code>${hidden(fold, returned ? "" : ", no return")}`;
}

function hidden(fold: Fold | undefined, more = "") {
  if (!fold) return nothing;
  const count = counted(fold.last - fold.first + 1, "step");
  return html`<span class="folded">, ${count}${more}<span class="spoken">, folded</span></span>`;
}

/** The expression after a step, in three parts so that the changed one stays in sight. */
function rewritten({ text, textStart, textEnd }: Step) {
  const from = textStart > LONGEST_LEAD ? characterBoundary(text, textStart - LONGEST_LEAD + 1) : 0;
  const lead = (from > 0 ? "…" : "") + glimpse(text.slice(from, textStart), LONGEST_PART);
  // A space at the end of a right-to-left box, which is what clips the lead at its start, would move to its left.
  const gap = /\s$/.test(lead) ? html`<span class="gap"> </span>` : nothing;
  return html`<code class="rewritten"><span class="lead">${codeText(lead.trimEnd())}</span>${gap}<mark>${part(text.slice(textStart, textEnd))}</mark><span class="rest">${part(text.slice(textEnd))}</span></code>`;
}

function part(code: string) {
  return codeText(glimpse(code, LONGEST_PART));
}

function aside(content: unknown) {
  return content ? html`<span class="aside">${content}</span>` : nothing;
}
