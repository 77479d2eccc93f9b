import type { Dialect, Operator } from "exprlab";
import { html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { View } from "../view.js";

/** A dialect's operators, a row to each level of precedence. */
@customElement("expr-operator-table")
export class OperatorTable extends View {
  @property({ attribute: false }) dialect: Dialect | undefined;

  protected override render() {
    if (!this.dialect) return nothing;
    const { name, operators } = this.dialect;
    const levels = [...Map.groupBy(operators, ({ precedence }) => precedence)];
    return html`
      <div class="table-frame" role="group" aria-label="Operators of ${name}" tabindex="0">
        <table>
          <thead>
            <tr><th scope="col">Level</th><th scope="col">Operators, from the tightest</th><th scope="col">Groups</th></tr>
          </thead>
          <tbody>${levels.map(([precedence, level]) => row(precedence, level))}</tbody>
        </table>
      </div>
    `;
  }
}

function row(precedence: number, level: Operator[]) {
  const groupings = level.map(({ fixity, associativity }) =>
    fixity === "prefix" || fixity === "postfix" ? fixity : `from the ${associativity}`,
  );
  return html`
    <tr>
      <th scope="row">${precedence}</th>
      <td><ul>${level.map(({ symbol, name }) => html`<li><code translate="no">${symbol}</code> ${name}</li>`)}</ul></td>
      <td class="quiet">${[...new Set(groupings)].join(", ")}</td>
    </tr>
  `;
}
