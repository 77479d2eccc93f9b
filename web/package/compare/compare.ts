// Runs one expression in every dialect.

import { DEFAULT_MEMORY } from "../options.js";
import { failed } from "../outcome.js";
import { isRefused } from "../replies.js";
import type { Comparison, Diagnostic, Dialect, Engine, Options } from "../types.js";
import { findMisreading, type Misreading } from "./misreading.js";
import { type Lack, respell } from "./respelling.js";
import { findTerms, isReadable, type Reading, read, type Term } from "./terms.js";

/** As many as the engine reports before a run. */
const MOST_DIAGNOSTICS = 20;

/** A comparison holds about this many trees at a time, or what takes as much room, so each has a share of the memory. */
const TREES_HELD = 4;

/** An engine that can also put a text's inner operations in parentheses. A text that it cannot read stays as it is. */
export interface GroupingEngine extends Engine {
  group(source: string, options: Options): string;
}

export function compareDialects(engine: GroupingEngine, source: string, options: Options): Comparison[] {
  const { memory = DEFAULT_MEMORY } = options.limits ?? {};
  const reader = withLimits(engine, { ...options.limits, memory: memory / TREES_HELD });
  const original = findReading(reader, source, options);
  if (!original) return compareAsWritten(engine, reader, source, options);
  if (isRefused(original)) return engine.dialects.map((dialect) => unrunRow(source, dialect, [], original.diagnostics));

  const terms = findTerms(original, reader);
  if (terms.length === 0) return compareAsWritten(engine, reader, source, options);
  const ownMisreading = findMisreading(reader, original);
  const isGuessed = options.dialect === undefined && original.dialect !== engine.dialects[0];
  const rowOf = (dialect: Dialect) => {
    if (dialect === original.dialect) return evaluateRow(engine, original, ownMisreading, options);
    const respelled = respell(reader, terms, dialect);
    if ("lacks" in respelled) return lackingRow(respelled.source, dialect, respelled.lacks);
    // To read `7 Mod 3` as one expression is no fault, though the original took `Mod` for a statement of its own.
    const meant = ownMisreading?.kind === "statements" ? undefined : respelled.terms;
    return evaluateRow(engine, respelled.reading, findMisreading(reader, respelled.reading, meant), options);
  };
  return engine.dialects.map((dialect) => ({
    ...rowOf(dialect),
    ...(isGuessed && { spelledIn: original.dialect.id }),
  }));
}

/**
 * A text that is broken, or all a comment, has no terms to respell, so each dialect gets it as it is. The first that
 * reads it as one expression sets the terms that the others are held to.
 */
function compareAsWritten(engine: GroupingEngine, reader: Engine, source: string, options: Options): Comparison[] {
  let terms: Term[] | undefined;
  return engine.dialects.map((dialect) => {
    const reading = read(reader, source, dialect);
    const misreading = findMisreading(reader, reading, terms);
    if (isReadable(reading) && !misreading) terms ??= findTerms(reading);
    return evaluateRow(engine, reading, misreading, options);
  });
}

/** Reading the source is work that it causes too, so a low limit on steps lowers it. */
function withLimits(engine: Engine, limits: Options["limits"]): Engine {
  return { ...engine, parse: (source, options) => engine.parse(source, { ...options, limits }) };
}

/** None if the source has a syntax error in every dialect that it may be spelled in. A refusal ends the search. */
function findReading(engine: Engine, source: string, options: Options): Reading | undefined {
  let best: Reading | undefined;
  for (const dialect of engine.dialects.filter(({ id }) => id === (options.dialect ?? id))) {
    const reading = read(engine, source, dialect);
    if (isRefused(reading)) return best ?? reading;
    if (!isReadable(reading)) continue;
    const statements = reading.tree.children.length;
    if (statements <= 1 || dialect === engine.dialects[0]) return reading;
    // Where nothing need separate statements, `7 Mod 3` reads as three. A later dialect may know better.
    if (!best || statements < best.tree.children.length) best = reading;
  }
  return best;
}

function evaluateRow(
  engine: GroupingEngine,
  { source, dialect }: Reading,
  misreading: Misreading | undefined,
  options: Options,
): Comparison {
  const settings = { ...options, dialect: dialect.id };
  const row = { dialect: dialect.id, source, grouped: engine.group(source, settings), missing: [] };
  return { ...row, ...engine.run(source, settings), ...(misreading && { misreading }) };
}

function lackingRow(source: string, dialect: Dialect, lacks: Lack[]): Comparison {
  const missing = lacks.map(({ written }) => written);
  const diagnostics = lacks.slice(0, MOST_DIAGNOSTICS).map((lack) => describeLack(lack, source, dialect));
  return unrunRow(source, dialect, missing, diagnostics);
}

function unrunRow(source: string, dialect: Dialect, missing: string[], diagnostics: Diagnostic[]): Comparison {
  return { dialect: dialect.id, source, grouped: source, missing, ...failed(...diagnostics).result };
}

function describeLack({ written, description, start, end }: Lack, source: string, dialect: Dialect): Diagnostic {
  const lines = source.slice(0, start).split("\n");
  return {
    severity: "error",
    kind: "syntax",
    code: "foreign-syntax",
    message: `${dialect.name} has nothing like \`${written}\` (${description})`,
    start,
    end,
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
  };
}
