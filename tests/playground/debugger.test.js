import { explain } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { stepsOfWindow } from "../../web/playground/engine/window-steps.ts";
import { CALL_LEVEL } from "../../web/views/debugger/folds.ts";
import {
  expressionStepsUpTo,
  nextLine,
  positionOfExpressionStep,
  previousLine,
  runToLine,
  stepBackOut,
  stepBackOver,
  stepOut,
  stepOver,
} from "../../web/views/debugger/navigation.ts";
import { nodeValuesAfter } from "../../web/views/debugger/node-values.ts";
import { HORIZON, STEPS_PER_WINDOW, windowOptions } from "../../web/views/debugger/recording.ts";
import { Stepper } from "../../web/views/debugger/stepper.ts";
import { changedVariables } from "../../web/views/debugger/variables.ts";
import { MOST_WINDOWS, Windows } from "../../web/views/debugger/windows.ts";
import { childrenOf } from "../../web/views/tree/flat-tree.ts";
import { stepperOf } from "./stepper.js";

const FACTORIAL = `function fact(n) {
  if (n < 2) { return 1; }
  return n * fact(n - 1);
}
x = 3;
y = fact(x);
y + 1`;
const FIBONACCI = "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }\n";
const counting = (rounds) => `n = 0; while (n < ${rounds}) { n = n + 1; }`;

const positionOf = (steps, kind, text) => {
  const index = steps.findIndex((step) => step.kind === kind && step.text === text);
  expect(index).toBeGreaterThanOrEqual(0);
  return index + 1;
};
const changedNames = (tree, { step, before }) =>
  changedVariables(tree, step, before)
    .flat()
    .map(({ name }) => name);

describe("moves", () => {
  test("over and out pass whole calls, in both directions", () => {
    const { timeline, firstWindow: steps, total } = stepperOf(FACTORIAL);
    const [call, end] = [positionOf(steps, "call", "fact(2)"), positionOf(steps, "return", "2")];
    expect(stepOver(timeline, call - 1)).toBe(end + 1);
    expect(stepBackOver(timeline, end + 1)).toBe(call - 1);
    for (const inside of [call, call + 1, end]) {
      expect([stepBackOut(timeline, inside), stepOut(timeline, inside)]).toEqual([call - 1, end + 1]);
    }
    expect([stepBackOut(timeline, 1), stepOut(timeline, 1)]).toEqual([0, total]);
  });

  test("over does not enter the next call of a callback", () => {
    const { timeline, firstWindow: steps } = stepperOf("import functional; functional.map(fn(x) => x * 10, [1, 2])");
    expect(steps[stepOver(timeline, positionOf(steps, "return", "10")) - 1].depth).toBe(0);
    expect(stepBackOver(timeline, steps.findLastIndex(({ kind }) => kind === "call") + 1)).toBeLessThan(
      steps.findIndex(({ kind }) => kind === "call") + 1,
    );
  });

  test("going by lines passes over calls, and stops at the same steps both ways", () => {
    const { stepper, timeline, firstWindow: steps, total } = stepperOf(FACTORIAL);
    const { places } = stepper;
    const stops = [0];
    while (stops.at(-1) < total) stops.push(nextLine(timeline, stops.at(-1), places.lineAround));
    expect(stops.slice(1).map((position) => places.lineAt(steps[position - 1].start).number)).toEqual([5, 6, 7, 7]);
    expect(stops.slice(1).map((position) => previousLine(timeline, position, places.lineAround))).toEqual(
      stops.slice(0, -1),
    );
    const inside = nextLine(timeline, positionOf(steps, "value", "3 < 2"), places.lineAround);
    expect(steps[inside - 1].text).toBe("3 * fact(n - 1)");
  });

  test("running to a line stops once at each arrival, and then starts over", () => {
    const { stepper, timeline, firstWindow: steps } = stepperOf(FACTORIAL);
    const line = stepper.places.lineAt(FACTORIAL.indexOf("if"));
    const texts = [];
    for (let position = 0; texts.length < 4; texts.push(steps[position - 1].text)) {
      position = runToLine(timeline, position, line);
    }
    expect(texts).toEqual(["3 < 2", "2 < 2", "1 < 2", "3 < 2"]);
    expect(runToLine(timeline, 0, stepper.places.lineAt(FACTORIAL.indexOf("}\nx")))).toBeUndefined();
  });

  test("a link's `step` counts the steps that `explain` gives without frames", () => {
    const { timeline, firstWindow: steps } = stepperOf(FACTORIAL);
    const { steps: plain } = explain(FACTORIAL);
    expect(plain.length).toBeLessThan(steps.length);
    for (const [index, { kind, text, start }] of plain.entries()) {
      const position = positionOfExpressionStep(timeline, index + 1);
      expect(steps[position - 1]).toMatchObject({ kind, text, start });
      expect(expressionStepsUpTo(timeline, position)).toBe(index + 1);
    }
  });
});

