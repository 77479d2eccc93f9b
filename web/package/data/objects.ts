// What a script makes of each kind of JavaScript object, and how one is read without reaching its prototype.

import { timeOf } from "../dates.js";
import { ignoreRejection } from "../rejections.js";
import { Refusal } from "./refusals.js";

/** The kinds up to `set` have parts. An `object` is plain or an instance of a class, which may have getters. */
export const Kind = { object: 0, map: 1, array: 2, set: 3, date: 4, float: 5, plain: 6, failed: 7 } as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** What a lookup gives for a key that is not there. */
export const ABSENT = Symbol("absent");

/** A proxy can claim prototypes without end. */
const MOST_PROTOTYPES = 100;

/** V8 drops this from a loop over keys, which it does not do for `Object.hasOwn`. */
export const isOwn = Object.prototype.hasOwnProperty;
export const isEnumerable = Object.prototype.propertyIsEnumerable;
const describe = Object.prototype.toString;
const sizeOfMap = Object.getOwnPropertyDescriptor(Map.prototype, "size")?.get as () => number;
const sizeOfSet = Object.getOwnPropertyDescriptor(Set.prototype, "size")?.get as () => number;

export type Properties = Record<PropertyKey, unknown>;

/**
 * Whether an object is plain or an instance of a class, and so no array, `Date` or `Map`. Reading a property to find
 * that out takes V8 many times as long once it has met objects of many shapes, as spread syntax makes them. A proxy that
 * has a value for any key may fail this, so it is only the quick test, and `goesByValue` decides.
 */
export function isOrdinary(object: object): boolean {
  return describe.call(object) === "[object Object]";
}

/** Whether an object has no class, and so no getters that a script must be told of. Those of other realms fail this. */
export function isPlainObject(object: object): boolean {
  return !(Symbol.toStringTag in object) && Object.getPrototypeOf(object) === Object.prototype;
}

/** Whether an object is read as its own properties, with nothing to be converted. A proxy may refuse to say. */
export function goesByValue(object: object, hasConvert: boolean): boolean {
  try {
    if (isPlainObject(object)) return true;
    return !hasConvert && !Array.isArray(object) && !(Symbol.toStringTag in object) && isOrdinary(object);
  } catch {
    return false;
  }
}

/** Whether the option `convert` is asked about an object. */
export function isConvertible(object: object): boolean {
  return !Array.isArray(object) && (tagOf(object) !== "Object" || hasClass(object));
}

/** Such as "Object" or "Date". Unlike `instanceof`, this also knows objects from another realm. */
export function tagOf(object: object): string {
  const tag = describe.call(object);
  return tag === "[object Object]" ? "Object" : tag.slice("[object ".length, -1);
}

/** @throws {Refusal} For an object that no script can be given. */
export function kindOf(object: object): Kind {
  if (Array.isArray(object)) return Kind.array;
  const tag = tagOf(object);
  if (tag === "Object") return Kind.object;
  // This is what `import * as rates` gives. A bundler makes it of a plain object.
  if (tag === "Module" && !hasClass(object)) return Kind.object;
  if (ArrayBuffer.isView(object) && tag !== "DataView") return Kind.array;
  // Any object can claim a tag, but only a real one passes for the receiver of these.
  if (tag === "Date" && timeOf(object) !== undefined) return Kind.date;
  if (tag === "Map" && accepts(sizeOfMap, object)) return Kind.map;
  if (tag === "Set" && accepts(sizeOfSet, object)) return Kind.set;
  // This is how `parseVariables` says that a whole number is a float.
  if (tag === "Number" && accepts(Number.prototype.valueOf, object)) return Kind.float;
  if (tag === "Promise") {
    ignoreRejection(object);
    throw new Refusal("a Promise", "`evaluateAsync` waits only for a promise that is a function's whole result");
  }
  const name = `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
  const value = tag === "Map" || tag === "Set" ? `a proxy or an imitation of ${name}` : name;
  throw new Refusal(value, "the option `convert` can give a value in its place");
}

export function lengthOf(items: object, kind: Kind): number {
  return kind === Kind.set ? sizeOfSet.call(items) : Math.min(Number((items as unknown[]).length) >>> 0, 2 ** 32 - 2);
}

/** A hole reads as nothing, whatever a prototype has there. */
export function itemOf(items: ArrayLike<unknown>, position: number): unknown {
  return isOwn.call(items, position) ? items[position] : undefined;
}

export function itemsOfSet(set: object): unknown[] {
  return Array.from(Set.prototype.values.call(set as Set<unknown>));
}

/**
 * Gives an own enumerable property, an entry of a map, or `ABSENT`.
 * @throws {Refusal} For a getter of an instance's class.
 */
export function lookUp(object: object, kind: Kind, key: unknown): unknown {
  if (kind === Kind.map) {
    const map = object as Map<unknown, unknown>;
    return Map.prototype.has.call(map, key) ? Map.prototype.get.call(map, key) : ABSENT;
  }
  if (typeof key !== "string") return ABSENT;
  // V8 gives a descriptor sooner than it answers `propertyIsEnumerable`. A getter or a proxy still gets the read.
  if (Object.getOwnPropertyDescriptor(object, key)?.enumerable) return (object as Properties)[key];
  if (hasGetter(object, key)) throw Refusal.GETTER;
  return ABSENT;
}

/** Gives the value of a key that `keysOf` has listed. A getter may have removed it since. */
export function listedValue(object: object, kind: Kind, key: unknown): unknown {
  if (kind === Kind.map) return Map.prototype.get.call(object as Map<unknown, unknown>, key);
  return isOwn.call(object, key as string) ? (object as Properties)[key as string] : undefined;
}

/** @throws {Refusal} For a map with a key that a script could never name. */
export function keysOf(object: object, kind: Kind): unknown[] {
  if (kind !== Kind.map) return Object.keys(object);
  const keys = Array.from(Map.prototype.keys.call(object as Map<unknown, unknown>));
  if (keys.every((key) => Object(key) !== key && typeof key !== "symbol")) return keys;
  throw new Refusal("a Map with an object, a function or a symbol as a key");
}

/** Gives the names that an instance's class has as getters. */
export function gettersOf(instance: object): string[] {
  const isGetter = (prototype: object) => (name: string) => Object.getOwnPropertyDescriptor(prototype, name)?.get;
  return classesOf(instance).flatMap((prototype) => Object.getOwnPropertyNames(prototype).filter(isGetter(prototype)));
}

function hasGetter(instance: object, name: string): boolean {
  return classesOf(instance).some((prototype) => Object.getOwnPropertyDescriptor(prototype, name)?.get);
}

function hasClass(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return prototype !== null && !isObjectPrototype(prototype);
}

/** Gives the prototypes below that of all objects. */
function classesOf(instance: object): object[] {
  const prototypes: object[] = [];
  let prototype = Object.getPrototypeOf(instance);
  while (prototype !== null && !isObjectPrototype(prototype) && prototypes.length < MOST_PROTOTYPES) {
    prototypes.push(prototype);
    prototype = Object.getPrototypeOf(prototype);
  }
  return prototypes;
}

/** Each realm has its own. */
function isObjectPrototype(prototype: object): boolean {
  return (
    prototype === Object.prototype ||
    (Object.getPrototypeOf(prototype) === null && isOwn.call(prototype, "isPrototypeOf"))
  );
}

function accepts(method: () => unknown, receiver: object): boolean {
  try {
    method.call(receiver);
    return true;
  } catch {
    return false;
  }
}
