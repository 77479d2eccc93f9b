// Every script case does the same whether or not it has to wait at each line that it prints.

import { evaluate, evaluateAsync } from "exprlab";
import { expect, test } from "vitest";
import { corpus } from "../corpus.js";

const limits = { steps: 2_000_000 };

/** Gives the arguments of each call, and then the value or the diagnostics. */
async function history(route, source, dialect, answer) {
  const calls = [];
  const note = (...values) => {
    calls.push(values);
    return answer;
  };
  try {
    return { calls, value: await route(source, {}, { dialect, limits, functions: { note } }) };
  } catch ({ diagnostics }) {
    return { calls, diagnostics };
  }
}

test.each([
  ["ml", /\bprint\(/g],
  ["catspeak", /\bshow_message\(/g],
  ["sgscript", /\bprint(ln)?\(/g],
])("%s", async (dialect, printing) => {
  let waits = 0;
  for (const { name, source: original } of corpus(dialect)) {
    const source = original.replace(printing, "note(");
    if (source === original) continue;
    const waited = await history(evaluateAsync, source, dialect, Promise.resolve(null));
    const hasRefused = waited.diagnostics?.some(({ code }) => code === "host-value");
    if (hasRefused || waited.diagnostics?.some(({ code }) => code === "step-limit")) continue;
    expect(waited, name).toEqual(await history(evaluate, source, dialect, null));
    waits += waited.calls.length;
  }
  expect(waits).toBeGreaterThan(50);
});

class Customer {
  tier = "gold";
  get blocked() {
    return true;
  }
}

function newRow() {
  const order = {
    id: 7,
    customer: new Customer(),
    placed: new Date(0),
    rates: new Map([["DE", 19]]),
    get broken() {
      throw new Error("no connection");
    },
  };
  order.lines = Array.from({ length: 300 }, (_, qty) => ({ qty, order, tags: new Set(["new"]) }));
  return { order, key: "qty" };
}

test.each([
  "order.customer.tier",
  "order.customer.blocked",
  "order.customer.teir.length",
  "order.broken",
  "order.placed.year()",
  "order.rates['D' + 'E']",
  "order.lines[299][key]",
  "order.lines[5].order.id",
  "len(order.lines)",
  "order.lines[3].tags",
  "order.rates",
  "sum = 0; for (line in order.lines) { sum = sum + line.qty; } sum",
  "f = fn(o) => o.lines[1].qty; f(order)",
])("after a wait, the host's data is what it was: %s", async (reading) => {
  const source = `change(); ${reading}`;
  const outcomeOf = async (route, row, change) => {
    try {
      return await route(source, row, { functions: { change } });
    } catch ({ code, message, start, cause }) {
      return { code, message, start, cause };
    }
  };
  const row = newRow();
  const change = async () => {
    await null;
    for (const part of [...row.order.lines, row.order.customer, row.order]) {
      for (const name of Object.keys(part)) delete part[name];
    }
  };
  expect(await outcomeOf(evaluateAsync, row, change)).toEqual(await outcomeOf(evaluate, newRow(), () => {}));
});
