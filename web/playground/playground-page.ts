import type { Diagnostic, Dialect } from "exprlab";
import { html, nothing } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import "../views/editor/source-editor.js";
import "../views/outline/tree-outline.js";
import "../views/result/result-view.js";
import type { SourceEditor } from "../views/editor/source-editor.js";
import { counted } from "../views/text.js";
import { View, type ViewEvent } from "../views/view.js";
import { Engine } from "./engine/engine.js";
import { failureNotice } from "./failure-notice.js";
import logo from "./logo.svg";

const NO_DIAGNOSTICS: readonly Diagnostic[] = [];

/** The whole page: it owns the text and the dialect, and connects the views to the engine. */
@customElement("expr-playground-page")
export class PlaygroundPage extends View {
  @state() private dialects: readonly Dialect[] = [];
  @state() private dialect: Dialect | undefined;
  @state() private source = "";
  @query("expr-source-editor") private editor!: SourceEditor;

  readonly #engine = new Engine(this, (dialects) => {
    if (this.dialect) return;
    this.dialects = dialects;
    this.#chooseDialect(dialects[0]);
  });

  protected override render() {
    return html`
      <header class="masthead">
        <h1><img src=${logo} alt="" width="26" height="26" />exprlab</h1>
        <p class="tagline">See how a language reads your code</p>
        ${this.#dialectChooser()}
      </header>
      <main
        @source-change=${({ detail }: ViewEvent<"source-change">) => this.#setSource(detail)}
        @source-mark=${({ detail }: ViewEvent<"source-mark">) => this.editor.mark(detail.span, detail.scroll)}
        @source-select=${({ detail }: ViewEvent<"source-select">) => this.editor.select(detail)}
      >
        ${this.#sourcePane()} ${this.#resultPane()} ${this.#treePane()}
      </main>
      <footer>exprlab is an independent implementation of the languages it runs. Your code stays in this browser.</footer>
    `;
  }

  #dialectChooser() {
    const choose = ({ target }: { target: HTMLSelectElement }) =>
      this.#chooseDialect(this.dialects.find(({ id }) => id === target.value));
    return html`
      <div class="chooser">
        <label for="dialect">Dialect</label>
        <select id="dialect" ?disabled=${!this.dialect} @change=${choose}>
          ${this.dialects.map(({ id, name }) => html`<option value=${id} ?selected=${id === this.dialect?.id}>${name}</option>`)}
        </select>
      </div>
    `;
  }

  #sourcePane() {
    const { syntax, outcome, isRunningSlowly } = this.#engine;
    // A run repeats the parser's diagnostics, so taking each as it arrived would make the underlines flicker.
    const latest = isRunningSlowly ? syntax : (outcome ?? syntax);
    return html`
      <div class="pane source-pane">
        <div class="pane-head">
          <h2>Source</h2>
          <p class="note" title=${this.dialect?.description ?? nothing}>${this.dialect?.description}</p>
        </div>
        <expr-source-editor
          .value=${this.source}
          .lineComment=${this.dialect?.lineComment}
          .tokens=${syntax?.tokens}
          .diagnostics=${latest?.diagnostics.shown ?? NO_DIAGNOSTICS}
        ></expr-source-editor>
      </div>
    `;
  }

  #resultPane() {
    const { outcome, failure, isRunningSlowly } = this.#engine;
    return html`
      <div class="pane result-pane">
        <div class="pane-head">
          <h2>Result</h2>
          <p class="note" role="status">${this.#status()}</p>
        </div>
        <section aria-label="Result" aria-busy=${isRunningSlowly} tabindex="0">
          ${failure ? failureNotice(failure, () => this.#engine.retry()) : nothing}
          <expr-result-view .outcome=${outcome}></expr-result-view>
        </section>
      </div>
    `;
  }

  #treePane() {
    const tree = this.#engine.syntax?.tree;
    return html`
      <div class="pane tree-pane">
        <div class="pane-head">
          <h2>Syntax tree</h2>
          <p class="note">${tree ? counted(tree.kind.length, "node") : nothing}</p>
        </div>
        <expr-tree-outline .tree=${tree}></expr-tree-outline>
      </div>
    `;
  }

  #status(): string {
    const { outcome, failure, isRunningSlowly } = this.#engine;
    if (failure) return "";
    if (isRunningSlowly) return "Running…";
    if (!outcome) return "Loading…";
    return (["error", "warning"] as const)
      .filter((severity) => outcome.diagnostics.counts[severity] > 0)
      .map((severity) => counted(outcome.diagnostics.counts[severity], severity))
      .join(", ");
  }

  #chooseDialect(dialect: Dialect | undefined): void {
    if (!dialect) return;
    const isUsersOwn = this.source.trim() !== "" && this.source !== this.dialect?.example;
    this.dialect = dialect;
    this.#setSource(isUsersOwn ? this.source : dialect.example);
  }

  #setSource(source: string): void {
    this.source = source;
    if (this.dialect) this.#engine.submit({ source, dialect: this.dialect.id });
  }
}
