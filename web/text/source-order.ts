// Keeps code in source order. Left to itself, a browser lets right-to-left letters pull the digits and operators after
// them into their own direction, so each token that has such letters is laid out in isolation.

interface Range {
  start: number;
  end: number;
}

/** A stretch of a text, with how it has to be laid out. */
export interface Stretch extends Range {
  /** It has right-to-left letters, which must not move anything outside it. */
  isIsolated: boolean;
}

/** These are the blocks that Unicode keeps for right-to-left scripts, and the right-to-left mark. */
const RIGHT_TO_LEFT = String.raw`\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}`;

/**
 * Isolation does not hold these characters in: one can close the isolate early or leave it open, and a paragraph
 * separator ends it. So each is laid out in a box of its own, where it has no effect.
 */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the bidirectional algorithm takes them for paragraph separators.
export const DIRECTION_CONTROL = /[\u202a-\u202e\u2066-\u2069\u001c-\u001e\u0085\u2029]/;

const HAS_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`, "u");

/** The patterns repeat a bounded number of times, since each repetition takes room on the matcher's stack. */
const MANY = "{0,50000}";

/** A string that was shortened ends at its ellipsis, unless its words go on after that. */
const STRING = String.raw`(["'])(?:\\.|…(?= ?[${RIGHT_TO_LEFT}])|(?!\1)[^\\\n…])${MANY}…?\1?`;
/** Outside a string, right-to-left words are in a comment, or are the keys of an object. */
const PHRASE = String.raw`[${RIGHT_TO_LEFT}](?:[${RIGHT_TO_LEFT}\p{M}\u200c\u200d\d .,;!?-]${MANY}[${RIGHT_TO_LEFT}])?`;
const LIKELY_TOKEN = new RegExp(`${STRING}|${PHRASE}`, "gu");

function hasRightToLeft(text: string): boolean {
  return HAS_RIGHT_TO_LEFT.test(text);
}

/**
 * Splits code, or a value's display, into stretches that cover it. No isolated stretch has a line end.
 * @param tokens The text's tokens, as far as they are at hand. After the last one, quotes tell where the strings are.
 */
export function stretchesOf(text: string, tokens: readonly Range[] = []): Stretch[] {
  const stretches: Stretch[] = [];
  let at = 0;
  const advance = (end: number, isIsolated: boolean) => {
    if (end > at) stretches.push({ start: at, end, isIsolated });
    at = end;
  };
  const ranges = hasRightToLeft(text) ? [...tokens, ...guessTokens(text, tokens.at(-1)?.end ?? 0)] : [];
  for (const range of ranges) {
    let start = range.start;
    for (const line of text.slice(start, range.end).split("\n")) {
      if (hasRightToLeft(line)) {
        advance(start, false);
        advance(start + line.length, true);
      }
      start += line.length + 1;
    }
  }
  advance(text.length, false);
  return stretches;
}

/** A wrong guess is harmless: what it takes for code is isolated phrase by phrase, and code has no such letters. */
function guessTokens(text: string, from: number): Range[] {
  return Array.from(text.slice(from).matchAll(LIKELY_TOKEN), ({ index, 0: token }) => ({
    start: from + index,
    end: from + index + token.length,
  }));
}

/** Gives each direction control in a text to `asBox`, which wraps it in an element of the class `direction-control`. */
export function boxControls<Box>(text: string, asBox: (control: string) => Box): (string | Box)[] {
  const parts = text.split(new RegExp(`(${DIRECTION_CONTROL.source})`));
  return parts.map((part, index) => (index % 2 ? asBox(part) : part));
}

/** For places that take no elements, such as a tooltip: invisible characters isolate, and controls are left out. */
export function inSourceOrder(text: string): string {
  const plain = text.split(DIRECTION_CONTROL).join("");
  return stretchesOf(plain)
    .map(({ start, end, isIsolated }) =>
      isIsolated ? `\u2066${plain.slice(start, end)}\u2069` : plain.slice(start, end),
    )
    .join("");
}
