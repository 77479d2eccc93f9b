// The part of the result view that helps to mend a fault. It stands apart, since a live block loads it on first use.

import type { Findings } from "../diagnostics/findings.js";
import { fixButton } from "../diagnostics/message.js";
import type { Fix } from "../diagnostics/repair.js";
import type { Call, TracebackRow } from "../diagnostics/traceback.js";
import { button, type Child, code, make } from "../dom.js";

/** A loop can warn hundreds of times, each time from dozens of calls deep. */
const MOST_OPEN_TRACEBACKS = 3;

/** Where a call is, and the way there. */
export interface Place {
  /** Such as "line 3". */
  words: string;
  /** Absent if the reader cannot see that code. */
  go?(event: MouseEvent): void;
}

/** How a face reaches its source. */
export interface SourceAccess {
  placeOf(call: Call): Place;
  /** Edits the text, provided that it still is `source`. */
  applyFix(fix: Fix, source: string): void;
}

/** Gives each diagnostic in `list`, which was drawn from the same findings, its fix and its traceback. */
export function addRemedies(list: Element, { shown }: Findings, source: string, access: SourceAccess): void {
  let tracebacks = 0;
  for (const [index, { repair, traceback }] of shown.entries()) {
    const item = list.children[index];
    if (repair) item?.append(fixButton(repair, () => access.applyFix(repair, source)));
    if (traceback.length > 0) item?.append(tracebackGroup(traceback, ++tracebacks <= MOST_OPEN_TRACEBACKS, access));
  }
}

function tracebackGroup(rows: TracebackRow[], isOpen: boolean, access: SourceAccess): HTMLElement {
  const group = make("div", { class: "traceback", role: "group", "aria-label": "Traceback" });
  const fill = () => group.replaceChildren(...rows.map((row) => tracebackRow(row, access)));
  const open = () => {
    fill();
    // The button that was pressed has just been replaced.
    group.querySelector("button")?.focus();
  };
  if (isOpen) fill();
  else group.append(button("link", open, "Show its calls"));
  return group;
}

function tracebackRow({ call, remark = "" }: TracebackRow, access: SourceAccess): HTMLElement {
  if (!call) return make("div", { class: "gap" }, remark);
  const { words, go } = access.placeOf(call);
  const label: Child[] = [call.name ? code(call.name) : "Top level", `, ${words}`];
  return make("div", {}, ...(go ? [button("link", go, ...label)] : label), remark && `, ${remark}`);
}
