// Links and saved work outlive every release. A field may be added, with a default; none may change its meaning.

import { withUnixLineEnds } from "../text/lines.js";
import type { WrittenCircumstances } from "../text/read-circumstances.js";

export const FORMAT = 1;

/** What the user writes. */
export interface Work extends WrittenCircumstances {
  /** Not a `DialectId`: a later release may have written it. */
  dialect: string;
  source: string;
  /** JSON as it was typed, faults and all. */
  variables: string;
}

/** The work, and how the user was looking at it. */
export interface Snapshot extends Work {
  /** The names of the open tabs. */
  views: string[];
  /** How many values, conversions, skips and failures there have been up to the current step; 0 when not stepping. */
  step: number;
  /** The current step among those of every kind, from 1. Where it is absent, `step` says which that is. */
  position?: number;
}

export type Fields = Record<string, unknown>;

/** The members of a JSON object; none if the text is anything else. */
export function readFields(json: string): Fields {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === "object" && value !== null ? (value as Fields) : {};
  } catch {
    return {};
  }
}

/** Takes the fields that it knows, and ignores the rest. */
export function readSnapshot(fields: Fields): Snapshot | undefined {
  const { dialect, source, variables, now, seed, views, step, position } = fields;
  if (typeof dialect !== "string" || typeof source !== "string") return undefined;
  return {
    dialect,
    // The editor counts every line end as one character, and the engine's offsets must agree with it.
    source: withUnixLineEnds(source),
    variables: typeof variables === "string" ? withUnixLineEnds(variables) : "",
    now: readLine(now),
    seed: readLine(typeof seed === "number" ? String(seed) : seed),
    views: Array.isArray(views) ? views.filter((view) => typeof view === "string") : [],
    step: readCount(step) ?? 0,
    position: readCount(position),
  };
}

function readLine(field: unknown): string | undefined {
  return typeof field === "string" && field !== "" ? field : undefined;
}

function readCount(field: unknown): number | undefined {
  return typeof field === "number" && Number.isSafeInteger(field) && field > 0 ? field : undefined;
}

export function workOf({ dialect, source, variables, now, seed }: Work): Work {
  return { dialect, source, variables, now, seed };
}

export function isSameWork(one: Work, other: Work): boolean {
  return (["dialect", "source", "variables", "now", "seed"] as const).every((field) => one[field] === other[field]);
}

export function isBlank({ source, variables }: Work): boolean {
  return source.trim() === "" && variables.trim() === "";
}
