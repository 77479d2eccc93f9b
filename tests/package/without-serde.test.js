// Serde builds each object through calls from wasm to JavaScript. An evaluation must make none of them.

import { readFileSync } from "node:fs";
import { createEngine } from "exprlab/slim";
import { afterAll, expect, test, vi } from "vitest";

const { Instance } = WebAssembly;
const called = [];

/** Notes the name of each import that the wasm calls. */
class ListeningInstance {
  constructor(module, imports) {
    const listen = ([name, imported]) => {
      const listening = (...values) => {
        called.push(name);
        return imported(...values);
      };
      return [name, listening];
    };
    const listenToAll = ([name, members]) => [name, Object.fromEntries(Object.entries(members).map(listen))];
    this.exports = new Instance(module, Object.fromEntries(Object.entries(imports).map(listenToAll))).exports;
  }
}
vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Instance: { value: ListeningInstance } }));
afterAll(() => vi.unstubAllGlobals());

const engine = createEngine(new WebAssembly.Module(readFileSync(new URL("../../dist/wasm/all.wasm", import.meta.url))));

function objectsBuiltBy(work) {
  called.length = 0;
  work();
  return called.filter((name) => name.startsWith("__wbg_new")).length;
}

test.each(engine.dialects)("in $id, no run is carried by serde", ({ id, name }) => {
  const options = { dialect: id };
  const row = { price: 7, qty: 3 };
  const rule = engine.compile("price * qty", options);
  rule.evaluate(row);

  // A text is compiled when it comes for the second time, in whichever dialect, and only that step uses serde.
  const evaluate = () => engine.evaluate(`price * qty + ${name}`, { ...row, [name]: 1 }, options);
  expect(objectsBuiltBy(evaluate)).toBe(0);
  evaluate();
  expect(objectsBuiltBy(evaluate)).toBe(0);
  expect(objectsBuiltBy(() => engine.run("1 + 2", options))).toBe(0);
  expect(objectsBuiltBy(() => rule.evaluateAll([row, row]))).toBe(0);
  expect(objectsBuiltBy(() => engine.run("1 +", options))).toBe(0);
  expect(objectsBuiltBy(() => engine.parse("1 +", options))).toBeGreaterThan(0);
});
