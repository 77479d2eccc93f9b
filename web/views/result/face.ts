import type { Diagnostic } from "exprlab";
import type { Fix } from "../diagnostics/repair.js";
import type { Call } from "../diagnostics/traceback.js";
import type { Child } from "../dom.js";

/** Where a call is, and the way there. */
export interface Place {
  /** Such as "line 3". */
  words: string;
  /** Absent if the reader cannot see that code. */
  go?(event: MouseEvent): void;
}

/** What the page and the element each supply to the result view, besides their styles. */
export interface Face {
  outputTitle: string;
  errorTitles: Record<Diagnostic["kind"], string>;
  /** Draws a text that may be megabytes long. */
  longText(part: "value" | "output", text: string): HTMLElement;
  /** Says what a diagnostic is, and where. */
  heading(title: string, diagnostic: Diagnostic): Child[];
  placeOf(call: Call): Place;
  /** Edits the text, provided that it still is `source`. */
  applyFix(fix: Fix, source: string): void;
}
