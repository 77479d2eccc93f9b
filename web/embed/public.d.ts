// The types of `exprlab/embed`. The build copies this file to dist/embed.d.ts.

import type { DialectId, Result } from "exprlab";

/** What a script tag gives as `data-` attributes, for a page that imports the module. */
export interface EmbedOptions {
  /** The languages whose code blocks are upgraded, such as `"ml, meow, text=sgscript"`. */
  languages?: string;
  /** Code blocks in, or holding, an element that matches this are upgraded too. */
  selector?: string;
  /** The address of one wasm file for every dialect. */
  wasm?: string;
  /** The address of the full playground. */
  playground?: string;
  /** For blocks that match `selector` and name no dialect themselves. */
  dialect?: DialectId;
  /** This and those that follow are the attributes of every upgraded block. */
  lineValues?: boolean;
  session?: string;
  setup?: string;
  variables?: string;
  now?: string;
  seed?: string | number;
  views?: string;
  open?: string;
  readonly?: boolean;
  theme?: "light" | "dark";
}

/** Adds to the options, and upgrades the blocks that they name, now and whenever more appear. */
export function configure(options: EmbedOptions): void;

/** What one line gave, or a few lines that belong together. */
export interface LineResult extends Pick<Result, "ok" | "display" | "type"> {
  /** The last of them, from 1. */
  line: number;
}

export interface ExampleResult extends Result {
  dialect: DialectId;
  source: string;
  /** Empty unless the block shows a value beside each line. */
  lines: LineResult[];
}

export interface ExprPlaygroundElement extends HTMLElement {
  /** The text as it stands. Setting it also sets what `reset` goes back to. */
  source: string;
  /** The latest, if there is one yet. */
  readonly result: ExampleResult | undefined;
  /** Drops the reader's edits. */
  reset(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "expr-playground": ExprPlaygroundElement;
  }
  interface GlobalEventHandlersEventMap {
    "expr-result": CustomEvent<ExampleResult>;
  }
}
