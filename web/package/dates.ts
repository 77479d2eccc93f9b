// Decides whether a script can be given a `Date`, and writes it with the offset of the option `timeZone`.

import type { Writer } from "./pieces.js";
import { offsetAt } from "./time-zone.js";

/** The engine's calendar has the years 1 to 9999, as the clocks of the time zone show them. */
const CALENDAR_START = Date.parse("0001-01-01T00:00:00Z");
const CALENDAR_END = Date.parse("+010000-01-01T00:00:00Z");

/** The part of the settings that dates depend on. */
export interface DateSettings {
  /** Whether the dialect has a value for a `Date`. */
  hasDates: boolean;
  timeZone: string | undefined;
}

/** Why a script cannot be given a `Date`. */
export interface DateRefusal {
  /** These words complete "… holds". */
  value: string;
  reason?: string;
}

const NO_DATES: DateRefusal = {
  value: "a Date",
  reason: "this language has no value for one, but the option `convert` can make it a number or a string",
};
const INVALID: DateRefusal = { value: "an invalid Date" };
const TOO_DISTANT: DateRefusal = { value: "a Date outside the years 1 to 9999" };

/**
 * Gives a `Date`'s milliseconds since 1970, which are NaN if it is invalid, and nothing for any other value. Unlike
 * `instanceof`, this knows a `Date` from another realm, and runs none of the host's code. It is slow for other objects.
 */
export function timeOf(value: unknown): number | undefined {
  if (typeof value !== "object") return undefined;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return undefined;
  }
}

/** Writes one piece, or else writes nothing and gives the reason. The engine accepts every piece that this writes. */
export function writeDate(writer: Writer, milliseconds: number, settings: DateSettings): DateRefusal | undefined {
  if (!settings.hasDates) return NO_DATES;
  if (Number.isNaN(milliseconds)) return INVALID;
  const offset = settings.timeZone === undefined ? 0 : offsetAt(settings.timeZone, milliseconds);
  const local = milliseconds + 1000 * offset;
  if (local < CALENDAR_START || local >= CALENDAR_END) return TOO_DISTANT;
  writer.date(milliseconds, offset);
  return undefined;
}
