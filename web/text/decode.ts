// Turns the bytes of a file into text, however its editor saved it.

import { withUnixLineEnds } from "./lines.js";

/** Bytes that are no text in the encoding at hand. The message follows the file's name and "could not be read:". */
export class UndecodableText extends Error {
  /** An encoding that may fit instead. */
  readonly guess: string | undefined;

  constructor(message: string, guess?: string) {
    super(message);
    this.guess = guess;
  }
}

const COMMONEST_CODE_PAGE = "windows-1252";
const MULTI_BYTE = /^(?:big5|euc|gb|iso-2022|shift_jis|utf)/;
/** Enough to tell UTF-16 from UTF-8. */
export const SAMPLE_BYTES = 4096;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

/**
 * What Node gives for bytes that it cannot read, where it should fail. Extended Hangul becomes a control character and
 * a letter, the Hong Kong characters of Big5 become private ones, and the Belarusian `ў` becomes part of a box.
 */
const MISREADINGS: Record<string, RegExp> = {
  big5: /[\u0080-\u009f\p{Private_Use}]/u,
  "euc-jp": /[\u0080-\u009f]/,
  "euc-kr": /[\u0080-\u009f]/,
  "koi8-ru": /[╝╬]/,
  "windows-874": /\p{Private_Use}/u,
  "windows-1253": /ª/,
};

/** Node follows IBM's tables for these code pages, in which three control characters have changed places. */
const WITH_MOVED_CONTROLS = ["ibm866", "shift_jis"];
const MOVED_CONTROLS = Uint8Array.of(0x1a, 0x1c, 0x7f);

/** UTF-32's come first, since one of them starts with one of UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/**
 * Gives text with no byte-order mark, whose lines end in `\n`.
 * @param stated The encoding of a file that does not show itself to be Unicode. Code pages are never guessed: any bytes fit most.
 * @throws {UndecodableText}
 */
export function decodeText(bytes: Uint8Array, stated?: string): string {
  const encoding = detectEncoding(bytes, stated);
  const text = tryDecoding(bytes, encoding);
  if (text === undefined) throw explainFailure(bytes, encoding, lineAfter(readableStart(bytes, encoding)));
  return withUnixLineEnds(text);
}

/**
 * The start of a file is enough.
 * @throws {UndecodableText}
 */
export function detectEncoding(bytes: Uint8Array, stated?: string): string {
  const encoding = likeliestEncoding(bytes, stated);
  if (encoding === "utf-32") throw new UndecodableText("it is UTF-32. Save it as UTF-8");
  return encoding;
}

function likeliestEncoding(bytes: Uint8Array, stated: string | undefined): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  if (stated?.startsWith("utf-")) return stated;
  // One code page is stated for all of a command's files, of which some may be Unicode.
  const found = unmarkedEncoding(bytes.subarray(0, SAMPLE_BYTES));
  return stated === undefined || found !== "utf-8" || isSurelyUtf8(bytes, stated) ? found : stated;
}

/** A short text in a code page of two bytes a character can be UTF-8 by chance. */
export function isSurelyUtf8(bytes: Uint8Array, codePage: string): boolean {
  return isSingleByte(codePage) && /\P{ASCII}/u.test(tryDecoding(bytes, "utf-8", { isWhole: false }) ?? "");
}

export function isSingleByte(encoding: string): boolean {
  return !MULTI_BYTE.test(encoding);
}

/** UTF-16 gives itself away by the zero byte beside each ASCII character, and above all beside each line end. */
function unmarkedEncoding(bytes: Uint8Array): string {
  const units = bytes.length >> 1;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let best = { encoding: "utf-8", ascii: 0 };
  for (const encoding of ["utf-16le", "utf-16be"]) {
    const codes = Array.from({ length: units }, (_, index) => view.getUint16(2 * index, encoding === "utf-16le"));
    if (codes.includes(0)) return isUtf32(view) ? "utf-32" : "utf-8";
    const ascii = codes.filter((code) => code < 0x80).length;
    const isLikely = ascii > units / 4 || codes.includes(LINE_FEED) || codes.includes(CARRIAGE_RETURN);
    if (isLikely && ascii > best.ascii) best = { encoding, ascii };
  }
  return best.encoding;
}

function isUtf32(view: DataView): boolean {
  const offsets = Array.from({ length: view.byteLength >> 2 }, (_, index) => 4 * index);
  const isCharacter = (code: number) => code > 0 && code <= 0x10ffff;
  return [true, false].some(
    (isLittle) => offsets.length > 0 && offsets.every((offset) => isCharacter(view.getUint32(offset, isLittle))),
  );
}

/** Decodes a text piece by piece. Unlike Node's `TextDecoder`, it fails rather than give a wrong character. */
export class StrictDecoder {
  readonly encoding: string;
  readonly #decoder: TextDecoder;

  constructor(encoding: string) {
    this.encoding = encoding;
    // GB18030 includes GBK, and browsers read both alike. Node's own table for GBK lacks 81 characters.
    this.#decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal: true });
  }

  /** Gives nothing if the bytes are no text. Unless they are the last, they may end inside a character. */
  decode(bytes: Uint8Array, { isLast = false } = {}): string | undefined {
    let text: string;
    try {
      // Unless it is streaming, Node 20 reads Windows-1252 as Latin-1, and so loses `€` and the curly quotes.
      text = this.#decoder.decode(bytes, { stream: true }) + (isLast ? this.#decoder.decode() : "");
    } catch {
      return undefined;
    }
    if (MISREADINGS[this.encoding]?.test(text)) return undefined;
    return WITH_MOVED_CONTROLS.includes(this.encoding) ? withControlsInPlace(text, this.encoding) : text;
  }
}

/** The decoder is asked where it puts each control character, since not every host moves them. */
function withControlsInPlace(text: string, encoding: string): string {
  const asRead = new TextDecoder(encoding).decode(MOVED_CONTROLS);
  const asMeant = String.fromCharCode(...MOVED_CONTROLS);
  return text.replace(new RegExp(`[${asRead}]`, "g"), (control) => asMeant.charAt(asRead.indexOf(control)));
}

function tryDecoding(bytes: Uint8Array, encoding: string, { isWhole = true } = {}): string | undefined {
  return new StrictDecoder(encoding).decode(bytes, { isLast: isWhole });
}

/** The number of the line in which a text ends, from 1. */
export function lineAfter(text: string): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text)) line++;
  return line;
}

export function explainFailure(bytes: Uint8Array, encoding: string, line: number): UndecodableText {
  if (encoding === "utf-8" && bytes.includes(0)) return new UndecodableText("it is not text");
  const fault = `line ${line} is not ${encoding.toUpperCase()}`;
  if (encoding !== "utf-8") return new UndecodableText(`${fault}. Save it as UTF-8`);
  const advice = "It seems to be in a legacy code page, such as Windows-1252. Save it as UTF-8";
  return new UndecodableText(`${fault}. ${advice}`, COMMONEST_CODE_PAGE);
}

/** A decoder does not say where it failed, so this bisects. */
function readableStart(bytes: Uint8Array, encoding: string): string {
  let [low, high, text] = [0, bytes.length, ""];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    const start = tryDecoding(bytes.subarray(0, middle), encoding, { isWhole: false });
    if (start === undefined) high = middle - 1;
    else [low, text] = [middle, start];
  }
  return text;
}
