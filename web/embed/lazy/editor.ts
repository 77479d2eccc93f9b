// Loaded when a reader first enters a block's code.

import { EditorView } from "@codemirror/view";
import "../../views/editor/source-editor.js";
import type { Fix } from "../../views/diagnostics/repair.js";
import type { SourceEditor } from "../../views/editor/source-editor.js";
import { tabulateTokens } from "../../views/editor/token-table.js";
import type { Span, ViewEvent } from "../../views/view.js";
import type { Decor, SourceListener } from "../frame/source-view.js";
import { cleanText } from "../source-text.js";

export { default as styles } from "./editor.css";

export class Editor {
  readonly dom = document.createElement("expr-source-editor") as SourceEditor;
  #shown: Partial<Decor> = {};

  constructor({ onEdit, onCursor }: SourceListener) {
    this.dom.extensions = EditorView.clipboardInputFilter.of(cleanText);
    this.dom.addEventListener("source-change", (event) => onEdit((event as ViewEvent<"source-change">).detail.text));
    this.dom.addEventListener("cursor-move", (event) => onCursor((event as ViewEvent<"cursor-move">).detail));
  }

  get ready(): Promise<unknown> {
    return this.dom.updateComplete;
  }

  show(text: string, decor: Decor, lineComment: string | undefined): void {
    const { tokens, diagnostics, diagnosed, step, pointed } = decor;
    Object.assign(this.dom, { value: text, lineComment, diagnostics, diagnosed, step });
    if (tokens !== this.#shown.tokens) this.dom.tokens = tabulateTokens(tokens);
    if (pointed !== this.#shown.pointed) this.dom.mark(pointed, false);
    this.#shown = { tokens, pointed };
  }

  select(span: Span): void {
    this.dom.select(span);
  }

  /** The editor draws only the lines that are near the viewport. */
  scrollTo(span: Span): void {
    this.dom.mark(span, true);
  }

  applyFix(fix: Fix, source: string): void {
    this.dom.applyFix(fix, source);
  }
}
