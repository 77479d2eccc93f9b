import { html } from "lit";
import type { ViewEvent } from "../../views/view.js";
import { Tabs } from "../parts/tabs.js";
import { absence } from "./absence.js";
import { comparison } from "./comparison-pane.js";
import type { Context } from "./context.js";

export const evaluationTabs = new Tabs("Evaluation", { steps: "Steps", compare: "Compare dialects" });

export function evaluationPane(context: Context) {
  const { workspace } = context;
  return html`
    <div class="pane evaluation-pane">
      <div class="pane-head">${evaluationTabs.list(workspace)}</div>
      ${evaluationTabs.panel(workspace, { steps: () => steps(context), compare: () => comparison(context) })}
    </div>
  `;
}

function steps(context: Context) {
  const { engine, stepping, cursor } = context;
  const { explain } = engine.answers;
  if (!explain) return absence(context);
  if (explain.total === 0 && !explain.outcome.ok) return html`<p class="empty">Mend the error to see the steps.</p>`;
  return html`
    <expr-debugger
      .stepper=${stepping.stepper}
      .cursor=${cursor}
      @step-change=${({ detail }: ViewEvent<"step-change">) => stepping.goTo(detail)}
    ></expr-debugger>
  `;
}
