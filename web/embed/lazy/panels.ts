// The tree and the steps, loaded when a reader first opens one.

import { html, nothing, render } from "lit";
import "../../views/debugger/debugger-view.js";
import { Stepper } from "../../views/debugger/stepper.js";
import { treeRemark } from "../../views/debugger/tree-remark.js";
import type { FetchWindow } from "../../views/debugger/windows.js";
import "../../views/diagram/tree-diagram.js";
import { handleRunToCursor } from "../../views/keys.js";
import "../../views/steps/grouping-view.js";
import type { Span, ViewEvent } from "../../views/view.js";
import type { Account } from "../engine/protocol.js";
import type { PanelName } from "../frame/toolbar.js";

export { default as styles } from "./panels.css";

export interface PanelsListener {
  onMark(marks: { step?: Span; pointed?: Span }): void;
}

interface State {
  open?: Set<PanelName>;
  cursor?: Span;
}

export class Panels {
  readonly #container: HTMLElement;
  readonly #listener: PanelsListener;
  readonly #state: State = {};
  /** Once `signal` is aborted, the block's text may be another, and only stays in sight until its own steps come. */
  #shown: { account: Account; stepper: Stepper; signal: AbortSignal } | undefined;

  constructor(container: HTMLElement, listener: PanelsListener) {
    this.#container = container;
    this.#listener = listener;
    container.addEventListener("source-mark", (event) => {
      listener.onMark({ pointed: (event as ViewEvent<"source-mark">).detail.span });
    });
    container.addEventListener("step-change", (event) => {
      this.#shown?.stepper.goTo((event as ViewEvent<"step-change">).detail);
      this.#followStepper();
    });
    const block = container.getRootNode();
    block.addEventListener("keydown", (event) => {
      const steps = container.querySelector("expr-debugger");
      if (steps && !event.defaultPrevented) handleRunToCursor(event as KeyboardEvent, () => steps.runToCursor());
    });
    // A read-only block never gets the editor, which is what reports the cursor otherwise.
    for (const name of ["click", "keyup"]) {
      block.addEventListener(name, ({ target }) => {
        if (!(target instanceof HTMLTextAreaElement)) return;
        this.update({ cursor: { start: target.selectionStart, end: target.selectionEnd } });
      });
    }
  }

  show(account: Account, fetchWindow: FetchWindow, signal: AbortSignal): void {
    const before = this.#shown;
    const stepper = new Stepper(account, fetchWindow, () => this.#followStepper());
    signal.addEventListener("abort", () => stepper.close());
    // Opening the other panel explains the block anew, and must not lose the reader's place.
    if (before && isSameRun(before.account, account)) stepper.goTo(before.stepper.position);
    this.#shown = { account, stepper, signal };
    this.#followStepper();
  }

  update(changes: State): void {
    const { open, cursor } = Object.assign(this.#state, changes);
    if (!this.#shown) return;
    const { account, stepper } = this.#shown;
    const steps = () =>
      html`<div class="panel"><expr-debugger .stepper=${stepper} .cursor=${cursor}></expr-debugger></div>`;
    const panels = [open?.has("tree") ? this.#tree(account, stepper) : nothing, open?.has("steps") ? steps() : nothing];
    render(panels, this.#container);
  }

  #followStepper(): void {
    if (this.#shown && !this.#shown.signal.aborted) this.#listener.onMark({ step: this.#shown.stepper.moment?.span });
    this.update({});
  }

  #tree({ source, part, grouped, tree }: Account, stepper: Stepper) {
    const text = source.slice(part.start, part.end);
    return html`
      <div class="panel">
        <expr-tree-diagram .tree=${tree} .cursor=${this.#state.cursor} .moment=${stepper.moment}></expr-tree-diagram>
        ${treeRemark(stepper)}
        ${text.includes("\n") ? nothing : html`<expr-grouping-view .source=${text} .grouped=${grouped} .tree=${tree} .offset=${part.start}></expr-grouping-view>`}
      </div>
    `;
  }
}

function isSameRun(one: Account, other: Account): boolean {
  return one.source === other.source && one.offset === other.offset && one.total === other.total;
}
