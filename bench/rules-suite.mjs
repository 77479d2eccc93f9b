// The suite of real rules: beside the peers, at ten times the size, through `evaluate`, and failing.

import { geometricMean, race } from "./measure.mjs";
import { EXACT_RULES, FAILING_RULES, optionsFor, RULES, TENFOLD_RULES } from "./rules.mjs";

const PEERS = ["cel-js", "subscript"];
const SEEN_RULES = ["Arithmetic in ML", "Arithmetic in Monkey2", "Text", "Line items", "A host function", "Defaults"];

const whole = (number) => number.toFixed(0);
const ratio = (number) => number.toFixed(2);

/** Gives the nanoseconds for a row of each rival, which is a list in `rules.mjs`, a rule of it, and a way to evaluate that. */
function timesOf(...rivals) {
  const results = race(Object.fromEntries(rivals.map((rival, at) => [at, ["rule", ...rival]])));
  return rivals.map((_, at) => results[at].best);
}

function besidePeers(list, name) {
  const times = timesOf(...["exprlab", ...PEERS].map((way) => [list, name, way]));
  const ratios = times.slice(1).map((time) => times[0] / time);
  return { name, times, ratios, cells: [name, ...times.map(whole), ...ratios.map(ratio)] };
}

/** `only` is a word of the rules' names, or else the name of a table: `real`, `tenfold`, `seen` or `failing`. */
export function rules(only = "") {
  const chosen = (table, names) =>
    names.filter((name) => `${table} ${name}`.toLowerCase().includes(only.toLowerCase()));

  const real = chosen("real", Object.keys(RULES)).map((name) => besidePeers("RULES", name));
  const exact = chosen("real", Object.keys(EXACT_RULES)).map((name) => besidePeers("EXACT_RULES", name));
  const means = PEERS.map((_, peer) => `**${ratio(geometricMean(real.map(({ ratios }) => ratios[peer])))}**`);

  const tenfold = chosen("tenfold", Object.keys(TENFOLD_RULES)).map((name) => {
    const [usual, larger] = timesOf(["RULES", name, "exprlab"], ["TENFOLD_RULES", name, "exprlab"]);
    return [name, whole(usual), whole(larger), ratio(larger / usual)];
  });

  const seen = chosen("seen", SEEN_RULES).map((name) => {
    const [rule, text] = timesOf(["RULES", name, "exprlab"], ["RULES", name, "evaluate"]);
    return [optionsFor(RULES[name]) ? `${name}, with options` : name, whole(rule), whole(text), ratio(text / rule)];
  });

  const failing = chosen("failing", Object.keys(FAILING_RULES)).map((name) => {
    const [caught, handled] = timesOf(["FAILING_RULES", name, "catch"], ["FAILING_RULES", name, "onError"]);
    return [name, whole(caught), whole(handled), ratio(handled / caught)];
  });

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
