// The cells through which a compiled text gets rows and gives results. `crate/vm/rows.rs` defines them.

import { SHORT_TEXT } from "../pieces.js";
import { decodeText, encodeText } from "../text-bytes.js";

const CELLS = 1 << 12;
const TEXT_BYTES = 1 << 15;
/** Added to this, a whole number is the low bits of the float. */
const PACKED = 2 ** 52;
/** So many ASCII characters fit a cell, under their number. */
const SHORT_CELL = 6;

export const Cell = {
  number: 0,
  false: 1,
  true: 2,
  null: 3,
  text: 4,
  short: 5,
  constant: 6,
  fields: 7,
  absent: 8,
  data: 9,
} as const;

/** The engine does not count the strings in cells, so under a limit that they could pass they go as data. */
export function textRoomFor(memoryLimit: number): number {
  return memoryLimit < 2 * TEXT_BYTES ? 0 : TEXT_BYTES;
}

export class Cells {
  numbers = new Float64Array(0);
  kinds = new Uint8Array(0);
  /** Counts the batches, so that one can tell whether a getter has begun another. */
  batch = 0;
  /** The numbers again. */
  #bytes = new Uint8Array(0);
  #texts = new Uint8Array(0);
  #running = new Uint32Array(0);
  #textEnd = 0;
  #textRoom = 0;
  readonly #memory: WebAssembly.Memory;
  readonly #address: number;

  constructor(memory: WebAssembly.Memory, address: number) {
    this.#memory = memory;
    this.#address = address;
  }

  /** Wasm memory has grown since the cells were last attached, so writes to them have gone nowhere. */
  get isDetached(): boolean {
    return this.kinds.length === 0;
  }

  /** The row that is running; after a batch, how many have a result. */
  get running(): number {
    if (this.isDetached) this.#attach();
    return this.#running[0] as number;
  }

  get hasTextRoom(): boolean {
    return this.#textEnd < TEXT_BYTES / 2;
  }

  beginBatch(textRoom: number): void {
    if (this.isDetached) this.#attach();
    this.#textEnd = 0;
    this.#textRoom = textRoom;
    this.batch = (this.batch + 1) & 0xffffff;
  }

  /** The result in a cell, unless it is data. */
  get(cell: number, kind: number, constants: string[]): unknown {
    if (kind === Cell.number) return this.numbers[cell];
    if (kind <= Cell.null) return kind === Cell.null ? null : kind === Cell.true;
    return this.#getText(cell, kind, constants);
  }

  #getText(cell: number, kind: number, constants: string[]): string | undefined {
    if (kind === Cell.short) {
      const byte = (at: number) => this.#bytes[8 * cell + at] as number;
      let text = "";
      while (text.length < byte(SHORT_CELL)) text += String.fromCharCode(byte(text.length));
      return text;
    }
    const packed = (this.numbers[cell] as number) - PACKED;
    if (kind === Cell.constant) return constants[packed];
    const start = packed % TEXT_BYTES;
    return decodeText(this.#texts.subarray(start, start + Math.floor(packed / TEXT_BYTES)));
  }

  /** False for a value that does not fit a cell. */
  put(cell: number, value: unknown): boolean {
    if (typeof value !== "number")
      return typeof value === "string" ? this.putText(cell, value) : this.#putConstant(cell, value);
    this.numbers[cell] = value;
    this.kinds[cell] = Cell.number;
    return true;
  }

  #putConstant(cell: number, value: unknown): boolean {
    if (typeof value === "boolean") this.kinds[cell] = value ? Cell.true : Cell.false;
    else if (value === null || value === undefined) this.kinds[cell] = Cell.null;
    else return false;
    return true;
  }

  putText(cell: number, text: string): boolean {
    const { length } = text;
    if (length > SHORT_CELL) return this.#putLongText(cell, text);
    let low = 0;
    let high = 0;
    let seen = 0;
    for (let at = length - 1; at >= 0; at--) {
      const code = text.charCodeAt(at);
      seen |= code;
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | code;
    }
    if (seen >= 0x80) return this.#putLongText(cell, text);
    // An eighth has the same low bits, under an exponent that leaves the length's byte clear.
    this.numbers[cell] = (PACKED + ((length << 16) | high) * 2 ** 32 + low) / 8;
    this.kinds[cell] = Cell.short;
    return true;
  }

  #putLongText(cell: number, text: string): boolean {
    const texts = this.#texts;
    const start = this.#textEnd;
    if (start + 3 * text.length >= this.#textRoom) return false;
    let size = 0;
    for (const last = text.length <= SHORT_TEXT ? text.length : 0; size < last; size++) {
      const code = text.charCodeAt(size);
      if (code >= 0x80) break;
      texts[start + size] = code;
    }
    if (size < text.length && !this.isDetached) size = encodeText(text, texts.subarray(start));
    this.#textEnd = start + size;
    this.numbers[cell] = PACKED + (size * TEXT_BYTES + start);
    this.kinds[cell] = Cell.text;
    return true;
  }

  #attach(): void {
    const { buffer } = this.#memory;
    this.numbers = new Float64Array(buffer, this.#address, CELLS);
    this.#bytes = new Uint8Array(buffer, this.#address, 8 * CELLS);
    this.kinds = new Uint8Array(buffer, this.#address + 8 * CELLS, CELLS);
    this.#texts = new Uint8Array(buffer, this.#address + 9 * CELLS, TEXT_BYTES);
    this.#running = new Uint32Array(buffer, this.#address + 9 * CELLS + TEXT_BYTES, 1);
  }
}
