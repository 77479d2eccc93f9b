import { FORMAT, readFields, readSnapshot, type Snapshot } from "../../link/snapshot.js";
import type { Shelf } from "./shelf.js";

const KEY = "exprlab.tab";
/** This is far more than the page writes while a slow reload waits. */
const MOST_RECENT_FRAGMENTS = 100;

/** Where a text came from. Only what was typed is saved as a draft; only an example gives way to another dialect's. */
export type Origin = "example" | "opened" | "typed";

export interface TabState {
  snapshot: Snapshot;
  origin: Origin;
  /** What to notice in an example. */
  note: string;
}

/** The address trails the typing and cannot be written as the page closes, so a reload takes its state from here. */
export class TabMemory {
  readonly #shelf: Shelf;
  #recent: string[] = [];

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  remember({ snapshot, origin, note }: TabState, fragment: string): void {
    const mark = markOf(fragment);
    this.#recent = [mark, ...this.#recent.filter((other) => other !== mark)].slice(0, MOST_RECENT_FRAGMENTS);
    const json = JSON.stringify({ format: FORMAT, ...snapshot, origin, note, fragment, recent: this.#recent });
    // An older state must not win over the address.
    if (!this.#shelf.set(KEY, json)) this.#shelf.remove(KEY);
  }

  /** Nothing, if the tab has since been sent to another link. */
  recall(fragment: string, { isReload = false } = {}): TabState | undefined {
    const fields = readFields(this.#shelf.get(KEY) ?? "");
    const snapshot = readSnapshot(fields);
    // A reload takes its address as it starts, and the page may write later ones while it waits to be replaced.
    const wasOvertaken = isReload && Array.isArray(fields.recent) && fields.recent.includes(markOf(fragment));
    if (!snapshot || fields.format !== FORMAT || (fields.fragment !== fragment && !wasOvertaken)) return undefined;
    const { origin, note } = fields;
    return {
      snapshot,
      origin: origin === "example" || origin === "typed" ? origin : "opened",
      note: typeof note === "string" ? note : "",
    };
  }
}

/** A link may be a megabyte long, but it ends in its checksum. */
function markOf(fragment: string): string {
  return fragment.slice(-8);
}
