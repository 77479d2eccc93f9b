// Checks what a caller passed. A mistake here is the host's, so it is a TypeError and not a diagnostic.

import { checkCircumstance } from "./circumstances.js";
import { isOwn } from "./data/objects.js";
import type { DateSettings } from "./dates.js";
import { warnOfMisspellings } from "./misspellings.js";
import { checkFunctions } from "./namespaces.js";
import { Tag, type Writer } from "./pieces.js";
import type { Callbacks } from "./sessions/callbacks.js";
import { checkTimeZone } from "./time-zone.js";
import type { Dialect, HostFunction, Limits, Options } from "./types.js";

/** In the order in which the engine reads them. */
export const LIMIT_NAMES = ["steps", "memory", "depth", "output"] as const;

/** These three are the engine's. */
export const LONGEST_SOURCE = 2 ** 22;
export const DEFAULT_MEMORY = 2 ** 27;
const MOST_MEMORY = 2 ** 30;

const NO_LIMITS: Settings["limits"] = [];

/** What the settings depend on of the wasm file. */
interface Languages {
  readonly dialects: readonly Dialect[];
  /** For each dialect, whether it has a value for a `Date`. */
  readonly hasDates: readonly boolean[];
}

export interface Settings extends DateSettings {
  /** A position in `dialects`. */
  dialect: number;
  variables: Options["variables"];
  /** Stand in for the variables that are lacking. */
  defaults: Options["variables"];
  /** One inside an object has a dotted name. */
  functions: [string, HostFunction][];
  types: Map<string, string> | undefined;
  /** One for each of `LIMIT_NAMES`, or none at all. */
  limits: (number | undefined)[];
  now: Options["now"];
  seed: Options["seed"];
  convert: Options["convert"];
  onOutput: Options["onOutput"];
  /** Only a session has these. */
  callbacks: Callbacks | undefined;
}

/** @param variables Those of `evaluate`, which come before the options' own. */
export function checkSettings(
  source: string,
  options: Options | undefined,
  { dialects, hasDates }: Languages,
  variables?: Options["variables"],
): Settings {
  checkSource(source);
  const { dialect, variables: defaults, functions, types, limits, now, seed } = checkObject("options", options) ?? {};
  if (options) warnOfMisspellings(options);
  const position = dialect === undefined ? 0 : findDialect(dialect, dialects);
  return {
    dialect: position,
    hasDates: hasDates[position] as boolean,
    timeZone: checkTimeZone(options?.timeZone),
    variables: checkVariables(variables),
    defaults: checkVariables(defaults),
    functions: checkFunctions(checkObject("functions", functions)),
    types: checkTypes(checkObject("types", types)),
    limits: checkLimits(checkObject("limits", limits)),
    now: checkCircumstance("now", now),
    seed: checkCircumstance("seed", seed),
    convert: checkFunction("convert", options?.convert),
    onOutput: checkFunction("onOutput", options?.onOutput),
    callbacks: undefined,
  };
}

export function memoryLimit({ limits }: Settings): number {
  return limits.length === 0 ? DEFAULT_MEMORY : Math.min(Math.floor(limits[1] ?? DEFAULT_MEMORY), MOST_MEMORY);
}

export function checkSource(source: string): void {
  if (typeof source !== "string") throw new TypeError(`source must be a string, not ${typeof source}`);
}

/** Wasm memory never shrinks, so a text that the engine will refuse for its length gets a small stand-in. */
export function sourceForWasm(source: string): string {
  return source.length > LONGEST_SOURCE ? " ".repeat(LONGEST_SOURCE + 1) : source;
}

export function checkVariables(variables: Options["variables"]): Options["variables"] {
  return checkObject("variables", variables);
}

export function writeSettings({ limits, functions }: Settings, writer: Writer): Uint8Array {
  if (limits.length > 0 || functions.length > 0) {
    for (const position of LIMIT_NAMES.keys()) {
      const limit = limits[position];
      limit === undefined ? writer.tag(Tag.null) : writer.float(limit);
    }
    for (const [name] of functions) writer.text(name);
  }
  return writer.take();
}

function checkObject<Checked>(name: string, value: Checked | undefined): Checked | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "object") throw new TypeError(`${name} must be an object, not ${typeof value}`);
  return value;
}

function checkFunction<Checked>(name: string, value: Checked | undefined): Checked | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "function") throw new TypeError(`${name} must be a function, not ${typeof value}`);
  return value;
}

function findDialect(id: string, dialects: readonly Dialect[]): number {
  for (let position = 0; position < dialects.length; position++) if (dialects[position]?.id === id) return position;
  throw new TypeError(`unknown dialect "${String(id)}"; there are: ${dialects.map(({ id }) => id).join(", ")}`);
}

function checkTypes(types: Options["types"]): Settings["types"] {
  if (!types) return undefined;
  const checked = new Map<string, string>();
  for (const name in types) {
    if (!isOwn.call(types, name)) continue;
    const type = types[name];
    if (typeof type !== "string") throw new TypeError(`types.${name} must be a string, not ${typeof type}`);
    checked.set(name, type);
  }
  return checked;
}

function checkLimits(limits: Limits | undefined): Settings["limits"] {
  if (!limits) return NO_LIMITS;
  for (const name in limits) {
    const isKnown = name === "steps" || name === "memory" || name === "depth" || name === "output";
    if (!isKnown && isOwn.call(limits, name))
      throw new TypeError(`unknown limit "${name}"; there are: ${LIMIT_NAMES.join(", ")}`);
  }
  const { steps, memory, depth, output } = limits;
  return [
    checkLimit("steps", steps),
    checkLimit("memory", memory),
    checkLimit("depth", depth),
    checkLimit("output", output),
  ];
}

function checkLimit(name: string, limit: number | undefined): number | undefined {
  if (limit === undefined || (typeof limit === "number" && limit >= 0)) return limit;
  throw new TypeError(`limits.${name} must be a number that is not negative, not ${String(limit)}`);
}
