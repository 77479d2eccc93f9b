// Times one program, in a process of its own, and prints the times and the output as JSON.

import { readFileSync } from "node:fs";
import { engineFor } from "./engines.mjs";

const RUNS = 5;

const [file] = process.argv.slice(2);
const source = readFileSync(new URL(`programs/${file}`, import.meta.url), "utf8");
const run = await engineFor(file);
const runs = Array.from({ length: RUNS }, () => {
  const started = performance.now();
  const output = run(source);
  return { output, milliseconds: performance.now() - started };
});
console.log(JSON.stringify(runs));
