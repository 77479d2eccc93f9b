import { counted } from "../../text/wording.js";
import type { Finding, Findings } from "../diagnostics/findings.js";
import { messageAndHint } from "../diagnostics/message.js";
import { make } from "../dom.js";
import type { Face } from "./face.js";

/** Errors, warnings and writes to the error stream. `addRemedies` completes them. */
export function diagnosticList({ shown, counts }: Findings, face: Face): HTMLElement[] {
  if (shown.length === 0) return [];
  const items = shown.map((finding) => item(finding, face));
  const list = make("ul", { class: "diagnostics", "aria-label": "Diagnostics" }, ...items);
  const omitted = counts.error + counts.warning + counts.info - shown.length;
  return omitted ? [list, make("p", { class: "omitted" }, `${counted(omitted, "more message")} not shown`)] : [list];
}

function item(finding: Finding, face: Face): HTMLElement {
  const { severity, kind } = finding;
  const title = { error: face.errorTitles[kind], warning: "Warning", info: "Error stream" }[severity];
  const heading = make("div", { class: "diagnostic-heading" }, ...face.heading(title, finding));
  return make("li", { class: "diagnostic", "data-severity": severity }, heading, " ", ...messageAndHint(finding));
}
