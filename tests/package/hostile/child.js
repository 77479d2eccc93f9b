// Runs the hostile input that its argument names, and prints what came of it.

import { evaluate } from "exprlab";
import { INPUTS, SLOW_INPUTS } from "./inputs.js";

const { work } = { ...INPUTS, ...SLOW_INPUTS }[process.argv[2]];
const started = performance.now();
let outcome = { ends: "value" };
try {
  work();
} catch ({ kind, message }) {
  outcome = { ends: kind, message };
}
const seconds = (performance.now() - started) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ...outcome, next: evaluate("1 + 1"), seconds, megabytes }));
