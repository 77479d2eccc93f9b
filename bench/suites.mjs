// Each suite gives tables by name, and the ratios for the chart.

import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import { dialects } from "../dist/index.js";
import { runInChild } from "../tests/package/hostile/in-child.js";
import { INPUTS, SLOW_INPUTS } from "../tests/package/hostile/inputs.js";
import { JOBS, jobs } from "../tests/package/ordinary-jobs.js";
import { calls } from "./calls-suite.mjs";
import { EVALUATORS, FORMULAS } from "./formulas.mjs";
import { geometricMean, measure, race } from "./measure.mjs";
import { rules } from "./rules-suite.mjs";

const [MAIN, ...OTHERS] = dialects;
const PEERS = Object.keys(EVALUATORS).filter((name) => name !== "exprlab");
const COLUMN_FORMULAS = ["price", "filter"];

/** The programs whose mean is the headline figure. */
const CORE_PROGRAMS = ["closures", "fib", "mandel", "sort", "trees", "words"];

const NO_CAP = 0;

const whole = (number) => number.toFixed(0);
const ratio = (number) => number.toFixed(2);
const namedMeanRow = (name, blanks, ...columns) => [
  `**${name}**`,
  ...Array(blanks).fill(""),
  ...columns.map((it) => `**${ratio(geometricMean(it))}**`),
];
const meanRow = (blanks, ...columns) => namedMeanRow("Geometric mean", blanks, ...columns);

function programs(only) {
  const files = readdirSync(join(import.meta.dirname, "programs"));
  const names = [...new Set(files.map((file) => parse(file).name))].filter((name) => !only || name === only);
  const versionsOf = (name) => files.filter((file) => parse(file).name === name);
  // In one race, since a slow spell of the machine can outlast all the rounds of one program.
  const results = race(Object.fromEntries(names.flatMap(versionsOf).map((file) => [file, ["program", file]])));
  const rows = names.map((name) => {
    const times = Object.fromEntries(versionsOf(name).map((file) => [parse(file).ext, results[file]]));
    const outputs = new Set(Object.values(times).map(({ output }) => output));
    if (outputs.size !== 1) throw new Error(`The versions of ${name} printed different results: ${[...outputs]}`);
    const of = ({ extensions }) => times[extensions[0]];
    const against = (dialect, run) => of(dialect)?.[run] / Math.min(times[".lua"][run], times[".js"][run]);
    return { name, engines: [of(MAIN), times[".lua"], times[".js"]], against };
  });
  const ratios = (dialect) => rows.map(({ against }) => against(dialect, "best"));
  const rowsWithMean = (title, isChosen) => {
    const chosen = rows.filter(({ name }) => isChosen(name));
    if (chosen.length === 0) return [];
    const ratiosOf = ({ against }) => ["best", "first"].map((run) => against(MAIN, run));
    return [
      ...chosen.map((row) => [
        row.name,
        ...row.engines.map(({ best }) => whole(best)),
        row.engines.map(({ megabytes }) => whole(megabytes)).join(", "),
        ...ratiosOf(row).map(ratio),
      ]),
      namedMeanRow(title, 4, ...[0, 1].map((column) => chosen.map((row) => ratiosOf(row)[column]))),
    ];
  };
  const cell = (number) => (Number.isNaN(number) ? "" : ratio(number));
  return {
    bars: rows.map(({ name, against }) => ({ suite: "Programs", name, ratio: against(MAIN, "best") })),
    tables: {
      programs: [
        ["Program", `${MAIN.name}, ms`, "Lua, ms", "QuickJS, ms", "Peak MB of each", "Ratio", "On the first run"],
        ...rowsWithMean("Geometric mean of the core programs", (name) => CORE_PROGRAMS.includes(name)),
        ...rowsWithMean("Geometric mean of the others", (name) => !CORE_PROGRAMS.includes(name)),
      ],
      dialects: [
        ["Ratio", ...OTHERS.map(({ name }) => name)],
        ...rows
          .map(({ name, against }) => [name, ...OTHERS.map((it) => cell(against(it, "best")))])
          .filter((row) => row.slice(1).some(Boolean)),
        meanRow(0, ...OTHERS.map((dialect) => ratios(dialect).filter(Boolean))),
      ],
    },
  };
}

