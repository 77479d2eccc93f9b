// Passes a million callbacks in the way that its argument names, and prints what is left of them. It needs `--expose-gc`.

import { setTimeout } from "node:timers/promises";
import { createSession } from "exprlab";

const MILLION = 1_000_000;
const BATCH = 10_000;

const kind = process.argv[2];
/** Only within one loop can JavaScript collect none, so only there must the memory limit have room for them all. */
const memory = kind === "fresh in one loop" ? 2 ** 27 : 2 ** 22;

let calls = 0;
const functions = {
  apply: (f) => f(1),
  repeat(f) {
    for (let count = 0; count < MILLION; count++) calls += f({ text: "a text that is too long for its slot" });
  },
};
const session = createSession({ functions, limits: { memory, steps: 1e10 } });
session.run(`
  function one(x) { return 1; }
  function same(count) { n = 0; for (i in range(count)) { n = n + apply(one); } return n; }
  function called() { repeat(one); }
  function fresh(count) { n = 0; for (i in range(count)) { n = n + apply(fn(x) => x); } return n; }
  function fill(bytes) { return len("x" * bytes) == bytes; }
`);

async function settledHeap() {
  for (let round = 0; round < 3; round++) {
    await setTimeout(1);
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed;
}

const before = await settledHeap();
if (kind === "same") calls = session.call("same", MILLION);
else if (kind === "called") session.call("called");
else if (kind === "fresh in one loop") calls = session.call("fresh", MILLION);
else {
  while (calls < MILLION) {
    calls += session.call("fresh", BATCH);
    await setTimeout(1);
    globalThis.gc();
  }
}
const heapGrowth = (await settledHeap()) - before;
console.log(JSON.stringify({ calls, heapGrowth, hasRoom: session.call("fill", Math.floor(0.8 * memory)) }));
