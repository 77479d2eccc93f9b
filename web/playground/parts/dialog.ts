import { html, type TemplateResult } from "lit";
import { query } from "lit/decorators.js";
import { iconButton } from "../../views/icons.js";
import { View } from "../../views/view.js";

/** A modal list of cards, from which another text is chosen. */
export class Dialog extends View {
  @query("dialog") private dialog!: HTMLDialogElement;

  protected async showModal(): Promise<void> {
    await this.updateComplete;
    this.dialog.showModal();
    this.querySelector<HTMLElement>(".card")?.focus();
  }

  protected close(): void {
    this.dialog.close();
  }

  /** Called however the dialog was closed. */
  protected closed(): void {}

  protected frame(title: string, description: string, body: unknown): TemplateResult {
    const close = () => this.close();
    // The second click of a double-click on the button that opens the dialog lands on the backdrop.
    const closeOnBackdrop = ({ target, detail }: MouseEvent) => target === this.dialog && detail < 2 && close();
    return html`
      <dialog aria-label=${title} @click=${closeOnBackdrop} @close=${() => this.closed()}>
        <div class="dialog-head">
          <h2>${title}</h2>
          <p class="quiet">${description}</p>
          ${iconButton("close", "Close", close)}
        </div>
        <div class="dialog-body">${body}</div>
      </dialog>
    `;
  }
}
