import { html } from "lit";
import { customElement, property } from "lit/decorators.js";
import { glimpse } from "../../text/wording.js";
import { tokenText } from "../code-text.js";
import { firstEndingAfter, type TokenTable } from "../editor/token-table.js";
import type { Span } from "../view.js";
import { Listing } from "./listing.js";

const LONGEST_TOKEN = 60;

/** The pieces that the lexer cut the source into. */
@customElement("expr-token-list")
export class TokenList extends Listing {
  @property({ attribute: false }) tokens: TokenTable | undefined;
  /** The text that `tokens` are of. */
  @property({ attribute: false }) source = "";

  protected override readonly label = "Tokens";
  protected override readonly emptiness = "No tokens: the text is empty.";

  protected override get rowCount() {
    return this.tokens?.kind.length;
  }

  protected override spanOf(row: number): Span | undefined {
    const [start, end] = [this.tokens?.start[row], this.tokens?.end[row]];
    return start === undefined || end === undefined ? undefined : { start, end };
  }

  protected override rowAt(offset: number): number {
    return this.tokens ? Math.min(firstEndingAfter(this.tokens, offset), this.tokens.kind.length - 1) : -1;
  }

  protected override cells(row: number) {
    const { start, end } = this.spanOf(row) ?? {};
    const kind = this.tokens?.kind[row];
    return html`
      <span class="place">${start}–${end}</span>
      <span class="name">${kind}</span>
      <code class="token-${kind}">${tokenText(glimpse(this.source.slice(start, end), LONGEST_TOKEN))}</code>
    `;
  }
}
