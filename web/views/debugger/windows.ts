import type { Step } from "exprlab";
import { startOfWindow, windowOf } from "./recording.js";

/** Besides the first, which stays. */
export const MOST_WINDOWS = 8;

/** Runs the program again for the steps of one window. */
export type FetchWindow = (window: number, signal: AbortSignal) => Promise<Step[]>;

interface Waiter {
  window: number;
  resolve(): void;
}

/**
 * Holds a few windows of a run's steps, however long the run is. It fetches one at a time, and only then looks at what is
 * wanted next, so dragging a slider asks for none of the windows that it passes meanwhile.
 */
export class Windows {
  /** The last fetch failed, and there is no other until `retry`. */
  hasFailed = false;

  readonly #first: Step[];
  readonly #fetch: FetchWindow;
  readonly #onChange: () => void;
  /** The oldest comes first. */
  readonly #held = new Map<number, Step[]>();
  readonly #closing = new AbortController();
  #wanted: number[] = [];
  #waiters: Waiter[] = [];
  #isFetching = false;

  constructor(first: Step[], fetch: FetchWindow, onChange: () => void) {
    this.#first = first;
    this.#fetch = fetch;
    this.#onChange = onChange;
  }

  has(window: number): boolean {
    return window === 0 || this.#held.has(window);
  }

  /** Undefined if the step's window is not held. */
  stepAt(index: number): Step | undefined {
    return this.#stepsAround(index)?.[index - startOfWindow(windowOf(index))];
  }

  /** It is at hand whenever the step itself is. */
  stepBefore(index: number): Step | undefined {
    return this.#stepsAround(index)?.[index - 1 - startOfWindow(windowOf(index))];
  }

  /** The steps of a window, from its start up to and with this one. */
  stepsUpTo(index: number): Step[] {
    return this.#stepsAround(index)?.slice(0, index + 1 - startOfWindow(windowOf(index))) ?? [];
  }

  /** Names the windows to have, the most urgent first. Others are dropped when room is needed. */
  want(windows: number[]): void {
    this.#wanted = [...new Set(windows)].slice(0, MOST_WINDOWS - 1);
    void this.#work();
  }

  /** Gives a step from anywhere in the run, or undefined if it cannot be had. */
  async load(index: number): Promise<Step | undefined> {
    const window = windowOf(index);
    if (!this.has(window) && !this.hasFailed) {
      await new Promise<void>((resolve) => {
        this.#waiters.push({ window, resolve });
        void this.#work();
      });
    }
    return this.stepAt(index);
  }

  retry(): void {
    this.hasFailed = false;
    void this.#work();
  }

  /** Ends the fetch that is under way, and makes any later one fail. */
  close(): void {
    this.#closing.abort();
  }

  #stepsAround(index: number): Step[] | undefined {
    const window = windowOf(index);
    return window === 0 ? this.#first : this.#held.get(window);
  }

  async #work(): Promise<void> {
    const window = [...this.#waiters.map((waiter) => waiter.window), ...this.#wanted].find((one) => !this.has(one));
    if (window === undefined || this.#isFetching || this.hasFailed) return;
    this.#isFetching = true;
    try {
      const { signal } = this.#closing;
      signal.throwIfAborted();
      this.#keep(window, await this.#fetch(window, signal));
    } catch {
      this.hasFailed = true;
    }
    this.#isFetching = false;
    const served = this.#waiters.filter((waiter) => this.hasFailed || waiter.window === window);
    this.#waiters = this.#waiters.filter((waiter) => !served.includes(waiter));
    for (const { resolve } of served) resolve();
    this.#onChange();
    void this.#work();
  }

  #keep(window: number, steps: Step[]): void {
    const spare = [...this.#held.keys()].find((held) => !this.#wanted.includes(held));
    if (this.#held.size >= MOST_WINDOWS && spare !== undefined) this.#held.delete(spare);
    this.#held.set(window, steps);
  }
}
