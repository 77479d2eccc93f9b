// Evaluates a rule for many rows in one call.

import { memoryLimit, type Settings } from "../options.js";
import { errorOf, failed, type Outcome, wholeText } from "../outcome.js";
import type { Runtime } from "../runtime.js";
import type { BatchOptions, Diagnostic, Rule } from "../types.js";
import { Allowance } from "../values-out.js";
import { runKernel } from "./kernel.js";
import { type Batch, Miss, type Program } from "./program.js";
import { ColumnRows, readRows } from "./rows.js";

/** The results of one `evaluateAll` may take this much, or twice the memory limit, and some more for each row. */
const RESULT_BYTES = 2 ** 28;
const RESULT_BYTES_A_ROW = 2 ** 10;

export interface CompiledRule {
  runtime: Runtime;
  program: Program;
  source: string;
  settings: Settings;
}

export function evaluateBatch(
  rule: CompiledRule,
  table: Parameters<Rule["evaluateAll"]>[0],
  given: unknown,
): unknown[] {
  const { program, source, settings } = rule;
  const { onError, totalSteps } = checkBatchOptions(given);
  const rows = readRows(table);
  const results = new Array<unknown>(rows.length);
  const bytes = Math.max(RESULT_BYTES, 2 * memoryLimit(settings)) + RESULT_BYTES_A_ROW * rows.length;
  const batch: Batch = { allowance: new Allowance(bytes), steps: totalSteps };

  function evaluateRow(row: number): void {
    const stepsLeft = batch.steps;
    const value =
      stepsLeft !== undefined && stepsLeft <= 0 ? undefined : program.evaluate(rows.at(row), settings, batch);
    results[row] = value instanceof Miss || value === undefined ? recover(value?.outcome, row, stepsLeft) : value;
  }

  function recover(outcome: Outcome | undefined, row: number, stepsLeft: number | undefined): unknown {
    const error = outcome?.result.diagnostics.find(({ severity }) => severity === "error");
    if (
      !outcome ||
      (stepsLeft !== undefined && error?.limit?.name === "steps" && error.limit.value === Math.floor(stepsLeft))
    ) {
      throw errorOf(failed(overTotal(totalSteps as number, error)), source, row);
    }
    if (!onError || error?.limit?.name === "result-bytes") throw errorOf(outcome, source, row);
    return onError(errorOf(outcome, source, row, { hasStack: false }), row);
  }

  let row = 0;
  // A kernel counts no steps.
  while (rows instanceof ColumnRows && totalSteps === undefined && row < rows.length) {
    const { end, givenUp } = runKernel(rule, rows, row, results);
    if (end === row) break;
    givenUp.forEach(evaluateRow);
    row = end;
  }
  for (; row < rows.length; row++) evaluateRow(row);
  return results;
}

/** `batches.map(rule.evaluateAll)` passes an index here, which is ignored. */
function checkBatchOptions(given: unknown): BatchOptions {
  if (typeof given !== "object" || given === null) return {};
  const { onError, totalSteps }: BatchOptions = given;
  if (onError !== undefined && typeof onError !== "function") {
    throw new TypeError(`onError must be a function, not ${typeof onError}`);
  }
  if (totalSteps !== undefined && !(typeof totalSteps === "number" && totalSteps >= 0)) {
    throw new TypeError(`totalSteps must be a number that is not negative, not ${String(totalSteps)}`);
  }
  return { onError, totalSteps: totalSteps === Number.POSITIVE_INFINITY ? undefined : totalSteps };
}

/** Words the end of a batch, at the place where its last row had got to. */
function overTotal(totalSteps: number, inRow: Diagnostic | undefined): Diagnostic {
  const message = `the rows ran for more than ${totalSteps} steps together`;
  return {
    ...(inRow ?? wholeText("limit", "step-limit", message)),
    message,
    hint: "`totalSteps` limits the whole batch",
    limit: { name: "steps", value: totalSteps },
  };
}
