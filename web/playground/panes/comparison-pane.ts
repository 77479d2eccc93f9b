import { html, nothing } from "lit";
import type { ViewEvent } from "../../views/view.js";
import { absence } from "./absence.js";
import type { Context } from "./context.js";

/** Expressions that the dialects disagree on. Each opens in a dialect that spells its operators so. */
const DISPUTES = ["7 / 2", "-7 % 3", "1 | 2 & 4", '"5" + 3'];

export function comparison(context: Context) {
  const { engine, workspace } = context;
  const { compare, parse } = engine.answers;
  const open = ({ detail }: ViewEvent<"comparison-open">) => {
    if (detail.source === workspace.snapshot.source) workspace.readAs(detail.dialect);
    else workspace.open({ ...workspace.snapshot, ...detail }, "opened");
  };
  if (!compare) return absence(context);
  const isProgram = (parse?.tree.childCount[0] ?? 0) !== 1;
  const isComparable = !isProgram || compare.filter(({ camp }) => camp !== undefined).length > 1;
  if (!isComparable || !parse?.tree.childCount[0]) return suggestions(context);
  return html`
    <expr-comparison-table
      .verdicts=${compare}
      .dialects=${workspace.dialects}
      .dialect=${workspace.dialect}
      @comparison-open=${open}
    ></expr-comparison-table>
  `;
}

function suggestions({ workspace }: Context) {
  const suggestion = (source: string) => {
    const symbols = source.match(/[^\d\s"]+/g) ?? [];
    const dialect = [workspace.dialect, ...workspace.dialects].find((one) =>
      symbols.every((symbol) => one?.operators.some((operator) => operator.symbol === symbol)),
    );
    if (!dialect) return nothing;
    const open = () => workspace.open({ dialect: dialect.id, source, variables: "" }, "opened");
    return html`<button type="button" class="button" @click=${open}><code>${source}</code></button>`;
  };
  return html`
    <div class="empty">
      <p>Whole programs do not carry over. Type one expression, or try these:</p>
      <div class="suggestions">${DISPUTES.map(suggestion)}</div>
    </div>
  `;
}
