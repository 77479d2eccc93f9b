// Ordinary jobs take steps in proportion to their size, and sharing a string's bytes shows in no result.

import { compile, createSession, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { jobs } from "./ordinary-jobs.js";

/** The lowest limit on steps, to within a hundredth, under which `succeeds` holds. */
function stepsOf(succeeds) {
  let [low, high] = [1, 350_000_000];
  while (high > low * 1.01) {
    const middle = Math.sqrt(low * high);
    if (succeeds({ steps: Math.round(middle) })) high = middle;
    else low = middle;
  }
  return high;
}

describe.each(jobs)("$name in $dialect", ({ dialect, size, source }) => {
  test("takes about ten times the steps at ten times the size", () => {
    const [small, large] = [3000, 30_000].map((count) =>
      stepsOf((limits) => run(source(count), { dialect, limits }).ok),
    );
    expect(large / small).toBeGreaterThan(5);
    expect(large / small).toBeLessThan(14);
  });

  test(`fits the default limits at ${size}`, () => {
    expect(run(source(size), { dialect })).toMatchObject({ diagnostics: [], value: size });
  });
});

describe("a long string that was made by appending", () => {
  const LONG = "é".repeat(200);

  test("stays as it is when others grow from it", () => {
    const source = 'a = long + "1"; b = a + "2"; c = a + "3"; d = b + "4"; e = b + b; [a, b, c, d, e]';
    const { value } = run(source, { variables: { long: LONG } });
    expect(value).toEqual([...["1", "12", "13", "124"].map((end) => LONG + end), `${LONG}12${LONG}12`]);
  });

  test("is the same key as any other string with its bytes", () => {
    const source = 'o = {}; o[long + "1" + "2"] = 1; [o[whole], whole == long + "1" + "2", len(keys(o)[0])]';
    expect(run(source, { variables: { long: LONG, whole: `${LONG}12` } }).value).toEqual([1, true, 202]);
  });

  test("does not keep the memory of a longer one that grew from it", () => {
    const source = `kept = [];
      for (i in range(200)) {
        start = long + str(i); kept.append(start); s = start;
        while (len(s) < 50000) { s = s + long; }
      }
      len(kept)`;
    expect(run(source, { variables: { long: LONG }, limits: { memory: 1 << 20 } }).value).toBe(200);
  });

  test.each([2, 30])("takes little more memory than its bytes, once it is made of %i parts", (parts) => {
    const source = `kept = []; part = "x" * ${900 / parts};
      for (i in range(9000)) { s = long; for (j in range(${parts})) { s = s + part; } kept.append(s + str(i)); }
      len(kept)`;
    expect(run(source, { variables: { long: LONG }, limits: { memory: 9000 * 1500 } }).value).toBe(9000);
  });

  test("can fill nearly all of the memory limit, and no more", () => {
    const build = (bytes) => `s = ""; part = "x" * 1000; while (len(s) < ${bytes}) { s = s + part; } len(s)`;
    const limits = { memory: 1_000_000 };
    expect(run(build(950_000), { limits }).value).toBe(950_000);
    expect(run(build(1_000_000), { limits }).diagnostics[0].code).toBe("memory-limit");
  });

  test("is not changed by explaining a text of its session", () => {
    const session = createSession({ variables: { long: LONG } });
    session.run('s = long + "a";');
    session.explain('s = s + "b"; s');
    expect(session.run('s + "c"').value).toBe(`${LONG}ac`);
  });

  test("gives each row of a rule its own end", () => {
    const rule = compile(`Var start = "${LONG}" + "a"; start + x`, { dialect: "krypton" });
    expect(rule.evaluateAll([{ x: "1" }, { x: "22" }, { x: "" }])).toEqual(["1", "22", ""].map((x) => `${LONG}a${x}`));
  });
});

test("a struct keeps its order when members are removed and added again", () => {
  const source = `let s = {}; let i = 0;
    while i < 40 { s["k" + string(i)] = i; i += 1 };
    i = 0; while i < 40 { struct_remove(s, "k" + string(i)); i += 3 };
    s.k0 = 0; [s, variable_clone(s), struct_get_names(s), string(s) == string(variable_clone(s))]`;
  const names = [...Array.from({ length: 40 }, (_, i) => `k${i}`).filter((_, i) => i % 3), "k0"];
  const [struct, clone, listed, printsAlike] = run(source, { dialect: "catspeak" }).value;
  expect([Object.keys(struct), Object.keys(clone), listed, printsAlike]).toEqual([names, names, names, true]);
});

test("dropping repeated records does not read a long string that they share", () => {
  const source = `import functional; doc = "x" * 1000000 + "y"; a = [];
    for (i in range(20000)) { a.append({id: i % 10000, doc: doc}); }
    len(functional.unique(a))`;
  expect(run(source).value).toBe(10_000);
});