/** `ours` names the suites in which exprlab runs against the peers' `theirs`, each with its formulas. */
function againstEvaluators(theirs, ours, peers) {
  const times = Object.keys(FORMULAS).map((formula) => {
    const own = Object.keys(ours)
      .filter((suite) => ours[suite].includes(formula))
      .map((suite) => [suite, ["formula", suite, formula, "exprlab"]]);
    return {
      formula,
      ...race(Object.fromEntries([...own, ...peers.map((peer) => [peer, ["formula", theirs, formula, peer]])])),
    };
  });
  const [bars, tables] = [[], {}];
  for (const suite of Object.keys(ours)) {
    const rows = times.filter((row) => row[suite]);
    const ratios = rows.map((row) => row[suite].best / Math.min(...peers.map((peer) => row[peer].best)));
    bars.push(
      ...rows.map(({ formula }, at) => ({
        suite: suite[0].toUpperCase() + suite.slice(1),
        name: formula,
        ratio: ratios[at],
      })),
    );
    tables[suite] = [
      ["ns for a row", "exprlab", ...peers, "Ratio"],
      ...rows.map((row, at) => [
        row.formula,
        ...[suite, ...peers].map((name) => whole(row[name].best)),
        ratio(ratios[at]),
      ]),
      meanRow(1 + peers.length, ratios),
    ];
  }
  return { bars, tables };
}

const peersFrom = (only) => only?.split(",") ?? PEERS;

function start() {
  const engines = ["exprlab", "exprlab/ml", "Lua", "QuickJS"];
  const times = race(Object.fromEntries(engines.map((engine) => [engine, ["start", engine]])));
  const rows = engines.map((engine) => [engine, whole(times[engine].best), whole(times[engine].megabytes)]);
  return { tables: { start: [["From import to first result", "ms", "Peak MB"], ...rows] } };
}

function growth() {
  const rows = dialects.map(({ id, name }) => [name, ...measure("growth", id).map((times) => times.toFixed(1))]);
  return { tables: { growth: [["Time for ten times the work", "Parse", "Compile", "Run"], ...rows] } };
}

function ordinaryJobs() {
  const cell = (name, id) => {
    const position = jobs.findIndex((job) => job.name === name && job.dialect === id);
    if (position < 0) return "";
    const [tenth, all] = measure("jobs", position);
    return `${whole(all)} (×${whole(all / tenth)})`;
  };
  const rows = Object.entries(JOBS).map(([name, { size }]) => [
    name,
    size.toLocaleString("en"),
    ...dialects.map(({ id }) => cell(name, id)),
  ]);
  return { tables: { jobs: [["Job, ms", "Size", ...dialects.map(({ name }) => name)], ...rows] } };
}

function steps() {
  const rows = dialects.map(({ id, name }) => {
    const [total, plain, window, all] = measure("steps", id);
    return [name, whole(total), plain.toFixed(1), whole(window), whole(all), whole(window / plain)];
  });
  const heading = ["`fib(19)`", "Steps", "`run`, ms", "The last 400, ms", "All, ms", "The last 400 over `run`"];
  return { tables: { steps: [heading, ...rows] } };
}

/** Gives the slowest inputs and the largest, or else all those that have `only` in their names. */
async function hostile(only) {
  const results = [];
  for (const name of Object.keys({ ...INPUTS, ...SLOW_INPUTS }).filter((name) => name.includes(only ?? ""))) {
    results.push({ name, ...(await runInChild(name, NO_CAP)) });
  }
  const worst = (figure) => results.toSorted((left, right) => right[figure] - left[figure]).slice(0, 4);
  const shown = only ? results : new Set([...worst("seconds"), ...worst("megabytes")]);
  const rows = [...shown].map(({ name, ends, seconds, megabytes }) => [name, ends, ratio(seconds), whole(megabytes)]);
  return { tables: { hostile: [[`Of ${results.length} inputs`, "Ends in a", "Seconds", "Peak MB"], ...rows] } };
}

function sizes() {
  const folder = join(import.meta.dirname, "../dist/wasm");
  const kilobytes = (file) => whole(gzipSync(readFileSync(join(folder, file)), { level: 9 }).length / 1000);
  return {
    tables: {
      sizes: [["File", "Gzipped, KB"], ...readdirSync(folder).map((file) => [`\`${file}\``, kilobytes(file)])],
    },
  };
}

/** An argument narrows a suite to one program, to some rules, to some peers, or to some hostile inputs. */
export const SUITES = {
  programs,
  rules,
  calls,
  formulas: (only) =>
    againstEvaluators("formulas", { formulas: Object.keys(FORMULAS), columns: COLUMN_FORMULAS }, peersFrom(only)),
  "one-shot": (only) => againstEvaluators("one-shot", { "one-shot": Object.keys(FORMULAS) }, peersFrom(only)),
  start,
  growth,
  jobs: ordinaryJobs,
  steps,
  hostile,
  sizes,
};
