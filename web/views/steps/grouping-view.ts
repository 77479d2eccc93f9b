import { html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { counted, shorten } from "../../text/wording.js";
import { View } from "../view.js";
import { groupedLines, withAddedParentheses } from "./grouping.js";
import { addedParentheses, type NodeSpans } from "./grouping-pairs.js";

const MOST_LINES = 40;
const LONGEST_LINE = 400;

/** The lines that have implied parentheses, with those written out. */
@customElement("expr-grouping-view")
export class GroupingView extends View {
  @property({ attribute: false }) source = "";
  @property({ attribute: false }) grouped = "";
  @property({ attribute: false }) tree: NodeSpans | undefined;
  /** Where `source` starts in the text that `tree` is of. */
  @property({ attribute: false }) offset = 0;

  protected override render() {
    const { source, grouped, tree, offset } = this;
    const lines = tree ? groupedLines(grouped, addedParentheses(source, grouped, tree, offset)) : [];
    if (lines.length === 0) return nothing;
    const isProgram = source.trim().includes("\n");
    return html`
      <div role="group" aria-label="Grouping" class=${isProgram ? "program" : "expression"}>
        <div class="caption" aria-hidden="true">Grouping</div>
        ${lines.slice(0, MOST_LINES).map(({ line, text, added }) => {
          const code = withAddedParentheses(shorten(text, LONGEST_LINE), added);
          return html`<p>${isProgram ? html`<span class="line">${line}</span>` : nothing}${code}</p>`;
        })}
        ${lines.length > MOST_LINES ? html`<p class="quiet">and ${counted(lines.length - MOST_LINES, "more line")}</p>` : nothing}
      </div>
    `;
  }
}
