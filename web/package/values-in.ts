import { Tag, type Writer } from "./pieces.js";

/** A getter or a sparse array can stand for more data than there is memory. */
const MAX_BYTES = 2 ** 28;
/** A longer string is written once, however often it occurs. */
const SHARED_LENGTH = 256;

/** A value that no script can be given. The message completes "… holds". */
export class NoCounterpart extends Error {}

interface Open {
  container: object;
  /** None for an array. */
  keys: string[] | undefined;
  count: number;
  next: number;
}

/** Copies values for a script, keeping what they share, without recursion. */
export class ValueWriter {
  readonly #writer: Writer;
  #kept: Map<unknown, number> | undefined;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  write(root: unknown): void {
    if (this.#writeLeaf(root)) return;
    const open: Open[] = [];
    const isOpen = new Set<unknown>();
    const begin = (container: object) => {
      if (isOpen.has(container)) throw new NoCounterpart("a cycle");
      if (this.#writeAgain(container)) return;
      const { keys, count } = shapeOf(container);
      this.#writer.counted(keys ? Tag.object : Tag.list, count);
      open.push({ container, keys, count, next: 0 });
      isOpen.add(container);
    };
    begin(root as object);
    for (let top = open.at(-1); top; top = open.at(-1)) {
      if (this.#writer.length > MAX_BYTES) throw new NoCounterpart("too much data");
      if (top.next === top.count) {
        isOpen.delete(open.pop()?.container);
        continue;
      }
      const key = top.keys?.[top.next];
      if (key !== undefined) this.#writer.text(key);
      const item: unknown = Reflect.get(top.container, key ?? top.next);
      top.next++;
      if (!this.#writeLeaf(item)) begin(item as object);
    }
  }

  /** False for an object, which is left unwritten. */
  #writeLeaf(value: unknown): boolean {
    const writer = this.#writer;
    if (typeof value === "number") Number.isSafeInteger(value) ? writer.int(value) : writer.float(value);
    else if (typeof value === "string") {
      if (value.length <= SHARED_LENGTH || !this.#writeAgain(value)) writer.text(value);
    } else if (typeof value === "boolean") writer.tag(value ? Tag.true : Tag.false);
    else if (typeof value === "bigint") writer.text(value.toString(16), Tag.bigint);
    else if (value === null || value === undefined) writer.tag(Tag.null);
    else if (typeof value === "object") return false;
    else throw new NoCounterpart(`a ${typeof value}`);
    return true;
  }

  /** Refers to a value that was written before, or else numbers it for later. */
  #writeAgain(value: unknown): boolean {
    this.#kept ??= new Map();
    const number = this.#kept.get(value);
    if (number !== undefined) this.#writer.counted(Tag.again, number);
    else {
      this.#kept.set(value, this.#kept.size);
      this.#writer.tag(Tag.keep);
    }
    return number !== undefined;
  }
}

function shapeOf(container: object): Pick<Open, "keys" | "count"> {
  if (Array.isArray(container)) return { keys: undefined, count: container.length };
  // Unlike `instanceof`, the tag also knows objects from another realm.
  const kind = Object.prototype.toString.call(container).slice("[object ".length, -1);
  if (ArrayBuffer.isView(container) && kind !== "DataView") {
    return { keys: undefined, count: (container as Uint8Array).length };
  }
  if (kind !== "Object") throw new NoCounterpart(`${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`);
  const keys = Object.keys(container);
  return { keys, count: keys.length };
}
