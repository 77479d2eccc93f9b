import { html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { button, make } from "../../views/dom.js";
import type { Face } from "../../views/result/face.js";
import { LongText } from "../../views/result/long-text.js";
import type { Outcome } from "../../views/result/outcome.js";
import { addRemedies, type SourceAccess } from "../../views/result/remedies.js";
import { resultView } from "../../views/result/result-view.js";
import { type Span, View } from "../../views/view.js";

const LONGEST_HEADLINE = 40;
const LONGEST_UNFOLDED = 1000;

/** The result view, as the page words and arranges it. */
@customElement("expr-result-view")
export class RunResult extends View {
  @property({ attribute: false }) outcome: Outcome | undefined;
  /** The text as it stands, which may be newer than the outcome. */
  @property({ attribute: false }) source = "";
  /** What the page offers to do about the diagnostics. */
  @property({ attribute: false }) offer: unknown;

  /** These outlast each run, so that a value that was unfolded stays so. */
  readonly #texts = {
    value: Object.assign(new LongText(), { filename: "value.txt", foldsAt: LONGEST_UNFOLDED, isCode: true }),
    output: Object.assign(new LongText(), { filename: "output.txt" }),
  };

  readonly #face: Face & SourceAccess = {
    outputTitle: "Output",
    errorTitles: { syntax: "Syntax error", type: "Type error", runtime: "Runtime error", limit: "Limit reached" },
    longText: (part, text) => {
      const element = this.#texts[part];
      element.text = text;
      element.classList.toggle("headline", part === "value" && text.length <= LONGEST_HEADLINE);
      element.style.setProperty("--length", String(text.length));
      return element;
    },
    heading: (title, diagnostic) => [
      make("strong", {}, title),
      button("link", () => this.#select(diagnostic), `Line ${diagnostic.line}, column ${diagnostic.column}`),
    ],
    placeOf: (call) => ({ words: `line ${call.line}`, go: () => this.#select(call) }),
    applyFix: (fix, source) => this.emit("source-fix", { fix, source }),
  };

  protected override render() {
    if (!this.outcome) return nothing;
    const { source, display, type, output, diagnostics } = this.outcome;
    const parts = resultView(this.outcome, this.#face);
    const diagnosticsWithRemedies = () => {
      const rows = parts.diagnostics();
      if (rows[0]) addRemedies(rows[0], diagnostics, source, this.#face);
      return rows;
    };
    // The steps bring the same outcome a second time, which must not take the focus from a button.
    return html`
      ${guard([display, type], parts.value)} ${parts.absence()}
      ${guard([source, JSON.stringify(diagnostics)], diagnosticsWithRemedies)} ${this.offer}
      ${guard([output], parts.output)}
    `;
  }

  protected override updated(): void {
    const isStale = this.outcome?.source !== this.source;
    for (const fix of this.querySelectorAll(".fix")) fix.ariaDisabled = isStale ? "true" : null;
  }

  #select({ start, end }: Span): void {
    this.emit("source-select", { start, end });
  }
}
