import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import {
  Annotation,
  Compartment,
  EditorSelection,
  EditorState,
  type Extension,
  StateEffect,
  type Transaction,
} from "@codemirror/state";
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
import type { PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import { DIRECTION_CONTROL } from "../../text/source-order.js";
import { fixButton, messageAndHint } from "../diagnostics/message.js";
import { type Fix, repairOf } from "../diagnostics/repair.js";
import { make } from "../dom.js";
import { type Span, View } from "../view.js";
import { bracketMatching } from "./brackets.js";
import { highlighting, setTokens } from "./highlighting.js";
import { Marker } from "./marker.js";
import type { Names } from "./names.js";
import { sourceOrder } from "./source-order.js";
import { theme } from "./theme.js";
import type { TokenTable } from "./token-table.js";

const setByHost = Annotation.define<true>();
const undoing = new Compartment();
const markers = { pointed: new Marker("source-mark"), step: new Marker("step-mark") };

/** The text editor. It knows no language: `tokens` and `diagnostics` are the engine's, for the present `value`. */
@customElement("expr-source-editor")
export class SourceEditor extends View {
  @property() label = "Source";
  @property() placeholder = "Type an expression or a program";
  @property({ attribute: false }) value = "";
  @property({ attribute: false }) lineComment: string | undefined;
  @property({ attribute: false }) tokens: TokenTable | undefined;
  @property({ attribute: false }) diagnostics: readonly Diagnostic[] = [];
  /** The text that the diagnostics are about. While that is the present one, their tooltips offer their fixes. */
  @property({ attribute: false }) diagnosed: string | undefined;
  /** The part that the current step is about. */
  @property({ attribute: false }) step: Span | undefined;
  /** For completion and hover, whose code is loaded once there are any. */
  @property({ attribute: false }) names: Names | undefined;
  /** The host's own, read once. */
  @property({ attribute: false }) extensions: Extension = [];

  #assistance: Promise<void> | undefined;
  readonly #editor = new EditorView({
    // Until it is connected. By default it would write its styles into the document, whoever owns that.
    root: document.createElement("div").attachShadow({ mode: "open" }),
    extensions: [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars({ addSpecialChars: DIRECTION_CONTROL }),
      undoing.of(history()),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.updateListener.of((update) => this.#report(update)),
      EditorState.languageData.of(() => [{ commentTokens: { line: this.lineComment } }]),
      highlighting,
      sourceOrder,
      bracketMatching,
      markers.step.field,
      markers.pointed.field,
      theme,
    ],
  });

  /** Shows which text something else stands for, and leaves the cursor and the focus alone. */
  mark(span: Span | undefined, scroll: boolean): void {
    this.#setMark(markers.pointed, span, scroll);
  }

  select(span: Span): void {
    const { start, end } = this.#clamp(span);
    this.#editor.dispatch({ selection: EditorSelection.range(end, start), scrollIntoView: true });
    this.#editor.focus();
  }

  /** Makes the edit as one step of the history, and puts the cursor after it. It does nothing unless the text is `source`. */
  applyFix({ start, end, text }: Fix, source: string): void {
    if (this.#editor.state.doc.toString() !== source) return;
    this.#editor.dispatch({
      changes: { from: start, to: end, insert: text },
      selection: { anchor: start + text.length },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    this.#editor.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#editor.setRoot(this.getRootNode() as Document | ShadowRoot);
  }

  protected override render(): HTMLElement {
    return this.#editor.dom;
  }

  protected override firstUpdated(): void {
    const attributes = EditorView.contentAttributes.of({ "aria-label": this.label, tabindex: "0" });
    const extensions = [attributes, placeholder(this.placeholder), this.extensions];
    this.#editor.dispatch({ effects: StateEffect.appendConfig.of(extensions) });
  }

  protected override updated(changed: PropertyValues<this>): void {
    const editor = this.#editor;
    if (changed.has("value") && this.value !== editor.state.doc.toString()) {
      const changes = { from: 0, to: editor.state.doc.length, insert: this.value };
      // This is another text with a history of its own: undo must not overwrite it with the last one.
      const effects = undoing.reconfigure([]);
      editor.dispatch({
        changes,
        effects,
        annotations: setByHost.of(true),
        selection: { anchor: 0 },
        scrollIntoView: true,
      });
      editor.dispatch({ effects: undoing.reconfigure(history()) });
    }
    if (changed.has("tokens") && this.tokens) editor.dispatch({ effects: setTokens.of(this.tokens) });
    if (changed.has("diagnostics")) {
      const underlines = this.diagnostics.map((diagnostic) => this.#underline(diagnostic));
      editor.dispatch(setDiagnostics(editor.state, underlines));
    }
    if (changed.has("step")) this.#setMark(markers.step, this.step, true);
    if (this.names) this.#assistance ??= this.#loadAssistance();
  }

  async #loadAssistance(): Promise<void> {
    // The editor is usable without it, should the network be gone.
    const loaded = await import("./assistance.js").catch(() => undefined);
    if (loaded) this.#editor.dispatch({ effects: StateEffect.appendConfig.of(loaded.assistance(() => this.names)) });
  }

  #setMark(marker: Marker, span: Span | undefined, scroll: boolean): void {
    const inText = span && this.#clamp(span);
    const scrolling = inText && scroll ? [EditorView.scrollIntoView(inText.start, { yMargin: 24 })] : [];
    this.#editor.dispatch({ effects: [marker.set.of(inText), ...scrolling] });
  }

  #report({ docChanged, selectionSet, transactions, changes, startState, state }: ViewUpdate): void {
    if (transactions.some((transaction) => transaction.annotation(setByHost))) return;
    if (docChanged) {
      this.value = state.doc.toString();
      let removed = "";
      const isCandidate = transactions.every(continuesComposition);
      changes.iterChangedRanges((from, to, newFrom, newTo) => {
        const replacesCandidate = isCandidate && newTo > newFrom;
        if (!replacesCandidate) removed += startState.sliceDoc(from, to);
      });
      this.emit("source-change", { text: this.value, removed });
    }
    const { from, to } = state.selection.main;
    if (docChanged || selectionSet) this.emit("cursor-move", { start: from, end: to });
  }

  #underline(diagnostic: Diagnostic): Underline {
    const { start, end } = this.#clamp(diagnostic);
    const { fix } = diagnostic;
    const { diagnosed } = this;
    return {
      from: start,
      to: end,
      severity: diagnostic.severity,
      message: diagnostic.message,
      renderMessage: () => {
        const tooltip = make("div", {}, ...messageAndHint(diagnostic));
        if (fix && diagnosed === this.value) {
          tooltip.append(fixButton(repairOf(fix, diagnosed), () => this.applyFix(fix, diagnosed)));
        }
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

/** The first change of a composition replaces the selection. Each later one replaces only what was composed so far. */
function continuesComposition(transaction: Transaction): boolean {
  return transaction.isUserEvent("input.type.compose") && !transaction.isUserEvent("input.type.compose.start");
}
