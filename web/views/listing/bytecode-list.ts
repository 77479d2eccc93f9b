import type { Bytecode, Instruction } from "exprlab";
import { html, type PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import { glimpse } from "../../text/wording.js";
import { codeText } from "../code-text.js";
import type { Span } from "../view.js";
import { Listing } from "./listing.js";

const LONGEST_CELL = 48;

/** The instructions that the source compiles to, under the name of each function. */
@customElement("expr-bytecode-list")
export class BytecodeList extends Listing {
  @property({ attribute: false }) functions: Bytecode["functions"] | undefined;
  /** The text that was compiled. */
  @property({ attribute: false }) source = "";

  protected override readonly label = "Bytecode";
  protected override readonly emptiness = "No bytecode: the text has errors.";
  #rows: (string | Instruction)[] | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("functions"))
      this.#rows = this.functions?.flatMap(({ name, instructions }, index) => [
        name || (index === 0 ? "program" : "function"),
        ...instructions,
      ]);
    super.willUpdate(changed);
  }

  protected override get rowCount() {
    return this.#rows?.length;
  }

  protected override spanOf(row: number): Span | undefined {
    const instruction = this.#rows?.[row];
    return typeof instruction === "object" && instruction.start < instruction.end ? instruction : undefined;
  }

  /** The instruction with the narrowest span around the offset. */
  protected override rowAt(offset: number): number {
    let [found, narrowest] = [-1, Infinity];
    for (const row of this.#rows?.keys() ?? []) {
      const span = this.spanOf(row);
      if (span && span.start <= offset && offset <= span.end && span.end - span.start < narrowest) {
        [found, narrowest] = [row, span.end - span.start];
      }
    }
    return found;
  }

  protected override cells(row: number) {
    const entry = this.#rows?.[row];
    if (typeof entry !== "object") return html`<strong>${entry}</strong>`;
    return html`
      <span class="place">${entry.position}</span>
      <code class="name token-function" translate="no">${entry.name}</code>
      <code class="operands">${codeText(glimpse(entry.operands, LONGEST_CELL))}</code>
      <code class="token-comment">${codeText(glimpse(this.source.slice(entry.start, entry.end), LONGEST_CELL / 2))}</code>
    `;
  }
}
