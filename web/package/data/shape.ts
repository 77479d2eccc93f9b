// The paths into the host's variables that a text spells out. `crate/vm/host_data/paths.rs` is the other end.

import { type Reader, Tag } from "../pieces.js";
import type { Place } from "./refusals.js";

/** How much of the variables is sent at once. */
export const Copying = { lazy: 0, checked: 1, whole: 2 } as const;

/** Listing the keys of a larger object takes longer than asking for those that are wanted. */
export const MOST_KEYS = 48;
/** Each field has a bit of a small integer. */
const MOST_BITS = 30;
/** The size of an object is looked at once in so many visits. A text that runs only a few times never looks. */
const VISITS_A_LOOK = 256;
const FIRST_LOOK = 4;

/** A variable, a field, or the row itself. */
export class Path implements Place {
  readonly name: string;
  parent: Path | undefined = undefined;
  path: string | undefined = undefined;
  /** Its position among all paths of the text. */
  readonly number: number;
  /** Whether the text may read more of an object here than `fields`. */
  readonly isOpen: boolean;
  /** Whether a plain object here needs no identity, so that each of its fields can go in a slot of its own. */
  readonly isByValue: boolean;
  /** Its number among the paths that are the object or the key of a `Lookup`, or else -1. */
  lookedUpAs = -1;
  readonly fields: Path[] = [];
  /** Its bit among the fields of its parent. */
  bit = 0;
  /** It is made when the path has been visited a few times. */
  order: KeyOrder | undefined = undefined;
  #visitsToLook = FIRST_LOOK;

  constructor(name: string, number: number, isOpen: boolean, isByValue = false) {
    this.name = name;
    this.number = number;
    this.isOpen = isOpen;
    this.isByValue = isByValue;
  }

  get key(): string {
    return this.name;
  }

  add(field: Path): void {
    field.bit = 1 << (this.fields.length % MOST_BITS);
    this.fields.push(field);
  }

  /** Gives the order that the keys of this object probably have, unless it is better not to loop over them. */
  orderFor(object: object): KeyOrder | undefined {
    if (--this.#visitsToLook < 0) this.#look(object);
    return this.order;
  }

  #look(object: object): void {
    const isSmall = this.fields.length <= MOST_BITS && countKeys(object) <= MOST_KEYS;
    this.order = isSmall ? (this.order ?? new KeyOrder(this.fields)) : undefined;
    // Listing a large object takes as long as it is large, so that is seldom tried again.
    this.#visitsToLook = isSmall ? VISITS_A_LOOK : VISITS_A_LOOK ** 3;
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
  readonly #count: number;
  readonly #byName: Map<string, Path>;
  /** The last answer of `without`, which the next object mostly needs too. */
  #lastBits = 0;
  #lastLacking: Path[];

  constructor(fields: Path[]) {
    this.#count = fields.length;
    this.all = ~(-1 << fields.length);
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

  /** Gives the bits of the fields that are not among these. */
  allBut(fields: Path[]): number {
    if (fields.length === this.#count) return 0;
    let bits = this.all;
    for (let at = 0; at < fields.length; at++) bits &= ~(fields[at] as Path).bit;
    return bits;
  }

  learn(position: number, key: string): void {
    this.keys[position] = key;
    this.fields[position] = this.#byName.get(key);
  }
}

/** The path of a value that the text has no name for. */
export const UNNAMED = new Path("", 0, true);

/** An entry whose key is at a path too, as in `rates[country]`. */
export interface Lookup {
  object: Path;
  key: Path;
  entry: Path;
}

export interface Shape {
  copying: number;
  count: number;
  lookups: Lookup[];
  /** Its fields are the variables. */
  row: Path;
  /** It has the same fields, in the order of the option `variables`. */
  defaults: Path;
  /** The path of each item of an array. */
  anyItem: Path;
}

export function readShape(reader: Reader): Shape {
  const shape: Shape = {
    copying: reader.nextNumber(),
    count: reader.nextNumber(),
    lookups: [],
    row: new Path("", 0, false),
    defaults: new Path("", 0, false),
    anyItem: UNNAMED,
  };
  const paths: Path[] = [];
  while (paths.length < shape.count) {
    const name = reader.tag() === Tag.text ? reader.text() : Number(reader.int());
    const bits = reader.nextNumber();
    const path = new Path(typeof name === "string" ? name : "", paths.length, (bits & 1) !== 0, (bits & 2) !== 0);
    const place = bits >>> 2;
    if (place === 0) {
      shape.row.add(path);
      shape.defaults.add(path);
    } else if (place === 1) shape.anyItem = path;
    else {
      path.parent = paths[place - 2] as Path;
      if (typeof name === "string") path.parent.add(path);
      else shape.lookups.push({ object: path.parent, key: paths[name] as Path, entry: path });
    }
    paths.push(path);
  }
  let lookedUp = 0;
  for (const { object, key } of shape.lookups) {
    object.lookedUpAs = lookedUp++;
    key.lookedUpAs = lookedUp++;
  }
  return shape;
}

function countKeys(object: object): number {
  try {
    return Object.keys(object).length;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}
