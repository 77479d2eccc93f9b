import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { counted, glimpse } from "../../text/wording.js";
import { type IconName, icon } from "../icons.js";
import { RUN_TO_CURSOR } from "../keys.js";
import { MOVES, type Move, spelled } from "./moves.js";
import { StepperView } from "./stepper-view.js";

const LONGEST_SPOKEN_STEP = 300;

const KEYS = [
  // Each move stands beside its reverse.
  ...MOVES.flatMap((move, at) => (move.isForward ? [MOVES.at(-1 - at) as Move, move] : [])),
  { shortcut: RUN_TO_CURSOR, meaning: "Run to the cursor, also while editing" },
  { shortcut: "Home End", meaning: "To the start, or the end" },
  { shortcut: "ArrowUp ArrowDown", meaning: "By row, past what is folded" },
  { shortcut: "- +", meaning: "Fold or unfold a call or a round" },
];

/** The buttons and the slider. */
@customElement("expr-step-controls")
export class StepControls extends StepperView {
  @property({ attribute: false }) runToCursor = () => {};
  @state() private showsKeys = false;

  protected override render() {
    const { position, moment, isWaiting, isProgram, recording } = this.stepper;
    const { total, isPartial } = recording;
    const count = total.toLocaleString("en") + (isPartial ? "+" : "");
    const all = isPartial ? `${count} steps` : counted(total, "step");
    const progress = position > 0 ? `Step ${position.toLocaleString("en")} of ${count}` : all;
    const spoken = moment && !isWaiting ? `${progress}: ${glimpse(moment.step.text, LONGEST_SPOKEN_STEP)}` : progress;
    // The slider must not change its length under the pointer as the number grows.
    const room = `min-width: ${`Step ${count} of ${count}`.length * 0.86}ch`;
    return html`
      <div class="stepper">
        <div class="moves">
          ${MOVES.filter(({ needsProgram }) => isProgram || !needsProgram).map((move) => this.#moveButton(move))}
          ${isProgram ? button("toCursor", "Run to cursor", RUN_TO_CURSOR, this.runToCursor, false) : nothing}
        </div>
        <div class="track">
          <input
            type="range"
            aria-label="Step"
            aria-valuetext=${position > 0 ? spoken : "Before the first step"}
            max=${total}
            .value=${live(String(position))}
            .style=${`--done: ${(100 * position) / total}%`}
            @input=${({ target }: { target: HTMLInputElement }) => this.goTo(target.valueAsNumber)}
          />
          <span class="progress" .style=${isProgram ? room : ""}>${progress}</span>
        </div>
        ${isProgram ? this.#keysButton() : nothing}
      </div>
      ${isProgram && this.showsKeys ? keyList() : nothing}
    `;
  }

  #moveButton({ icon, label, shortcut, isForward, to }: Move) {
    const { position, recording, places } = this.stepper;
    const press = () => this.goTo(to(recording.timeline, this.stepper.position, places.lineAround));
    return button(icon, label, shortcut, press, position === (isForward ? recording.total : 0));
  }

  #keysButton() {
    const toggle = () => {
      this.showsKeys = !this.showsKeys;
    };
    return html`
      <button type="button" class="tool keys" aria-label="Keys" title="Keys" aria-expanded=${this.showsKeys} @click=${toggle}>
        ${icon("keyboard")}
      </button>
    `;
  }
}

/** It is never `disabled`, which would drop the focus. */
function button(name: IconName, label: string, shortcut: string, press: () => void, isIdle: boolean) {
  return html`
    <button
      type="button"
      class="tool"
      data-icon=${name}
      aria-label=${label}
      aria-keyshortcuts=${shortcut}
      title="${label} (${spelled(shortcut)})"
      aria-disabled=${isIdle}
      @click=${press}
    >
      ${icon(name)}
    </button>
  `;
}

function keyList() {
  const entry = ({ shortcut, meaning }: { shortcut: string; meaning: string }) =>
    html`<div><dt>${shortcut.split(" ").map((key) => html`<kbd>${spelled(key)}</kbd>`)}</dt><dd>${meaning}</dd></div>`;
  return html`<dl class="key-list">${KEYS.map(entry)}</dl>`;
}
