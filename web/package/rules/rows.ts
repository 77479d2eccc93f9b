// The two forms in which `evaluateAll` takes its rows.

import { itemOf, tagOf } from "../data/objects.js";
import type { Variables } from "../types.js";

export type Rows = ObjectRows | ColumnRows;

class ObjectRows {
  readonly length: number;
  readonly #objects: readonly Variables[];

  constructor(objects: readonly Variables[]) {
    this.#objects = objects;
    this.length = objects.length;
  }

  at(row: number): Variables {
    const object = this.#objects[row];
    if (typeof object === "object" && object !== null) return object;
    throw new TypeError(`rows[${row}] must be an object, not ${object === null ? "null" : typeof object}`);
  }
}

export class ColumnRows {
  readonly length: number;
  readonly columns: Map<string, ArrayLike<unknown>>;
  /** One object stands for each row in turn, so that a row costs only the columns that are read. */
  #view: Variables | undefined;
  #row = 0;

  constructor(columns: Record<string, ArrayLike<unknown>>) {
    this.columns = new Map(Object.entries(columns));
    let length: number | undefined;
    for (const [name, column] of this.columns) {
      if (!Array.isArray(column) && !(ArrayBuffer.isView(column) && "length" in column)) {
        throw new TypeError(`rows.${name} must be an array or a typed array`);
      }
      length ??= column.length;
      if (column.length !== length) {
        throw new TypeError(`rows.${name} has ${column.length} values, but the columns before it have ${length}`);
      }
    }
    this.length = length ?? 0;
  }

  at(row: number): Variables {
    this.#row = row;
    this.#view ??= this.#makeView();
    return this.#view;
  }

  #makeView(): Variables {
    const view = {};
    for (const [name, column] of this.columns) {
      Object.defineProperty(view, name, { enumerable: true, get: () => itemOf(column, this.#row) });
    }
    return view;
  }
}

export function readRows(rows: readonly Variables[] | Record<string, ArrayLike<unknown>>): Rows {
  if (Array.isArray(rows)) return new ObjectRows(rows);
  if (typeof rows === "object" && rows !== null && tagOf(rows) === "Object") {
    return new ColumnRows(rows as Record<string, ArrayLike<unknown>>);
  }
  throw new TypeError("rows must be an array of objects, or an object of equally long arrays");
}
