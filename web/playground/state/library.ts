import { isBlank, isSameWork, type Work, workOf } from "../../link/snapshot.js";
import type { Draft } from "./drafts.js";
import type { Keeper } from "./keeper.js";
import type { TabState } from "./tab-memory.js";

const MOST_OPENED_KEPT = 10;

/** The texts that the user can return to: the drafts, and what this page has shown or deleted. */
export class Library {
  readonly #keeper: Keeper;
  readonly #isOffered: (work: Work) => boolean;
  /** These have their originals elsewhere, so they take no room in storage. The latest is first. */
  #opened: Work[] = [];
  /** These can be restored for as long as the page is open. The latest is first. */
  #deleted: Draft[] = [];

  /** @param isOffered Whether a text could be opened in place of the present one. */
  constructor(keeper: Keeper, isOffered: (work: Work) => boolean) {
    this.#keeper = keeper;
    this.#isOffered = isOffered;
  }

  drafts(): Draft[] {
    return this.#keeper.drafts.list().filter(this.#isOffered);
  }

  opened(): Work[] {
    return this.#withoutStored(this.#opened).filter(this.#isOffered);
  }

  deleted(): Draft[] {
    return this.#withoutStored(this.#deleted);
  }

  /** Makes sure that the user can return to a text that is about to leave the editor. */
  keep({ snapshot, origin }: TabState): void {
    if (isBlank(snapshot)) return;
    if (origin === "typed") this.#keeper.drafts.keep(snapshot);
    if (origin === "opened") {
      const others = this.#opened.filter((work) => !isSameWork(work, snapshot));
      this.#opened = [workOf(snapshot), ...others].slice(0, MOST_OPENED_KEPT);
    }
  }

  delete(draft: Draft): void {
    this.#deleted = [draft, ...this.#deleted.filter((other) => !isSameWork(other, draft))];
    this.#keeper.drafts.removeCopies(draft);
    // There may now be room for a draft that storage had refused.
    this.#keeper.store();
  }

  /** Undoes `delete`. The draft keeps its time, and so its place in the list. */
  restore(draft: Draft): void {
    this.#deleted = this.#deleted.filter((other) => !isSameWork(other, draft));
    this.#keeper.drafts.keep(draft, draft.savedAt);
    this.#keeper.store();
  }

  /** A text that is also a draft is listed among the drafts alone. */
  #withoutStored<T extends Work>(works: T[]): T[] {
    const stored = this.#keeper.drafts.list();
    return works.filter((work) => !stored.some((draft) => isSameWork(draft, work)));
  }
}
