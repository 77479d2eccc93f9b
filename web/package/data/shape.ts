// The paths into the host's variables that a text spells out. `crate/vm/host_data/paths.rs` is the other end.

import type { Reader } from "../pieces.js";

/** How much of the variables is sent at once. */
export const Copying = { lazy: 0, checked: 1, whole: 2 } as const;

/** Listing the keys of a larger object takes longer than asking for those that are wanted. */
export const MOST_KEYS = 48;
/** Each field has a bit of a small integer. */
const MOST_BITS = 30;
/** The size of an object is looked at once in so many visits, starting with the first one that may not be the last. */
const VISITS_A_LOOK = 256;
const FIRST_LOOK = 4;

/** A variable, a field, or the row itself. */
export class Path {
  readonly name: string;
  /** Its position among all paths of the text. */
  readonly number: number;
  /** Whether the text may read more of an object here than `fields`. */
  readonly isOpen: boolean;
  readonly fields: Path[] = [];
  /** Its bit among the fields of its parent. */
  bit = 0;
  /** It is made when the path has been visited a few times. */
  order: KeyOrder | undefined = undefined;
  #visits = 0;

  constructor(name: string, number: number, isOpen: boolean) {
    this.name = name;
    this.number = number;
    this.isOpen = isOpen;
  }

  add(field: Path): void {
    field.bit = 1 << (this.fields.length % MOST_BITS);
    this.fields.push(field);
  }

  /** Gives the order that the keys of this object probably have, unless it is better not to loop over them. */
  orderFor(object: object): KeyOrder | undefined {
    if (this.#visits++ % VISITS_A_LOOK === FIRST_LOOK) this.#look(object);
    return this.order;
  }

  #look(object: object): void {
    // An object that was large once is not listed again, since that takes as long as it is large.
    if (this.#visits > FIRST_LOOK + 1 && this.order === undefined) return;
    this.#visits = FIRST_LOOK + 1;
    const isSmall = this.fields.length <= MOST_BITS && Object.keys(object).length <= MOST_KEYS;
    this.order = isSmall ? (this.order ?? new KeyOrder(this.fields)) : undefined;
  }
}

/**
 * The keys of the last object at a path, each with its field if the text reads it. V8 reads a property by its position in
 * a loop over keys, several times quicker than by a name that varies.
 */
export class KeyOrder {
  readonly keys = new Array<string>(MOST_KEYS).fill("");
  readonly fields = new Array<Path | undefined>(MOST_KEYS).fill(undefined);
  /** The bits of all fields. */
  readonly all: number;
  readonly #byName: Map<string, Path>;
  /** The last answer of `without`, which the next object mostly needs too. */
  #lastBits = 0;
  #lastLacking: Path[];

  constructor(fields: Path[]) {
    this.all = 2 ** fields.length - 1;
    this.#byName = new Map(fields.map((field) => [field.name, field]));
    this.fields.fill(this.#byName.get(""));
    this.#lastLacking = fields;
  }

  /** Gives the fields whose bits are not among these. */
  without(bits: number): Path[] {
    if (bits !== this.#lastBits) this.#lastLacking = [...this.#byName.values()].filter(({ bit }) => (bits & bit) === 0);
    this.#lastBits = bits;
    return this.#lastLacking;
  }

  learn(position: number, key: string): void {
    this.keys[position] = key;
    this.fields[position] = this.#byName.get(key);
  }
}

/** The path of a value that the text has no name for. */
export const UNNAMED = new Path("", 0, true);

export interface Shape {
  copying: number;
  /** Its fields are the variables. */
  row: Path;
  /** It has the same fields, in the order of the option `variables`. */
  defaults: Path;
  /** The path of each item of an array. */
  anyItem: Path;
}

export function readShape(reader: Reader): Shape {
  const shape = {
    copying: reader.nextNumber(),
    row: new Path("", 0, false),
    defaults: new Path("", 0, false),
    anyItem: UNNAMED,
  };
  const paths: Path[] = [];
  for (let count = reader.nextNumber(); count > 0; count--) {
    const name = reader.nextText();
    const bits = reader.nextNumber();
    const path = new Path(name, paths.length, (bits & 1) === 1);
    const place = bits >>> 1;
    if (place === 0) {
      shape.row.add(path);
      shape.defaults.add(path);
    } else if (place === 1) shape.anyItem = path;
    else paths[place - 2]?.add(path);
    paths.push(path);
  }
  return shape;
}
