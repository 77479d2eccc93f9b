// Times one ordinary job at a tenth of its size and at the whole, and prints the milliseconds as JSON.

import { strictEqual } from "node:assert";
import { run } from "../../dist/index.js";
import { jobs } from "../../tests/package/ordinary-jobs.js";

const ROUNDS = 5;

const { dialect, size, source } = jobs[Number(process.argv[2])];

function time(count) {
  const started = performance.now();
  strictEqual(run(source(count), { dialect }).value, count);
  return performance.now() - started;
}

const rounds = Array.from({ length: ROUNDS }, () => [time(size / 10), time(size)]);
console.log(JSON.stringify([0, 1].map((which) => Math.min(...rounds.map((times) => times[which])))));
