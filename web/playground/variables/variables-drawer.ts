import { html, nothing, type PropertyValues } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { readCircumstances, type WrittenCircumstances } from "../../text/read-circumstances.js";
import { counted } from "../../text/wording.js";
import { withCode } from "../../views/diagnostics/wording.js";
import type { SourceEditor } from "../../views/editor/source-editor.js";
import { icon } from "../../views/icons.js";
import { View } from "../../views/view.js";
import { circumstanceFields, describeFixed, type OnFix } from "./circumstance-fields.js";
import type { VariablesSyntax } from "./variables-syntax.js";

/** The JSON editor under the source, with the time and the seed. It opens by itself for a text that comes with any of them. */
@customElement("expr-variables-drawer")
export class VariablesDrawer extends View {
  @property({ attribute: false }) text = "";
  @property({ attribute: false }) syntax: VariablesSyntax | undefined;
  @property({ attribute: false }) fixed: WrittenCircumstances = {};
  @property({ attribute: false }) onFix: OnFix = () => {};
  /** Changes whenever another text is opened. */
  @property({ attribute: false }) opening = 0;
  @state() private isOpen = false;
  @query("expr-source-editor") private editor!: SourceEditor;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("opening")) this.isOpen = this.text.trim() !== "" || describeFixed(this.fixed).length > 0;
  }

  protected override render() {
    const { names = [], tokens, diagnostics = [] } = this.syntax ?? {};
    const [fault] = diagnostics;
    const faults = [fault, readCircumstances(this.fixed).fault].filter(Boolean).length;
    const summary = [...describeFixed(this.fixed), ...names.slice(0, 20)].join(", ") || "as JSON; time and seed";
    const toggle = () => {
      this.isOpen = !this.isOpen;
    };
    return html`
      <button type="button" class="drawer-head" aria-expanded=${this.isOpen} @click=${toggle}>
        ${icon("forward")}<b>Variables</b>
        <span class=${faults > 0 ? "fault" : "quiet"}>${faults > 0 ? counted(faults, "error") : summary}</span>
      </button>
      <div ?hidden=${!this.isOpen}>
        <expr-source-editor
          label="Variables"
          placeholder='{"price": 30, "qty": 4}'
          .value=${this.text}
          .tokens=${tokens}
          .diagnostics=${diagnostics}
          @cursor-move=${(event: Event) => event.stopPropagation()}
        ></expr-source-editor>
        ${
          fault
            ? html`
              <p class="remark fault">
                <button type="button" class="link" @click=${() => this.editor.select(fault)}>Line ${fault.line}, column ${fault.column}</button>:
                ${withCode(fault.message)}
              </p>`
            : nothing
        }
        ${circumstanceFields(this.fixed, this.onFix)}
      </div>
    `;
  }
}
