// Collects a JSON text, which is printed only if all of it could be written.

import { Failure } from "../exit.js";

/** In characters. */
const LONGEST_TEXT = 2 ** 28;
const CHUNK_LENGTH = 2 ** 16;

export function tooLarge(): Failure {
  return new Failure("the value is too large to print as JSON");
}

/** A string that grows by `+=` costs V8 tens of bytes for each piece, so the pieces are turned into bytes as they come. */
export class JsonText {
  #length = 0;
  readonly #chunks: Buffer[] = [];
  #pending = "";

  add(piece: string): void {
    this.#length += piece.length;
    if (this.#length > LONGEST_TEXT) throw tooLarge();
    this.#pending += piece;
    if (this.#pending.length < CHUNK_LENGTH) return;
    this.#chunks.push(Buffer.from(this.#pending));
    this.#pending = "";
  }

  /** The text as one line of UTF-8. */
  asLine(): Buffer[] {
    return [...this.#chunks, Buffer.from(`${this.#pending}\n`)];
  }
}
