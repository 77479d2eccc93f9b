// Times one evaluator on one formula, and prints the nanoseconds for a row as JSON.

import { EVALUATORS, FORMULAS, ROWS } from "../formulas.mjs";
import { expecting, forEachRow, timePasses } from "./passes.mjs";

const MILLISECONDS = 1000;

const [suite, name, evaluator] = process.argv.slice(2);
const { text, value, usual } = FORMULAS[name];
const { compile, compileAll, once = (text, row) => compile(text)(row), spell = String } = await EVALUATORS[evaluator]();

/** Each gives a function that prepares a pass: the work to time, and the check of its values. */
const suites = {
  formulas() {
    const evaluate = compile(spell(text(usual)));
    const pass = {
      work: () => forEachRow(ROWS, (row) => evaluate(row)),
      check: expecting(ROWS.map((row) => value(usual, row))),
    };
    return () => pass;
  },
  columns() {
    const evaluateAll = compileAll(text(usual));
    const column = (key) => (typeof ROWS[0][key] === "number" ? Float64Array : Array).from(ROWS, (row) => row[key]);
    const columns = Object.fromEntries(Object.keys(ROWS[0]).map((key) => [key, column(key)]));
    const pass = { work: () => evaluateAll(columns), check: expecting(ROWS.map((row) => value(usual, row))) };
    return () => pass;
  },
  "one-shot": () => (number) => {
    const numbers = ROWS.map((_, row) => 1 + number * ROWS.length + row);
    // Flat strings, as they would be from a file or a form.
    const texts = JSON.parse(JSON.stringify(numbers.map((n) => spell(text(n)))));
    return {
      work: () => forEachRow(ROWS, (row, at) => once(texts[at], row)),
      check: expecting(ROWS.map((row, at) => value(numbers[at], row))),
    };
  },
};

timePasses(MILLISECONDS, suites[suite]());
