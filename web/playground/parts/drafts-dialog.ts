import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Work } from "../../link/snapshot.js";
import { counted, glimpse } from "../../text/wording.js";
import { codeText } from "../../views/code-text.js";
import type { Draft } from "../state/drafts.js";
import type { Workspace } from "../state/workspace.js";
import { describeFixed } from "../variables/circumstance-fields.js";
import { Dialog } from "./dialog.js";
import type { Notices } from "./notices.js";

const LONGEST_GLIMPSE = 140;
const LONGEST_VARIABLES_GLIMPSE = 60;
const UNDO = "Undo";
const REMARK = "What you type is saved in this browser. It waits here when you open something else or type over it.";

/** Lists the texts that the user can return to. A deleted draft keeps its row, so that nothing moves under the pointer. */
@customElement("expr-drafts-dialog")
export class DraftsDialog extends Dialog {
  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) notices!: Notices;
  @state() private drafts: Draft[] = [];
  @state() private opened: Work[] = [];
  /** The drafts that had been deleted when the dialog opened. They are listed apart. */
  @state() private deletedEarlier: Draft[] = [];
  /** The rows, of either list, whose draft is deleted now. */
  @state() private deleted: Draft[] = [];
  @state() private isShown = false;

  show(): Promise<void> {
    this.drafts = this.workspace.library.drafts();
    this.opened = this.workspace.library.opened();
    this.deletedEarlier = this.workspace.library.deleted();
    this.deleted = this.deletedEarlier;
    // A notice cannot be reached behind the dialog, whose rows make the same offer.
    this.notices.withdrawOffer(UNDO);
    this.isShown = true;
    return this.showModal();
  }

  /** The rows go with the dialog, so a notice takes over their offer to undo. */
  protected override closed(): void {
    const deleted = this.deleted.filter((draft) => !this.deletedEarlier.includes(draft));
    this.isShown = false;
    this.deleted = [];
    if (deleted.length === 0) return;
    const restoreAll = () => {
      for (const draft of deleted) this.workspace.library.restore(draft);
    };
    this.notices.offer(`${counted(deleted.length, "draft")} deleted.`, { label: UNDO, act: restoreAll });
  }

  protected override render() {
    if (!this.isShown) return nothing;
    const { drafts, opened, deletedEarlier } = this;
    const body = html`
      <p class="quiet">${REMARK}</p>
      <ul class="drafts">${drafts.map((draft) => this.#draftRow(draft))}</ul>
      ${drafts.length === 0 ? html`<p class="empty">There are no other drafts yet.</p>` : nothing}
      ${
        opened.length > 0
          ? html`<h3>Opened earlier in this tab, and not saved</h3>
            <ul class="drafts">${opened.map((work) => this.#openedRow(work))}</ul>`
          : nothing
      }
      ${
        deletedEarlier.length > 0
          ? html`<h3>Deleted, and gone when this page is closed or reloaded</h3>
            <ul class="drafts">${deletedEarlier.map((draft) => this.#draftRow(draft))}</ul>`
          : nothing
      }
    `;
    return this.frame("Drafts", "", body);
  }

  #openedRow(work: Work) {
    const open = () => {
      this.close();
      this.workspace.open(work, "opened");
    };
    return html`<li><button type="button" class="card" @click=${open}>${this.#summary(work)}</button></li>`;
  }

  #draftRow(draft: Draft) {
    const { library } = this.workspace;
    const time = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const open = () => {
      this.close();
      this.workspace.open(draft, "typed");
    };
    const remove = (event: MouseEvent) => {
      library.delete(draft);
      this.deleted = [...this.deleted, draft];
      void this.#keepFocusInRow(event);
    };
    const restore = (event: MouseEvent) => {
      library.restore(draft);
      this.deleted = this.deleted.filter((other) => other !== draft);
      void this.#keepFocusInRow(event);
    };
    // Undo does not stand where Delete stood, or the second click of a double-click would press it.
    const content = this.deleted.includes(draft)
      ? html`
        <div class="card deleted">
          ${this.#summary(draft, time)}
          <button type="button" class="button small" @click=${restore}>${UNDO}</button>
        </div>
        <span class="fate">Deleted</span>`
      : html`
        <button type="button" class="card" @click=${(event: MouseEvent) => event.detail < 2 && open()}>
          ${this.#summary(draft, time)}
        </button>
        <button type="button" class="tool fate" @click=${remove}>Delete</button>`;
    return html`<li>${content}</li>`;
  }

  /** Versions of one text often start alike, so their length and their data are shown too. */
  #summary(work: Work, time?: string) {
    const { dialect, source, variables } = work;
    const fixed = describeFixed(work).join(", ");
    const name = this.workspace.dialects.find(({ id }) => id === dialect)?.name;
    const lineCount = source.trim().split("\n").length;
    const facts = [name, lineCount > 1 && counted(lineCount, "line"), time].filter(Boolean).join(" · ");
    return html`
      ${source.trim() ? html`<code>${codeText(glimpse(source.trim(), LONGEST_GLIMPSE))}</code>` : nothing}
      ${variables.trim() ? html`<span>Variables: <code>${codeText(glimpse(variables.trim(), LONGEST_VARIABLES_GLIMPSE))}</code></span>` : nothing}
      ${fixed ? html`<span>With ${fixed}</span>` : nothing}
      <span>${facts}</span>
    `;
  }

  /** The button that was pressed is about to be replaced, and would take the focus with it. */
  async #keepFocusInRow({ target }: Event): Promise<void> {
    const row = (target as Element).closest("li");
    await this.updateComplete;
    row?.querySelector("button")?.focus({ preventScroll: true });
  }
}
