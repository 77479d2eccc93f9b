// Builds JavaScript's form of a script's value. `crate/wasm/cost.rs` has charged for it, and counts on how it is built.

import { wholeText } from "./outcome.js";
import { type Reader, Tag } from "./pieces.js";
import type { Callbacks } from "./sessions/callbacks.js";
import type { Diagnostic, DiagnosticCode, PassedLimit } from "./types.js";

type Container = unknown[] | Record<string, unknown> | Map<unknown, unknown>;

const NOTHING_KEPT: unknown[] = [];

/** V8 hashes a longer string by its length alone, so many such keys take quadratic time: minutes, within the limits. */
export const LONGEST_HASHED = 16_383;
const MOST_LONG_KEYS = 100;

const LARGEST_INDEX = 2 ** 32 - 2;

/** A value that JavaScript cannot be given. The engine is unharmed. */
export class Uncopyable extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: DiagnosticCode, limit: PassedLimit, message: string) {
    super(message);
    this.diagnostic = { ...wholeText("limit", code, message), limit };
  }
}

/** What all the values that one call of the package builds may take together. Each alone is within the limits. */
export class Allowance {
  readonly #mostBytes: number;
  #bytes = 0;
  #longKeys: Set<string> | undefined;

  constructor(mostBytes = Number.POSITIVE_INFINITY) {
    this.#mostBytes = mostBytes;
  }

  spend(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes <= this.#mostBytes) return;
    const message = `the results need more than ${Math.floor(this.#mostBytes / 2 ** 20)} MiB of memory together`;
    throw new Uncopyable("memory-limit", { name: "result-bytes", value: this.#mostBytes }, message);
  }

  /** Gives the string as V8 keeps a key, which it tells from another such without reading either. */
  admitLongKey(text: string): string {
    const key = Object.keys({ [text]: 0 })[0] as string;
    this.#longKeys ??= new Set();
    if (this.#longKeys.add(key).size <= MOST_LONG_KEYS) return key;
    const message = `the value has more than ${MOST_LONG_KEYS} keys of over ${LONGEST_HASHED} characters`;
    throw new Uncopyable("size-limit", { name: "long-keys", value: MOST_LONG_KEYS }, message);
  }
}

interface Filling {
  container: Container;
  /** Values still to come, keys included. */
  missing: number;
  key: unknown;
  /** Whether an object has been given a key that is an array index. */
  hasIndex: boolean;
}

/** Builds the copy of a script's value, with its sharing and its cycles, without recursion. */
export function readValue(reader: Reader, allowance?: Allowance, callbacks?: Callbacks): unknown {
  const tag = reader.tag();
  if (tag <= Tag.text) return readLeaf(reader, tag, NOTHING_KEPT);
  return readStructure(reader, tag, allowance ?? new Allowance(), callbacks);
}

/** Reads a list of arguments. The engine keeps the list only if they may share anything, or be large. */
export function readArguments(
  reader: Reader,
  owner: { allowance: Allowance | undefined },
  callbacks: Callbacks | undefined,
): unknown[] {
  const tag = reader.tag();
  if (tag !== Tag.list) {
    owner.allowance ??= new Allowance();
    return readStructure(reader, tag, owner.allowance, callbacks) as unknown[];
  }
  const values = new Array(reader.count());
  for (let at = 0; at < values.length; at++) values[at] = readLeaf(reader, reader.tag(), NOTHING_KEPT);
  return values;
}

function readStructure(
  reader: Reader,
  firstTag: number,
  allowance: Allowance,
  callbacks: Callbacks | undefined,
): unknown {
  const kept: unknown[] = [];
  const open: Filling[] = [];
  let root: unknown;
  do {
    let tag = open.length === 0 ? firstTag : reader.tag();
    const isKept = tag === Tag.keep;
    if (isKept) tag = reader.tag();
    const isContainer = tag === Tag.list || tag === Tag.object || tag === Tag.map;
    const count = isContainer ? reader.count() : 0;
    let value = isContainer ? emptyContainer(tag, count) : readLeaf(reader, tag, kept, callbacks);
    const parent = open[open.length - 1];
    if (typeof value === "string" && value.length > LONGEST_HASHED && parent && awaitsKey(parent)) {
      value = allowance.admitLongKey(value);
    }
    if (isKept) kept.push(value);

    if (!parent) root = value;
    else if (fill(parent, value) === 0) open.pop();
    const missing = tag === Tag.list ? count : 2 * count;
    if (missing > 0) open.push({ container: value as Container, missing, key: undefined, hasIndex: false });
  } while (open.length > 0);
  return root;
}

function awaitsKey({ container, missing }: Filling): boolean {
  return !Array.isArray(container) && missing % 2 === 0;
}

function emptyContainer(tag: number, count: number): Container {
  // An array that grows by `push` has room for 16 more items than it needs.
  if (tag === Tag.list) return new Array(count);
  return tag === Tag.object ? {} : new Map();
}

function readLeaf(reader: Reader, tag: number, kept: unknown[], callbacks?: Callbacks): unknown {
  switch (tag) {
    case Tag.int:
      return reader.int();
    case Tag.float:
      return reader.float();
    case Tag.text:
      return reader.text();
    case Tag.true:
    case Tag.false:
      return tag === Tag.true;
    case Tag.bigint: {
      const digits = reader.text();
      return digits.startsWith("-") ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
    }
    case Tag.callback:
      return (callbacks as Callbacks).withNumber(reader.count());
    case Tag.date:
      return reader.date();
    case Tag.again:
      return kept[reader.count()];
    default:
      return null;
  }
}

/** Gives how many values are still missing. */
function fill(filling: Filling, value: unknown): number {
  const { container, key } = filling;
  if (Array.isArray(container)) container[container.length - filling.missing] = value;
  else if (filling.missing % 2 === 0) filling.key = value;
  else if (container instanceof Map) container.set(key, value);
  else {
    const index = arrayIndexOf(key as string);
    if (index !== undefined && !filling.hasIndex) {
      keepIndicesSparse(container);
      filling.hasIndex = true;
    }
    define(container, index ?? (key as string), value);
  }
  return --filling.missing;
}

function define(object: Record<string, unknown>, key: string | number, value: unknown): void {
  // Assigning an inherited name could run a setter, as `__proto__` has, or fail on a frozen prototype.
  if (key in object)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
}

/** As a number, such a key stays out of V8's table of strings, where a script could make it collide with others. */
function arrayIndexOf(key: string): number | undefined {
  const first = key.charCodeAt(0);
  if (first < 0x30 || first > 0x39 || key.length > 10) return undefined;
  const index = Number(key) >>> 0;
  return index <= LARGEST_INDEX && String(index) === key ? index : undefined;
}

/**
 * For the key "1000", V8 would give an object an array of 1,500 slots. One that has ever had a very large index keeps
 * its indices in a hash table instead.
 */
function keepIndicesSparse(object: Record<string, unknown>): void {
  object[LARGEST_INDEX] = null;
  delete object[LARGEST_INDEX];
}
