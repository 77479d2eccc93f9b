// Reads files and standard input as text.

import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decodeText, UndecodableText } from "../../text/decode.js";
import { withUnixLineEnds } from "../../text/lines.js";
import type { Arguments } from "./arguments.js";
import { Misuse } from "./exit.js";

export const STANDARD_INPUT = "-";
export const MIB = 2 ** 20;
/** An input may be endless. This is far more than the longest source that the engine takes, in any encoding. */
export const LARGEST_SOURCE = 32 * MIB;

export interface Source {
  name: string;
  text: string;
}

export async function readSource(path: string, given: Arguments, largest = LARGEST_SOURCE): Promise<Source> {
  const isPiped = path === STANDARD_INPUT;
  const name = isPiped ? "<stdin>" : path;
  const encoding = statedEncoding(given);
  try {
    const bytes = await readAll(isPiped ? process.stdin : createReadStream(path), largest);
    return { name, text: decodeText(bytes, encoding) };
  } catch (error) {
    throw unreadable(name, error);
  }
}

async function readAll(stream: AsyncIterable<Buffer>, largest: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > largest) throw new RangeError(`it is larger than ${largest / MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Several words are one expression, as in `exprlab eval 1 + 2`. */
export async function readExpression(given: Arguments): Promise<Source> {
  const text = given.operands.join(" ");
  return text === STANDARD_INPUT ? readSource(text, given) : { name: "<expression>", text: withUnixLineEnds(text) };
}

export function statedEncoding(given: Arguments): string | undefined {
  const label = given.last("encoding");
  // Node takes this for another name of KOI8-U, but the decoder has to know the difference.
  if (label?.toLowerCase() === "koi8-ru") return "koi8-ru";
  try {
    return label === undefined ? undefined : new TextDecoder(label).encoding;
  } catch {
    throw new Misuse(`unknown encoding \`${label}\`; some known ones are windows-1252, koi8-r, shift_jis and gbk`);
  }
}

export function unreadable(name: string, error: unknown): Misuse {
  const { errno, message } = error as NodeJS.ErrnoException;
  const reason = (errno && getSystemErrorMap().get(errno)?.[1]) || message;
  const guess = error instanceof UndecodableText && error.guess;
  return new Misuse(`${name} could not be read: ${reason}${guess ? `, or name it, as in --encoding ${guess}` : ""}`);
}
