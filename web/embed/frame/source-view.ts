import type { Diagnostic, Token } from "exprlab";
import type { Fix } from "../../views/diagnostics/repair.js";
import { make } from "../../views/dom.js";
import type { Span } from "../../views/view.js";
import type { Editor } from "../lazy/editor.js";
import { cleanText } from "../source-text.js";
import { paint, type Stroke } from "./paint.js";
import { adoptStyles } from "./styles.js";

/** Each is an element. The editor colours a longer text, a screen at a time. */
const MOST_COLOURED = 5000;

/** What is drawn over the text. */
export interface Decor {
  tokens: Token[];
  diagnostics: Diagnostic[];
  /** The text that the diagnostics are about. */
  diagnosed?: string;
  /** The part that the current step is about. */
  step?: Span;
  /** The part that the reader points at in a view. */
  pointed?: Span;
}

/** The one place on the page that a traceback last led to. It outlasts runs, since scrolling to a block may start one. */
let revealed: { view: SourceView; text: string; span: Span } | undefined;

export interface SourceListener {
  onEdit(text: string): void;
  onCursor(span: Span): void;
}

/**
 * The code. It starts as a transparent text area over coloured text, which takes the first keys at once; the real
 * editor is loaded on focus, and takes its place.
 */
export class SourceView {
  readonly dom = make("div", { class: "code", translate: "no" });
  lineComment: string | undefined;

  readonly #listener: SourceListener;
  readonly #colours = make("pre", {});
  readonly #field = make("textarea", {
    "aria-label": "Source",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
  });
  readonly #sheet = make("div", { class: "sheet" }, this.#colours, this.#field);
  #text = "";
  #decor: Decor = { tokens: [], diagnostics: [] };
  #editor: Editor | undefined;
  /** Ends when the reader is neither dragging a selection nor composing a character. */
  #gesture: Promise<unknown> | undefined;

  constructor(listener: SourceListener) {
    this.#listener = listener;
    const field = this.#field;
    const gestureUntil = (target: EventTarget, ...names: string[]) => {
      this.#gesture = new Promise((end) => {
        for (const name of names) target.addEventListener(name, end, { once: true, capture: true });
      });
    };
    field.onpointerdown = () => gestureUntil(window, "pointerup", "pointercancel");
    field.addEventListener("compositionstart", () => gestureUntil(field, "compositionend"));
    field.onfocus = () => this.#loadEditor();
    field.oninput = () => this.#takeInput();
    this.#colours.inert = true;
    this.dom.append(this.#sheet);
  }

  set isReadOnly(isReadOnly: boolean) {
    this.#field.readOnly = isReadOnly;
    if (!isReadOnly || !this.#editor) return;
    this.#editor = undefined;
    this.dom.replaceChildren(this.#sheet);
    this.setText(this.#text);
  }

  setText(text: string): void {
    this.#text = this.#field.value = this.#field.defaultValue = text;
    this.decorate({ tokens: [], diagnostics: [], step: undefined, pointed: undefined });
  }

  decorate(changes: Partial<Decor>): void {
    const { tokens, diagnostics, step } = Object.assign(this.#decor, changes);
    if (revealed?.view === this && (revealed.text !== this.#text || changes.pointed)) revealed = undefined;
    const pointed = revealed?.view === this ? revealed.span : this.#decor.pointed;
    this.#fitHeight();
    if (this.#editor) {
      this.#editor.show(this.#text, { ...this.#decor, pointed }, this.lineComment);
      return;
    }
    const stroke = (className: string, span: Span | undefined): Stroke[] => (span ? [{ ...span, className }] : []);
    const strokes = [
      ...tokens.slice(0, MOST_COLOURED).flatMap((token) => stroke(`token-${token.kind}`, token)),
      ...diagnostics.flatMap((diagnostic) => (diagnostic.severity === "error" ? stroke("fault", diagnostic) : [])),
      ...stroke("source-mark", pointed),
      ...stroke("step-mark", step),
    ];
    this.#colours.replaceChildren(paint(this.#text, strokes, tokens));
  }

  focus(): void {
    // The end of the first line is in sight however long the block is.
    const end = `${this.#text}\n`.indexOf("\n");
    this.select({ start: end, end });
  }

  select(span: Span): void {
    if (this.#editor) {
      const editor = this.#editor;
      editor.ready.then(() => editor.select(span));
    } else {
      this.#field.setSelectionRange(span.start, span.end);
      this.#field.focus();
    }
  }

  /** Marks a span and scrolls to it. The focus stays where it is, so a phone shows no keyboard. */
  reveal(span: Span): void {
    const before = revealed?.view;
    revealed = { view: this, text: this.#text, span };
    before?.decorate({});
    this.decorate({});
    this.#editor?.scrollTo(span);
    requestAnimationFrame(() => this.dom.querySelector(".source-mark")?.scrollIntoView({ block: "nearest" }));
  }

  /** Makes an edit that can be undone, provided that the text still is `source`. */
  async applyFix(fix: Fix, source: string): Promise<void> {
    await this.#loadEditor();
    await this.#editor?.ready;
    if (this.#text !== source || this.#field.readOnly) return;
    if (this.#editor) return this.#editor.applyFix(fix, source);
    this.select(fix);
    // No other way of editing a text area enters its history.
    this.dom.ownerDocument.execCommand("insertText", false, fix.text);
  }

  /** A scroll bar then lies in the padding, and cannot change the block's height. */
  #fitHeight(): void {
    this.dom.style.setProperty("--lines", String(this.#text.split("\n").length));
  }

  #takeInput(): void {
    const { value, selectionEnd } = this.#field;
    this.#text = cleanText(value);
    if (this.#text !== value) {
      const cursor = cleanText(value.slice(0, selectionEnd)).length;
      this.#field.value = this.#text;
      this.#field.setSelectionRange(cursor, cursor);
    }
    this.decorate({ tokens: [], diagnostics: [] });
    this.#listener.onEdit(this.#text);
  }

  async #loadEditor(): Promise<void> {
    const field = this.#field;
    if (field.readOnly) return;
    // The text area goes on working, should the network be gone.
    const loaded = await import("../lazy/editor.js").catch(() => undefined);
    await this.#gesture;
    const root = this.dom.getRootNode() as ShadowRoot;
    if (!loaded || this.#editor || field.readOnly || !field.isConnected) return;

    const hasFocus = root.activeElement === field;
    const { selectionStart: start, selectionEnd: end } = field;
    const { scrollLeft } = this.dom;
    const editor = new loaded.Editor({
      onCursor: this.#listener.onCursor,
      onEdit: (text) => {
        this.#text = text;
        this.#fitHeight();
        this.#listener.onEdit(text);
      },
    });
    this.#editor = editor;
    adoptStyles(root, loaded.styles);
    this.dom.replaceChildren(editor.dom);
    this.decorate({});
    await editor.ready;
    this.dom.scrollLeft = scrollLeft;
    if (hasFocus) editor.select({ start, end });
  }
}
