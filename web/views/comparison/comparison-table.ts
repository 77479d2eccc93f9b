import type { Dialect } from "exprlab";
import { html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { codeText } from "../code-text.js";
import { withCode } from "../diagnostics/wording.js";
import { withAddedParentheses } from "../steps/grouping.js";
import { View } from "../view.js";
import type { Verdict } from "./verdicts.js";

/** One expression in every dialect. Where the answers differ, each has a colour, and the rarer ones stand out. */
@customElement("expr-comparison-table")
export class ComparisonTable extends View {
  @property({ attribute: false }) verdicts: readonly Verdict[] | undefined;
  @property({ attribute: false }) dialects: readonly Dialect[] = [];
  @property({ attribute: false }) dialect: Dialect | undefined;

  protected override render() {
    const { verdicts } = this;
    if (!verdicts) return nothing;
    const answers = new Set(verdicts.flatMap(({ camp }) => camp ?? [])).size;
    return html`
      <div class="table-frame">
        ${this.#origin(verdicts)}
        <table aria-label="Comparison">
          <thead>
            <tr>
              <th scope="col">Dialect</th>
              <th scope="col">Grouping</th>
              <th scope="col">Value · <span class="summary" ?data-differs=${answers > 1}>${summary(verdicts, answers)}</span></th>
            </tr>
          </thead>
          <tbody>${verdicts.map((verdict) => this.#row(verdict, answers > 1))}</tbody>
        </table>
      </div>
    `;
  }

  /** Says where the rows' spelling comes from, unless that is the chosen dialect. */
  #origin(verdicts: readonly Verdict[]) {
    const own = verdicts.find(({ isChosen }) => isChosen);
    if (!own || !(own.spelledIn || own.isUnreadable)) return nothing;
    const name = this.#nameOf(own.dialect);
    const note = own.spelledIn
      ? `Respelled from ${this.#nameOf(own.spelledIn)}, since ${name} does not read your text as one expression.`
      : `${name} cannot read your text, so each dialect gets it as it is written.`;
    return html`<p class="origin">${note}</p>`;
  }

  #row(verdict: Verdict, isDisputed: boolean) {
    const { dialect, source, grouped, added, camp, keepsQuestion } = verdict;
    const name = this.#nameOf(dialect);
    const title = keepsQuestion ? `Open in ${name}` : `This expression does not carry over to ${name}`;
    return html`
      <tr
        aria-current=${dialect === this.dialect?.id}
        data-camp=${isDisputed ? (camp ?? nothing) : nothing}
        ?data-opens=${keepsQuestion}
        @click=${() => this.emit("comparison-open", { dialect, source })}
      >
        <th scope="row"><button type="button" class="link" title=${title}>${name}</button></th>
        <td>${withAddedParentheses(grouped, added)}</td>
        <td>${answer(verdict)}</td>
      </tr>
    `;
  }

  #nameOf(dialect: string): string {
    return this.dialects.find(({ id }) => id === dialect)?.name ?? dialect;
  }
}

function summary(verdicts: readonly Verdict[], answers: number): string {
  const misread = verdicts.filter(({ misreading }) => misreading).length;
  const refusals = verdicts.filter(({ camp }) => camp === undefined).length - misread;
  if (answers > 1) return `${answers} different answers`;
  if (answers === 0) return misread > 0 ? "nothing to compare" : "none has one";
  const exceptions = [refusals > 0 && `${refusals} without one`, misread > 0 && `${misread} not comparable`];
  return exceptions.filter(Boolean).join(", ") || "all agree";
}

function answer(verdict: Verdict) {
  const { missing, misreading } = verdict;
  if (missing.length > 0) {
    return html`<span class="quiet">has no ${missing.map((symbol, index) => html`${index ? ", " : ""}<code>${codeText(symbol)}</code>`)}</span>`;
  }
  if (!misreading) return outcome(verdict);
  return html`<p class="misreading">${withCode(misreading)}</p><p class="quiet">${outcome(verdict)}</p>`;
}

function outcome({ error, display, type }: Verdict) {
  if (error !== undefined) return html`<span class="refusal">${withCode(error)}</span>`;
  return html`
    <code class="answer">${codeText(display)}</code>
    <span class="quiet" translate="no">${type}</span>
  `;
}
