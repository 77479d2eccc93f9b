// The flat format in which values cross the wasm boundary. `crate/vm/data.rs` defines it.

import { decodeText, encodeText } from "./text-bytes.js";

export const Tag = {
  null: 0,
  false: 1,
  true: 2,
  int: 3,
  bigint: 4,
  float: 5,
  text: 6,
  list: 7,
  object: 8,
  map: 9,
  keep: 10,
  again: 11,
  absent: 12,
  refused: 13,
  date: 14,
  callback: 15,
  // `crate/vm/host_data/mod.rs` defines the rest.
  withheld: 16,
  path: 17,
  fields: 18,
  end: 19,
  items: 20,
  getters: 21,
} as const;

/** The length of a list for which no limit has room. */
export const TOO_MANY = 2 ** 32 - 1;

const WORD = 2 ** 32;
/** Below this length a loop is quicker than a call into the platform's codec. */
export const SHORT_TEXT = 24;
/** V8 keeps a longer string that is made with `+` as a chain of its parts, which takes many times the room. */
const LONGEST_JOINED = 12;
/** Up to this many bytes a loop is quicker than a call that copies. */
const SHORT_COPY = 16;
/** The bytes for a row in the engine's mailbox. */
export const MAILBOX_BYTES = 1 << 16;

/** A power of two. */
const RECENT_TEXTS = 512;

const recentTexts = new Array<string>(RECENT_TEXTS).fill("");
const NO_BYTES = new Uint8Array(0);

/** Writes straight into the engine's mailbox, and goes on in a buffer of its own once that is full. */
export class Writer {
  length = 0;
  isInPlace = true;
  #view: DataView = new DataView(NO_BYTES.buffer);
  #hasLostSlots = false;
  /** The length of the views while they are attached. V8 is slow to give that of a typed array. */
  #capacity = 0;
  bytes: Uint8Array = NO_BYTES;
  words: Int32Array = new Int32Array(0);
  floats: Float64Array = new Float64Array(0);
  readonly #memory: WebAssembly.Memory;
  readonly #address: number;

  constructor(memory: WebAssembly.Memory, address: number) {
    this.#memory = memory;
    this.#address = address;
  }

  /** Gives a copy of what was written, and starts afresh. */
  take(): Uint8Array {
    if (this.length === 0) return NO_BYTES;
    this.#reserve(0);
    const written = this.bytes.slice(0, this.length);
    this.#restart();
    return written;
  }

  /** Copies what was written, and starts afresh. */
  moveTo(target: Uint8Array, start: number): void {
    this.#reserve(0);
    const bytes = this.bytes;
    const { length } = this;
    if (!this.isInPlace) target.set(bytes.subarray(0, length), start);
    else if (length > SHORT_COPY) target.copyWithin(start, this.#address, this.#address + length);
    else for (let at = 0; at < length; at++) target[start + at] = bytes[at] as number;
    this.#restart();
  }

  tag(tag: number): void {
    this.#reserve(9);
    this.bytes[this.length++] = tag;
  }

  counted(tag: number, count: number): void {
    this.tag(tag);
    this.#view.setUint32(this.length, count, true);
    this.length += 4;
  }

  /** A whole number is an integer if it is a safe one. */
  number(value: number): void {
    if (Number.isSafeInteger(value)) this.int(value);
    else this.float(value);
  }

  /** Starts with room for a row's slots, which are written through `bytes`, `words` and `floats`. */
  beginRow(bytes: number): void {
    this.length = 0;
    this.#reserve(bytes);
    this.length = bytes;
    this.#hasLostSlots = false;
  }

  /** Whether wasm memory has grown since the row was begun, so that some of its slots may have been written nowhere. */
  get hasLostSlots(): boolean {
    return this.#hasLostSlots || this.words[0] === undefined;
  }

  /** Does what `counted` does for a path and `number` for its value, which is most of what follows the slots. */
  numberAt(path: number, value: number): void {
    if (Number.isInteger(value) && (value | 0) !== value) {
      this.counted(Tag.path, path);
      this.number(value);
      return;
    }
    this.#reserve(14);
    const view = this.#view;
    const at = this.length;
    view.setUint8(at, Tag.path);
    view.setUint32(at + 1, path, true);
    if ((value | 0) === value) {
      view.setUint8(at + 5, Tag.int);
      view.setInt32(at + 6, value, true);
      view.setInt32(at + 10, value >> 31, true);
    } else {
      view.setUint8(at + 5, Tag.float);
      view.setFloat64(at + 6, value, true);
    }
    this.length = at + 14;
  }

  fields(flags: number, number: number): void {
    this.tag(Tag.fields);
    this.#view.setUint8(this.length, flags);
    this.#view.setUint32(this.length + 1, number, true);
    this.length += 5;
  }

  items(number: number, length: number, count: number): void {
    this.#reserve(13);
    this.counted(Tag.items, number);
    this.#view.setUint32(this.length, length, true);
    this.#view.setUint32(this.length + 4, count, true);
    this.length += 8;
  }

  withheld(message: string, ticket: number): void {
    this.text(message, Tag.withheld);
    this.#reserve(4);
    this.#view.setUint32(this.length, ticket, true);
    this.length += 4;
  }

  /** A safe integer. */
  int(value: number): void {
    this.tag(Tag.int);
    this.#view.setUint32(this.length, value >>> 0, true);
    this.#view.setInt32(this.length + 4, Math.floor(value / WORD), true);
    this.length += 8;
  }

  float(value: number): void {
    this.tag(Tag.float);
    this.#view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  /** @param offset The seconds by which the date's clock is ahead of UTC. */
  date(milliseconds: number, offset: number): void {
    this.#reserve(13);
    this.tag(Tag.date);
    this.#view.setFloat64(this.length, milliseconds, true);
    this.#view.setInt32(this.length + 8, offset, true);
    this.length += 12;
  }

  text(text: string, tag: number = Tag.text): void {
    this.counted(tag, 0);
    this.#reserve(3 * text.length);
    const start = this.length;
    let ascii = 0;
    while (text.length <= SHORT_TEXT && ascii < text.length && text.charCodeAt(ascii) < 0x80) {
      this.bytes[start + ascii] = text.charCodeAt(ascii++);
    }
    const size = ascii === text.length ? ascii : encodeText(text, this.bytes.subarray(start));
    this.#view.setUint32(start - 4, size, true);
    this.length += size;
  }

  #restart(): void {
    this.length = 0;
    if (!this.isInPlace) this.#attach();
  }

  #reserve(more: number): void {
    if (this.length + more > this.#capacity || this.bytes[0] === undefined) this.#makeRoom(more);
  }

  #makeRoom(more: number): void {
    // The host's code may have made wasm memory grow, which empties each view of it.
    if (this.isInPlace && this.bytes.length === 0) {
      this.#attach();
      this.#hasLostSlots = true;
    }
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + more));
    larger.set(this.bytes);
    this.isInPlace = false;
    this.#use(larger);
  }

  #attach(): void {
    this.isInPlace = true;
    this.#use(new Uint8Array(this.#memory.buffer, this.#address, MAILBOX_BYTES));
  }

  #use(bytes: Uint8Array): void {
    const { buffer, byteOffset, length } = bytes;
    this.bytes = bytes;
    this.#view = new DataView(buffer, byteOffset, length);
    this.#capacity = length;
    this.words = new Int32Array(buffer, byteOffset, length >>> 2);
    this.floats = new Float64Array(buffer, byteOffset, length >>> 3);
  }
}

