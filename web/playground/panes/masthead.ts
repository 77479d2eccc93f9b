import { html } from "lit";
import { icon } from "../../views/icons.js";
import logo from "../logo.svg";
import { copyLink } from "../parts/clipboard.js";
import { chooseComparedDialect } from "./comparison-pane.js";
import type { Context } from "./context.js";
import { evaluationTabs } from "./evaluation-pane.js";

export function masthead(context: Context) {
  const { workspace, notices } = context;
  const { dialects, dialect } = workspace;
  const choose = ({ target }: { target: HTMLSelectElement }) => {
    const chosen = dialects.find(({ id }) => id === target.value);
    if (!chosen) return;
    if (evaluationTabs.openIn(workspace) === "compare") chooseComparedDialect(context, chosen);
    else workspace.chooseDialect(chosen);
  };
  return html`
    <header class="masthead">
      <h1><img src=${logo} alt="" width="26" height="26" /><span>exprlab</span></h1>
      <p class="tagline">See how a language reads your code</p>
      <label for="dialect">Dialect</label>
      <select id="dialect" class="button" title=${dialect?.description ?? ""} ?disabled=${!dialect} @change=${choose}>
        ${dialects.map(({ id, name }) => html`<option value=${id} .selected=${id === dialect?.id}>${name}</option>`)}
      </select>
      <button type="button" class="button" ?disabled=${!dialect} @click=${() => context.browse("examples")}>Examples</button>
      <a class="button" href="manual/index.html">${icon("manual")}<span class="wide-only">Manual</span></a>
      <button type="button" class="button primary" ?disabled=${!dialect} @click=${() => copyLink(workspace, notices)}>
        ${icon("link")}<span class="wide-only">Copy link</span>
      </button>
    </header>
  `;
}
