// What must hold for the steps and the tree of any program. The oracle is `run`, on texts made of the values shown.

import { createSession, dialects, explain, run } from "exprlab";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nodesOf } from "./nodes.js";
import { programs } from "./programs.js";

const RUNS = { numRuns: Number(process.env.STEP_RUNS ?? 150), seed: 16 };
const TIME = 600_000;
const RELEASED_KINDS = ["value", "conversion", "skip", "failure"];

/** Some values are displayed as no literal can give them, such as infinity. The oracle has no answer for those. */
function canBeWritten(display, dialect) {
  return !/e\+/.test(display) && run(`(${display})`, { dialect }).display === display;
}

/** Gives the value of a text as a number where it is one, since a display may not keep its width or the sign of a zero. */
function answerOf(text, dialect) {
  const { ok, value, display } = run(`(${text})`, { dialect });
  if (!ok) return undefined;
  return typeof value === "number" ? value + 0 : display;
}

/** Checks each operator that has a value against those of its operands. Gives how many it has checked. */
function checkOperators(nodes, shownAt, dialect) {
  let checked = 0;
  for (const node of nodes) {
    if (shownAt(node) === undefined || !["infix", "prefix", "group"].includes(node.class)) continue;
    const operands = node.children.map((child) => shownAt(child));
    expect(operands[0], `the first operand of ${node.label}`).toBeDefined();
    if ([shownAt(node), ...operands].some((value) => value && !canBeWritten(value, dialect))) continue;
    // An operand that was skipped may be anything, so the first one stands in for it.
    const [left, right] = operands.map((value) => `(${value ?? operands[0]})`);
    const text = { infix: `${left} ${node.label} ${right}`, prefix: `${node.label} ${left}`, group: left }[node.class];
    expect(answerOf(text, dialect), text).toEqual(answerOf(shownAt(node), dialect));
    checked++;
  }
  return checked;
}

/** Calls `check` with generated programs, and makes sure that it has had enough to look at. */
function forAll(dialect, check, readsOrder = false) {
  let checked = 0;
  const property = fc.property(programs(dialect, readsOrder), ({ definition, main }) => {
    checked += check(`${definition}\n${main}`, definition, main);
  });
  fc.assert(property, RUNS);
  expect(checked).toBeGreaterThan(RUNS.numRuns / 4);
}

