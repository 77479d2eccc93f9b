// Puts an object's values in cells, and of the objects among them only the fields that a text reads.

import type { Column } from "../generated/model.js";
import { kindOf } from "../values-in.js";
import { Cell, type Cells } from "./cells.js";

/** Listing the keys of a larger object takes longer than asking for those that are wanted. */
const MOST_KEYS = 48;
const TRUSTED_ROWS = 500;
/** Of the parts that are looked at but not copied. */
const MOST_DEPTH = 4;

// V8 drops the first of these from a loop over keys, which it does not do for `Object.hasOwn`.
const { hasOwnProperty: isOwn, propertyIsEnumerable: isEnumerable } = Object.prototype;

export interface Field {
  name: string;
  /** Its cell for the first row. */
  cell: number;
  /** None if it is needed whole. */
  fields: Fields | undefined;
  /** In the last object that was looked through: how many other keys came just before it, and the next field. */
  skipped: number;
  next: Field | undefined;
}

/** The variables of a text, or the fields that it reads of one. */
export class Fields {
  readonly all: Field[] = [];
  readonly #byName = new Map<string, Field>();
  readonly #isRow: boolean;
  /** In the order of the last object's keys, which the next one mostly has too. None if that one lacked any. */
  #first: Field | undefined;
  /** How many more objects may be taken to have that order. A row that has grown large is noticed only after them. */
  #trust = 0;
  #isLarge = false;

  constructor(columns: Column[], stride: number, first = 0, end = columns.length) {
    this.#isRow = first === 0;
    for (let at = first; at < end; at += 1 + (columns[at] as Column).under) {
      const { name, under } = columns[at] as Column;
      const fields = under > 0 ? new Fields(columns, stride, at + 1, at + 1 + under) : undefined;
      // As a key it is the very string that a loop over keys gives, so the two compare at once.
      const key = Object.keys({ [name]: 0 })[0] as string;
      const field = { name: key, cell: at * stride, fields, skipped: 0, next: undefined };
      this.all.push(field);
      this.#byName.set(key, field);
    }
  }

  /**
   * False if the object needs more than cells can hold.
   * V8 reads a property by its position in a loop over keys, several times quicker than by a name that varies.
   */
  putRow(object: Record<string, unknown>, cells: Cells, row: number): boolean {
    let field = this.#first;
    if (field !== undefined && --this.#trust > 0) {
      let { skipped } = field;
      // A getter that uses the same rule may change the order meanwhile, so the fields are counted too.
      let missing = this.all.length;
      for (const key in object) {
        if (skipped-- > 0) continue;
        if (key !== field.name || !isOwn.call(object, key)) break;
        const value = object[key];
        // This is `putField`, which V8 does not inline here since it recurses.
        const isPut = field.fields
          ? field.fields.putPart(value, field.cell, cells, row)
          : cells.put(field.cell + row, value);
        if (!isPut) return false;
        field = field.next;
        if (--missing === 0) return true;
        if (field === undefined) break;
        ({ skipped } = field);
      }
    }
    return this.#putInAnyOrder(object, cells, row);
  }

  /** The same for an object in a row. What cannot be copied is an error wherever it lies, so this looks at every part. */
  putPart(object: unknown, cell: number, cells: Cells, row: number): boolean {
    if (typeof object !== "object" || object === null || !isOrdinary(object)) return false;
    cells.kinds[cell + row] = Cell.fields;
    let field = this.#first;
    if (field === undefined) return this.#putInAnyOrder(object, cells, row);
    let position = 0;
    let missing = this.all.length;
    for (const key in object) {
      if (!isOwn.call(object, key)) break;
      const value = object[key];
      if (field !== undefined && key === field.name) {
        // As in `putRow`, a plain value does not pay for that call.
        const isPut = field.fields ? putField(field, value, cells, row) : cells.put(field.cell + row, value);
        if (!isPut) return false;
        field = field.next;
        missing--;
      } else if (typeof value !== "number" && !isCopyable(value, MOST_DEPTH)) return false;
      if (++position > MOST_KEYS) return false;
    }
    return missing === 0 || this.#putInAnyOrder(object, cells, row);
  }

  #putInAnyOrder(object: Record<string, unknown>, cells: Cells, row: number): boolean {
    this.#learnOrder(this.#isLarge ? [] : Object.keys(object));
    if (!this.#isRow && (this.#first === undefined || !isCopyable(object, MOST_DEPTH))) return false;
    for (const field of this.all) {
      cells.kinds[field.cell + row] = Cell.absent;
      const isPresent = isEnumerable.call(object, field.name);
      if (isPresent ? !putField(field, object[field.name], cells, row) : field.fields) return false;
    }
    return true;
  }

  #learnOrder(keys: string[]): void {
    let first: Field | undefined;
    let count = 0;
    this.#isLarge ||= keys.length > MOST_KEYS;
    for (let position = this.#isLarge ? -1 : keys.length - 1; position >= 0; position--) {
      const field = this.#byName.get(keys[position] as string);
      if (!field) {
        if (first) first.skipped++;
        continue;
      }
      field.skipped = 0;
      field.next = first;
      first = field;
      count++;
    }
    this.#first = count === this.all.length ? first : undefined;
    this.#trust = TRUSTED_ROWS;
  }
}

export function putField({ cell, fields }: Field, value: unknown, cells: Cells, row: number): boolean {
  return fields === undefined ? cells.put(cell + row, value) : fields.putPart(value, cell, cells, row);
}

function isOrdinary(value: object): value is Record<string, unknown> {
  return value.constructor === Object || kindOf(value) === "Object";
}

/** What cannot be copied is an error wherever it lies in a variable, so even the unread parts are looked at. */
function isCopyable(value: unknown, depth: number): boolean {
  if (typeof value !== "object")
    return typeof value !== "function" && typeof value !== "symbol" && typeof value !== "bigint";
  if (value === null) return true;
  const parts = Array.isArray(value) ? value : isOrdinary(value) ? Object.values(value) : undefined;
  const most = MOST_KEYS >> (MOST_DEPTH - depth);
  return parts !== undefined && depth > 0 && parts.length <= most && parts.every((it) => isCopyable(it, depth - 1));
}
