// Measures the built package beside its peers. docs/performance.md gives the method.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { ensurePackagesOf } from "../scripts/npm-packages.mjs";
import { main, root, ScriptError } from "../scripts/shell.mjs";
import { markdownTable, writeReport } from "./report.mjs";

await main(async () => {
  const [chosen, only] = process.argv.slice(2);
  // Most suites need only the entry with all dialects.
  const entry = chosen && chosen !== "start" ? "dist/index.js" : "dist/ml/index.js";
  if (!existsSync(join(root, entry))) throw new ScriptError("Run `npm run build` first.");
  await ensurePackagesOf("the peers", import.meta.dirname);
  const { SUITES } = await import("./suites.mjs");

  if (chosen && !Object.hasOwn(SUITES, chosen))
    throw new ScriptError(`The suites are: ${Object.keys(SUITES).join(", ")}.`);
  const [tables, bars] = [{}, []];
  for (const suite of chosen ? [chosen] : Object.keys(SUITES)) {
    const results = await SUITES[suite](only);
    for (const table of Object.values(results.tables)) console.log(`${markdownTable(table)}\n`);
    Object.assign(tables, results.tables);
    bars.push(...(results.bars ?? []));
  }
  if (!chosen) writeReport(tables, bars);
});
