// Runs one expression in every dialect.

import { DEFAULT_MEMORY } from "../options.js";
import { failed } from "../outcome.js";
import { isRefused } from "../replies.js";
import type { Comparison, Diagnostic, Dialect, Engine, Options, ParseResult } from "../types.js";
import { type Lack, type Respelling, respell } from "./respelling.js";
import { findTerms } from "./terms.js";

/** As many as the engine reports before a run. */
const MOST_DIAGNOSTICS = 20;

/** A comparison holds about this many trees at a time, or what takes as much room, so each has a share of the memory. */
const TREES_HELD = 4;

interface Reading {
  dialect: Dialect;
  parsed: ParseResult;
}

/** An engine that can also put a text's inner operations in parentheses. A text that it cannot read stays as it is. */
export interface GroupingEngine extends Engine {
  group(source: string, options: Options): string;
}

export function compareDialects(engine: GroupingEngine, source: string, options: Options): Comparison[] {
  const { memory = DEFAULT_MEMORY } = options.limits ?? {};
  const reader = withLimits(engine, { ...options.limits, memory: memory / TREES_HELD });
  const reading = findReading(reader, source, options);
  if (reading && isRefused(reading.parsed)) {
    const { diagnostics } = reading.parsed;
    return engine.dialects.map(({ id }) => ({
      dialect: id,
      source,
      grouped: source,
      missing: [],
      ...failed(...diagnostics).result,
    }));
  }
  // What a broken text means is unknown, so each dialect gets it as it is.
  const terms = reading && findTerms(reader, source, reading.parsed, reading.dialect);
  return engine.dialects.map((dialect) => {
    const isRespelled = terms && dialect !== reading?.dialect;
    const respelling = isRespelled ? respell(reader, terms, dialect) : { source, lacks: [] };
    return evaluateRow(engine, respelling, dialect, options);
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
    const parsed = engine.parse(source, { dialect: dialect.id });
    if (isRefused(parsed)) return best ?? { dialect, parsed };
    if (!isReadable(parsed)) continue;
    const statements = parsed.tree.children.length;
    if (statements <= 1 || dialect === engine.dialects[0]) return { dialect, parsed };
    // Where nothing need separate statements, `7 Mod 3` reads as three. A later dialect may know better.
    if (!best || statements < best.parsed.tree.children.length) best = { dialect, parsed };
  }
  return best;
}

function isReadable(parsed: ParseResult): boolean {
  return (
    !isRefused(parsed) && parsed.diagnostics.every(({ severity, kind }) => severity !== "error" || kind !== "syntax")
  );
}

function evaluateRow(
  engine: GroupingEngine,
  { source, lacks }: Respelling,
  dialect: Dialect,
  options: Options,
): Comparison {
  const row = { dialect: dialect.id, source, grouped: source, missing: lacks.map(({ written }) => written) };
  if (lacks.length > 0) {
    const diagnostics = lacks.slice(0, MOST_DIAGNOSTICS).map((lack) => describeLack(lack, source, dialect));
    return { ...row, ...failed(...diagnostics).result };
  }
  const settings = { ...options, dialect: dialect.id };
  return { ...row, grouped: engine.group(source, settings), ...engine.run(source, settings) };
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
