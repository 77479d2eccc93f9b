// Remembers the large parts of a value that have been written.
//
// A plain `Set` takes quadratic time on values that a script can choose. V8 hashes a very long string by its length
// and a bigint by its lowest bits, and it reads the whole of two equal values each time that it compares them.

import { LONGEST_HASHED } from "../../values-out.js";
import { tooLarge } from "./text.js";

/** A shorter string or integer is not worth remembering. */
const LONG_STRING = 256;
const LONG_INTEGER = 10n ** BigInt(LONG_STRING);
const LONG_NEGATIVE_INTEGER = -LONG_INTEGER;
/** How many values that hash alike are remembered. A further one is written in full each time. */
const MOST_ALIKE = 8;
/** V8 refuses a larger `Set`. */
const MOST_CONTAINERS = 2 ** 24;
/** How many bytes of integers may be compared in all. Nothing tells a repeat from an equal copy, which is read whole. */
const MOST_COMPARED = 2 ** 35;

interface AlikeIntegers {
  values: bigint[];
  /** The most that comparing an integer with all of these can read. */
  bytes: number;
}

export class Seen {
  readonly #containers = new Set<object>();
  readonly #strings = new Map<string | number, string[]>();
  readonly #integers = new Map<string, AlikeIntegers>();
  #bytesCompared = 0;

  /** Remembers a value, and says whether it has been met before. */
  meet(value: unknown): boolean {
    if (typeof value === "object" && value !== null) return this.#meetContainer(value);
    if (typeof value === "string") return value.length > LONG_STRING && this.#meetString(value);
    if (typeof value !== "bigint") return false;
    return (value > LONG_INTEGER || value < LONG_NEGATIVE_INTEGER) && this.#meetInteger(value);
  }

  #meetContainer(container: object): boolean {
    if (this.#containers.has(container)) return true;
    if (this.#containers.size === MOST_CONTAINERS) throw tooLarge();
    this.#containers.add(container);
    return false;
  }

  #meetString(text: string): boolean {
    const key = text.length > LONGEST_HASHED ? text.length : text;
    const alike = this.#strings.get(key) ?? [];
    if (alike.includes(text)) {
      intern(text);
      return true;
    }
    if (alike.length < MOST_ALIKE) {
      const interned = intern(text);
      this.#strings.set(typeof key === "string" ? interned : key, [...alike, interned]);
    }
    return false;
  }

  #meetInteger(integer: bigint): boolean {
    const key = BigInt.asUintN(64, integer).toString(16);
    const { values, bytes } = this.#integers.get(key) ?? { values: [], bytes: 0 };
    this.#bytesCompared += bytes;
    if (this.#bytesCompared > MOST_COMPARED) throw tooLarge();
    if (values.includes(integer)) return true;
    if (values.length < MOST_ALIKE) {
      this.#integers.set(key, { values: [...values, integer], bytes: bytes + integer.toString(16).length / 2 });
    }
    return false;
  }
}

/** Once a string has served as a key, V8 compares it with another such string without reading either. */
function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0] as string;
}
