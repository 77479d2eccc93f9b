// The options `now` and `seed`, which are all that can make two runs of one text on the same data differ.

import { timeOf } from "./dates.js";
import { MOST_MILLISECONDS } from "./time-zone.js";
import type { Options } from "./types.js";

export type Circumstance = "now" | "seed";

const EXPECTED = { now: "a valid Date or a number of milliseconds since 1970", seed: "a finite number" };

/** A function or a `Date` is kept as it is, to be read whenever a run asks. */
export function checkCircumstance<Name extends Circumstance>(name: Name, given: Options[Name]): Options[Name] {
  if (given === undefined || given === null) return undefined;
  if (typeof given === "function" || numberFor(name, given) !== undefined) return given;
  throw new TypeError(`${name} must be ${EXPECTED[name]}, or a function that gives one, not ${describe(given)}`);
}

/** Gives the number that a value of the option stands for, if the option can have that value. */
export function numberFor(name: Circumstance, value: unknown): number | undefined {
  const number = name === "now" ? (timeOf(value) ?? value) : value;
  const largest = name === "now" ? MOST_MILLISECONDS : Number.MAX_VALUE;
  return typeof number === "number" && Math.abs(number) <= largest ? number : undefined;
}

/** Words the error for a value that has turned out unusable in the course of a run. */
export function describeUnusable(name: Circumstance, value: unknown): string {
  return `the option \`${name}\` must give ${EXPECTED[name]}, not ${describe(value)}`;
}

/** Gives options under which several runs have one time and one seed. */
export function withSharedCircumstances(options: Options): Options {
  return { ...options, now: calledOnce(options.now), seed: calledOnce(options.seed) };
}

function calledOnce<Value extends Date | number>(given: Value | (() => Value) | undefined): typeof given {
  if (typeof given !== "function") return given;
  let value: Value | undefined;
  return () => {
    value ??= given();
    return value;
  };
}

function describe(value: unknown): string {
  if (typeof value === "number" || value === null) return String(value);
  const time = timeOf(value);
  if (time === undefined) return typeof value;
  return Number.isNaN(time) ? "an invalid Date" : "a Date";
}
