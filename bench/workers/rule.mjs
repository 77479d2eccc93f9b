// Times one way of evaluating one real rule, and prints the nanoseconds for a row as JSON.

import { EXACT_RULES, FAILING_RULES, RULE_EVALUATORS, RULES, rowsFor, TENFOLD_RULES } from "../rules.mjs";
import { expecting, forEachRow, timePasses } from "./passes.mjs";

const MILLISECONDS = 600;

const [list, name, way] = process.argv.slice(2);
const rule = { RULES, EXACT_RULES, TENFOLD_RULES, FAILING_RULES }[list][name];
const rows = rowsFor(rule);

/** Each gives the code of every row's error. */
const HANDLERS = {
  onError:
    ({ evaluateAll }) =>
    () =>
      evaluateAll(rows, { onError: (error) => error.code }),
  catch:
    ({ evaluate }) =>
    () =>
      forEachRow(rows, (row) => {
        try {
          return evaluate(row);
        } catch (error) {
          return error.code;
        }
      }),
};

async function failingPass() {
  const { compile } = await import("../../dist/index.js");
  return { work: HANDLERS[way](compile(rule.text)), check: expecting(rows.map(() => rule.code)) };
}

async function workingPass() {
  const check = expecting(rows.map(rule.value), way === "exprlab" || way === "evaluate" ? rule.tolerance : 0);
  const [evaluate, given] = await RULE_EVALUATORS[way](rule, rows);
  return { work: () => forEachRow(given, (row) => evaluate(row)), check };
}

const pass = await (way in HANDLERS ? failingPass() : workingPass());
timePasses(MILLISECONDS, () => pass);
