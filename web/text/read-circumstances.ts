// Reads the time and the seed that a person has fixed: in a flag, a mark, an attribute or a field of the page.

import { glimpse } from "./wording.js";

/** Each is as it was typed, faults and all. One that is absent or blank is not fixed. */
export interface WrittenCircumstances {
  now?: string;
  seed?: string;
}

export interface Circumstances {
  /** Milliseconds since 1970. */
  now: number | undefined;
  seed: number | undefined;
  /** Says why one that was written is missing here. */
  fault: string | undefined;
}

const TIME = /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d)(?:(:\d\d)(\.\d+)?)? ?(z|[+-]\d\d:\d\d)?)?$/i;
const LONGEST_QUOTE = 40;

export function readCircumstances(written: WrittenCircumstances): Circumstances {
  const [nowText, seedText] = [written.now?.trim(), written.seed?.trim()];
  const now = nowText ? readTime(nowText) : undefined;
  const seed = seedText ? readSeed(seedText) : undefined;
  let fault: string | undefined;
  if (nowText && now === undefined) {
    fault = `the time must be one such as 2024-05-17 or 2024-05-17T09:30:00Z, not \`${glimpse(nowText, LONGEST_QUOTE)}\``;
  } else if (seedText && seed === undefined) {
    fault = `the seed must be a whole number of up to 15 digits, not \`${glimpse(seedText, LONGEST_QUOTE)}\``;
  }
  return { now, seed, fault };
}

/** `Date.parse` alone would read a time without an offset in the machine's zone, and 30 February as a day in March. */
function readTime(text: string): number | undefined {
  const [, date, minutes = "00:00", seconds = ":00", fraction = "0", offset = "Z"] = TIME.exec(text) ?? [];
  const local = `${date}T${minutes}${seconds}`;
  const isReal = date !== undefined && new Date(`${local}Z`).toJSON()?.startsWith(local);
  const time = Date.parse(local + offset.toUpperCase()) + 1000 * Number(fraction);
  return isReal && !Number.isNaN(time) ? time : undefined;
}

function readSeed(text: string): number | undefined {
  const seed = Number(text);
  return /^[+-]?\d+$/.test(text) && Number.isSafeInteger(seed) ? seed : undefined;
}
