import { type DateSettings, timeOf, writeDate } from "./dates.js";
import { LongTexts } from "./long-texts.js";
import { Tag, type Writer } from "./pieces.js";
import { ignoreRejection } from "./rejections.js";
import { LONGEST_HASHED } from "./values-out.js";

/** A getter or a sparse array can stand for more data than there is memory. */
const MAX_BYTES = 2 ** 28;
/** A longer string is written once, however often it occurs. */
const SHARED_LENGTH = 256;

/** What the engine needs for each element or property, at least. */
const VALUE_BYTES = 16;

/** Values that the engine would surely refuse for its memory limit. */
export class OverLimit extends Error {}

/** A value that no script can be given. */
export class NoCounterpart extends Error {
  /** These words complete "… holds". */
  readonly value: string;
  readonly reason: string | undefined;

  constructor(value: string, reason?: string) {
    super(value);
    this.value = value;
    this.reason = reason;
  }
}

const { valueOf: unboxNumber } = Number.prototype;

type Container = Record<string | number, unknown>;

interface Open {
  container: Container;
  /** Among the values that are kept. */
  number: number;
  outer: Open | undefined;
  /** None for an array. */
  keys: string[] | undefined;
  count: number;
  next: number;
}

/** Copies values for a script, keeping what they share, without recursion. */
export class ValueWriter {
  readonly #writer: Writer;
  readonly #memoryLimit: number;
  readonly #dates: DateSettings;
  #needed = 0;
  #kept: Map<unknown, number> | undefined;
  #longTexts: LongTexts | undefined;
  /** For each that is kept, whether it is a container with items still to come. */
  readonly #isOpen: boolean[] = [];

  constructor(writer: Writer, memoryLimit: number, dates: DateSettings) {
    this.#dates = dates;
    this.#writer = writer;
    this.#memoryLimit = memoryLimit;
  }

  write(root: unknown): void {
    let top = this.#writeLeaf(root) ? undefined : this.#begin(root as Container, undefined);
    while (top) {
      if (this.#writer.length > MAX_BYTES) throw new NoCounterpart("too much data");
      if (top.next === top.count) {
        this.#isOpen[top.number] = false;
        top = top.outer;
        continue;
      }
      const key = top.keys?.[top.next];
      if (key !== undefined) this.#writeText(key);
      // Apart, so that V8 keeps its quick way of reading elements.
      const item = key === undefined ? top.container[top.next] : top.container[key];
      top.next++;
      if (!this.#writeLeaf(item)) top = this.#begin(item as Container, top);
    }
  }

  /** Gives the container whose items come next, which is `outer` if this one was written before. */
  #begin(container: Container, outer: Open | undefined): Open | undefined {
    const kind = Array.isArray(container) ? "Array" : kindOf(container);
    if (kind === "Number") {
      // This is how `parseVariables` says that a whole number is a float.
      this.#writer.float(unboxNumber.call(container));
      return outer;
    }
    if (this.#writeAgain(container)) return outer;
    const time = kind === "Date" ? timeOf(container) : undefined;
    if (time !== undefined) {
      const refusal = writeDate(this.#writer, time, this.#dates);
      if (refusal) throw new NoCounterpart(refusal.value, refusal.reason);
      return outer;
    }
    const { keys, count } = shapeOf(container, kind);
    this.#need(count * VALUE_BYTES);
    this.#writer.counted(keys ? Tag.object : Tag.list, count);
    const number = this.#isOpen.length - 1;
    this.#isOpen[number] = true;
    return { container, number, keys, count, next: 0, outer };
  }

  /** False for an object, which is left unwritten. */
  #writeLeaf(value: unknown): boolean {
    const writer = this.#writer;
    if (typeof value === "number") Number.isSafeInteger(value) ? writer.int(value) : writer.float(value);
    else if (typeof value === "string") {
      if (value.length <= SHARED_LENGTH || !this.#writeAgain(value)) this.#writeText(value);
    } else if (typeof value === "boolean") writer.tag(value ? Tag.true : Tag.false);
    else if (typeof value === "bigint") {
      const digits = value.toString(16);
      // A small one takes no memory of its own.
      this.#need(Math.max(0, digits.length / 2 - VALUE_BYTES));
      writer.text(digits, Tag.bigint);
    } else if (value === null || value === undefined) writer.tag(Tag.null);
    else if (typeof value === "object") return false;
    else throw new NoCounterpart(`a ${typeof value}`);
    return true;
  }

  #writeText(text: string): void {
    this.#need(text.length);
    this.#writer.text(text);
  }

  /** The engine's own rule, before the copying: no one part may pass the limit, nor all of them twice the limit. */
  #need(bytes: number): void {
    this.#needed += bytes;
    if (bytes > this.#memoryLimit || this.#needed > 2 * this.#memoryLimit) throw new OverLimit();
  }

  /** Refers to a value that was written before, or else numbers it for later. */
  #writeAgain(value: unknown): boolean {
    const number = this.#findOrAdd(value, this.#isOpen.length);
    if (number === undefined) {
      this.#isOpen.push(false);
      this.#writer.tag(Tag.keep);
    } else if (this.#isOpen[number]) throw new NoCounterpart("a cycle");
    else this.#writer.counted(Tag.again, number);
    return number !== undefined;
  }

  #findOrAdd(value: unknown, number: number): number | undefined {
    if (typeof value === "string" && value.length > LONGEST_HASHED) {
      this.#longTexts ??= new LongTexts();
      if (this.#longTexts.forksPassed > 2 * this.#memoryLimit) throw new OverLimit();
      return this.#longTexts.findOrAdd(value, number);
    }
    this.#kept ??= new Map();
    const known = this.#kept.get(value);
    if (known === undefined) this.#kept.set(value, number);
    return known;
  }
}

/** Such as "Object" or "Date". Unlike `instanceof`, this also knows objects from another realm. */
export function kindOf(object: object): string {
  const tag = Object.prototype.toString.call(object);
  return tag === "[object Object]" ? "Object" : tag.slice("[object ".length, -1);
}

function shapeOf(container: object, kind: string): Pick<Open, "keys" | "count"> {
  if (Array.isArray(container)) return { keys: undefined, count: container.length };
  if (ArrayBuffer.isView(container) && kind !== "DataView") {
    return { keys: undefined, count: (container as Uint8Array).length };
  }
  if (kind === "Promise") {
    ignoreRejection(container);
    throw new NoCounterpart("a Promise", "`evaluateAsync` waits only for a promise that is a function's whole result");
  }
  if (kind !== "Object") throw new NoCounterpart(`${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`);
  const keys = Object.keys(container);
  return { keys, count: keys.length };
}
