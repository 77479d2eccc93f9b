// Writes single values for a script, and knows each object that it has reached, so that what is shared stays shared.

import { timeOf, writeDate } from "../dates.js";
import { memoryLimit, type Settings } from "../options.js";
import { Tag, type Writer } from "../pieces.js";
import { LONGEST_HASHED } from "../values-out.js";
import { LongTexts } from "./long-texts.js";
import { goesByValue, isConvertible, itemOf, itemsOfSet, Kind, kindOf, lengthOf } from "./objects.js";
import { isA, OverLimit, type Place, pathOf, Refusal } from "./refusals.js";

/** A longer string is written once, however often it occurs. */
const SHARED_LENGTH = 256;
/** What the engine needs for each item or property, at least. */
export const VALUE_BYTES = 16;
/** Looking through this many parts is quicker than hashing an object. */
const UNINDEXED = 16;
const UNSENT = -1;

/** What a `Part` takes, with its entries in the lists and the index of its copier. */
const PART_BYTES = 160;
/**
 * The engine needs little more than 40 bytes for an empty item of an array. Charging such a part in full would refuse
 * arrays that fit the memory limit. Their number is bounded in any case, as the engine has made room for each.
 */
const ITEM_PART_BYTES = 80;
/**
 * A part that lies deeper than `SHALLOW` is charged this instead. A whole copy has it open for long, and endless data is
 * all of such parts: each keeps an object alive that a getter or a proxy has made for it alone.
 */
const DEEP_PART_BYTES = 640;
const SHALLOW = 16;
/** What an exception of the host's takes, with its stack. */
const FAILURE_BYTES = 1024;
/** A copy may hold this much under the lowest memory limit. */
const LEAST_HELD_BYTES = 2 ** 17;

/** The call that a copy is made for. It keeps the exceptions of the host's code, to make one the `cause` of the error that it leads to. */
export interface Witness {
  readonly settings: Settings;
  /** Gives the text for the script, and the ticket by which the engine knows the exception. */
  noteFailure(subject: string, cause: unknown): { text: string; ticket: number };
}

/** An object of the host's that has been reached. */
export class Part implements Place {
  readonly source: object;
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** How many parts it lies in. */
  readonly depth: number;
  path: string | undefined = undefined;
  /** What `convert` has made of the source; for a part that has `failed`, what was thrown. */
  content: unknown;
  kind: Kind = Kind.object;
  /** What the engine knows it by, once it has been sent. */
  number = UNSENT;
  /** How many items it had when it was reached. */
  length = 0;
  /** The items of a set, or the keys of an object, once they have been listed. */
  listed: unknown[] | undefined = undefined;

  constructor(source: object, parent: Place | undefined, key: unknown) {
    this.source = this.content = source;
    this.parent = parent;
    this.key = key;
    this.depth = parent?.depth === undefined ? 0 : parent.depth + 1;
  }

  get isSent(): boolean {
    return this.number !== UNSENT;
  }

  get hasItems(): boolean {
    return this.kind === Kind.array || this.kind === Kind.set;
  }

  /** Gives a stand-in whose path is the way by which the part has been reached this time. */
  reachedBy(parent: Place | undefined, key: unknown): Part {
    if (parent === this.parent && key === this.key) return this;
    return Object.assign(new Part(this.source, parent, key), { content: this.content, kind: this.kind });
  }

  item(position: number): unknown {
    if (this.kind === Kind.array) return itemOf(this.content as unknown[], position);
    this.listed ??= itemsOfSet(this.content as object);
    return this.listed[position];
  }
}

export class Copier {
  readonly writer: Writer;
  readonly #witness: Witness;
  /** The name of the function whose result is being copied, if it is no variables. */
  #resultOf: string | undefined;
  /** The first few parts. The index has them too, and all others. */
  #parts: Part[] | undefined;
  #index: Map<object, Part> | undefined;
  /** It has a gap for each long string. */
  #numbered: (Part | undefined)[] | undefined;
  #texts: Map<string, number> | undefined;
  #longTexts: LongTexts | undefined;
  /** What the engine will need for the answer that is being written. */
  #needed = 0;
  /** What this side keeps until the copy ends, for all its answers. */
  #held = 0;
  /** The getters of the classes that it has met, by their prototypes. */
  gettersByClass: WeakMap<object, Record<string, string> | undefined> | undefined;

