import { writeLink } from "../../link/link.js";
import type { Snapshot } from "../../link/snapshot.js";
import { addressWith } from "./address.js";

/**
 * How long the user has to pause before the address is written. A browser lists every address as a visited page, so
 * each write makes the next wait longer, until the pauses between a slow typist's keys no longer count.
 */
const PAUSES_MS = [600, 2000, 6000, 15_000];

/** Keeps a link to the present state in the address. While it has none, the address has no fragment at all. */
export class AddressWriter {
  readonly #window: Window;
  readonly #onWrite: () => void;
  /** The state that the address does not hold yet. */
  #due: Snapshot | undefined;
  #pausesTaken = 0;
  #pause: number | undefined;

  constructor(window: Window, onWrite: () => void) {
    this.#window = window;
    this.#onWrite = onWrite;
    // The user may be on the way to the address bar, a bookmark or another tab.
    window.addEventListener("blur", () => void this.flush());
    window.document.documentElement.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") void this.flush();
    });
  }

  /** Writes the link of a text that has just been opened. */
  open(snapshot: Snapshot): void {
    this.#due = snapshot;
    this.#pausesTaken = 0;
    void this.flush();
  }

  /** Writes the link once the user pauses. The older link goes at once, so that nobody shares it by mistake. */
  follow(snapshot: Snapshot): void {
    const window = this.#window;
    this.#due = snapshot;
    this.#set("");
    window.clearTimeout(this.#pause);
    this.#pause = window.setTimeout(() => {
      this.#pausesTaken = Math.min(this.#pausesTaken + 1, PAUSES_MS.length - 1);
      void this.flush();
    }, PAUSES_MS[this.#pausesTaken]);
  }

  /** Writes the link now, if one is due. */
  async flush(): Promise<void> {
    const { location } = this.#window;
    const snapshot = this.#due;
    if (!snapshot) return;
    this.#window.clearTimeout(this.#pause);
    const address = location.href;
    const fragment = (await writeLink(snapshot)) ?? "";
    // The user may have typed on, or gone to another link, meanwhile.
    if (snapshot === this.#due && location.href === address && this.#set(fragment)) this.#due = undefined;
  }

  /** Says whether the address now has this fragment. */
  #set(fragment: string): boolean {
    const { history, location } = this.#window;
    if (location.hash === fragment) return true;
    try {
      history.replaceState(null, "", addressWith(fragment, location));
    } catch {
      // Safari and Firefox throw at too many calls. The tab's memory has the state, and the next change tries again.
      return false;
    }
    this.#onWrite();
    return true;
  }
}
