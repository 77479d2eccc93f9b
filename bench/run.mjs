// Compares the built package with Lua in wasm. docs/performance.md gives the method.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { main, root, run, ScriptError } from "../scripts/shell.mjs";

const ROUNDS = 3;
const folder = join(root, "bench");

function measure(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, [join(folder, script), ...args], { encoding: "utf8" }));
}

/** The engines take turns, so that a slow spell of the machine hits both. */
function compare(program) {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    exprlab: measure("time-program.mjs", "exprlab", program),
    lua: measure("time-program.mjs", "lua", program),
  }));
  const outputs = new Set(rounds.flatMap(({ exprlab, lua }) => [...exprlab, ...lua]).map(({ output }) => output));
  if (outputs.size !== 1) throw new ScriptError(`${program} printed different results: ${[...outputs].join(" and ")}`);
  const best = (engine, runs) =>
    Math.min(...rounds.flatMap((round) => round[engine].slice(0, runs).map((run) => run.milliseconds)));
  return {
    program,
    exprlab: best("exprlab"),
    lua: best("lua"),
    ratio: best("exprlab") / best("lua"),
    firstRunRatio: best("exprlab", 1) / best("lua", 1),
  };
}

const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

await main(async () => {
  if (!existsSync(join(root, "dist/index.js"))) throw new ScriptError("Run `npm run build` first.");
  if (!existsSync(join(folder, "node_modules"))) run("npm", ["ci", "--prefix", folder]);

  const programs = readdirSync(join(folder, "programs")).filter((file) => file.endsWith(".lua"));
  const rows = programs.map((file) => compare(file.replace(".lua", "")));
  const mean = (column) => geometricMean(rows.map((row) => row[column])).toFixed(2);
  console.log("| Program | exprlab, ms | Lua, ms | Ratio | Ratio on the first run |\n| --- | --: | --: | --: | --: |");
  for (const { program, exprlab, lua, ratio, firstRunRatio } of rows) {
    console.log(
      `| ${program} | ${exprlab.toFixed(0)} | ${lua.toFixed(0)} | ${ratio.toFixed(2)} | ${firstRunRatio.toFixed(2)} |`,
    );
  }
  console.log(`| geometric mean | | | ${mean("ratio")} | ${mean("firstRunRatio")} |`);

  console.log("\n| Formula, parsed and evaluated | µs |\n| --- | --: |");
  for (const [formula, microseconds] of measure("time-formulas.mjs")) {
    console.log(`| \`${formula}\` | ${microseconds.toFixed(1)} |`);
  }

  console.log("\n| File | Gzipped, KB |\n| --- | --: |");
  for (const file of readdirSync(join(root, "dist/wasm"))) {
    const { length } = gzipSync(readFileSync(join(root, "dist/wasm", file)), { level: 9 });
    console.log(`| ${file} | ${(length / 1000).toFixed(1)} |`);
  }
});
