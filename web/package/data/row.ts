// The one way in which the host's variables enter a run: as a row of the values at the text's paths.
// `crate/vm/host_data/row.rs` is the other end.

import { Tag, TOO_MANY, type Writer } from "../pieces.js";
import { type Copier, Part, VALUE_BYTES } from "./copier.js";
import { ABSENT, goesByValue, isConvertible, isOwn, Kind, keysOf, lookUp, type Properties } from "./objects.js";
import { isA, OverLimit, type Place, Refusal, variableOf } from "./refusals.js";
import { Copying, type KeyOrder, type Lookup, MOST_KEYS, type Path, type Shape, UNNAMED } from "./shape.js";
import { bytesOfSlots, emptySlots, fillSlot, markSlot, Slot } from "./slots.js";
import { writeWhole } from "./whole.js";

/** A checked text gets all items of its arrays, and an array may hold itself. */
const MOST_DEPTH = 100;

const IS_OPEN = 1;
const IS_MAP = 2;
const IS_ORDERED = 4;
const UNNUMBERED = 2 ** 32 - 1;

export class RowWriter {
  readonly copier: Copier;
  /** How many more items are sent with their arrays though nothing has read them, for steps to show. */
  itemsToShow = 0;
  /** While a text is checked for a row and then run for it, this has what was read, so that both see the same. */
  remembered: Map<object, Map<unknown, unknown>> | undefined;
  readonly #writer: Writer;
  #shape: Shape | undefined;
  /** The values at the paths that lookups need, until those are written. */
  readonly #lookedUp: unknown[] = [];

  constructor(copier: Copier) {
    this.copier = copier;
    this.#writer = copier.writer;
  }

  /** Writes the variables that the row or else the option `variables` has. */
  writeRow(shape: Shape, row: object | undefined, defaults: object | undefined): void {
    this.#shape = shape;
    const firstNumber = this.copier.sentCount;
    this.#beginRow(shape);
    try {
      const lacking = row === undefined ? shape.row.fields : this.#writeVariables(shape.row, shape.row.fields, row);
      if (defaults !== undefined && lacking.length > 0) this.#writeVariables(shape.defaults, lacking, defaults);
      if (shape.lookups.length > 0) this.#writeLookups(shape.lookups);
    } catch (thrown) {
      this.#refuseRow(thrown);
    }
    if (!this.#writer.hasLostSlots) return;
    // A getter has used the engine. Memory cannot grow for ever, so this ends.
    this.copier.forgetSent(firstNumber);
    this.writeRow(shape, row, defaults);
  }

  /** The path that the items of an array are written for. */
  get anyItem(): Path {
    return this.#shape?.anyItem ?? UNNAMED;
  }

  /** Gives the names that a row has, as far as it will say. */
  namesIn(row: object): unknown[] {
    const { content, kind } = this.copier.reach(row, undefined, undefined);
    return kind <= Kind.map ? keysOf(content as object, kind) : [];
  }

  /** Writes a value. Of a container only what lies at the paths comes with it. It recurses to `MOST_DEPTH` at most. */
  writeValue(path: Path, value: unknown, parent: Place | undefined, key: unknown, depth: number): void {
    if (typeof value !== "object" || value === null) this.copier.writePlain(value, parent, key);
    else if (this.#shape?.copying === Copying.whole) writeWhole(this.copier, value, parent, key);
    else this.#writePart(path, this.copier.reach(value, parent, key), parent, key, depth);
  }

  /** Gives what a part has for a key, which is a position for an array. */
  read(part: Part, key: unknown): unknown {
    const remembered = this.remembered && this.#rememberedOf(this.remembered, part);
    if (remembered?.has(key)) return remembered.get(key);
    const value = part.hasItems ? part.item(key as number) : lookUp(part.content as object, part.kind, key);
    remembered?.set(key, value);
    return value;
  }

  /** Writes what a part has for a key. It is false if the part has nothing. */
  writeMember(path: Path, part: Part, key: unknown, depth: number): boolean {
    let value: unknown;
    try {
      value = this.read(part, key);
    } catch (thrown) {
      this.copier.withhold(thrown, { parent: part, key });
      return true;
    }
    if (value !== ABSENT) this.writeValue(path, value, part, key, depth);
    return value !== ABSENT;
  }

  #beginRow({ count }: Shape): void {
    this.#writer.beginRow(bytesOfSlots(count));
    emptySlots(this.#writer, count);
  }

  #refuseRow(thrown: unknown): void {
    this.#lookedUp.length = 0;
    if (!isA(OverLimit, thrown)) throw thrown;
    // A reason would be an error of another kind. This makes the engine report its own limit.
    const { row } = this.#shape as Shape;
    const variable = variableOf(thrown.place);
    this.#beginRow(this.#shape as Shape);
    this.#writer.counted(Tag.path, row.fields.find(({ name }) => name === variable)?.number ?? 0);
    this.#writer.counted(Tag.list, TOO_MANY);
  }

  /** Writes those of the `wanted` variables that an object has, and gives the others. */
  #writeVariables(path: Path, wanted: Path[], row: object): Path[] {
    const order = this.#goesByValue(row) ? this.#orderOf(path, row) : undefined;
    if (order === undefined) return this.#writeByName(wanted, this.#reachRow(row), true, 0);
    return this.#writeInOrder(order, row as Properties, undefined, undefined, order.allBut(wanted), 0);
  }

