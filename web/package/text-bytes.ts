// UTF-8 has no form for half of a surrogate pair, which a string holds when it was cut in the middle of an emoji.
// The platform's codecs make every half U+FFFD, so different strings would be equal. Here a half takes the three bytes
// of its own code instead, as in WTF-8.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** With the `u` flag, a whole pair is one character of another category. */
const HALF = /\p{Surrogate}/u;
const FIRST_BYTE = 0xed;

/** Gives how many bytes were written. `bytes` has room for three for each unit of the text. */
export function encodeText(text: string, bytes: Uint8Array): number {
  const { written } = encoder.encodeInto(text, bytes);
  if (written === text.length || !HALF.test(text)) return written;
  let at = 0;
  for (const character of text) {
    const code = character.codePointAt(0) as number;
    // U+FFFD has as many bytes as the half that it stands for.
    if (code >= 0xd800 && code <= 0xdfff) {
      bytes[at] = FIRST_BYTE;
      bytes[at + 1] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at + 2] = 0x80 | (code & 0x3f);
    }
    at += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return written;
}

/** Any other bytes that are not UTF-8 become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd\ufffd\ufffd")) return text;
  const units = new Uint16Array(bytes.length);
  let [length, start] = [0, 0];
  const addUpTo = (end: number) => {
    const part = start === end ? "" : decoder.decode(bytes.subarray(start, end));
    for (let at = 0; at < part.length; at++) units[length++] = part.charCodeAt(at);
  };
  for (let at = bytes.indexOf(FIRST_BYTE); at >= 0; at = bytes.indexOf(FIRST_BYTE, at + 1)) {
    const [second = 0, third = 0] = [bytes[at + 1], bytes[at + 2]];
    if ((second & 0xe0) !== 0xa0 || (third & 0xc0) !== 0x80) continue;
    addUpTo(at);
    units[length++] = 0xd000 | ((second & 0x3f) << 6) | (third & 0x3f);
    start = at + 3;
  }
  if (start === 0) return text;
  addUpTo(bytes.length);
  return fromUnits(units.subarray(0, length));
}

function fromUnits(units: Uint16Array): string {
  /** A call can take only so many arguments. */
  const CHUNK = 8192;
  const chunks: string[] = [];
  for (let at = 0; at < units.length; at += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + CHUNK)));
  }
  return chunks.join("");
}
