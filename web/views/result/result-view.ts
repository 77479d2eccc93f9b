import { make } from "../dom.js";
import { diagnosticList } from "./diagnostic-list.js";
import type { Face } from "./face.js";
import type { Outcome } from "./outcome.js";

/**
 * Each draws its rows, or none if the outcome has nothing for it. A face puts them in its own order among its own rows,
 * and may keep those whose content has not changed.
 */
export type ResultParts = Record<"value" | "absence" | "output" | "diagnostics", () => HTMLElement[]>;

/** What a run gave: its value and type or else its errors, and what it printed. */
export function resultView(
  { ok, display, type, output, diagnostics }: Omit<Outcome, "source">,
  face: Face,
): ResultParts {
  return {
    value: () => (display ? [valueRow(display, type, face)] : []),
    absence: () => (ok && !display && !output ? [make("p", { class: "quiet" }, "It ran, and has no value.")] : []),
    output: () => (output ? [outputRow(output, face)] : []),
    diagnostics: () => diagnosticList(diagnostics, face),
  };
}

function valueRow(display: string, type: string, face: Face): HTMLElement {
  const text = face.longText("value", display);
  text.classList.add("display");
  const badge = make("span", { class: "type", title: "Type", translate: "no" }, type);
  return make("div", { class: "value", role: "group", "aria-label": "Value" }, text, " ", badge);
}

function outputRow(output: string, face: Face): HTMLElement {
  const title = make("b", { class: "output-title", "aria-hidden": "true" }, face.outputTitle);
  const text = face.longText("output", output);
  return make("div", { class: "output", role: "group", "aria-label": "Output" }, title, " ", text);
}
