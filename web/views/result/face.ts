import type { Diagnostic } from "exprlab";
import type { Child } from "../dom.js";

/** What the page and the element each supply to the result view, besides their styles. */
export interface Face {
  outputTitle: string;
  errorTitles: Record<Diagnostic["kind"], string>;
  /** Draws a text that may be megabytes long. */
  longText(part: "value" | "output", text: string): HTMLElement;
  /** Says what a diagnostic is, and where. */
  heading(title: string, diagnostic: Diagnostic): Child[];
}
