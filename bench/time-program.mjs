// Times one program on one engine, in a process of its own, and prints the times and the output as JSON.

import { readFileSync } from "node:fs";
import { engines } from "./engines.mjs";

const RUNS = 5;

const [engine, program] = process.argv.slice(2);
const source = readFileSync(new URL(`programs/${program}.${engines[engine].extension}`, import.meta.url), "utf8");
const run = await engines[engine].load();
const runs = Array.from({ length: RUNS }, () => {
  const started = performance.now();
  const output = run(source);
  return { output, milliseconds: performance.now() - started };
});
console.log(JSON.stringify(runs));