  /** Writes the value of a variable, or of a field of an object that goes by value. */
  #writeInSlot(field: Path, value: unknown, parent: Place | undefined, depth: number): void {
    const isPlain = fillSlot(this.#writer, field.number, value);
    const isByValue = !isPlain && field.isByValue && typeof value === "object" && this.#goesByValue(value as object);
    if (field.lookedUpAs >= 0 && (isByValue || typeof value === "string")) this.#lookedUp[field.lookedUpAs] = value;
    if (isByValue) this.#writeByValue(field, value as Properties, depth + 1);
    else if (!isPlain) this.#writeAfterSlots(field, value, parent, field.name, depth);
  }

  #writeByValue(path: Path, object: Properties, depth: number): void {
    if (depth > MOST_DEPTH) {
      this.#writeAfterSlots(path, object, path.parent, path.name, depth);
      return;
    }
    markSlot(this.#writer, path.number, Slot.object);
    if (path.fields.length === 0) return;
    const order = this.#orderOf(path, object);
    if (order) this.#writeInOrder(order, object, path, undefined, 0, depth);
    else this.#writeByName(path.fields, standIn(object, path), true, depth);
  }

  #writeAfterSlots(path: Path, value: unknown, parent: Place | undefined, key: unknown, depth: number): void {
    if (typeof value === "number") this.#writer.numberAt(path.number, value);
    else {
      this.#writer.counted(Tag.path, path.number);
      this.writeValue(path, value, parent, key, depth);
    }
  }

  #writeLookups(lookups: Lookup[]): void {
    const values = this.#lookedUp;
    for (let at = 0; at < lookups.length; at++) {
      const lookup = lookups[at] as Lookup;
      const object = values[lookup.object.lookedUpAs];
      if (typeof object === "object") this.#writeLookup(lookup, object as object, values[lookup.key.lookedUpAs]);
    }
    for (let at = 0; at < values.length; at++) values[at] = undefined;
  }

  #writeLookup({ object: path, entry }: Lookup, object: object, key: unknown): void {
    let value: unknown = ABSENT;
    try {
      value = lookUp(object, Kind.object, key);
    } catch {
      // The run will ask for the entry, and hear of the exception then.
    }
    if (value === ABSENT) {
      markSlot(this.#writer, path.number, Slot.empty);
      this.#writeAfterSlots(path, object, path.parent, path.name, 0);
    } else if (!fillSlot(this.#writer, entry.number, value)) this.#writeAfterSlots(entry, value, path, key, 0);
  }

  /** A row that holds no variables fails each that is read. */
  #reachRow(row: object): Part {
    const part = this.copier.reach(row, undefined, undefined);
    if (part.kind <= Kind.map || part.kind === Kind.failed) return part;
    const refusal = new Refusal(part.hasItems ? "an array" : "no object");
    return Object.assign(this.copier.reach({}, undefined, undefined), { kind: Kind.failed, content: refusal });
  }

  #goesByValue(object: object): boolean {
    return goesByValue(object, this.copier.settings.convert !== undefined);
  }

  /** Gives an order if an object is small enough for a loop over its keys. */
  #orderOf(path: Path, object: object): KeyOrder | undefined {
    return this.remembered === undefined ? path.orderFor(object) : undefined;
  }

  /**
   * Writes the fields that an object has, but for those whose bits are in `done`. Gives those that it lacks.
   * @param part That of an object with an identity. The fields of any other go in slots.
   */
  #writeInOrder(
    order: KeyOrder,
    object: Properties,
    place: Place | undefined,
    part: Part | undefined,
    done: number,
    depth: number,
  ): Path[] {
    const { keys, fields, all } = order;
    let position = 0;
    let isComplete = true;
    let isWriting = false;
    try {
      for (const key in object) {
        if (position === MOST_KEYS) {
          isComplete = false;
          break;
        }
        if (keys[position] !== key) order.learn(position, key);
        const field = fields[position++];
        if (field === undefined || (done & field.bit) !== 0 || !isOwn.call(object, key)) continue;
        const value = object[key];
        isWriting = true;
        if (part !== undefined) this.#writeAfterSlots(field, value, part, key, depth);
        else if (field.lookedUpAs >= 0 || !fillSlot(this.#writer, field.number, value))
          this.#writeInSlot(field, value, place, depth);
        isWriting = false;
        done |= field.bit;
        if (done === all) return NONE;
      }
    } catch (thrown) {
      if (isWriting) throw thrown;
      // A getter or a proxy has thrown. Reading the fields one by one finds out which of them that fails.
      isComplete = false;
    }
    const lacking = order.without(done);
    if (isComplete && goesByValue(object, true)) return lacking;
    return this.#writeByName(lacking, part ?? standIn(object, place), part === undefined, depth);
  }

  #writeByName(fields: Path[], part: Part, usesSlots: boolean, depth: number): Path[] {
    let lacking = NONE;
    for (const field of fields) {
      let value: unknown;
      try {
        if (part.kind === Kind.failed) throw isA(Refusal, part.content) ? part.content.ofRow() : part.content;
        value = this.read(part, field.name);
      } catch (thrown) {
        this.#writer.counted(Tag.path, field.number);
        this.copier.withhold(thrown, { parent: part, key: field.name });
        continue;
      }
      if (value === ABSENT) {
        if (lacking === NONE) lacking = [];
        lacking.push(field);
      } else if (usesSlots) this.#writeInSlot(field, value, part, depth);
      else this.#writeAfterSlots(field, value, part, field.name, depth);
    }
    return lacking;
  }

  #writePart(path: Path, part: Part, parent: Place | undefined, key: unknown, depth: number): void {
    if (depth > MOST_DEPTH) {
      this.copier.withhold(new Refusal("a cycle, or arrays that lie too deep inside one another"), { parent, key });
    } else if (part.kind <= Kind.map) this.#writeObject(path, part, part.reachedBy(parent, key), depth + 1);
    else if (part.kind <= Kind.set && !part.isSent) this.#writeArray(path, part, depth + 1);
    else this.copier.writeSingle(part, parent, key);
  }

  #writeObject(path: Path, part: Part, here: Part, depth: number): void {
    const object = part.content as Properties;
    const flags = part.kind === Kind.map ? IS_MAP : 0;
    let ordered: Path[] | undefined;
    if (this.#shape?.copying === Copying.checked) {
      this.copier.need(VALUE_BYTES, part);
      ordered = path.isOpen ? fieldsInOrderOf(part, path) : undefined;
      this.#writer.fields(flags | (ordered ? IS_ORDERED : path.isOpen ? IS_OPEN : 0), UNNUMBERED);
    } else
      this.#writer.fields(flags | (path.isOpen ? IS_OPEN : 0), part.isSent ? part.number : this.copier.number(part));
    if (ordered) this.#writeByName(ordered, here, false, depth);
    else if (path.fields.length > 0) {
      const order = part.kind === Kind.map ? undefined : this.#orderOf(path, object);
      if (order) this.#writeInOrder(order, object, here, here, 0, depth);
      else this.#writeByName(path.fields, here, false, depth);
    }
    this.#writer.tag(Tag.end);
  }

  #writeArray(path: Path, part: Part, depth: number): void {
    const { length } = part;
    const isChecked = this.#shape?.copying === Copying.checked;
    const count = isChecked ? length : this.#countToShow(part, depth);
    if (count > 0) this.copier.need(count * VALUE_BYTES, part);
    this.#writer.items(isChecked ? UNNUMBERED : this.copier.number(part), length, count);
    for (let position = 0; position < count; position++) {
      this.writeMember(isChecked ? path : UNNAMED, part, position, depth);
    }
  }

  /** Counts the first items that can be sent without the option `convert` hearing of them. */
  #countToShow(part: Part, depth: number): number {
    const most = depth < MOST_DEPTH ? Math.min(part.length, this.itemsToShow, MOST_SHOWN) : 0;
    let count = 0;
    while (count < most && !this.isToBeConverted(part, count)) count++;
    this.itemsToShow -= count;
    return count;
  }

  isToBeConverted(part: Part, position: number): boolean {
    if (this.copier.settings.convert === undefined) return false;
    try {
      const item = this.read(part, position);
      return typeof item === "object" && item !== null && isConvertible(item);
    } catch {
      return false;
    }
  }

  #rememberedOf(remembered: Map<object, Map<unknown, unknown>>, { source }: Part): Map<unknown, unknown> {
    const ofPart = remembered.get(source) ?? new Map();
    remembered.set(source, ofPart);
    return ofPart;
  }
}

const NONE: Path[] = [];

/** A step shows 100 bytes of a value, which no more items than this can be in. */
const MOST_SHOWN = 51;

/** Makes a part to read an object by that has no identity. */
function standIn(object: object, place: Place | undefined): Part {
  return new Part(object, place?.parent, place?.key);
}

/** Gives a path's fields in the order of an object's keys, then those that it lacks. None if it has other keys. */
function fieldsInOrderOf({ content, kind }: Part, { fields }: Path): Path[] | undefined {
  try {
    const byName = new Map<unknown, Path>(fields.map((field) => [field.name, field]));
    const own = keysOf(content as object, kind).map((key) => byName.get(key));
    return own.includes(undefined) ? undefined : [...new Set([...(own as Path[]), ...fields])];
  } catch {
    return undefined;
  }
}