  constructor(writer: Writer, witness: Witness, resultOf?: string) {
    this.writer = writer;
    this.#witness = witness;
    this.#resultOf = resultOf;
  }

  get settings(): Settings {
    return this.#witness.settings;
  }

  /** Lets go of all that is the host's, and starts afresh. */
  clear(): void {
    this.#needed = this.#held = 0;
    this.#parts = this.#index = this.#numbered = this.#texts = this.#longTexts = this.gettersByClass = undefined;
  }

  get sentCount(): number {
    return this.#numbered === undefined ? 0 : this.#numbered.length;
  }

  /** Takes nothing from this number on to have been sent, but converts no object again. */
  forgetSent(first: number): void {
    for (const part of this.#numbered?.splice(first) ?? []) if (part) part.number = UNSENT;
    this.#texts = this.#longTexts = undefined;
    this.#needed = 0;
  }

  /** What an earlier answer took has been counted by the engine since. */
  beginAnswer(): void {
    this.#needed = 0;
  }

  partNumbered(number: number): Part {
    return this.#numbered?.[number] as Part;
  }

  /** Gives the engine's next number to what is about to be written. */
  number(part: Part | undefined): number {
    if (this.#numbered) this.#numbered.push(part);
    else this.#numbered = [part];
    const number = this.#numbered.length - 1;
    if (part) part.number = number;
    return number;
  }

  /** Gives the part for an object. When that is first reached, it is converted and its kind is found. */
  reach(source: object, parent: Place | undefined, key: unknown): Part {
    const known = this.#find(source);
    if (known) return known;
    const part = new Part(source, parent, key);
    const bytes = typeof key === "number" ? ITEM_PART_BYTES : PART_BYTES;
    this.#hold(part.depth > SHALLOW ? DEEP_PART_BYTES : bytes, part);
    if (this.#index) this.#index.set(source, part);
    else if (this.#parts) this.#parts.push(part);
    else this.#parts = [part];
    try {
      if (Array.isArray(source) || !goesByValue(source, this.settings.convert !== undefined)) this.#classify(part);
    } catch (thrown) {
      part.kind = Kind.failed;
      part.content = thrown;
    }
    return part;
  }

  /** Writes a value that is no object, or null. */
  writePlain(value: unknown, parent: Place | undefined, key: unknown): void {
    const { writer } = this;
    if (typeof value === "number") writer.number(value);
    else if (typeof value === "string") {
      if (value.length <= SHARED_LENGTH) writer.text(value);
      else this.#writeLongText(value, { parent, key });
    } else if (typeof value === "boolean") writer.tag(value ? Tag.true : Tag.false);
    else if (value === null || value === undefined) writer.tag(Tag.null);
    else if (typeof value === "bigint") this.#writeBigInt(value, { parent, key });
    else {
      const number = typeof value === "function" ? this.settings.callbacks?.numberOf(value) : undefined;
      if (number === undefined) this.withhold(new Refusal(`a ${typeof value}`), { parent, key });
      else writer.counted(Tag.callback, number);
    }
  }

  /** Writes a part that has none of its own, or that the engine has already. */
  writeSingle(part: Part, parent: Place | undefined, key: unknown): void {
    if (part.isSent) this.writer.counted(Tag.again, part.number);
    else if (part.kind === Kind.plain) this.writePlain(part.content, parent, key);
    else if (part.kind === Kind.float) this.writer.float(Number.prototype.valueOf.call(part.content));
    else if (part.kind === Kind.date) this.#writeDate(part, { parent, key });
    else this.withhold(part.content, { parent, key });
  }

  /** Writes a marker, which fails the script that reads it. `thrown` is a `Refusal`, or an exception of the host's. */
  withhold(thrown: unknown, place: Place): void {
    const subject = this.subjectOf(place);
    const { text, ticket } = isA(Refusal, thrown)
      ? { text: `${subject} ${thrown.predicate}`, ticket: 0 }
      : this.#witness.noteFailure(subject, thrown);
    if (ticket !== 0) this.#hold(FAILURE_BYTES + 2 * text.length, place);
    this.need(text.length, place);
    this.writer.withheld(text, ticket);
  }

  /** Gives the words by which a message starts to name a place, up to the end of its path. */
  openSubjectOf(place: Place): string {
    return `the ${this.#resultOf === undefined ? "variable" : "value"} \`${this.#pathOf(place)}`;
  }

  subjectOf(place: Place): string {
    const isResult = this.#resultOf !== undefined && place.parent === undefined;
    return isResult ? `the result of \`${this.#resultOf}\`` : `${this.openSubjectOf(place)}\``;
  }

  /**
   * Applies the engine's own rule before the copying: no one part may pass the limit, nor all of them twice the limit.
   * A short string is not counted, so what has been written stands in for those.
   */
  need(bytes: number, place: Place): void {
    const limit = memoryLimit(this.settings);
    this.#needed += bytes;
    if (bytes > limit || this.#needed > 2 * limit || this.writer.length > 4 * limit + 2 ** 16)
      throw new OverLimit(place);
  }

  /** Pays for memory on this side, which may take twice the limit, as the copy of a result may. */
  #hold(bytes: number, place: Place): void {
    this.#held += bytes;
    if (this.#held > LEAST_HELD_BYTES && this.#held > LEAST_HELD_BYTES + 2 * memoryLimit(this.settings))
      throw new OverLimit(place);
  }

  /** The path of a parent is kept for its other parts. The next part or failure finds out whether that was too much. */
  #pathOf(place: Place): string {
    const isKnown = place.parent?.path !== undefined;
    const path = pathOf(place);
    if (!isKnown) this.#held += 2 * path.length;
    return path;
  }

  #find(source: object): Part | undefined {
    const parts = this.#parts;
    if (parts === undefined) return undefined;
    if (parts.length > UNINDEXED) {
      this.#index ??= new Map(parts.map((part) => [part.source, part]));
      return this.#index.get(source);
    }
    for (let at = 0; at < parts.length; at++) if ((parts[at] as Part).source === source) return parts[at];
    return undefined;
  }

  #classify(part: Part): void {
    const { convert } = this.settings;
    if (convert && isConvertible(part.source)) {
      const converted = convert(part.source, this.#pathOf(part));
      // A function that only returns for the classes that it knows would turn all others into null.
      if (converted !== undefined) part.content = converted;
    }
    const { content } = part;
    part.kind = typeof content === "object" && content !== null ? kindOf(content) : Kind.plain;
    if (part.hasItems) part.length = lengthOf(content as object, part.kind);
  }

  #writeDate(part: Part, place: Place): void {
    const start = this.writer.length;
    // A script's date is equal only to itself, so one `Date` has to stay one value.
    this.writer.tag(Tag.keep);
    const refusal = writeDate(this.writer, timeOf(part.content) as number, this.settings);
    if (!refusal) {
      this.number(part);
      return;
    }
    this.writer.length = start;
    this.withhold(new Refusal(refusal.value, refusal.reason), place);
  }

  #writeBigInt(value: bigint, place: Place): void {
    if (Number.isSafeInteger(Number(value))) {
      this.writer.number(Number(value));
      return;
    }
    const digits = value.toString(16);
    this.need(digits.length / 2, place);
    this.writer.text(digits, Tag.bigint);
  }

  #writeLongText(text: string, place: Place): void {
    const known = this.#findOrAddText(text, this.sentCount, place);
    if (known !== undefined) {
      this.writer.counted(Tag.again, known);
      return;
    }
    this.need(text.length, place);
    this.number(undefined);
    this.writer.tag(Tag.keep);
    this.writer.text(text);
  }

  #findOrAddText(text: string, number: number, place: Place): number | undefined {
    if (text.length > LONGEST_HASHED) {
      this.#longTexts ??= new LongTexts();
      if (this.#longTexts.forksPassed > 2 * memoryLimit(this.settings)) throw new OverLimit(place);
      return this.#longTexts.findOrAdd(text, number);
    }
    this.#texts ??= new Map();
    const known = this.#texts.get(text);
    if (known === undefined) this.#texts.set(text, number);
    return known;
  }
}
