import type { Work } from "../../link/snapshot.js";
import { AddressWriter } from "./address-writer.js";
import { Drafts } from "./drafts.js";
import { OwnDraft } from "./own-draft.js";
import { Shelf } from "./shelf.js";
import { TabMemory, type TabState } from "./tab-memory.js";

// Storing a long text at every key would slow the typing down.
const PAUSE_BETWEEN_WRITES_MS = 320;

/** Decides when the page's state is copied to the drafts, the tab's memory and the address. */
export class Keeper {
  readonly drafts: Drafts;
  readonly tab: TabMemory;
  readonly address: AddressWriter;

  readonly #window: Window;
  readonly #draftShelf: Shelf;
  readonly #own: OwnDraft;
  readonly #onLasting: (isLasting: boolean) => void;
  #state: TabState | undefined;
  #isLasting = true;
  #isPausing = false;

  /** @param onLasting Called when storage starts to refuse drafts, and when it has taken them all again. */
  constructor(window: Window, onLasting: (isLasting: boolean) => void) {
    this.#window = window;
    this.#onLasting = onLasting;
    this.#draftShelf = new Shelf(() => window.localStorage);
    this.drafts = new Drafts(this.#draftShelf);
    this.#own = new OwnDraft(this.drafts);
    this.tab = new TabMemory(new Shelf(() => window.sessionStorage));
    this.address = new AddressWriter(window, () => this.#remember());

    // Another tab may have overwritten or deleted this tab's draft, and a tab can be ended without any last event.
    window.addEventListener("storage", () => this.#saveDraft());
    window.addEventListener("pagehide", () => this.store());
    window.document.addEventListener("visibilitychange", () => {
      this.store();
      void this.address.flush();
    });
    window.addEventListener("beforeunload", (event) => {
      this.store();
      // The browser then asks before it closes a page that holds the only copy of a text.
      if (!this.drafts.isLasting) event.preventDefault();
    });
  }

  /** Takes the state after a change. It is stored at once, and then now and again while the changes go on. */
  follow(state: TabState): void {
    this.#state = state;
    if (hasStarted(state)) this.address.follow(state.snapshot);
    if (!this.#isPausing) this.#storeAndPause();
  }

  /** Takes the state of a text that has just been opened. */
  open(state: TabState, { sparesAddress = false } = {}): void {
    this.#state = state;
    if (sparesAddress) return;
    this.store();
    this.address.open(state.snapshot);
  }

  /** Says whether there is a draft of this work, which later edits then go to. */
  adopt(work: Work): boolean {
    return this.#own.adopt(work);
  }

  /** Leaves the present text among the drafts, if the user typed it, where this tab's later edits do not reach it. */
  putAside(): void {
    this.#saveDraft();
    this.#own.release();
    this.#state = undefined;
  }

  store(): void {
    this.#remember();
    this.#saveDraft();
  }

  #storeAndPause(): void {
    const state = this.#state;
    this.store();
    this.#isPausing = true;
    this.#window.setTimeout(() => {
      this.#isPausing = false;
      if (this.#state !== state) this.#storeAndPause();
    }, PAUSE_BETWEEN_WRITES_MS);
  }

  #remember(): void {
    if (this.#state && hasStarted(this.#state)) this.tab.remember(this.#state, this.#window.location.hash);
  }

  #saveDraft(): void {
    if (this.#state?.origin === "typed") this.#own.save(this.#state.snapshot);
    this.#draftShelf.retry();
    if (this.drafts.isLasting === this.#isLasting) return;
    this.#isLasting = this.drafts.isLasting;
    this.#onLasting(this.#isLasting);
  }
}

/**
 * A text has no dialect while the engine loads. It is a draft already, but the address and the tab's memory still hold
 * what the page is about to open.
 */
function hasStarted({ snapshot }: TabState): boolean {
  return snapshot.dialect !== "";
}
