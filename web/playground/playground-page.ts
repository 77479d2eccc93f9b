import { html } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { workOf } from "../link/snapshot.js";
import type { SourceEditor } from "../views/editor/source-editor.js";
import { type Span, View, type ViewEvent } from "../views/view.js";
import { Engine } from "./engine/engine.js";
import type { Job } from "./engine/protocol.js";
import { Stepping } from "./engine/stepping.js";
import type { Context } from "./panes/context.js";
import { evaluationPane, evaluationTabs } from "./panes/evaluation-pane.js";
import { masthead } from "./panes/masthead.js";
import { resultPane } from "./panes/result-pane.js";
import { sourcePane } from "./panes/source-pane.js";
import { structurePane, structureTabs } from "./panes/structure-pane.js";
import type { DraftsDialog } from "./parts/drafts-dialog.js";
import type { ExamplesDialog } from "./parts/examples-dialog.js";
import { Files } from "./parts/files.js";
import { Notices } from "./parts/notices.js";
import { Workspace } from "./state/workspace.js";

const LOAD_FAILED = "Part of the page could not be loaded. Check your connection, then reload: your text is kept.";

/** The whole page: it connects the workspace, the engine and the panes. */
@customElement("expr-playground-page")
export class PlaygroundPage extends View implements Context {
  readonly notices = new Notices(this);
  readonly workspace = new Workspace(this, this.notices, window);
  readonly files = new Files(this.workspace, this.notices);
  readonly engine = new Engine(this, (dialects) => void this.workspace.start(dialects));
  readonly stepping = new Stepping(this, this.engine, this.workspace);
  @state() cursor: Span | undefined;

  @query("#source") private editor!: SourceEditor;
  @query("expr-drafts-dialog") private draftsDialog!: DraftsDialog;
  @query("expr-examples-dialog") private examplesDialog!: ExamplesDialog;

  #openings = 0;
  #laterViews: Promise<unknown> | undefined;

  async browse(shelf: "examples" | "drafts"): Promise<void> {
    const { dialect } = this.workspace;
    if (!dialect) return;
    try {
      await this.#loadLaterViews();
      if (shelf === "drafts") return await this.draftsDialog.show();
      const { loadExamples } = await import("./examples/index.js");
      await this.examplesDialog.show(dialect, await loadExamples(dialect.id));
    } catch {
      this.notices.warn(LOAD_FAILED);
    }
  }

  startNew(): void {
    if (!this.workspace.dialect) return;
    this.workspace.openNew();
    this.editor.select({ start: 0, end: 0 });
  }

  async runToCursor(): Promise<void> {
    evaluationTabs.open(this.workspace, "steps");
    await Promise.all([this.#loadLaterViews(), this.updateComplete]);
    this.querySelector("expr-debugger")?.runToCursor();
  }

  protected override willUpdate(): void {
    const { dialect, snapshot, limits, openings } = this.workspace;
    if (openings !== this.#openings) this.cursor = undefined;
    this.#openings = openings;
    if (!dialect) return;
    this.engine.request({ ...workOf(snapshot), limits, dialect: dialect.id }, this.#jobs());
    this.stepping.follow();
  }

  protected override render() {
    return html`
      ${masthead(this)}
      <main
        ?data-program=${this.stepping.isProgram}
        @cursor-move=${({ detail }: ViewEvent<"cursor-move">) => {
          this.cursor = detail;
        }}
        @source-mark=${({ detail }: ViewEvent<"source-mark">) => this.editor.mark(detail.span, detail.scroll)}
        @source-select=${({ detail }: ViewEvent<"source-select">) => this.editor.select(detail)}
        @source-fix=${({ detail }: ViewEvent<"source-fix">) => this.editor.applyFix(detail.fix, detail.source)}
      >
        ${sourcePane(this)} ${resultPane(this)} ${evaluationPane(this)} ${structurePane(this)} ${this.notices.render()}
        <expr-drafts-dialog .workspace=${this.workspace} .notices=${this.notices}></expr-drafts-dialog>
        <expr-examples-dialog .workspace=${this.workspace}></expr-examples-dialog>
      </main>
      <footer>exprlab is an independent implementation of the languages it runs. Your code stays in this browser.</footer>
    `;
  }

  /** What the open views need from the engine. */
  #jobs(): Job[] {
    const jobs: Job[] = ["parse", "run", "explain"];
    if (evaluationTabs.openIn(this.workspace) === "compare") jobs.push("compare");
    if (structureTabs.openIn(this.workspace) === "bytecode") jobs.push("disassemble");
    // Until the first result is there, or overdue, nothing else is loaded.
    if (this.engine.answers.run || this.engine.slowJob) void this.#loadLaterViews();
    if (this.#laterViews) jobs.push("vocabulary");
    return jobs;
  }

  #loadLaterViews(): Promise<unknown> {
    this.#laterViews ??= import("./later-views.js").catch(() => this.notices.warn(LOAD_FAILED));
    return this.#laterViews;
  }
}
