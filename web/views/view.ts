import type { Comparison } from "exprlab";
import { LitElement } from "lit";
import type { Fix } from "./diagnostics/repair.js";

/** A stretch of the source, in UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

/** One change that the user made to a text. */
export interface Edit {
  /** The whole text after the change. */
  text: string;
  /** What the change deleted or replaced, but for a candidate that an input method had offered. */
  removed: string;
}

/** What the views tell their host. The events bubble. */
export interface ViewEvents {
  /** The user edited the source. */
  "source-change": Edit;
  /** The user is pointing at something that stands for this span, or no longer is. */
  "source-mark": { span: Span | undefined; scroll: boolean };
  /** The user asked to go to this span. */
  "source-select": Span;
  /** The user asked for this fix, which was made for this text. */
  "source-fix": { fix: Fix; source: string };
  /** The user moved the cursor, or selected this span. */
  "cursor-move": Span;
  /** The user went to this step, from 1, or to 0, before them all. */
  "step-change": number;
  /** The user asked for an expression to be opened in a dialect. */
  "comparison-open": Pick<Comparison, "dialect" | "source">;
}

export type ViewEvent<Name extends keyof ViewEvents> = CustomEvent<ViewEvents[Name]>;

/** Views have no shadow root: their host decides where styles stop, and supplies `views.css` there. */
export class View extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected emit<Name extends keyof ViewEvents>(name: Name, detail: ViewEvents[Name]): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  }

  protected pointAt(span: Span | undefined, scroll = false): void {
    this.emit("source-mark", { span, scroll });
  }
}
