// `JSON.stringify` recurses, refuses bigints and cycles, and would never finish a value that holds one array 2^80 times.

import { UNSAFE } from "../../terminal-text.js";
import { slicesOf } from "../slices.js";
import { Seen } from "./seen.js";
import { JsonText } from "./text.js";

/** How many characters may go to writing shared parts out again. */
const MOST_REPEATED = 2 ** 22;

interface Open {
  container: object;
  keys: string[] | undefined;
  items: unknown[];
  next: number;
  isRepeat: boolean;
}

/** Gives nothing if repeats are to be written in full and are too many. */
export function writeJson(root: unknown, repeats: "in full" | "marked"): JsonText | undefined {
  const open: Open[] = [];
  const ancestors = new Set<object>();
  const seen = new Seen();
  const text = new JsonText();
  let repeated = 0;

  const write = (piece: string, isRepeat: boolean) => {
    text.add(piece);
    if (isRepeat) repeated += piece.length;
  };
  // With its escapes, a whole string could be longer than V8 allows.
  const writeString = (value: string, isRepeat: boolean) => {
    write('"', isRepeat);
    for (const slice of slicesOf(value)) write(escaped(slice), isRepeat);
    write('"', isRepeat);
  };
  const begin = (value: unknown, isInRepeat: boolean) => {
    if (value instanceof Date) return writeString(value.toISOString(), isInRepeat);
    const isContainer = typeof value === "object" && value !== null;
    if (isContainer && ancestors.has(value)) return write('"[Circular]"', isInRepeat);
    const isRepeat = isInRepeat || seen.meet(value);
    if (isRepeat && repeats === "marked") return write('"[Repeated]"', false);
    if (typeof value === "string") return writeString(value, isRepeat);
    if (!isContainer) return write(scalar(value), isRepeat);
    ancestors.add(value);
    const { keys, items } = partsOf(value);
    open.push({ container: value, keys, items, next: 0, isRepeat });
    write(keys ? "{" : "[", isRepeat);
  };

  begin(root, false);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (repeated > MOST_REPEATED) return undefined;
    const { container, keys, items, next, isRepeat } = top;
    if (next === items.length) {
      open.pop();
      ancestors.delete(container);
      write(keys ? "}" : "]", isRepeat);
      continue;
    }
    if (next > 0) write(",", isRepeat);
    const key = keys?.[next];
    if (key !== undefined) {
      writeString(key, isRepeat);
      write(":", isRepeat);
    }
    begin(items[top.next++], isRepeat);
  }
  return text;
}

/** A Map's keys can be anything, so it is a list of pairs. */
function partsOf(container: object): Pick<Open, "keys" | "items"> {
  if (Array.isArray(container)) return { keys: undefined, items: container };
  if (container instanceof Map) return { keys: undefined, items: [...container] };
  const entries = Object.entries(container).filter(([, item]) => item !== undefined);
  return { keys: entries.map(([key]) => key), items: entries.map(([, item]) => item) };
}

function scalar(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
  return String(value ?? null);
}

/** The text as it stands between JSON's quotes. */
function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1).replace(UNSAFE, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
