// Times the steps of a recursion of some 100,000 steps, and prints their number and the milliseconds as JSON.

import { ok, strictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { dialects, explain, run } from "../../dist/index.js";

const WINDOW = 400;

const [dialect] = process.argv.slice(2);
const [extension] = dialects.find(({ id }) => id === dialect).extensions;
const program = readFileSync(new URL(`../programs/fib${extension}`, import.meta.url), "utf8");
const source = program.replace("30", "19");
const options = { dialect, frames: true };
const { total } = explain(source, options);

function bestOfFive(work) {
  const times = Array.from({ length: 5 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return Math.min(...times);
}

const window = (from, count) => () => strictEqual(explain(source, { ...options, from, count }).steps.length, count);
const plain = () => ok(run(source, { dialect }).output.includes("4181"));
console.log(JSON.stringify([total, ...[plain, window(total - WINDOW, WINDOW), window(0, total)].map(bestOfFive)]));
