// Compares the built package with Lua in wasm. docs/performance.md gives the method.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import { main, root, run, ScriptError } from "../scripts/shell.mjs";

const ROUNDS = 5;
const folder = join(root, "bench");

function measure(script, ...args) {
  return JSON.parse(execFileSync(process.execPath, [join(folder, script), ...args], { encoding: "utf8" }));
}

/** The versions of a program take turns, so that a slow spell of the machine hits them all. */
function timeVersions(files) {
  const rounds = Array.from({ length: ROUNDS }, () => files.map((file) => measure("time-program.mjs", file)));
  const outputs = new Set(rounds.flat(2).map(({ output }) => output));
  if (outputs.size !== 1) throw new ScriptError(`${files.join(", ")} printed different results: ${[...outputs]}`);
  const best = (version, runs) =>
    Math.min(...rounds.flatMap((round) => round[version].slice(0, runs).map((run) => run.milliseconds)));
  return files.map((file, version) => [file, { best: best(version), first: best(version, 1) }]);
}

function printTable(headings, rows) {
  const alignments = headings.map((_, column) => (column === 0 ? "---" : "--:"));
  console.log(`${[headings, alignments, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

await main(async () => {
  if (!existsSync(join(root, "dist/index.js"))) throw new ScriptError("Run `npm run build` first.");
  if (!existsSync(join(folder, "node_modules"))) run("npm", ["ci", "--prefix", folder]);

  const files = readdirSync(join(folder, "programs"));
  const programs = [...new Set(files.map((file) => parse(file).name))];
  const times = new Map(programs.flatMap((name) => timeVersions(files.filter((file) => parse(file).name === name))));

  const pairs = programs.map((name) => ({ name, ml: times.get(`${name}.ml`), lua: times.get(`${name}.lua`) }));
  const ratios = (run) => pairs.map(({ ml, lua }) => ml[run] / lua[run]);
  printTable(
    ["Program", "ML, ms", "Lua, ms", "Ratio", "Ratio on the first run"],
    [
      ...pairs.map(({ name, ml, lua }, row) => [
        name,
        ...[ml.best, lua.best].map((time) => time.toFixed(0)),
        ...["best", "first"].map((run) => ratios(run)[row].toFixed(2)),
      ]),
      ["geometric mean", "", "", ...["best", "first"].map((run) => geometricMean(ratios(run)).toFixed(2))],
    ],
  );
  printTable(
    ["Program", "ms", "Ratio to ML"],
    [...times]
      .filter(([file]) => ![".ml", ".lua"].includes(parse(file).ext))
      .map(([file, { best }]) => [file, best.toFixed(0), (best / times.get(`${parse(file).name}.ml`).best).toFixed(2)]),
  );
  printTable(
    ["Formula, parsed and evaluated", "µs"],
    measure("time-formulas.mjs").map(([formula, microseconds]) => [`\`${formula}\``, microseconds.toFixed(1)]),
  );
  const gzipped = (file) => gzipSync(readFileSync(join(root, "dist/wasm", file)), { level: 9 }).length;
  printTable(
    ["File", "Gzipped, KB"],
    readdirSync(join(root, "dist/wasm")).map((file) => [file, (gzipped(file) / 1000).toFixed(1)]),
  );
});
