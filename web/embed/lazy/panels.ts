// The tree and the steps, loaded when a reader first opens one.

import { html, nothing, render } from "lit";
import "../../views/diagram/tree-diagram.js";
import "../../views/steps/grouping-view.js";
import "../../views/steps/step-list.js";
import type { Span, ViewEvent } from "../../views/view.js";
import type { Account } from "../engine/protocol.js";
import type { PanelName } from "../frame/toolbar.js";

export { default as styles } from "./panels.css";

export interface PanelsListener {
  onMark(marks: { step?: Span; pointed?: Span }): void;
}

interface State {
  account?: Account;
  open?: Set<PanelName>;
  cursor?: Span;
  /** The current step, from 1, or 0 before them all. */
  position: number;
}

export class Panels {
  readonly #container: HTMLElement;
  readonly #listener: PanelsListener;
  readonly #state: State = { position: 0 };

  constructor(container: HTMLElement, listener: PanelsListener) {
    this.#container = container;
    this.#listener = listener;
    container.addEventListener("source-mark", (event) => {
      listener.onMark({ pointed: (event as ViewEvent<"source-mark">).detail.span });
    });
    container.addEventListener("step-change", (event) => {
      this.update({ position: (event as ViewEvent<"step-change">).detail });
    });
  }

  update(changes: Partial<State>): void {
    const { account, open, position } = Object.assign(this.#state, changes.account && { position: 0 }, changes);
    if (!account) return;
    if (changes.account || "position" in changes) this.#listener.onMark({ step: account.steps[position - 1] });
    const panels = [
      open?.has("tree") ? this.#tree(account) : nothing,
      open?.has("steps") ? this.#steps(account) : nothing,
    ];
    render(panels, this.#container);
  }

  #tree({ source, part, grouped, tree, steps }: Account) {
    const { cursor, position } = this.#state;
    const text = source.slice(part.start, part.end);
    return html`
      <div class="panel">
        <expr-tree-diagram .tree=${tree} .cursor=${cursor} .steps=${steps} .position=${position}></expr-tree-diagram>
        ${text.includes("\n") ? nothing : html`<expr-grouping-view .source=${text} .grouped=${grouped} .tree=${tree} .offset=${part.start}></expr-grouping-view>`}
      </div>
    `;
  }

  #steps(account: Account) {
    if (account.isUntraced) {
      return html`<div class="panel"><p class="empty">There are no steps for this: it depends too much on what ran before it.</p></div>`;
    }
    return html`
      <div class="panel"><expr-step-list .trace=${account} .position=${this.#state.position}></expr-step-list></div>
    `;
  }
}
