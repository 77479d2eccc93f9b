import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { counted } from "../../text/wording.js";
import { handleRunToCursor, shortcutOf } from "../keys.js";
import type { Span } from "../view.js";
import "./call-stack.js";
import { MOVES } from "./moves.js";
import { hasKind, runToLine } from "./navigation.js";
import "./output-so-far.js";
import "./step-controls.js";
import "./step-list.js";
import type { Stepper } from "./stepper.js";
import { StepperView } from "./stepper-view.js";

/** A run's steps with their controls. For a program, the call stack and the output stand beside them. */
@customElement("expr-debugger")
export class DebuggerView extends StepperView {
  /** The editor's selection. */
  @property({ attribute: false }) cursor: Span | undefined;
  /** Why the last command did nothing. It is shown until the step, the cursor or the run changes. */
  @state() private refusal: { words: string; stepper: Stepper; position: number; cursor: Span | undefined } | undefined;

  constructor() {
    super();
    this.addEventListener("keydown", (event) => this.#handleKey(event));
  }

  /** The host calls this for the key that is pressed in the editor. */
  runToCursor(): void {
    const { stepper, cursor } = this;
    const { position, places, recording } = stepper;
    const line = cursor && places.lineAt(cursor.start);
    const found = line && runToLine(recording.timeline, position, line);
    if (found) {
      this.goTo(found);
      return;
    }
    const among = recording.isPartial ? " that was followed" : "";
    const words = line ? `No step${among} is on line ${line.number}.` : "First put the cursor on a line of the source.";
    this.refusal = { words, stepper, position, cursor };
  }

  protected override render() {
    const { stepper } = this;
    const { total, timeline, firstWindow, output } = stepper.recording;
    if (total === 0) return html`<p class="empty">No steps: nothing here was worked out.</p>`;
    const hasVariables = () => firstWindow.some(({ frames }) => frames?.some(({ variables }) => variables.length > 0));
    const hasStack = stepper.isProgram && (hasKind(timeline, "call") || hasKind(timeline, "assign") || hasVariables());
    const hasOutput = stepper.isProgram && output !== "";
    return html`
      <expr-step-controls .stepper=${stepper} .runToCursor=${() => this.runToCursor()}></expr-step-controls>
      <div class="workings" ?data-program=${stepper.isProgram} aria-busy=${stepper.isWaiting}>
        <expr-step-list .stepper=${stepper}></expr-step-list>
        ${
          hasStack || hasOutput
            ? html`<div class="state">
                ${hasStack ? html`<expr-call-stack .stepper=${stepper}></expr-call-stack>` : nothing}
                ${hasOutput ? html`<expr-output-so-far .stepper=${stepper}></expr-output-so-far>` : nothing}
              </div>`
            : nothing
        }
      </div>
      <div aria-live="polite">${this.#trouble()}</div>
      ${this.#ending()}
    `;
  }

  #trouble() {
    const { stepper, refusal } = this;
    if (stepper.hasFailed) {
      const retry = html`<button type="button" class="link" @click=${() => stepper.retry()}>Try again</button>`;
      return html`<p class="remark">The rest of this run could not be loaded. ${retry}</p>`;
    }
    if (stepper.isOutOfReach) return html`<p class="remark">This step holds too much to be shown.</p>`;
    const stands = refusal?.stepper === stepper && refusal.position === stepper.position;
    return stands && refusal.cursor === this.cursor ? html`<p class="remark">${refusal.words}</p>` : nothing;
  }

  #ending() {
    const { recording, endsInFailure, isProgram } = this.stepper;
    const { total, isPartial } = recording;
    const offersFailure = endsInFailure && (isProgram || isPartial);
    if (!isPartial && !offersFailure) return nothing;
    const followed = total - (endsInFailure ? 1 : 0);
    const cut = `The trace was cut${followed > 0 ? ` after ${counted(followed, "step")}` : ""}. The result is whole.`;
    return html`
      <p class="remark">
        ${isPartial ? cut : "This run ends in a failure."}
        ${offersFailure ? html`<button type="button" class="link" @click=${() => this.goTo(total)}>Go to the failure</button>` : nothing}
      </p>
    `;
  }

  /** These keys work anywhere in the debugger, unless the part with the focus has a use for them. */
  #handleKey(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const move = MOVES.find(({ shortcut }) => shortcut === shortcutOf(event));
    if (move) {
      event.preventDefault();
      const { recording, position, places } = this.stepper;
      this.goTo(move.to(recording.timeline, position, places.lineAround));
      return;
    }
    handleRunToCursor(event, () => this.runToCursor());
    if (event.target instanceof HTMLButtonElement) this.querySelector("expr-step-list")?.handleMoveKey(event);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "expr-debugger": DebuggerView;
  }
}
