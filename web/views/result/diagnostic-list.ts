import { counted } from "../../text/wording.js";
import type { Finding, Findings } from "../diagnostics/findings.js";
import { fixButton, messageAndHint } from "../diagnostics/message.js";
import type { TracebackRow } from "../diagnostics/traceback.js";
import { button, type Child, code, make } from "../dom.js";
import type { Face } from "./face.js";

/** A loop can warn hundreds of times, each time from dozens of calls deep. */
const MOST_OPEN_TRACEBACKS = 3;

/** Errors, warnings and writes to the error stream, each with its fix and its calls. */
export function diagnosticList({ shown, counts }: Findings, source: string, face: Face): HTMLElement[] {
  if (shown.length === 0) return [];
  const open = shown.filter(({ traceback }) => traceback.length > 0).slice(0, MOST_OPEN_TRACEBACKS);
  const items = shown.map((finding) => item(finding, open.includes(finding), source, face));
  const list = make("ul", { class: "diagnostics", "aria-label": "Diagnostics" }, ...items);
  const omitted = counts.error + counts.warning + counts.info - shown.length;
  return omitted ? [list, make("p", { class: "omitted" }, `${counted(omitted, "more message")} not shown`)] : [list];
}

function item(finding: Finding, isOpen: boolean, source: string, face: Face): HTMLElement {
  const { severity, kind, repair, traceback } = finding;
  const title = { error: face.errorTitles[kind], warning: "Warning", info: "Error stream" }[severity];
  const heading = make("div", { class: "diagnostic-heading" }, ...face.heading(title, finding));
  const row = make("li", { class: "diagnostic", "data-severity": severity }, heading, " ", ...messageAndHint(finding));
  if (repair) row.append(fixButton(repair, () => face.applyFix(repair, source)));
  if (traceback.length > 0) row.append(tracebackGroup(traceback, isOpen, face));
  return row;
}

function tracebackGroup(rows: TracebackRow[], isOpen: boolean, face: Face): HTMLElement {
  const group = make("div", { class: "traceback", role: "group", "aria-label": "Traceback" });
  const fill = () => group.replaceChildren(...rows.map((row) => tracebackRow(row, face)));
  const open = () => {
    fill();
    // The button that was pressed has just been replaced.
    group.querySelector("button")?.focus();
  };
  if (isOpen) fill();
  else group.append(button("link", open, "Show its calls"));
  return group;
}

function tracebackRow({ call, remark = "" }: TracebackRow, face: Face): HTMLElement {
  if (!call) return make("div", { class: "gap" }, remark);
  const { words, go } = face.placeOf(call);
  const label: Child[] = [call.name ? code(call.name) : "Top level", `, ${words}`];
  return make("div", {}, ...(go ? [button("link", go, ...label)] : label), remark && `, ${remark}`);
}
