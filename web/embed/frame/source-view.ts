import type { Diagnostic, Token } from "exprlab";
import type { Span } from "../../views/view.js";
import type { Editor } from "../lazy/editor.js";
import { cleanText } from "../source-text.js";
import { make } from "./dom.js";
import { paint, type Stroke } from "./paint.js";
import { adoptStyles } from "./styles.js";

/** Each is an element. The editor colours a longer text, a screen at a time. */
const MOST_COLOURED = 5000;

/** What is drawn over the text. */
export interface Decor {
  tokens: Token[];
  diagnostics: Diagnostic[];
  /** The part that the current step is about. */
  step?: Span;
  /** The part that the reader points at in a view. */
  pointed?: Span;
}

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
    const { tokens, diagnostics, step, pointed } = Object.assign(this.#decor, changes);
    this.#fitHeight();
    if (this.#editor) {
      this.#editor.show(this.#text, this.#decor, this.lineComment);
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
    if (this.#editor) {
      const editor = this.#editor;
      editor.ready.then(() => editor.select({ start: end, end }));
    } else {
      this.#field.setSelectionRange(end, end);
      this.#field.focus();
    }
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
