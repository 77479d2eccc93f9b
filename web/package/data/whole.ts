// Copies a value with all its parts, keeping what they share, without recursion.

import { Tag } from "../pieces.js";
import { type Copier, type Part, VALUE_BYTES } from "./copier.js";
import { gettersOf, Kind, keysOf, listedValue } from "./objects.js";
import { type Place, Refusal, stepTo } from "./refusals.js";

/** A getter or a sparse array can stand for more data than there is memory. */
const MOST_BYTES = 2 ** 28;

/** The keys of an object, and what a script is told if it reads a getter of the object's class. */
export interface Listing {
  keys: unknown[];
  getters: Record<string, string> | undefined;
}

/** A container with parts still to come. */
interface Open {
  part: Part;
  /** An array has none. */
  keys: unknown[] | undefined;
  count: number;
  next: number;
  outer: Open | undefined;
}

export function writeWhole(copier: Copier, root: unknown, parent: Place | undefined, key: unknown): void {
  let top = begin(copier, root, parent, key, undefined);
  while (top) {
    if (top.next === top.count) {
      top = top.outer;
      continue;
    }
    const { part, keys } = top;
    copier.need(copier.writer.length > MOST_BYTES ? Number.POSITIVE_INFINITY : 0, part);
    const key = keys ? keys[top.next] : top.next;
    top.next++;
    if (keys) copier.writePlain(key, part, key);
    let value: unknown;
    try {
      value = keys ? listedValue(part.content as object, part.kind, key) : part.item(key as number);
    } catch (thrown) {
      copier.withhold(thrown, { parent: part, key });
      continue;
    }
    top = begin(copier, value, part, key, top);
  }
}

/** Lists an object. If that fails, this writes a marker in its place. */
export function listOrWithhold(copier: Copier, part: Part): Listing | undefined {
  try {
    const object = part.content as object;
    return {
      keys: keysOf(object, part.kind),
      getters: part.kind === Kind.object ? gettersFor(copier, object) : undefined,
    };
  } catch (thrown) {
    copier.withhold(thrown, part);
    return undefined;
  }
}

/** Writes what comes before the entries of an object. */
export function writeHead(copier: Copier, part: Part, { keys, getters }: Listing, tag: number): void {
  const { writer } = copier;
  copier.need(keys.length * VALUE_BYTES, part);
  writer.counted(tag, keys.length + (getters ? 1 : 0));
  if (!getters) return;
  writer.tag(Tag.getters);
  writer.counted(Tag.list, 2);
  writer.text(copier.openSubjectOf(part));
  writeWhole(copier, getters, part, undefined);
}

/** Writes a value, or only the start of a new container. Gives the container whose parts come next. */
function begin(
  copier: Copier,
  value: unknown,
  parent: Place | undefined,
  key: unknown,
  outer: Open | undefined,
): Open | undefined {
  if (typeof value !== "object" || value === null) {
    copier.writePlain(value, parent, key);
    return outer;
  }
  const part = copier.reach(value, parent, key);
  if (part.isSent || part.kind > Kind.set) {
    copier.writeSingle(part, parent, key);
    return outer;
  }
  const listing = part.hasItems ? undefined : listOrWithhold(copier, part);
  if (!listing && !part.hasItems) return outer;
  copier.number(part);
  copier.writer.tag(Tag.keep);
  if (listing) writeHead(copier, part, listing, part.kind === Kind.map ? Tag.map : Tag.object);
  else {
    copier.need(part.length * VALUE_BYTES, part);
    copier.writer.counted(Tag.list, part.length);
  }
  return { part, keys: listing?.keys, count: listing ? listing.keys.length : part.length, next: 0, outer };
}

/** Gives the end of the message for each getter. The instances of a class share it, so it is sent once. */
function gettersFor(copier: Copier, instance: object): Listing["getters"] {
  const prototype = Object.getPrototypeOf(instance);
  if (prototype === Object.prototype || prototype === null) return undefined;
  copier.gettersByClass ??= new WeakMap();
  const byClass = copier.gettersByClass;
  if (!byClass.has(prototype)) {
    const ends = gettersOf(instance).map((name) => [name, `${stepTo(name)}\` ${Refusal.GETTER.predicate}`]);
    byClass.set(prototype, ends.length > 0 ? Object.fromEntries(ends) : undefined);
  }
  return byClass.get(prototype);
}
