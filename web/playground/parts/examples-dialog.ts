import type { Dialect } from "exprlab";
import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { withCode } from "../../views/diagnostics/wording.js";
import type { Example } from "../examples/index.js";
import type { Workspace } from "../state/workspace.js";
import { Dialog } from "./dialog.js";

/** Lists a dialect's examples. */
@customElement("expr-examples-dialog")
export class ExamplesDialog extends Dialog {
  @property({ attribute: false }) workspace!: Workspace;
  @state() private dialect: Dialect | undefined;
  @state() private examples: Example[] = [];

  show(dialect: Dialect, examples: Example[]): Promise<void> {
    this.dialect = dialect;
    this.examples = examples;
    return this.showModal();
  }

  protected override render() {
    const { dialect } = this;
    if (!dialect) return nothing;
    const card = ({ title, note, source, variables = "", now }: Example) => {
      const open = () => {
        this.close();
        this.workspace.open({ dialect: dialect.id, source, variables, now }, "example", note);
      };
      return html`
        <li><button type="button" class="card" @click=${open}><b>${title}</b> <span>${withCode(note)}</span></button></li>
      `;
    };
    const sections = [...Map.groupBy(this.examples, ({ section }) => section)].map(
      ([section, members]) => html`<h3>${section}</h3><ul class="examples">${members.map(card)}</ul>`,
    );
    return this.frame(`${dialect.name} examples`, dialect.description, sections);
  }
}
