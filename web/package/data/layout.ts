// Fills the slots of a row that is laid out like the one before it, as most are. It writes what `RowWriter` would, but
// finds each field by its position among the keys, and gives up at anything unusual.

import { ABSENT, goesByValue, isOrdinary, isOwn, Kind, lookUp, type Properties } from "./objects.js";
import { MOST_KEYS, type Path, type Shape } from "./shape.js";
import { fillSlot, markSlot, Slot, type Slots } from "./slots.js";

/** A layout is learnt again after so many rows, since an object may have grown large. */
const ROWS_A_LAYOUT = 512;
/** Rows that do not fit it cost nothing more once it has been dropped, and a text that runs only a few times has none. */
const MOST_MISFITS = 8;
const FIRST_PAUSE = 4;
const LONGEST_PAUSE = 2 ** 14;

/** How the objects at one path were laid out. */
interface ObjectLayout {
  first: FieldLayout | undefined;
  /** The fields that it did not have. */
  lacking: Path[];
}

interface FieldLayout {
  name: string;
  path: number;
  /** How many other keys came just before it. */
  skipped: number;
  /** See `Path.lookedUpAs`. */
  lookedUpAs: number;
  /** It has one if it held an object that goes by value. */
  inner: ObjectLayout | undefined;
  next: FieldLayout | undefined;
}

export class RowLayout {
  readonly #shape: Shape;
  readonly #lookedUp: unknown[];
  #row: ObjectLayout | undefined;
  #defaults: ObjectLayout | undefined;
  #hasConvert = false;
  /** How many more rows there are until it is learnt. */
  #rowsLeft = FIRST_PAUSE;
  #misfits = 0;
  #pause = FIRST_PAUSE;

  constructor(shape: Shape) {
    this.#shape = shape;
    this.#lookedUp = new Array(2 * shape.lookups.length).fill(undefined);
  }

  /** It is false if the row has to be written in the general way, which then also reports what its getters throw. */
  fill(slots: Slots, row: object, defaults: object | undefined, hasConvert: boolean): boolean {
    try {
      if (--this.#rowsLeft < 0) this.#learn(row, defaults, hasConvert);
      if (this.#row === undefined || hasConvert !== this.#hasConvert) return false;
      const fits =
        this.#fillObject(slots, this.#row, row as Properties) &&
        (this.#row.lacking.length === 0 || this.#fillDefaults(slots, defaults)) &&
        (this.#lookedUp.length === 0 || this.#fillLookups(slots));
      return fits || this.#noteMisfit();
    } catch {
      return this.#noteMisfit();
    }
  }

  /** V8 reads a property by its position in a loop over keys, several times quicker than by a name that varies. */
  #fillObject(slots: Slots, { first, lacking }: ObjectLayout, object: Properties): boolean {
    if (this.#hasConvert === true ? !goesByValue(object, true) : !isOrdinary(object)) return false;
    for (let at = 0; at < lacking.length; at++) {
      const { name, number } = lacking[at] as Path;
      if (name in object) return false;
      markSlot(slots, number, Slot.empty);
    }
    if (first === undefined) return true;
    let field = first;
    let { skipped } = field;
    for (const key in object) {
      if (skipped-- > 0) continue;
      if (key !== field.name || !isOwn.call(object, key)) return false;
      const value = object[key];
      if (field.inner === undefined) {
        if (!fillSlot(slots, field.path, value)) return false;
      } else if (!this.#fillInner(slots, field, value)) return false;
      if (field.lookedUpAs >= 0) this.#lookedUp[field.lookedUpAs] = value;
      if (field.next === undefined) return true;
      field = field.next;
      ({ skipped } = field);
    }
    return false;
  }

  #fillInner(slots: Slots, { path, inner }: FieldLayout, value: unknown): boolean {
    markSlot(slots, path, Slot.object);
    return (
      typeof value === "object" && value !== null && this.#fillObject(slots, inner as ObjectLayout, value as Properties)
    );
  }

  #fillDefaults(slots: Slots, defaults: object | undefined): boolean {
    if (this.#defaults === undefined) return defaults === undefined;
    return defaults !== undefined && this.#fillObject(slots, this.#defaults, defaults as Properties);
  }

  #fillLookups(slots: Slots): boolean {
    const values = this.#lookedUp;
    const { lookups } = this.#shape;
    for (let at = 0; at < lookups.length; at++) {
      const { object: table, key: name, entry } = lookups[at] as Shape["lookups"][number];
      const object = values[table.lookedUpAs] as Properties;
      const key = values[name.lookedUpAs];
      const value = typeof object === "object" ? lookUp(object, Kind.object, key) : ABSENT;
      if (!fillSlot(slots, entry.number, value)) return false;
    }
    for (let at = 0; at < values.length; at++) values[at] = undefined;
    return true;
  }

  #noteMisfit(): false {
    this.#lookedUp.fill(undefined);
    if (++this.#misfits === MOST_MISFITS) this.#drop();
    return false;
  }

  #drop(): void {
    this.#row = this.#defaults = undefined;
    this.#rowsLeft = this.#pause;
    this.#pause = Math.min(2 * this.#pause, LONGEST_PAUSE);
  }

  #learn(row: object, defaults: object | undefined, hasConvert: boolean): void {
    if (this.#row !== undefined) this.#pause = FIRST_PAUSE;
    this.#drop();
    const ofRow = layoutOf(this.#shape.row.fields, row, hasConvert);
    const needsDefaults = ofRow !== undefined && ofRow.lacking.length > 0 && defaults !== undefined;
    const ofDefaults = needsDefaults ? layoutOf(ofRow.lacking, defaults, hasConvert) : undefined;
    if (ofRow === undefined || (needsDefaults && ofDefaults === undefined) || leavesSlots(ofDefaults ?? ofRow)) return;
    [this.#row, this.#defaults, this.#hasConvert] = [ofRow, ofDefaults, hasConvert];
    [this.#rowsLeft, this.#misfits] = [ROWS_A_LAYOUT, 0];
  }
}

/** There is none for an object that is large, or that has no object for a path with fields. It recurses along the paths. */
function layoutOf(fields: Path[], object: object, hasConvert: boolean): ObjectLayout | undefined {
  if (!goesByValue(object, hasConvert)) return undefined;
  // The keys of a table that is only looked up in do not matter, and may be very many.
  const keys = fields.length === 0 ? [] : Object.keys(object);
  if (keys.length > MOST_KEYS || fields.length > MOST_KEYS) return undefined;
  const lacking = fields.filter(({ name }) => !keys.includes(name));
  let first: FieldLayout | undefined;
  for (const name of keys.reverse()) {
    const field = fields.find((it) => it.name === name);
    if (field === undefined) {
      if (first) first.skipped++;
      continue;
    }
    const inner = field.isByValue ? innerLayoutOf(field, (object as Properties)[name], hasConvert) : undefined;
    if (field.isByValue && (inner === undefined || leavesSlots(inner))) return undefined;
    first = { name, path: field.number, skipped: 0, lookedUpAs: field.lookedUpAs, inner, next: first };
  }
  return { first, lacking };
}

function innerLayoutOf({ fields }: Path, value: unknown, hasConvert: boolean): ObjectLayout | undefined {
  return typeof value === "object" && value !== null ? layoutOf(fields, value, hasConvert) : undefined;
}

/** Whether there are slots under a lacking field, which would keep what an earlier row has left there. */
function leavesSlots({ lacking }: ObjectLayout): boolean {
  return lacking.some(({ isByValue }) => isByValue);
}
