import type { Frame, Step, Variable } from "exprlab";
import { html, nothing } from "lit";
import { customElement, state } from "lit/decorators.js";
import { counted } from "../../text/wording.js";
import { codeText } from "../code-text.js";
import { withCode } from "../diagnostics/wording.js";
import { handleKey } from "../keys.js";
import type { Moment } from "./stepper.js";
import { StepperView } from "./stepper-view.js";
import { changedVariables, namesByAlias } from "./variables.js";

/** Drawing a thousand frames at each step would be slow, so the middle of a deep stack is shown on request. */
const INNER_FRAMES = 12;
const OUTER_FRAMES = 3;
const FRAMES_PER_REQUEST = 100;
const MOST_VARIABLES = 100;
const MOST_OTHER_NAMES = 2;
const ALIAS_COLOURS = 4;

/** The calls in progress at the current step, innermost first, each with its variables. */
@customElement("expr-call-stack")
export class CallStack extends StepperView {
  @state() private innerFrames = INNER_FRAMES;
  #moment: Moment | undefined;
  #hasMoved = false;
  #hadFocus = false;
  #changed: Variable[][] = [];
  #aliases = new Map<number, Set<string>>();

  protected override willUpdate(): void {
    const { moment } = this.stepper;
    this.#hasMoved = moment?.step !== this.#moment?.step;
    this.#hadFocus = this.matches(":focus-within");
    this.#moment = moment;
    if (!moment || !this.#hasMoved) return;
    this.innerFrames = INNER_FRAMES;
    this.#changed = changedVariables(this.stepper.recording.tree, moment.step, moment.before);
    this.#aliases = namesByAlias(moment.step.frames ?? []);
  }

  protected override render() {
    const moment = this.#moment;
    return html`
      <section aria-label="Call stack" tabindex=${moment ? nothing : 0}>
        <div class="caption" aria-hidden="true">Call stack</div>
        ${moment ? this.#frames(moment) : html`<p class="quiet">Take a step to see the calls and their variables.</p>`}
      </section>
    `;
  }

  protected override updated(): void {
    const region = this.querySelector("section");
    if (!region || !this.#hasMoved) return;
    // The frame that had the focus may have returned.
    if (this.#hadFocus) (this.#chosenButton ?? region).focus({ preventScroll: true });
    // What has just changed comes into view. `scrollIntoView` would move the whole page too.
    region.scrollTop = 0;
    const bottom = this.querySelector(".changed")?.getBoundingClientRect().bottom;
    if (bottom !== undefined) region.scrollTop = bottom + 8 - region.getBoundingClientRect().bottom;
  }

  get #chosenButton(): HTMLElement | null {
    return this.querySelector("[data-chosen] > button");
  }

  #frames(moment: Moment) {
    const { frames = [] } = moment.step;
    const outerStart = Math.max(this.innerFrames, frames.length - OUTER_FRAMES);
    const some = (from: number, to?: number) =>
      frames.slice(from, to).map((frame, at) => this.#frame(moment, frame, from + at));
    const middle = frames.slice(this.innerFrames, outerStart);
    const hiddenCalls = middle.reduce((count, { omitted = 0 }) => count + 1 + omitted, 0);
    const showMore = () => void this.#choose(this.innerFrames, this.innerFrames + FRAMES_PER_REQUEST);
    return html`
      <ol>
        ${some(0, this.innerFrames)}
        ${hiddenCalls > 0 ? html`<li class="left-out"><button type="button" class="link" tabindex="-1" @click=${showMore}>${counted(hiddenCalls, "more call")}</button></li>` : nothing}
        ${some(outerStart)}
      </ol>
    `;
  }

  #frame({ step, frame: chosen }: Moment, { name, variables, omitted }: Frame, at: number) {
    const changed = new Set(this.#changed[at]);
    const shown = variables.filter((variable, count) => count < MOST_VARIABLES || changed.has(variable));
    const unshown = variables.length - shown.length;
    return html`
      <li class="frame" ?data-chosen=${at === chosen}>
        <button
          type="button"
          class="frame-head"
          aria-current=${at === chosen}
          tabindex=${at === chosen ? 0 : -1}
          @click=${() => this.#choose(at, this.innerFrames)}
          @keydown=${(event: KeyboardEvent) => this.#handleKey(event, at)}
        >
          ${name ? html`<code>${codeText(name)}</code>` : html`<span>Top level</span>`}
          <span class="where">${this.stepper.places.describe(step.callers?.[at - 1] ?? step)}</span>
        </button>
        ${shown.length > 0 ? html`<ul>${shown.map((variable) => this.#variable(variable, changed.has(variable)))}</ul>` : nothing}
        ${unshown > 0 ? html`<p class="quiet">and ${counted(unshown, "more variable")}</p>` : nothing}
        ${at === 0 ? outcome(step) : nothing}
      </li>
      ${omitted ? html`<li class="left-out">${counted(omitted, "call")} left out</li>` : nothing}
    `;
  }

  #variable(variable: Variable, isChanged: boolean) {
    const { name, display, type, scope, captured = [] } = variable;
    const value = isChanged ? html`<mark>${codeText(display)}</mark>` : codeText(display);
    return html`
      <li class="variable ${isChanged ? "changed" : ""}" data-scope=${scope}>
        <code title=${type}>${binding(name, value)}</code>
        ${isChanged ? html`<span class="spoken">just changed</span>` : nothing}
        ${scope === "captured" ? html`<span class="tag">captured</span>` : nothing} ${this.#alias(variable)}
        ${
          captured.length > 0
            ? html`<span class="captures">captures ${captured.map((one) => html`<code>${binding(one.name, codeText(one.display))}</code> `)}</span>`
            : nothing
        }
      </li>
    `;
  }

  /** Variables that hold one and the same value carry one number, and name each other. */
  #alias({ alias, name }: Variable) {
    if (alias === undefined) return nothing;
    const others = [...(this.#aliases.get(alias) ?? [])].filter((other) => other !== name);
    const named = others.slice(0, MOST_OTHER_NAMES).join(", ") + (others.length > MOST_OTHER_NAMES ? ", …" : "");
    return html`
      <span class="tag alias" data-colour=${alias % ALIAS_COLOURS} title="Each variable with #${alias} holds the very same value, and not a copy">
        #${alias} ${named ? html`same as ${codeText(named)}` : "shared"}
      </span>
    `;
  }

  #handleKey(event: KeyboardEvent, at: number): void {
    const last = (this.#moment?.step.frames?.length ?? 1) - 1;
    const choose = (frame: number) => () => {
      const isDrawn = frame < this.innerFrames || frame > last - OUTER_FRAMES;
      const inner = isDrawn ? this.innerFrames : frame + FRAMES_PER_REQUEST;
      if (frame >= 0 && frame <= last) void this.#choose(frame, inner);
    };
    if (event.shiftKey) return;
    handleKey(event, { ArrowUp: choose(at - 1), ArrowDown: choose(at + 1), Home: choose(0), End: choose(last) });
  }

  async #choose(frame: number, innerFrames: number): Promise<void> {
    this.innerFrames = innerFrames;
    this.stepper.chooseFrame(frame);
    this.requestUpdate();
    await this.updateComplete;
    this.#chosenButton?.focus({ preventScroll: true });
    this.#chosenButton?.parentElement?.scrollIntoView({ block: "nearest" });
  }
}

function binding(name: string, value: unknown) {
  return html`<span class="name">${codeText(name)}</span> = ${value}`;
}

/** How the innermost call ends at this step, if it does. */
function outcome({ kind, note, display }: Step) {
  if (kind === "failure") return html`<p class="outcome failed">fails: ${withCode(display)}</p>`;
  if (kind !== "return") return nothing;
  return html`<p class="outcome">${note ?? "returns"} <code>${codeText(display)}</code></p>`;
}
