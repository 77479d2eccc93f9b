// A text that is compiled once, and evaluated for many rows.

import { evaluateAsync } from "../async/evaluation.js";
import type { Compilation } from "../generated/model.js";
import { checkVariables, type Settings } from "../options.js";
import { failed, valueOrThrow } from "../outcome.js";
import type { Runtime } from "../runtime.js";
import type { Diagnostic, Rule } from "../types.js";
import { evaluateBatch } from "./batch.js";
import { Miss, Program } from "./program.js";

export function compileRule(runtime: Runtime, source: string, settings: Settings): Rule {
  const program = new Program(runtime, source);
  // A default is looked up at each evaluation, so its type is not known yet either.
  const first = runtime.ask(
    { ...settings, defaults: undefined },
    (channel) => program.compileOn(channel, settings),
    (error): Compilation => ({ variables: [], paths: [], isChecked: false, layout: 0, diagnostics: [error] }),
  );
  const errors = first.diagnostics.filter((diagnostic) => !awaitsValue(diagnostic, source, first, settings));
  if (errors.some(({ severity }) => severity === "error")) valueOrThrow(failed(...errors), source);

  // A library may have `true` as a name, beside the literal `True`.
  const constants = Object.values(runtime.dialects[settings.dialect]?.constants ?? {}).map((it) => it.toLowerCase());
  // A checker tells the function `game.spawn` from the path `game.level`.
  const functions = settings.functions.map(([name]) => (first.isChecked ? name : rootOf(name)));
  const taken = new Set([...constants, ...functions]);
  const listed = (paths: string[]) => Object.freeze([...new Set(paths)].filter((path) => !taken.has(rootOf(path))));

  return {
    variables: listed(first.variables),
    paths: listed(first.paths),
    evaluate(row) {
      const value = program.evaluate(
        typeof row === "object" && row !== null ? row : checkVariables(row),
        settings,
        undefined,
      );
      return value instanceof Miss ? valueOrThrow(value.outcome, source) : value;
    },
    evaluateAsync: (row) => evaluateAsync(runtime, source, () => ({ ...settings, variables: checkVariables(row) })),
    evaluateAll: (rows, options) => evaluateBatch({ runtime, program, source, settings }, rows, options),
  };
}

function rootOf(path: string): string {
  return path.split(/[.[]/, 1)[0] as string;
}

/** A checker reports each name that it has no type for, but a row may yet supply it. */
function awaitsValue({ kind, start, end }: Diagnostic, source: string, first: Compilation, { types }: Settings) {
  const name = source.slice(start, end);
  return kind === "type" && first.isChecked && first.variables.includes(name) && !types?.has(name);
}
