// Runs the hostile input that its argument names, and prints what came of it.

import { evaluate } from "exprlab";
import { INPUTS } from "./inputs.js";

const started = performance.now();
let outcome = { ends: "value" };
try {
  INPUTS[process.argv[2]].work();
} catch ({ kind, message }) {
  outcome = { ends: kind, message };
}
const seconds = (performance.now() - started) / 1000;
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ ...outcome, next: evaluate("1 + 1"), seconds, megabytes }));
