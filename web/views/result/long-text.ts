import { html } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { characterBoundary, counted, shorten } from "../../text/wording.js";
import { codeText } from "../code-text.js";
import { download } from "../download.js";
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
  /** A text longer than this shows only its start, until it is unfolded. */
  @property({ attribute: false }) foldsAt = Infinity;
  /** A value's display stays in source order. What a script prints is prose, and runs as its letters do. */
  @property({ attribute: false }) isCode = false;
  @state() private isUnfolded = false;

  protected override render() {
    const { text, foldsAt, isUnfolded } = this;
    const toggle = () => {
      this.isUnfolded = !isUnfolded;
    };
    if (text.length <= foldsAt) return this.#unfolded();
    return html`
      ${isUnfolded ? this.#unfolded() : this.#block(shorten(text, foldsAt / 4))}
      <p class="fold">
        <button type="button" class="link" aria-expanded=${isUnfolded} @click=${toggle}>
          ${isUnfolded ? "Fold" : `Unfold ${counted(text.length, "character")}`}
        </button>
      </p>
    `;
  }

  #block(text: string) {
    return html`<pre translate="no">${this.isCode ? codeText(text) : text}</pre>`;
  }

  #unfolded() {
    if (this.text.length <= LONGEST_WHOLE) return this.#block(this.text);
    const { head, tail } = ends(this.text);
    return html`
      <p class="fold">
        Too long to show in full.
        <button type="button" class="link" @click=${() => download(this.filename, this.text)}>Save as ${this.filename}</button>
      </p>
      ${this.#block(head)}
      <p class="fold">${counted(this.text.length - head.length - tail.length, "character")} left out</p>
      ${this.#block(tail)}
    `;
  }
}
