import { html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { characterBoundary, counted } from "../../text/wording.js";
import { StepperView } from "./stepper-view.js";

/** Laying out megabytes at each step would be slow. */
const LONGEST_SHOWN = 2000;

/** What the program has printed up to the current step. What this step printed is marked. */
@customElement("expr-output-so-far")
export class OutputSoFar extends StepperView {
  #printed = 0;

  protected override render() {
    const { moment, recording } = this.stepper;
    const end = moment?.step.printed ?? 0;
    const start = characterBoundary(recording.output, Math.max(0, end - LONGEST_SHOWN));
    const fresh = Math.max(start, moment?.index === 0 ? 0 : (moment?.before?.printed ?? end));
    const [old, latest] = [recording.output.slice(start, fresh), recording.output.slice(fresh, end)];
    return html`
      <div class="caption" aria-hidden="true">Output so far</div>
      <section aria-label="Output so far" tabindex="0">
        ${start > 0 ? html`<p class="quiet">${counted(start, "earlier character")} left out</p>` : nothing}
        ${end > 0 ? html`<pre translate="no">${old}${latest ? html`<mark>${latest}</mark>` : nothing}</pre>` : html`<p class="quiet">Nothing yet.</p>`}
      </section>
    `;
  }

  protected override updated(): void {
    const printed = this.stepper.moment?.step.printed ?? 0;
    const region = this.querySelector("section");
    if (region && printed !== this.#printed) region.scrollTop = region.scrollHeight;
    this.#printed = printed;
  }
}
