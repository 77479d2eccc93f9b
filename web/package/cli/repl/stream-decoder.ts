import {
  detectEncoding,
  explainFailure,
  isSingleByte,
  isSurelyUtf8,
  lineAfter,
  SAMPLE_BYTES,
  StrictDecoder,
} from "../../../text/decode.js";
import { withUnixLineEnds } from "../../../text/lines.js";

const NO_BYTES = Buffer.alloc(0);

/** Does for bytes that come in chunks what `decodeText` does for a file, without keeping them. */
export class StreamDecoder {
  readonly #stated: string | undefined;
  /** These bytes wait until the encoding is chosen. */
  #held = NO_BYTES;
  /** The trailing decoder stays a chunk behind, so that it can find the place in a chunk where the leading one failed. */
  #decoders: { leading: StrictDecoder; trailing: StrictDecoder } | undefined;
  #line = 1;
  #endedInReturn = false;

  constructor(stated: string | undefined) {
    this.#stated = stated;
  }

  /** @throws {UndecodableText} */
  write(chunk: Buffer): string {
    if (this.#decoders) return this.#decode(chunk, false);
    const bytes = Buffer.concat([this.#held, chunk]);
    // A chunk may end inside a byte-order mark or a character, so the choice of an encoding waits for a whole line.
    const end = Math.max(bytes.lastIndexOf("\n"), bytes.lastIndexOf("\r")) + 1;
    const lines = bytes.subarray(0, end);
    const mayWait = end === 0 ? bytes.length < SAMPLE_BYTES : this.#leavesChoiceOpen(lines, bytes);
    this.#held = mayWait ? bytes.subarray(end) : NO_BYTES;
    return mayWait ? this.#pass(lines.toString("ascii")) : this.#decode(bytes, false);
  }

  /** @throws {UndecodableText} */
  end(): string {
    return this.#decode(this.#held, true);
  }

  /** Lines of ASCII do not show whether the rest is in the stated code page or in UTF-8. */
  #leavesChoiceOpen(lines: Buffer, bytes: Buffer): boolean {
    return isSingleByte(this.#encodingOf(bytes)) && lines.every((byte) => byte < 0x80);
  }

  #encodingOf(bytes: Buffer): string {
    if (this.#line === 1 || this.#stated === undefined) return detectEncoding(bytes, this.#stated);
    // Lines of ASCII have been passed on, so the text is not UTF-16, whatever these bytes look like.
    return isSurelyUtf8(bytes, this.#stated) ? "utf-8" : this.#stated;
  }

  #decode(bytes: Buffer, isLast: boolean): string {
    if (!this.#decoders) {
      const encoding = this.#encodingOf(bytes);
      this.#decoders = { leading: new StrictDecoder(encoding), trailing: new StrictDecoder(encoding) };
    }
    const { leading, trailing } = this.#decoders;
    const text = leading.decode(bytes, { isLast });
    if (text === undefined) {
      this.#pass(readableStart(bytes, trailing));
      throw explainFailure(bytes, leading.encoding, this.#line);
    }
    trailing.decode(bytes);
    return this.#pass(text);
  }

  /** Counts the lines of a text, and makes them end in `\n`. */
  #pass(text: string): string {
    if (text === "") return text;
    // A chunk may end between the two halves of a line end.
    const fresh = this.#endedInReturn ? text.replace(/^\n/, "") : text;
    this.#endedInReturn = text.endsWith("\r");
    this.#line += lineAfter(fresh) - 1;
    return withUnixLineEnds(fresh);
  }
}

function readableStart(bytes: Buffer, decoder: StrictDecoder): string {
  let text = "";
  for (const byte of bytes) {
    const character = decoder.decode(Uint8Array.of(byte));
    if (character === undefined) break;
    text += character;
  }
  return text;
}
