// Tells the edits that take a text away from ordinary typing. White space is not counted anywhere here.

import type { Edit } from "../../views/view.js";
import type { TabState } from "./tab-memory.js";

/** The two texts that the user types. */
export type Field = "source" | "variables";

/** Less than this is a word or a number, even where it is most of the text. */
const SHORTEST_PHRASE = 12;
/** This much is several lines, and is worth keeping even where it is a small part of the text. */
const SHORTEST_PASSAGE = 200;

/** Follows the edits of one text, and says when an earlier state of it has to be kept. */
export class LossWatch {
  /** Deletions in a row, as from a key that is held down, and the state before the first of them. */
  #erasure: { field: Field; start: TabState; isKept: boolean } | undefined;

  /** The state that this edit would lose, if there is one. */
  lostBy(before: TabState, field: Field, { text, removed }: Edit): TabState | undefined {
    const old = before.snapshot[field];
    // A completion replaces the word that it extends.
    const isExtended = text.startsWith(old);
    const isMoved = text.length === old.length && text.includes(removed.trim());
    const isDeletion = removed !== "" && text.length === old.length - removed.length;
    // Erasing word by word ends in removing all that is left, which the draft from the start of the erasure holds.
    const isLastWord =
      isDeletion && this.#erasure?.field === field && this.#erasure.isKept && sizeOf(old) < SHORTEST_PHRASE;
    if (!isExtended && !isMoved && !isLastWord && isLoss(sizeOf(removed), sizeOf(old))) {
      this.#erasure = undefined;
      return before;
    }

    if (!isDeletion) {
      this.#erasure = undefined;
      return undefined;
    }
    if (this.#erasure?.field !== field) this.#erasure = { field, start: before, isKept: false };
    const erasure = this.#erasure;
    const size = sizeOf(erasure.start.snapshot[field]);
    if (erasure.isKept || size < SHORTEST_PHRASE || !isLoss(size - sizeOf(text), size)) return undefined;
    erasure.isKept = true;
    return erasure.start;
  }
}

function isLoss(removed: number, size: number): boolean {
  if (removed === size) return removed > 1;
  if (removed > size / 2) return removed >= SHORTEST_PHRASE;
  // Each copy of a long text takes much of the browser's few megabytes, so there the passage has to be long too.
  return removed >= SHORTEST_PASSAGE && removed >= size / 10;
}

/** A character that takes two code units counts once, as it does for the Backspace key. */
function sizeOf(text: string): number {
  return text.replace(/[\s\udc00-\udfff]+/g, "").length;
}
