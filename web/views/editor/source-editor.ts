import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { Annotation, EditorSelection, EditorState, Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic } from "exprlab";
import { type PropertyValues, render } from "lit";
import { customElement, property } from "lit/decorators.js";
import { wording } from "../diagnostics/wording.js";
import { type Span, View } from "../view.js";
import { highlighting, setTokens } from "./highlighting.js";
import { marking, setMark } from "./marking.js";
import { theme } from "./theme.js";
import type { TokenTable } from "./token-table.js";

const setByHost = Annotation.define<true>();

/** The text editor. It knows no language: `tokens` and `diagnostics` are the engine's, for the present `value`. */
@customElement("expr-source-editor")
export class SourceEditor extends View {
  @property({ attribute: false }) value = "";
  @property({ attribute: false }) lineComment: string | undefined;
  @property({ attribute: false }) tokens: TokenTable | undefined;
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];

  readonly #editor = new EditorView({
    extensions: [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("Type an expression or a program"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Source", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.#reportEdit(update)),
      EditorState.languageData.of(() => [{ commentTokens: { line: this.lineComment } }]),
      highlighting,
      marking,
      theme,
    ],
  });

  /** Shows which text something else stands for, and leaves the cursor and the focus alone. */
  mark(span: Span | undefined, scroll: boolean): void {
    const inText = span && this.#clamp(span);
    const scrolling = inText && scroll ? [EditorView.scrollIntoView(inText.start, { yMargin: 24 })] : [];
    this.#editor.dispatch({ effects: [setMark.of(inText), ...scrolling] });
  }

  select(span: Span): void {
    const { start, end } = this.#clamp(span);
    this.#editor.dispatch({ selection: EditorSelection.range(end, start), scrollIntoView: true });
    this.#editor.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#editor.setRoot(this.getRootNode() as Document | ShadowRoot);
  }

  protected override render(): HTMLElement {
    return this.#editor.dom;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const editor = this.#editor;
    if (changed.has("value") && this.value !== editor.state.doc.toString()) {
      const changes = { from: 0, to: editor.state.doc.length, insert: this.value };
      // Undo must not lead back to the blank that was there before the first text.
      const undoable = Transaction.addToHistory.of(editor.state.doc.length > 0);
      editor.dispatch({ changes, annotations: [setByHost.of(true), undoable] });
    }
    if (changed.has("tokens") && this.tokens) editor.dispatch({ effects: setTokens.of(this.tokens) });
    if (changed.has("diagnostics")) {
      const underlines = this.diagnostics.map((diagnostic) => this.#underline(diagnostic));
      editor.dispatch(setDiagnostics(editor.state, underlines));
    }
  }

  #reportEdit({ docChanged, transactions, state }: ViewUpdate): void {
    if (!docChanged || transactions.some((transaction) => transaction.annotation(setByHost))) return;
    this.value = state.doc.toString();
    this.emit("source-change", this.value);
  }

  #underline(diagnostic: Diagnostic): Underline {
    const { start, end } = this.#clamp(diagnostic);
    return {
      from: start,
      to: end,
      severity: diagnostic.severity,
      message: diagnostic.message,
      renderMessage() {
        const tooltip = document.createElement("div");
        render(wording(diagnostic), tooltip);
        return tooltip;
      },
    };
  }

  /** A span may come from a view that has not yet caught up with an edit. */
  #clamp({ start, end }: Span): Span {
    const { length } = this.#editor.state.doc;
    return { start: Math.min(start, length), end: Math.min(end, length) };
  }
}
