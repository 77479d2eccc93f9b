// The one way in which the host's variables enter a run: as a row of the values at the text's paths.
// `crate/vm/host_data/row.rs` is the other end.

import { Tag, TOO_MANY, type Writer } from "../pieces.js";
import { type Copier, type Part, VALUE_BYTES } from "./copier.js";
import { ABSENT, isConvertible, isPlainObject, Kind, keysOf, lookUp } from "./objects.js";
import { isA, OverLimit, type Place, Refusal, variableOf } from "./refusals.js";
import { Copying, type KeyOrder, MOST_KEYS, type Path, type Shape, UNNAMED } from "./shape.js";
import { writeWhole } from "./whole.js";

/** A checked text gets all items of its arrays, and an array may hold itself. */
const MOST_DEPTH = 100;

const IS_OPEN = 1;
const IS_MAP = 2;
const UNNUMBERED = 2 ** 32 - 1;

// V8 drops this from a loop over keys, which it does not do for `Object.hasOwn`.
const { hasOwnProperty: isOwn } = Object.prototype;

type Properties = Record<string, unknown>;

export class RowWriter {
  readonly copier: Copier;
  /** The path that the items of an array are written for. */
  anyItem = UNNAMED;
  /** How many more items are sent with their arrays though nothing has read them, for steps to show. */
  itemsToShow = 0;
  /** While a text is checked for a row and then run for it, this has what was read, so that both see the same. */
  remembered: Map<object, Map<unknown, unknown>> | undefined;
  readonly #writer: Writer;
  #copying: number = Copying.lazy;

  constructor(copier: Copier) {
    this.copier = copier;
    this.#writer = copier.writer;
  }

  /** Writes the variables that the row or else the option `variables` has. */
  writeRow(shape: Shape, row: object | undefined): void {
    const { defaults } = this.copier.settings;
    this.#copying = shape.copying;
    this.anyItem = shape.anyItem;
    try {
      const lacking = row === undefined ? shape.row.fields : this.#writeVariables(shape.row, shape.row.fields, row);
      if (defaults !== undefined && lacking.length > 0) this.#writeVariables(shape.defaults, lacking, defaults);
    } catch (thrown) {
      if (!isA(OverLimit, thrown)) throw thrown;
      // A reason would be an error of another kind. This makes the engine report its own limit.
      const variable = variableOf(thrown.place);
      this.#writer.length = 0;
      this.#writer.counted(Tag.path, shape.row.fields.find(({ name }) => name === variable)?.number ?? 0);
      this.#writer.counted(Tag.list, TOO_MANY);
    }
  }

  /** Gives the names that a row has, as far as it will say. */
  namesIn(row: object): unknown[] {
    const { content, kind } = this.copier.reach(row, undefined, undefined);
    return kind <= Kind.map ? keysOf(content as object, kind) : [];
  }

  /** Writes a value. Of a container only what lies at the paths comes with it. It recurses to `MOST_DEPTH` at most. */
  writeValue(path: Path, value: unknown, parent: Place | undefined, key: unknown, depth: number): void {
    if (typeof value !== "object" || value === null) this.copier.writePlain(value, parent, key);
    else if (this.#copying === Copying.whole) writeWhole(this.copier, value, parent, key);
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

  /** Writes those of the `wanted` variables that an object has, and gives the others. */
  #writeVariables(path: Path, wanted: Path[], row: object): Path[] {
    const order = this.#orderOf(path, row, undefined);
    if (order === undefined) return this.#writeByName(wanted, this.#reachRow(row), 0);
    let unwanted = 0;
    if (wanted.length < path.fields.length) {
      unwanted = order.all;
      for (const { bit } of wanted) unwanted &= ~bit;
    }
    return this.#writeInOrder(path, order, row as Properties, undefined, unwanted, 0);
  }

  /** A row that holds no variables fails each that is read. */
  #reachRow(row: object): Part {
    const part = this.copier.reach(row, undefined, undefined);
    if (part.kind <= Kind.map || part.kind === Kind.failed) return part;
    const refusal = new Refusal(part.hasItems ? "an array" : "no object");
    return Object.assign(this.copier.reach({}, undefined, undefined), { kind: Kind.failed, content: refusal });
  }

  /** Gives an order if an object is an ordinary one that is small enough for a loop over its keys. */
  #orderOf(path: Path, object: object, part: Part | undefined): KeyOrder | undefined {
    try {
      const isOrdinary = part === undefined ? isPlainObject(object) : part.kind <= Kind.instance;
      return isOrdinary && this.remembered === undefined ? path.orderFor(object) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Writes the fields that an object has, but for those whose bits are in `done`. Gives those that it lacks. */
  #writeInOrder(
    path: Path,
    order: KeyOrder,
    object: Properties,
    part: Part | undefined,
    done: number,
    depth: number,
  ): Path[] {
    const { keys, fields, all } = order;
    let position = 0;
    let isComplete = part?.kind !== Kind.instance;
    let start = this.#writer.length;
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
        if (typeof value === "number") this.#writer.numberAt(field.number, value);
        else {
          this.#writer.counted(Tag.path, field.number);
          this.writeValue(field, value, part, key, depth);
        }
        start = this.#writer.length;
        done |= field.bit;
        if (done === all) return NONE;
      }
    } catch (thrown) {
      if (isA(OverLimit, thrown)) throw thrown;
      // A getter or a proxy has thrown. Reading the fields one by one finds out which of them that fails.
      this.#writer.length = start;
      isComplete = false;
    }
    const lacking = order.without(done);
    if (isComplete) return lacking;
    return this.#writeByName(lacking, part ?? this.#reachRow(object), depth);
  }

  #writeByName(fields: Path[], part: Part, depth: number): Path[] {
    let lacking = NONE;
    for (const field of fields) {
      const start = this.#writer.length;
      this.#writer.counted(Tag.path, field.number);
      if (part.kind === Kind.failed) this.#withholdVariable(field.name, part.content);
      else if (!this.writeMember(field, part, field.name, depth)) {
        this.#writer.length = start;
        if (lacking === NONE) lacking = [];
        lacking.push(field);
      }
    }
    return lacking;
  }

  #withholdVariable(name: string, thrown: unknown): void {
    const refusal = isA(Refusal, thrown) ? thrown.ofRow() : thrown;
    this.copier.withhold(refusal, { parent: undefined, key: name });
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
    if (this.#copying === Copying.checked) {
      this.copier.need(VALUE_BYTES, part);
      this.#writer.fields(flags | (path.isOpen && hasOtherKeys(part, path) ? IS_OPEN : 0), UNNUMBERED);
    } else
      this.#writer.fields(flags | (path.isOpen ? IS_OPEN : 0), part.isSent ? part.number : this.copier.number(part));
    if (path.fields.length > 0) {
      const order = this.#orderOf(path, object, part);
      if (order) this.#writeInOrder(path, order, object, here, 0, depth);
      else this.#writeByName(path.fields, here, depth);
    }
    this.#writer.tag(Tag.end);
  }

  #writeArray(path: Path, part: Part, depth: number): void {
    const { length } = part;
    const isChecked = this.#copying === Copying.checked;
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

function hasOtherKeys({ content, kind }: Part, { fields }: Path): boolean {
  try {
    const names = new Set<unknown>(fields.map(({ name }) => name));
    return keysOf(content as object, kind).some((key) => !names.has(key));
  } catch {
    return true;
  }
}