describe("the tree", () => {
  const valuesUnder = (tree, { values }, label) => {
    const node = tree.label.indexOf(label);
    return [node, ...childrenOf(tree, node)].map((one) => values.get(one)?.display);
  };

  test("a node and its children show one call, which is the chosen one", async () => {
    const { stepper, tree, visit, firstWindow: steps } = stepperOf(FACTORIAL);
    expect(valuesUnder(tree, await visit(positionOf(steps, "call", "fact(1)")), "*")).toEqual(Array(3).fill(undefined));
    expect(valuesUnder(tree, await visit(positionOf(steps, "return", "2")), "*")).toEqual(["2", "2", "1"]);
    stepper.chooseFrame(1);
    expect(valuesUnder(tree, stepper.moment, "*")).toEqual([undefined, "3", undefined]);
    expect(FACTORIAL.slice(stepper.moment.span.start, stepper.moment.span.end)).toBe("fact(n - 1)");
    expect(valuesUnder(tree, await visit(positionOf(steps, "return", "6")), "*")).toEqual(["6", "3", "2"]);
  });

  test("a new round forgets the values of the last", async () => {
    const { tree, visit, firstWindow: steps } = stepperOf("for (x in [5, 0]) { ok = x > 0 && 10 / x > 1; }");
    const skip = steps.findIndex(({ kind }) => kind === "skip") + 1;
    expect(valuesUnder(tree, await visit(skip), "/")).toEqual(Array(3).fill(undefined));
  });

  test("every sum follows from the values under it, in every frame and across windows", async () => {
    const { stepper, tree, visit } = stepperOf(`${FIBONACCI}fib(10)`);
    let sums = 0;
    for (let position = STEPS_PER_WINDOW - 100; position < 2 * STEPS_PER_WINDOW + 100; position++) {
      const { step } = await visit(position);
      for (const frame of step.frames.keys()) {
        stepper.chooseFrame(frame);
        const [sum, left, right] = valuesUnder(tree, stepper.moment, "+");
        if (!sum) continue;
        expect(Number(sum)).toBe(Number(left) + Number(right));
        sums++;
      }
    }
    expect(sums).toBeGreaterThan(20);
  });
});

describe("variables", () => {
  test("only an assignment marks one, also at the edge of a window that is entered backwards", async () => {
    // Five steps to a round and one before them put an assignment on one side of an edge or the other.
    for (const padding of ["", "a = 0;", "a = 0; b = 0;", "a = 0; b = 0; c = 0;", "a = 0; b = 0; c = 0; d = 0;"]) {
      const { tree, visit } = stepperOf(padding + counting(1000));
      for (let position = 3 * STEPS_PER_WINDOW + 2; position > 3 * STEPS_PER_WINDOW - 2; position--) {
        const moment = await visit(position);
        expect(changedNames(tree, moment)).toEqual(moment.step.kind === "assign" ? ["n"] : []);
      }
    }
  });

  test("a write through one name changes the other, and not a copy", async () => {
    const { tree, visit, total } = stepperOf("a = [1]; b = a; c = a[:]; b[0] = 2;");
    expect(changedNames(tree, await visit(1))).toEqual(["a"]);
    expect(changedNames(tree, await visit(total))).toEqual(["a", "b"]);
  });

  test("a write beyond the end of a shortened display marks its variable", async () => {
    const { tree, visit, total } = stepperOf("i = 0; a = {items: range(500)}; a.items[400] = 1;");
    expect(changedNames(tree, await visit(total))).toEqual(["a"]);
  });

  test("a return does not make the caller's variable of the same name look changed", async () => {
    const { tree, visit, firstWindow: steps } = stepperOf(FACTORIAL);
    expect(changedNames(tree, await visit(positionOf(steps, "return", "2") + 1))).toEqual([]);
  });
});

describe("folds", () => {
  test("a call of many windows folds to one row, and stepping into it opens it", async () => {
    const { stepper, visit, total } = stepperOf(`${FIBONACCI}fib(15) + 1`);
    await visit(1);
    await stepper.fold(0, CALL_LEVEL);
    await visit(1);
    const steps = stepper.rows.filter(({ kind }) => kind === "step");
    expect(steps.map(({ step }) => step.text)).toEqual(["fib(15)", "610 + 1", "611"]);
    expect(steps[0].fold).toMatchObject({ first: 0, last: total - 3, ending: { text: "610" } });
    await visit(2);
    expect(stepper.folds.around(0)).toBeUndefined();
  });

  test("a round of many windows is found from its middle, and folding goes outwards", async () => {
    const source = `for (i in [1, 2, 3]) { ${counting(1000)} }`;
    const { steps } = explain(source, { frames: true, count: 100_000 });
    const isInSecond = ({ rounds }) => rounds[0]?.number === 2;
    const { stepper, visit, total } = stepperOf(source);
    await visit(Math.floor(total / 2));
    await visit(await stepper.foldAround());
    expect(stepper.folds.around(stepper.position - 1).level).toBe(1);
    await visit(await stepper.foldAround());
    const [first, last] = [steps.findIndex(isInSecond), steps.findLastIndex(isInSecond)];
    expect(stepper.folds.around(stepper.position - 1)).toMatchObject({ first, last, level: 0 });
    expect(stepper.position).toBe(first + 1);
  });

  test("a round holds the calls that it begins with", () => {
    const source = "n = 0; function f() { return 1; } while (true) { f(); n = n + 1; if (n > 1) { break; } }";
    const { rows } = stepperOf(source).stepper;
    const outline = rows.filter(({ kind, step }) => kind === "round" || step.kind === "call");
    expect(outline.map(({ kind, indent }) => `${kind} ${indent}`)).toEqual(["round 0", "step 1", "round 0", "step 1"]);
  });

  test("a call that fails ends with its last step", async () => {
    const { stepper, firstWindow: steps } = stepperOf(
      "function f(n) { return 1 / n; } try { f(0); } except { x = 1; }",
    );
    await stepper.fold(0, CALL_LEVEL);
    expect(stepper.folds.around(0).last).toBe(steps.findLastIndex(({ depth }) => depth === 1));
  });
});

