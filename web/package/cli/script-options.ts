// Turns the options that the commands share into those of the package.

import { type Dialect, dialects, type Limits, type Options } from "exprlab";
import { readCircumstances } from "../../text/read-circumstances.js";
import { LIMIT_NAMES } from "../options.js";
import type { Arguments } from "./arguments.js";
import { Misuse } from "./exit.js";
import { type Source, statedEncoding } from "./input.js";
import { mergeVariables, readVariableFiles } from "./variables.js";

const AMOUNT = /^(\d[\d_]*(?:\.\d+)?(?:e\d+)?) ?(?:([kmg])(i?))?b?$/i;

/** The options as plain data, which another thread can be sent. The values of variables may not survive that. */
export interface ScriptSettings extends Pick<Options, "dialect" | "limits" | "seed"> {
  now: number | undefined;
  variableFiles: Source[];
}

export async function scriptOptions(given: Arguments, clock?: () => number): Promise<Options> {
  return optionsFor(await scriptSettings(given), clock);
}

/** @param clock Gives the time, unless `--now` has fixed it. */
export async function optionsFor(settings: ScriptSettings, clock = Date.now): Promise<Options> {
  const { dialect, limits, now = clock, seed, variableFiles } = settings;
  return { dialect, limits, now, seed, variables: await mergeVariables(variableFiles) };
}

export async function scriptSettings(given: Arguments): Promise<ScriptSettings> {
  // A wrong name is misuse even if no file gets read.
  statedEncoding(given);
  const id = given.last("dialect");
  const { now, seed, fault } = readCircumstances({ now: given.last("now"), seed: given.last("seed") });
  if (fault) throw new Misuse(fault);
  return {
    dialect: id === undefined ? undefined : findDialect(id).id,
    limits: readLimits(given),
    now,
    seed,
    variableFiles: await readVariableFiles(given),
  };
}

export function findDialect(id: string): Dialect {
  const dialect = dialects.find((candidate) => candidate.id === id.toLowerCase());
  if (!dialect) throw new Misuse(`unknown dialect \`${id}\`; there are: ${dialectIds()}`);
  return dialect;
}

export function dialectIds(): string {
  return dialects.map(({ id }) => id).join(", ");
}

function readLimits(given: Arguments): Limits {
  const limits: Limits = {};
  for (const name of LIMIT_NAMES) {
    const text = given.last(`max-${name}`);
    if (text !== undefined) limits[name] = readAmount(`--max-${name}`, text);
  }
  return limits;
}

export function readAmount(option: string, text: string): number {
  if (text === "none") return Number.POSITIVE_INFINITY;
  const [, digits, prefix, binary] = AMOUNT.exec(text) ?? [];
  if (!digits) throw new Misuse(`${option} takes an amount such as 5000, 2e9, 64MiB or none, not \`${text}\``);
  const power = prefix ? "kmg".indexOf(prefix.toLowerCase()) + 1 : 0;
  return Math.floor(Number(digits.replaceAll("_", "")) * (binary ? 1024 : 1000) ** power);
}
