import { html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { ifDefined } from "lit/directives/if-defined.js";
import { handleKey } from "../keys.js";
import { RowWindow } from "../row-window.js";
import { placeOfRow, rowContent } from "./row-content.js";
import type { Row } from "./rows.js";
import type { Stepper } from "./stepper.js";
import { StepperView } from "./stepper-view.js";

const ROW_HEIGHT = 30;
const DEEPEST_INDENT = 8;
/** In a deep recursion the indents slide along, so that those near the current step still differ. */
const DEEPEST_CURRENT_INDENT = 6;

/** A stretch of the run, a line to a step. Calls and the rounds of loops fold. */
@customElement("expr-step-list")
export class StepList extends StepperView {
  readonly #window = new RowWindow(this, ROW_HEIGHT);
  #drawn: { stepper?: Stepper; rows: Row[]; index?: number } = { rows: [] };
  #currentRow = 0;

  /** The keys that move through the list. They also work while a button of the debugger has the focus. */
  handleMoveKey(event: KeyboardEvent): void {
    const { position, folds, recording } = this.stepper;
    const byRows = (count: number) => () => {
      let index = position - 1;
      for (let left = Math.abs(count); left > 0; left--) index = count > 0 ? folds.after(index) : folds.before(index);
      // The last row may be a fold, which going on to the last step would open.
      this.goTo(index < recording.total ? index + 1 : folds.before(recording.total) + 1);
    };
    if (event.shiftKey) return;
    handleKey(event, {
      ArrowDown: byRows(1),
      ArrowUp: byRows(-1),
      PageDown: byRows(this.#window.rowsPerPage),
      PageUp: byRows(-this.#window.rowsPerPage),
      Home: () => this.goTo(0),
      End: () => this.goTo(recording.total),
    });
  }

  protected override willUpdate(): void {
    const { stepper } = this;
    const { rows, moment } = stepper;
    const drawn = this.#drawn;
    this.#drawn = { stepper, rows, index: moment?.index };
    this.#currentRow = Math.max(
      0,
      rows.findIndex((row) => this.#isCurrent(row)),
    );
    if (stepper === drawn.stepper && rows !== drawn.rows) this.#window.shift(rowsGainedAbove(drawn.rows, rows));
    if (stepper !== drawn.stepper || moment?.index !== drawn.index) this.#window.reveal(this.#currentRow);
  }

  protected override render() {
    const { rows } = this.stepper;
    const current = rows[this.#currentRow];
    const outdent = Math.max(0, (current && "indent" in current ? current.indent : 0) - DEEPEST_CURRENT_INDENT);
    return html`
      <div
        class="scroller"
        role="listbox"
        aria-label="Steps"
        aria-activedescendant=${ifDefined(this.#window.idIfDrawn(this.#currentRow, rows.length))}
        tabindex="0"
        @keydown=${this.#handleKey}
        @pointerleave=${() => this.pointAt(undefined)}
      >
        ${this.#window.render(rows.length, (at) => this.#row(at, outdent))}
      </div>
    `;
  }

  #row(at: number, outdent: number) {
    const { stepper } = this;
    const row = stepper.rows[at];
    if (!row) return nothing;
    const indent = "indent" in row ? Math.max(0, Math.min(row.indent - outdent, DEEPEST_INDENT)) : 0;
    const place = placeOfRow(row);
    return html`
      <div
        class="row"
        role="option"
        id=${this.#window.idOf(at)}
        aria-selected=${this.#isCurrent(row)}
        data-kind=${row.kind === "step" ? row.step.kind : row.kind}
        ?data-ahead=${stepper.moment && row.index > stepper.moment.index}
        .style=${`--depth: ${indent}`}
        @click=${() => this.goTo(at === 0 && row.kind === "heading" && row.index === 0 ? 0 : row.index + 1)}
        @pointermove=${() => this.pointAt(place && stepper.places.inEditor(place))}
      >
        ${this.#twisty(row)}${rowContent(row, stepper.places)}
      </div>
    `;
  }

  /** For the pointer alone, since an option can hold no button. The keys fold what holds the current step. */
  #twisty(row: Row) {
    if (!("level" in row) || row.level === undefined) return nothing;
    const { index, level, fold } = row;
    const toggle = (event: Event) => {
      event.stopPropagation();
      if (fold) this.stepper.unfold(fold);
      else void this.#fold((stepper) => stepper.fold(index, level));
    };
    const title = fold ? "Unfold (+)" : "Fold (-)";
    return html`<span class="twisty" aria-hidden="true" title=${title} ?data-open=${!fold} @click=${toggle}></span>`;
  }

  #isCurrent(row: Row): boolean {
    const standsForStep = row.kind === "step" || (row.kind === "round" && row.fold !== undefined);
    return standsForStep && row.index === this.stepper.moment?.index;
  }

  #handleKey(event: KeyboardEvent): void {
    const { stepper } = this;
    const folded = stepper.folds.around(stepper.position - 1);
    const fold = () => void this.#fold(() => stepper.foldAround());
    const unfold = () => folded && stepper.unfold(folded);
    handleKey(event, { "-": fold, "+": unfold, "=": unfold, Enter: folded ? unfold : fold });
    this.handleMoveKey(event);
  }

  async #fold(fold: (stepper: Stepper) => Promise<number>): Promise<void> {
    const { stepper } = this;
    const position = await fold(stepper);
    if (stepper === this.stepper && position !== stepper.position) this.goTo(position);
  }
}

/** How far down the rows have moved because the list begins at another step. */
function rowsGainedAbove(before: Row[], now: Row[]): number {
  const rowOfStep = (rows: Row[], index: number) => rows.findIndex((row) => "step" in row && row.index === index);
  const firstStep = (rows: Row[]) => rows.find((row) => "step" in row)?.index ?? 0;
  const shared = Math.max(firstStep(before), firstStep(now));
  const [was, is] = [rowOfStep(before, shared), rowOfStep(now, shared)];
  return was < 0 || is < 0 ? 0 : is - was;
}

declare global {
  interface HTMLElementTagNameMap {
    "expr-step-list": StepList;
  }
}
