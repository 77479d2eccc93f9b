// The suite of real rules: beside the peers, at ten times the size, through `evaluate`, and failing.

import { geometricMean, race } from "./measure.mjs";
import { EXACT_RULES, FAILING_RULES, optionsFor, RULES, TENFOLD_RULES } from "./rules.mjs";

const PEERS = ["cel-js", "subscript"];
const SEEN_RULES = ["Arithmetic in ML", "Arithmetic in Monkey2", "Text", "Line items", "A host function", "Defaults"];

const whole = (number) => number.toFixed(0);
const ratio = (number) => number.toFixed(2);

/**
 * Gives each line of a table with the nanoseconds for a row of each of its rivals. A rival is a list in `rules.mjs`, and
 * a way to evaluate that list's rule. All lines are in one race, since a slow spell can outlast all the rounds of one.
 */
function timeLines(names, rivalsOf) {
  const commandsOf = (name) => rivalsOf(name).map(([list, way]) => ["rule", list, name, way]);
  const results = race(Object.fromEntries(names.flatMap(commandsOf).map((command) => [command.join(), command])));
  return names.map((name) => ({ name, times: commandsOf(name).map((command) => results[command.join()].best) }));
}

function besidePeers(names) {
  const rivalsOf = (name) => ["exprlab", ...PEERS].map((way) => [name in RULES ? "RULES" : "EXACT_RULES", way]);
  return timeLines(names, rivalsOf).map(({ name, times }) => {
    const ratios = times.slice(1).map((time) => times[0] / time);
    return { name, ratios, cells: [name, ...times.map(whole), ...ratios.map(ratio)] };
  });
}

/** Gives lines of a name, two times, and the second over the first. */
function pairs(names, first, second) {
  const lines = timeLines(names, () => [first, second]);
  return lines.map(({ name, times }) => [name, ...times.map(whole), ratio(times[1] / times[0])]);
}

/** `only` is a word of the rules' names, or else the name of a table: `real`, `tenfold`, `seen` or `failing`. */
export function rules(only = "") {
  const chosen = (table, names) =>
    names.filter((name) => `${table} ${name}`.toLowerCase().includes(only.toLowerCase()));

  const lines = besidePeers(chosen("real", Object.keys({ ...RULES, ...EXACT_RULES })));
  const real = lines.filter(({ name }) => name in RULES);
  const exact = lines.filter(({ name }) => name in EXACT_RULES);
  const means = PEERS.map((_, peer) => `**${ratio(geometricMean(real.map(({ ratios }) => ratios[peer])))}**`);

  const tenfold = pairs(
    chosen("tenfold", Object.keys(TENFOLD_RULES)),
    ["RULES", "exprlab"],
    ["TENFOLD_RULES", "exprlab"],
  );
  const seen = pairs(chosen("seen", SEEN_RULES), ["RULES", "exprlab"], ["RULES", "evaluate"]).map(
    ([name, ...figures]) => [optionsFor(RULES[name]) ? `${name}, with options` : name, ...figures],
  );
  const failing = pairs(
    chosen("failing", Object.keys(FAILING_RULES)),
    ["FAILING_RULES", "catch"],
    ["FAILING_RULES", "onError"],
  );

  const tables = {
    rules: [
      ["ns for a row", "exprlab", ...PEERS, ...PEERS.map((peer) => `Ratio to ${peer}`)],
      ...real.map(({ cells }) => cells),
      ...(real.length > 0 ? [["**Geometric mean**", "", ...PEERS.map(() => ""), ...means]] : []),
      ...exact.map(({ cells }) => cells),
    ],
    "rules-tenfold": [["ns for a row", "As above", "At ten times the size", "Ratio"], ...tenfold],
    "rules-seen": [["ns for a row", "A rule", "`evaluate`", "Ratio"], ...seen],
    "rules-failing": [["ns for a failing row", "Caught", "Through `onError`", "Ratio"], ...failing],
  };
  return {
    bars: real.map(({ name, ratios }) => ({ suite: "Rules, to cel-js", name, ratio: ratios[0] })),
    tables: Object.fromEntries(Object.entries(tables).filter(([, rows]) => rows.length > 1)),
  };
}