describe("long runs", () => {
  test("the list says how many steps lie on each side of it", async () => {
    const { stepper, visit, total } = stepperOf(counting(25_000));
    expect(total).toBeGreaterThan(100_000);
    await visit(60_000);
    const { rows } = stepper;
    expect([rows[0].kind, rows.at(-1).kind]).toEqual(["earlier", "later"]);
    expect(rows[0].count + rows.filter(({ kind }) => kind === "step").length + rows.at(-1).count).toBe(total);
  });

  test("walking on never waits for a window", async () => {
    const { stepper, visit } = stepperOf(counting(1000));
    await visit(1);
    for (let position = 2; position < 4 * STEPS_PER_WINDOW; position += 7) {
      stepper.goTo(position);
      expect(stepper.isWaiting).toBe(false);
      await visit(position);
    }
  });

  test("a drag fetches the window where it ends, and none that it passed meanwhile", async () => {
    const { stepper, visit, fetched } = stepperOf(counting(25_000));
    for (let window = 10; window < 100; window++) stepper.goTo(window * STEPS_PER_WINDOW + 1);
    await visit(100 * STEPS_PER_WINDOW + 1);
    expect(fetched.slice(0, 2)).toEqual([10, 100]);
  });

  test.each([
    ["has no end", "n = 0; while (true) { n = n + 1; }", 3],
    ["does much between its steps", 'for (i in range(400)) { len("x" * 4000000 + "y"); }', 2],
    ["fails in that window", `${counting(250)} 1 / 0`, 3],
  ])("a window of a run that %s is that of the whole run", (_, source, window) => {
    const { steps } = explain(source, { ...windowOptions(window), horizon: HORIZON });
    expect(steps.length).toBeGreaterThan(0);
    expect(stepsOfWindow(explain, source, {}, window)).toEqual(steps);
  });

  test("a window that the engine ends early is completed", () => {
    const source = `${FIBONACCI}fib(12)`;
    const { tree } = stepperOf(source);
    const endsEarly = (text, options) => explain(text, { ...options, count: Math.min(options.count, 150) });
    const [completed, whole] = [endsEarly, explain].map((engine) => stepsOfWindow(engine, source, {}, 2));
    expect(completed.map(({ text }) => text)).toEqual(whole.map(({ text }) => text));
    expect(nodeValuesAfter(tree, completed, 0)).toEqual(nodeValuesAfter(tree, whole, 0));
  });

  test("a step that its window lacks is out of reach", async () => {
    const { recording } = stepperOf(counting(1000)).stepper;
    const stepper = new Stepper(
      recording,
      async () => [],
      () => {},
    );
    stepper.goTo(1000);
    expect(stepper.isOutOfReach).toBe(false);
    await vi.waitUntil(() => stepper.isOutOfReach);
    stepper.goTo(5);
    expect([stepper.isOutOfReach, stepper.moment.index]).toEqual([false, 4]);
  });

  test("only a few windows are held", async () => {
    const windows = new Windows(
      [],
      async (window) => [window, window],
      () => {},
    );
    const numbers = Array.from({ length: 100 }, (_, at) => at + 1);
    for (const window of numbers) expect(await windows.load(window * STEPS_PER_WINDOW)).toBe(window);
    expect(numbers.filter((window) => windows.has(window))).toHaveLength(MOST_WINDOWS);
  });

  test("a fetch that fails is not repeated until that is asked for", async () => {
    let tries = 0;
    const fetchWindow = async () => (tries++ === 0 ? Promise.reject(new Error("lost")) : ["before", "step"]);
    const windows = new Windows([], fetchWindow, () => {});
    expect(await windows.load(STEPS_PER_WINDOW)).toBeUndefined();
    windows.want([1]);
    expect([windows.hasFailed, tries]).toEqual([true, 1]);
    windows.retry();
    expect(await windows.load(STEPS_PER_WINDOW)).toBe("step");
  });

  test("a failure beyond the horizon stands after a row that says so, and marks no variable", async () => {
    const { stepper, tree, visit, total, isPartial } = stepperOf(`${counting(400_000)} 1 / 0`);
    const moment = await visit(total);
    expect([isPartial, moment.step.kind, changedNames(tree, moment)]).toEqual([true, "failure", []]);
    expect(stepper.rows.find(({ index }) => index === total - 1).kind).toBe("horizon");
  });
});
