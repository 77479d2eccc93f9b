// The cells through which a kernel gets columns and gives results. `crate/vm/cells.rs` defines them.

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
  /** A kernel gives up on a row that needs such a value. */
  other: 7,
} as const;

/** The lane of a row that the kernel has given up on. */
const GIVEN_UP = 255;

/** Gives how far apart a row's cells are with so many variables, which is also the most rows in a batch. */
export function strideFor(variables: number): number {
  const [mostRows, resultColumns] = [200, 8];
  return Math.min(mostRows, Math.floor(CELLS / (variables + resultColumns)));
}

export class Cells {
  numbers = new Float64Array(0);
  kinds = new Uint8Array(0);
  /** The numbers again. */
  #bytes = new Uint8Array(0);
  #texts = new Uint8Array(0);
  #lanes = new Uint8Array(0);
  #textEnd = 0;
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

  beginBatch(): void {
    if (this.isDetached) this.#attach();
    this.#textEnd = 0;
  }

  /** Sets the results from `first` on to those in the cells. Gives the rows that have none. */
  readResults(cell: number, count: number, constants: string[], results: unknown[], first: number): number[] {
    const [{ kinds, numbers }, lanes] = [this, this.#lanes];
    const givenUp: number[] = [];
    for (let row = 0; row < count; row++) {
      const kind = kinds[cell + row] as number;
      if (lanes[row] === GIVEN_UP) givenUp.push(first + row);
      else if (kind === Cell.number) results[first + row] = numbers[cell + row];
      else if (kind <= Cell.null) results[first + row] = kind === Cell.null ? null : kind === Cell.true;
      else results[first + row] = this.#getText(cell + row, kind, constants);
    }
    return givenUp;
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

  put(cell: number, value: unknown): void {
    if (typeof value === "string") this.kinds[cell] = this.#putText(cell, value);
    else if (typeof value === "number") {
      this.numbers[cell] = value;
      this.kinds[cell] = Cell.number;
    } else if (typeof value === "boolean") this.kinds[cell] = value ? Cell.true : Cell.false;
    else this.kinds[cell] = value === null || value === undefined ? Cell.null : Cell.other;
  }

  /** Gives a column one value in all its rows. */
  fill(cell: number, count: number, value: unknown): void {
    this.put(cell, value);
    this.kinds.fill(this.kinds[cell] as number, cell, cell + count);
    this.numbers.fill(this.numbers[cell] as number, cell, cell + count);
  }

  /** Gives the kind that the cell is to have, as does the next function. */
  #putText(cell: number, text: string): number {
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
    // Dividing by eight keeps the low bits, and gives an exponent that leaves the byte of the length clear.
    this.numbers[cell] = (PACKED + ((length << 16) | high) * 2 ** 32 + low) / 8;
    return Cell.short;
  }

  #putLongText(cell: number, text: string): number {
    const texts = this.#texts;
    const start = this.#textEnd;
    if (start + 3 * text.length >= TEXT_BYTES) return Cell.other;
    let size = 0;
    for (const last = text.length <= SHORT_TEXT ? text.length : 0; size < last; size++) {
      const code = text.charCodeAt(size);
      if (code >= 0x80) break;
      texts[start + size] = code;
    }
    if (size < text.length && !this.isDetached) size = encodeText(text, texts.subarray(start));
    this.#textEnd = start + size;
    this.numbers[cell] = PACKED + (size * TEXT_BYTES + start);
    return Cell.text;
  }

  #attach(): void {
    const { buffer } = this.#memory;
    this.numbers = new Float64Array(buffer, this.#address, CELLS);
    this.#bytes = new Uint8Array(buffer, this.#address, 8 * CELLS);
    this.kinds = new Uint8Array(buffer, this.#address + 8 * CELLS, CELLS);
    this.#texts = new Uint8Array(buffer, this.#address + 9 * CELLS, TEXT_BYTES);
    this.#lanes = new Uint8Array(buffer, this.#address + 9 * CELLS + TEXT_BYTES, 256);
  }
}
