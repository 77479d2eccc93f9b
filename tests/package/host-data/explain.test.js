// `explain` replays the reads of its first run, and shows only what was read.

import { evaluate, explain } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { ALL, Customer, DYNAMIC, watched, withGetter } from "./common.js";

const THROUGH_AN_ALIAS = "o = order; c = o[key]; c.tier + o.total";

function order() {
  return { total: 10, password: "hunter2", customer: { tier: 2, card: { digits: "hunter2" } }, callback: () => 1 };
}

describe.each(ALL)("in %s", (dialect) => {
  const sources = ["order.customer.tier + order.total", ...(DYNAMIC.includes(dialect) ? [THROUGH_AN_ALIAS] : [])];

  describe.each([false, true])("with frames: %s", (frames) => {
    test.each(sources)("%s ends its steps in its value, though a getter gives another each time", (source) => {
      let calls = 0;
      const customer = withGetter({}, "tier", () => 100 * ++calls);
      const variables = { key: "customer", order: { ...order(), customer } };
      const { ok, display, steps, isCut } = explain(source, { dialect, variables, frames });
      expect([ok, isCut, steps.at(-1).text]).toEqual([true, false, display]);
    });

    test.each(sources)("%s reads and converts no more than `evaluate` does", (source) => {
      const [explained, evaluated] = [1, 2].map(() => watched({ key: "customer", order: order() }));
      explain(source, { dialect, variables: explained.row, frames });
      evaluate(source, evaluated.row, { dialect });
      expect(new Set(explained.reads)).toEqual(new Set(evaluated.reads));

      const convert = vi.fn((value) => ({ ...value }));
      const variables = { key: "customer", order: { ...order(), customer: new Customer() } };
      expect(explain(source, { dialect, variables, frames, convert }).value).toBe(12);
      expect(convert).toHaveBeenCalledTimes(1);
    });

    test.each(sources)("%s shows no part that was not read", (source) => {
      const explanation = explain(source, { dialect, variables: { key: "customer", order: order() }, frames });
      expect(explanation).toMatchObject({ value: 12, isCut: false, diagnostics: [] });
      expect(JSON.stringify(explanation)).not.toMatch(/hunter2|password|callback/);
    });

    test("a part that cannot be given is one error, and no internal one", () => {
      const { ok, diagnostics } = explain("1 + 2 + order.callback", { dialect, variables: { order: order() }, frames });
      expect([ok, diagnostics.map(({ code }) => code)]).toEqual([false, ["host-value"]]);
    });
  });

  test.runIf(DYNAMIC.includes(dialect))("a frame shows the parts that were read", () => {
    const { steps } = explain(THROUGH_AN_ALIAS, {
      dialect,
      variables: { key: "customer", order: order() },
      frames: true,
    });
    const { display } = steps.at(-1).frames[0].variables.find(({ name }) => name === "c");
    expect(display).toMatch(/tier\W+2/);
  });

  test.runIf(DYNAMIC.includes(dialect))("a window of steps is a part of them all", () => {
    const options = { dialect, variables: { key: "customer", order: order() }, frames: true };
    const { steps } = explain(THROUGH_AN_ALIAS, options);
    expect(explain(THROUGH_AN_ALIAS, { ...options, from: 2, count: 2 }).steps).toEqual(steps.slice(2, 4));
  });
});
