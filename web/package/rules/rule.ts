// A text that is compiled once. For a statically typed dialect that means once for each combination of types.

import { evaluateAsync } from "../async/evaluation.js";
import { checkVariables, memoryLimit, ownerOf, type Settings } from "../options.js";
import { failed, valueOrThrow } from "../outcome.js";
import type { Compilation } from "../replies.js";
import type { Runtime } from "../runtime.js";
import type { Diagnostic, Rule, Variables } from "../types.js";
import { Allowance } from "../values-out.js";
import { Miss, Program } from "./program.js";
import { readRows } from "./rows.js";
import { signatureOf } from "./signature.js";

const MOST_PROGRAMS = 256;

/** The results of one `evaluateAll` may take this much, or twice the memory limit, and some more for each row. */
const RESULT_BYTES = 2 ** 28;
const RESULT_BYTES_A_ROW = 2 ** 10;

export function compileRule(runtime: Runtime, source: string, settings: Settings): Rule {
  const { defaults } = settings;
  // A default is looked up at each evaluation, so its type is not known yet either.
  const first = runtime.compile(source, { ...settings, defaults: undefined });
  const errors = first.diagnostics.filter((diagnostic) => !awaitsValue(diagnostic, source, first, settings));
  if (errors.some(({ severity }) => severity === "error")) valueOrThrow(failed(...errors), source);

  // Only a checker asks for variables before the run.
  const only = first.asked.length === 0 ? new Program(runtime, source, settings, first) : undefined;
  /** One that can take the rows as they come. */
  const direct = defaults ? undefined : only;
  const names = new Set(only ? first.variables : first.asked);
  // A library may have `true` as a name, beside the literal `True`.
  const constants = Object.values(runtime.dialects[settings.dialect]?.constants ?? {}).map((it) => it.toLowerCase());
  const taken = new Set([...constants, ...settings.functions.map(([name]) => name)]);
  const variables = Object.freeze([...names].filter((name) => !taken.has(name)));
  const programs = new Map<string, Program>();

  /** None if the row is one for a run of its own, which also words its errors. */
  function programFor(row: Variables, values: Variables): Program | undefined {
    let signature: string | undefined;
    try {
      signature = signatureOf(names, values, settings.types);
    } catch {
      return undefined;
    }
    const known = signature === undefined ? undefined : programs.get(signature);
    if (known || signature === undefined) return known;
    const compilation = runtime.compile(source, { ...settings, variables: row });
    // A part that could not be checked without its types may have names of its own.
    const unseen = compilation.asked.filter((name) => !names.has(name));
    for (const name of unseen) names.add(name);
    if (unseen.length > 0 || programs.size === MOST_PROGRAMS) programs.clear();
    if (unseen.length > 0 || compilation.diagnostics.length > 0) return undefined;
    const program = new Program(runtime, source, settings, compilation);
    programs.set(signature, program);
    return program;
  }

  /** The values that the text is known to read. None if a getter throws. */
  function withDefaults(row: Variables): Variables | undefined {
    const merged: Variables = Object.create(null);
    try {
      for (const name of names) {
        const owner = ownerOf(name, row, defaults);
        if (owner) merged[name] = owner[name];
      }
      return merged;
    } catch {
      return undefined;
    }
  }

  function evaluateRow(row: Variables, position?: number, allowance?: Allowance): unknown {
    const values = defaults ? withDefaults(row) : row;
    const program = values && (only ?? programFor(row, values));
    const value = values && program ? program.evaluate(row, values, allowance) : new Miss();
    return typeof value === "object" && value instanceof Miss ? settle(value, row, position, allowance) : value;
  }

  function settle({ outcome }: Miss, variables: Variables, position?: number, allowance?: Allowance): unknown {
    const settled = outcome ?? runtime.run(source, { ...settings, variables }, false, allowance);
    return valueOrThrow(settled, source, position);
  }

  return {
    variables,
    evaluate(row) {
      if (typeof row !== "object" || row === null) return evaluateRow(checkVariables(row) ?? {});
      const value = direct?.tryKernel(row);
      return value === undefined ? evaluateRow(row) : value;
    },
    evaluateAsync: (row) => evaluateAsync(runtime, source, () => ({ ...settings, variables: checkVariables(row) })),
    evaluateAll(table) {
      const rows = readRows(table);
      const results = new Array<unknown>(rows.length);
      const allowance = new Allowance(
        Math.max(RESULT_BYTES, 2 * memoryLimit(settings)) + RESULT_BYTES_A_ROW * rows.length,
      );
      for (let row = 0; row < rows.length; ) {
        if (direct) {
          const [done, miss] = direct.evaluateBatch(rows, row, results, allowance);
          row += done;
          if (!miss) continue;
          results[row] = settle(miss, rows.at(row), row, allowance);
        } else results[row] = evaluateRow(rows.at(row), row, allowance);
        row++;
      }
      return results;
    },
  };
}

/** A checker reports each name that it has no type for, but a row may yet supply it. */
function awaitsValue({ kind, start, end }: Diagnostic, source: string, { asked }: Compilation, { types }: Settings) {
  const name = source.slice(start, end);
  return kind === "type" && asked.includes(name) && !types?.has(name);
}
