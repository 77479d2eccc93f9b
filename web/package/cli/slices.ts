import { characterBoundary } from "../../text/wording.js";

const SLICE_LENGTH = 2 ** 16;

/** Cuts a text between characters. V8 aborts the process if one `replace` finds some tens of millions of matches. */
export function* slicesOf(text: string): Generator<string> {
  let start = 0;
  while (start < text.length) {
    const end = characterBoundary(text, start + SLICE_LENGTH);
    yield text.slice(start, end);
    start = end;
  }
}
