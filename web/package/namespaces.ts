// The option `functions`, in which objects may group functions. The engine knows each by its dotted name.

import { isOwn } from "./data/objects.js";
import type { HostFunction, HostFunctions } from "./types.js";

type Named = [name: string, hostFunction: HostFunction];

const NO_FUNCTIONS: Named[] = [];

/** Objects that are shared, or that getters make, can stand for any number of names. */
const MOST_DEPTH = 16;
const MOST_NESTED_FUNCTIONS = 100_000;

export function checkFunctions(functions: HostFunctions | undefined): Named[] {
  if (!functions) return NO_FUNCTIONS;
  // `evaluate` comes here for each row, and this loop takes a fraction of the time of `Object.entries`.
  const named: Named[] = [];
  for (const name in functions) {
    if (!isOwn.call(functions, name)) continue;
    const value = functions[name];
    if (typeof value !== "function") return flatten(functions, Object.entries(functions));
    named.push([name, value]);
  }
  return named;
}

function flatten(functions: object, entries: [string, unknown][]): Named[] {
  const named = new Map<string, HostFunction>();
  /** The objects that lead to the one at hand. */
  const around = [functions];

  function add(name: string, value: unknown, owner: object | undefined): void {
    const refuse = (problem: string) => new TypeError(`functions.${name} ${problem}`);
    if (typeof value === "function") {
      if (named.has(name)) throw refuse("is given twice");
      if (named.size >= MOST_NESTED_FUNCTIONS) throw refuse(`is beyond the first ${MOST_NESTED_FUNCTIONS} functions`);
      // A function in an object may well be its method.
      named.set(name, owner ? Function.prototype.bind.call(value, owner) : value);
      return;
    }
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw refuse(`must be a function, not ${typeof value}`);
    }
    if (around.includes(value)) throw refuse("contains itself");
    if (around.length > MOST_DEPTH) throw refuse(`is nested more than ${MOST_DEPTH} deep`);
    const members = Object.entries(value);
    if (members.length === 0) throw refuse("must be a function, or an object with functions as its own properties");
    around.push(value);
    for (const [key, member] of members) add(`${name}.${key}`, member, value);
    around.pop();
  }

  for (const [name, value] of entries) add(name, value, undefined);
  return [...named];
}
