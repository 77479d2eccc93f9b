// Finds a time zone's offset from UTC. Asking `Intl` takes microseconds, so its answers are kept.
//
// A zone's offset changes at most once in a day: the closest two changes in the IANA database are four days apart. So
// if the offset is the same at both ends of a span that is no longer, it is the same all through it.

/** Offsets are kept only for the instants that are a whole number of these from the start of 1970. */
const QUARTER_HOUR = 15 * 60 * 1000;
/** The lengths of the spans that are tried, in quarters of an hour. The short one is for the day of a change. */
const SPANS = [96, 1];

/** A `Date` reaches this many milliseconds either way from 1970. */
export const MOST_MILLISECONDS = 8.64e15;

/** There are some 600 names, but each can be spelled in any mix of cases. */
const MOST_ZONES = 1024;
/** This is for all zones together. It takes a few megabytes, and holds each day of 180 years. */
const MOST_OFFSETS = 2 ** 16;

/** `Intl` writes "GMT-00:44:30", "GMT+01:00" or only "GMT". */
const WRITTEN_OFFSET = /GMT(?:([-+\u2212])(\d+):(\d+)(?::(\d+))?)?/;

interface Zone {
  format: Intl.DateTimeFormat;
  /** The key counts quarters of an hour from the start of 1970. */
  offsets: Map<number, number>;
}

const zones = new Map<string, Zone>();
let keptOffsets = 0;

export function checkTimeZone(name: string | undefined): string | undefined {
  if (name === undefined || name === null) return undefined;
  if (typeof name !== "string") throw new TypeError(`timeZone must be a string, not ${typeof name}`);
  try {
    zoneNamed(name);
    return name;
  } catch (cause) {
    throw new TypeError(`timeZone must be an IANA name such as "Europe/Berlin", not "${name}"`, { cause });
  }
}

/**
 * Gives the seconds by which a zone's clocks are ahead of UTC at an instant.
 * @param timeZone A name that `checkTimeZone` accepts.
 * @param milliseconds The time of a valid `Date`.
 */
export function offsetAt(timeZone: string, milliseconds: number): number {
  const zone = zoneNamed(timeZone);
  const instant = Math.floor(milliseconds);
  for (const span of SPANS) {
    const start = Math.floor(instant / (span * QUARTER_HOUR)) * span;
    const offset = keptOffset(zone, start);
    if (offset === keptOffset(zone, start + span)) return offset;
  }
  return askIntl(zone, instant);
}

function zoneNamed(timeZone: string): Zone {
  const known = zones.get(timeZone);
  if (known) return known;
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", weekday: "narrow" });
  const zone = { format, offsets: new Map() };
  if (zones.size === MOST_ZONES) zones.clear();
  zones.set(timeZone, zone);
  return zone;
}

function keptOffset(zone: Zone, quarter: number): number {
  const known = zone.offsets.get(quarter);
  if (known !== undefined) return known;
  if (keptOffsets === MOST_OFFSETS) {
    for (const { offsets } of zones.values()) offsets.clear();
    keptOffsets = 0;
  }
  const offset = askIntl(zone, Math.min(quarter * QUARTER_HOUR, MOST_MILLISECONDS));
  zone.offsets.set(quarter, offset);
  keptOffsets++;
  return offset;
}

function askIntl({ format }: Zone, milliseconds: number): number {
  const text = format.format(milliseconds);
  const written = WRITTEN_OFFSET.exec(text);
  if (!written) throw new Error(`Intl gave no offset from UTC in "${text}"`);
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = written;
  const size = 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
  return sign === "+" ? size : -size;
}
