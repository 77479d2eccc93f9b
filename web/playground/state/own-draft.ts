import { isBlank, isSameWork, type Work } from "../../link/snapshot.js";
import type { Draft, Drafts } from "./drafts.js";

/** The one draft that this tab's edits go to. The tab overwrites no other. */
export class OwnDraft {
  readonly #drafts: Drafts;
  #draft: Draft | undefined;

  constructor(drafts: Drafts) {
    this.#drafts = drafts;
  }

  /** Says whether there is a draft of this work, which later edits then go to. */
  adopt(work: Work): boolean {
    this.#draft = this.#drafts.find(work);
    return this.#draft !== undefined;
  }

  /** Afterwards a draft holds `work`, unless that is blank, whatever other tabs have done meanwhile. */
  save(work: Work): void {
    const drafts = this.#drafts;
    const draft = this.#draft;
    if (isBlank(work)) {
      if (draft) drafts.remove(draft);
      this.#draft = undefined;
    } else if (!draft) {
      this.#draft = drafts.add(work);
    } else if (!isSameWork(draft, work)) {
      this.#draft = drafts.replace(draft, work);
    } else if (!drafts.isIntact(draft)) {
      // The text keeps its time, or it would pass for newer than the other tab's edit.
      this.#draft = drafts.keep(work, draft.savedAt);
    }
  }

  /** Leaves the draft as it is. The next edit starts another. */
  release(): void {
    const draft = this.#draft;
    this.#draft = undefined;
    // Cutting a text and pasting it back would otherwise store it once more each time.
    if (draft && this.#drafts.isLasting) this.#drafts.removeCopies(draft, draft.key);
  }
}
