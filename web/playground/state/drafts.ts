import { FORMAT, isSameWork, readFields, readSnapshot, type Work, workOf } from "../../link/snapshot.js";
import type { Shelf } from "./shelf.js";

const KEY_PREFIX = "exprlab.draft.";

export interface Draft extends Work {
  key: string;
  /** Milliseconds since 1970. */
  savedAt: number;
}

/**
 * Everything that the user has typed. Each draft has a key to itself, so tabs share no list that they could race for.
 * There is no cap on their number: only the user decides which text is no longer worth keeping.
 */
export class Drafts {
  readonly #shelf: Shelf;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** False while storage has refused a draft, which then lasts only as long as the page. */
  get isLasting(): boolean {
    return this.#shelf.isLasting;
  }

  /** The newest first. Several keys may hold the same work, which is listed once. */
  list(): Draft[] {
    const byWork = new Map<string, Draft>();
    for (const draft of this.#all()) {
      const work = JSON.stringify(workOf(draft));
      if (!byWork.has(work)) byWork.set(work, draft);
    }
    return [...byWork.values()];
  }

  find(work: Work): Draft | undefined {
    return this.#copiesOf(work)[0];
  }

  /** Whether the draft's key still holds its work. Another tab may have changed or deleted it. */
  isIntact(draft: Draft): boolean {
    const stored = this.#read(draft.key);
    return stored !== undefined && isSameWork(stored, draft);
  }

  add(work: Work, savedAt = Date.now()): Draft {
    const draft = { ...workOf(work), key: newKey(), savedAt };
    this.#shelf.set(draft.key, jsonOf(draft));
    return draft;
  }

  /** Adds a draft of this work, unless there is one. */
  keep(work: Work, savedAt?: number): Draft {
    return this.find(work) ?? this.add(work, savedAt);
  }

  /** If another tab has changed `previous` since, or storage has no room for the change, both are kept. */
  replace(previous: Draft, work: Work): Draft {
    const draft = { ...workOf(work), key: previous.key, savedAt: Date.now() };
    return this.isIntact(previous) && this.#shelf.replace(draft.key, jsonOf(draft)) ? draft : this.add(work);
  }

  /** Spares a draft that another tab has changed since. */
  remove(draft: Draft): void {
    if (this.isIntact(draft)) this.#shelf.remove(draft.key);
  }

  /** Removes every draft of this work, except the one with the key `spared`. */
  removeCopies(work: Work, spared?: string): void {
    for (const { key } of this.#copiesOf(work)) if (key !== spared) this.#shelf.remove(key);
  }

  #copiesOf(work: Work): Draft[] {
    return this.#all().filter((draft) => isSameWork(draft, work));
  }

  /** The newest first. An entry that is damaged, or of a later format, is passed over and left as it is. */
  #all(): Draft[] {
    return this.#shelf
      .keys()
      .filter((key) => key.startsWith(KEY_PREFIX))
      .flatMap((key) => this.#read(key) ?? [])
      .sort((one, other) => other.savedAt - one.savedAt);
  }

  #read(key: string): Draft | undefined {
    const fields = readFields(this.#shelf.get(key) ?? "");
    const snapshot = fields.format === FORMAT ? readSnapshot(fields) : undefined;
    return snapshot && { ...workOf(snapshot), key, savedAt: typeof fields.savedAt === "number" ? fields.savedAt : 0 };
  }
}

function jsonOf(draft: Draft): string {
  return JSON.stringify({ format: FORMAT, ...workOf(draft), savedAt: draft.savedAt });
}

/** `crypto.randomUUID` is missing on a plain HTTP host. */
function newKey(): string {
  return KEY_PREFIX + Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}