describe.each(dialects.map(({ id }) => id))("in %s", (dialect) => {
  test("an operator's last value follows from those under it", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const nodes = nodesOf(explain(source, { dialect }).tree);
      for (const skipped of nodes.filter(({ fate }) => fate === "skipped")) {
        expect(nodesOf(skipped).filter(({ value }) => value !== undefined)).toEqual([]);
      }
      return checkOperators(nodes, ({ value }) => value, dialect);
    });
  });

  test("so does its value at each step, in its own call", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const { steps, tree } = explain(source, { dialect, nodes: true, count: 200 });
      const nodes = nodesOf(tree);
      const calls = new Map();
      let checked = 0;
      for (const step of steps) {
        for (const { activation, node, state, display } of step.nodes) {
          if (!calls.has(activation)) calls.set(activation, new Map());
          const values = calls.get(activation);
          if (state === "value") values.set(nodes[node], display);
          else for (const cleared of state === "begun" ? nodesOf(nodes[node]) : []) values.delete(cleared);
        }
        expect(nodes[step.node].start).toBeLessThanOrEqual(step.start);
        checked += checkOperators([nodes[step.node]], (node) => calls.get(step.activation)?.get(node), dialect);
      }
      return checked;
    });
  });

  test("no step changes what its expression gives, so no conversion is invented", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const answers = new Map();
      let checked = 0;
      for (const { kind, text, isFirst, activation, expression, display, note } of explain(source, { dialect }).steps) {
        const evaluation = `${activation} ${expression.start} ${expression.end}`;
        if (isFirst) answers.delete(evaluation);
        if (kind !== "failure" && display && !canBeWritten(display, dialect)) break;
        if (kind === "conversion") expect(new Set(note.split(" to ")).size, display).toBe(2);
        // A text with names in it has no value by itself, and one that has become a truth has lost its own.
        const isClosed = !/\b(a|b|f|n|i\d)\b/.test(text) && kind !== "failure";
        if (/bool/i.test(note?.split(" to ")[1] ?? "")) answers.delete(evaluation);
        const answer = isClosed ? answerOf(text, dialect) : undefined;
        if (answer === undefined) continue;
        if (answers.has(evaluation)) {
          expect(answer, text).toEqual(answers.get(evaluation));
          checked++;
        }
        answers.set(evaluation, answer);
      }
      return checked;
    });
  });

  test("the steps end where the run does", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const { steps, isPartial, ...explained } = explain(source, { dialect, frames: true, count: Infinity });
      const result = run(source, { dialect });
      expect(explained).toMatchObject(result);
      expect(isPartial).toBe(false);
      expect(result.diagnostics.filter(({ kind }) => kind === "syntax")).toEqual([]);
      const last = steps.at(-1);
      const error = result.diagnostics.find(({ severity }) => severity === "error");
      if (error) expect(last).toMatchObject({ kind: "failure", start: error.start, display: error.message });
      else expect(last).toMatchObject({ kind: "value", display: result.display, depth: 0 });
      expect(steps.filter(({ frames, depth }) => frames.length !== depth + 1)).toEqual([]);
      return Number(result.ok);
    });
  });

  test("a variable changes only at its assignment, and a name reads as its variable", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const { steps } = explain(source, { dialect, frames: true });
      const assigned = {};
      for (const { kind, name, display, frames, start, end } of steps) {
        if (kind === "assign") assigned[name] = display;
        const shown = frames.at(-1).variables.filter((variable) => /^[ab]$/.test(variable.name));
        for (const variable of shown) expect(variable.display).toBe(assigned[variable.name]);
        const read = frames[0].variables.find((variable) => variable.name === source.slice(start, end));
        if (kind === "value" && read) expect(display).toBe(read.display);
      }
      return Object.keys(assigned).length;
    });
  });

  test("a window is a slice of all steps, and frames only add steps", { timeout: TIME }, () => {
    forAll(dialect, (source) => {
      const { steps, total } = explain(source, { dialect, frames: true, count: Infinity });
      expect(total).toBe(steps.length);
      for (const from of [1, Math.floor(total / 3), Math.floor(total / 2), total - 1, total]) {
        expect(explain(source, { dialect, frames: true, from, count: 7 }).steps).toEqual(steps.slice(from, from + 7));
      }
      const released = steps.filter(({ kind }) => RELEASED_KINDS.includes(kind));
      const plain = released.map(({ frames, callers, printed, ...step }) => step);
      expect(explain(source, { dialect, count: Infinity }).steps).toEqual(plain);
      return 1;
    });
  });

  test("a session has the steps of its texts put together", { timeout: TIME }, () => {
    const words = ({ steps }) => steps.map(({ kind, text, depth }) => `${depth} ${kind} ${text}`);
    forAll(dialect, (source, definition, main) => {
      const session = createSession({ dialect });
      if (!session.run(definition, { name: "f" }).ok) return 0;
      const explained = session.explain(main);
      session.dispose();
      const alone = explain(source, { dialect });
      if (!alone.ok) return 0;
      expect(words(explained)).toEqual(words(alone));
      expect(explained.steps.filter(({ file, depth }) => (file === "f") !== depth > 0)).toEqual([]);
      return 1;
    });
  });

  test.skipIf(dialect === "krypton")("no step shows a field that the text has not read", { timeout: TIME }, () => {
    const line = (price) => ({ price, cost: "secret" });
    const variables = { order: { hash: "secret", total: 3, lines: [line(987654), line(2)] } };
    const check = (source) => {
      const { steps, tree } = explain(source, { dialect, variables, frames: true, nodes: true });
      const shown = JSON.stringify([steps, nodesOf(tree).map(({ value }) => value)]);
      expect(shown).not.toMatch(/secret|hash|cost|987654/);
      return Number(/total\W+(display\W+)?3/.test(shown));
    };
    forAll(dialect, check, true);
  });
});