/** Reads pieces in place. Nothing may run in wasm between `from` and the last read. */
export class Reader {
  readonly #memory: WebAssembly.Memory;
  #bytes = new Uint8Array(0);
  #view = new DataView(this.#bytes.buffer);
  #at = 0;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  /** All of wasm's memory. Growing it detaches the old buffer. */
  attach(): Uint8Array {
    if (this.#bytes[0] === undefined) {
      this.#bytes = new Uint8Array(this.#memory.buffer);
      this.#view = new DataView(this.#memory.buffer);
    }
    return this.#bytes;
  }

  from(address: number): this {
    this.attach();
    this.#at = address;
    return this;
  }

  tag(): number {
    return this.#view.getUint8(this.#at++);
  }

  // Each of these reads what follows a tag.

  count(): number {
    this.#at += 4;
    return this.#view.getUint32(this.#at - 4, true);
  }

  int(): number | bigint {
    const at = this.#at;
    this.#at += 8;
    const value = this.#view.getInt32(at + 4, true) * WORD + this.#view.getUint32(at, true);
    return Number.isSafeInteger(value) ? value : this.#view.getBigInt64(at, true);
  }

  float(): number {
    this.#at += 8;
    return this.#view.getFloat64(this.#at - 8, true);
  }

  /** A `Date` has no place for the offset. */
  date(): Date {
    const milliseconds = this.float();
    this.#at += 4;
    return new Date(milliseconds);
  }

  text(): string {
    return this.textOf(this.count());
  }

  /** Reads bytes that have no tag or count before them. */
  textOf(size: number): string {
    const start = this.#at;
    this.#at += size;
    return size > SHORT_TEXT ? this.#decode(start) : this.#recall(start);
  }

  /** Names and keys recur, and V8 finds a property far sooner by a string that it has seen before. */
  #recall(start: number): string {
    let hash = 0;
    for (let at = start; at < this.#at; at++) hash = (31 * hash + this.#view.getUint8(at)) & (RECENT_TEXTS - 1);
    const recent = recentTexts[hash] ?? "";
    let same = 0;
    while (same < recent.length && recent.charCodeAt(same) === this.#bytes[start + same]) same++;
    if (same === recent.length && start + same === this.#at) return recent;

    for (let at = start; at < this.#at; at++) if (this.#view.getUint8(at) >= 0x80) return this.#decode(start);
    let text = this.#at - start > LONGEST_JOINED ? this.#decode(start) : "";
    for (let at = start + text.length; at < this.#at; at++) text += String.fromCharCode(this.#view.getUint8(at));
    recentTexts[hash] = text;
    return text;
  }

  #decode(start: number): string {
    return decodeText(this.#bytes.subarray(start, this.#at));
  }

  // These read a whole piece whose kind is known.

  /** A count or a position. Read as 32 bits, it stays an integer to V8, as does all that is worked out from it. */
  nextNumber(): number {
    this.#at += 9;
    return this.#view.getUint32(this.#at - 8, true);
  }

  nextText(): string {
    this.tag();
    return this.text();
  }
}
