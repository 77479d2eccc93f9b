import { html, type LitElement, type ReactiveController, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { KeyActions } from "./keys.js";

const ROWS_BEYOND_VIEW = 30;

let windowsMade = 0;

/** Draws only the rows in and near view, however many there are. The host wraps them in a `.scroller`. */
export class RowWindow implements ReactiveController {
  readonly #host: LitElement;
  readonly #rowHeight: number;
  readonly #idPrefix = `rows-${windowsMade++}`;
  readonly #resizing: ResizeObserver;
  #topRow = 0;
  #rowsInView = 0;
  #wanted: number | undefined;
  #shiftedScrollTop: number | undefined;

  constructor(host: LitElement, rowHeight: number) {
    this.#host = host;
    this.#rowHeight = rowHeight;
    this.#resizing = new ResizeObserver(() => {
      this.#rowsInView = Math.floor(host.clientHeight / rowHeight);
      host.requestUpdate();
    });
    host.addEventListener("scroll", () => this.#followScroll(), { capture: true });
    host.addController(this);
  }

  hostConnected(): void {
    this.#resizing.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#resizing.disconnect();
  }

  /** Not `scrollIntoView`, which would move the whole page while the user types elsewhere. */
  hostUpdated(): void {
    const scroller = this.#scroller;
    if (scroller && this.#shiftedScrollTop !== undefined) scroller.scrollTop = this.#shiftedScrollTop;
    this.#shiftedScrollTop = undefined;
    if (this.#wanted === undefined || !scroller) return;
    const lowest = (this.#wanted + 2) * this.#rowHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), (this.#wanted - 1) * this.#rowHeight);
    this.#wanted = undefined;
    this.#followScroll();
  }

  /** Scrolls to a row with the next update. */
  reveal(row: number): void {
    this.#wanted = row;
    this.#host.requestUpdate();
  }

  /** Keeps the same rows in view through the coming update, which adds this many above them, or takes them away. */
  shift(rows: number): void {
    if (rows === 0) return;
    this.#shiftedScrollTop = Math.max(0, (this.#scroller?.scrollTop ?? 0) + rows * this.#rowHeight);
    this.#topRow = Math.floor(this.#shiftedScrollTop / this.#rowHeight);
  }

  get rowsPerPage(): number {
    return Math.max(1, this.#rowsInView - 1);
  }

  idOf(row: number): string {
    return `${this.#idPrefix}-${row}`;
  }

  /** For `aria-activedescendant`, which may only name a row that exists. */
  idIfDrawn(row: number, count: number): string | undefined {
    return this.#drawn(count).includes(row) ? this.idOf(row) : undefined;
  }

  /** The keys that move through a list. */
  keys(row: number, count: number, goTo: (row: number) => void): KeyActions {
    const by = (rows: number) => () => goTo(Math.max(0, Math.min(row + rows, count - 1)));
    return {
      ArrowDown: by(1),
      ArrowUp: by(-1),
      PageDown: by(this.rowsPerPage),
      PageUp: by(-this.rowsPerPage),
      Home: by(-count),
      End: by(count),
    };
  }

  render(count: number, renderRow: (row: number) => unknown): TemplateResult {
    const drawn = this.#drawn(count);
    const height = this.#rowHeight;
    // As a property: `styleMap` first writes the attribute, which a content security policy may forbid.
    const layout = `--row-height: ${height}px; height: ${count * height}px; padding-top: ${(drawn[0] ?? 0) * height}px`;
    return html`<div class="rows" role="none" .style=${layout}>${repeat(drawn, (row) => row, renderRow)}</div>`;
  }

  get #scroller(): Element | null {
    return this.#host.querySelector(".scroller");
  }

  #drawn(count: number): number[] {
    // The scroll position is out of date when the list has just shrunk.
    const first = Math.max(0, Math.min(this.#topRow, count - this.#rowsInView) - ROWS_BEYOND_VIEW);
    const length = Math.min(count - first, this.#rowsInView + 2 * ROWS_BEYOND_VIEW);
    return Array.from({ length }, (_, offset) => first + offset);
  }

  #followScroll(): void {
    const topRow = Math.floor((this.#scroller?.scrollTop ?? 0) / this.#rowHeight);
    if (topRow === this.#topRow) return;
    this.#topRow = topRow;
    this.#host.requestUpdate();
  }
}
