// Holds the debugger's model to its rules on every script case, which has whatever a dialect can do.

import { dialects, explain } from "exprlab";
import { describe, expect, test } from "vitest";
import { nodeValuesAfter } from "../../web/views/debugger/node-values.ts";
import { windowOptions } from "../../web/views/debugger/recording.ts";
import { corpus } from "../package/corpus.js";
import { stepperOf } from "./stepper.js";

const MOST_STEPS = 150;
const limits = { steps: 20_000 };

describe.each(dialects)("$name", ({ id: dialect }) => {
  const shortRuns = () =>
    corpus(dialect)
      .map(({ name, source }) => ({ name, ...stepperOf(source, { dialect, limits }) }))
      .filter(({ total, isPartial }) => total > 0 && total <= MOST_STEPS && !isPartial);

  test("a fold hides just the rows that are indented under it", async () => {
    let folded = 0;
    for (const { name, stepper } of shortRuns()) {
      const { rows } = stepper;
      for (const [at, { index, level, indent }] of rows.entries()) {
        if (level === undefined) continue;
        const next = rows.findIndex((row, other) => other > at && row.indent <= indent);
        await stepper.fold(index, level);
        const fold = stepper.folds.at(index, level);
        expect(fold?.last, `${name}, step ${index}`).toBe(rows.at(next < 0 ? -1 : next - 1).index);
        stepper.unfold(fold);
        folded++;
      }
    }
    expect(folded).toBeGreaterThan(50);
  }, 120_000);

  test("the tree's values at a step do not depend on where its window starts", () => {
    let compared = 0;
    for (const { name, source, stepper, tree, total } of shortRuns()) {
      const from = (total - 1) >> 1;
      const { steps } = explain(source, { dialect, limits, ...windowOptions(0), from, count: 1 });
      stepper.goTo(from + 1);
      for (const [frame, { activation }] of [steps[0], ...(steps[0].callers ?? [])].entries()) {
        stepper.chooseFrame(frame);
        expect(nodeValuesAfter(tree, steps, activation), name).toEqual(stepper.moment.values);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(50);
  }, 120_000);
});
