import { html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { characterBoundary, counted } from "../text.js";
import { View } from "../view.js";

const KEPT_AT_EACH_END = 5000;
const LONGEST_WHOLE = 4 * KEPT_AT_EACH_END;

/** Cuts at line breaks, where there are any. */
function ends(text: string): { head: string; tail: string } {
  const head = text.slice(0, characterBoundary(text, KEPT_AT_EACH_END));
  const tail = text.slice(characterBoundary(text, text.length - KEPT_AT_EACH_END));
  return {
    head: head.slice(0, head.lastIndexOf("\n") + 1) || head,
    tail: tail.slice(tail.indexOf("\n") + 1) || tail,
  };
}

/** Text of any length. Laying out megabytes would freeze the page, so a long one shows its two ends and can be saved. */
@customElement("expr-long-text")
export class LongText extends View {
  @property({ attribute: false }) text = "";
  @property() filename = "text.txt";

  protected override render() {
    if (this.text.length <= LONGEST_WHOLE) return html`<pre>${this.text}</pre>`;
    const { head, tail } = ends(this.text);
    return html`
      <p class="fold">
        Too long to show in full.
        <button type="button" class="link" @click=${this.#save}>Save as ${this.filename}</button>
      </p>
      <pre>${head}</pre>
      <p class="fold">${counted(this.text.length - head.length - tail.length, "character")} left out</p>
      <pre>${tail}</pre>
    `;
  }

  #save(): void {
    const href = URL.createObjectURL(new Blob([this.text], { type: "text/plain" }));
    Object.assign(document.createElement("a"), { href, download: this.filename }).click();
    URL.revokeObjectURL(href);
  }
}
