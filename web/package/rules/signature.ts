// Tells apart all the values that a statically typed dialect might give different types.

import type { Variables } from "../types.js";
import { kindOf } from "../values-in.js";

/** Deeper data, or more of it, is checked afresh each time. */
const MOST_DEPTH = 16;
const MOST_PARTS = 100_000;

/** None if the values are too large to look through. A variable with a stated type has that, whatever its value. */
export function signatureOf(names: Iterable<string>, row: Variables, stated?: Map<string, string>): string | undefined {
  const budget = { parts: MOST_PARTS };
  let signature = "";
  for (const name of names) {
    if (!Object.prototype.propertyIsEnumerable.call(row, name)) signature += "-";
    else signature += stated?.has(name) ? "+" : describe(row[name], MOST_DEPTH, budget);
  }
  return budget.parts < 0 ? undefined : signature;
}

function describe(value: unknown, depth: number, budget: { parts: number }): string {
  if (typeof value === "number") return (value | 0) === value ? "i" : Number.isSafeInteger(value) ? "l" : "f";
  if (typeof value === "bigint") return BigInt.asIntN(32, value) === value ? "i" : "l";
  if (typeof value === "string") return "s";
  if (typeof value === "boolean") return "b";
  if (value === null || value === undefined) return "n";
  if (typeof value !== "object") return "x";
  if (kindOf(value) === "Number") return "f";
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const keys = isList ? undefined : Object.keys(value);
  const count = keys?.length ?? (value as unknown[]).length;
  budget.parts = depth === 0 ? -1 : budget.parts - 1 - count;
  const parts = new Set<string>();
  for (let at = 0; at < count && budget.parts >= 0; at++) {
    const key = keys?.[at];
    const part = describe(Reflect.get(value, key ?? at), depth - 1, budget);
    parts.add(key === undefined ? part : `${key.length}:${key}${part}`);
  }
  return `${isList ? "[" : "{"}${[...parts].join("")}]`;
}
