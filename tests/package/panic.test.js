// A real panic, in a wasm file that is built for this test with the cargo feature `provoke-panic`.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "exprlab/slim";
import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { buildTestingWasm } from "../../scripts/build-wasm.mjs";
import { root } from "../../scripts/shell.mjs";

const BUILD_TIME = 1_800_000;
const PROVOCATION = "provoke a panic";
const MESSAGE = "this panic was provoked";
const PLACE = placeOfPanic("crate/wasm/panics.rs");

/** The file, line and column of the macro that panics, as Rust writes them. */
function placeOfPanic(file) {
  const lines = readFileSync(join(root, file), "utf8").split("\n");
  const index = lines.findIndex((line) => line.includes(MESSAGE));
  return `${file}:${index + 1}:${lines[index].search(/\S/) + 1}`;
}

let panickingWasm;
beforeAll(async () => {
  panickingWasm = new WebAssembly.Module(readFileSync(await buildTestingWasm()));
}, BUILD_TIME);

beforeEach(() => {
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

test("a panic is an internal error with the panic's message and place", () => {
  const { ok, diagnostics } = createEngine(panickingWasm).run(PROVOCATION);
  expect(ok).toBe(false);
  const message = `internal error in exprlab: ${MESSAGE}, at ${PLACE}`;
  expect(diagnostics).toMatchObject([{ severity: "error", code: "internal", message }]);
});

test("console_error_panic_hook prints the panic once, with a stack", () => {
  createEngine(panickingWasm).run(PROVOCATION);
  expect(console.error).toHaveBeenCalledOnce();
  const [printed] = console.error.mock.lastCall;
  expect(printed).toContain(`panicked at ${PLACE}:\n${MESSAGE}`);
  expect(printed).toMatch(/Stack:.*wasm-function/s);
});

test("the engine and its rules work after each panic, and the next panic is reported too", () => {
  const engine = createEngine(panickingWasm);
  const rule = engine.compile("n + 1");
  for (const n of [1, 2, 3]) {
    expect(() => engine.evaluate(PROVOCATION)).toThrow(`${MESSAGE}, at ${PLACE}`);
    expect(console.error).toHaveBeenCalledTimes(n);
    expect(engine.evaluate("n * 7", { n })).toBe(n * 7);
    expect(rule.evaluate({ n })).toBe(n + 1);
  }
});

test.each(readdirSync(join(root, "dist/wasm")))("the published %s treats that text as any other", (file) => {
  const wasm = readFileSync(join(root, "dist/wasm", file));
  const engine = createEngine(wasm);
  const codesOf = (source) => engine.run(source).diagnostics.map(({ code }) => code);
  expect(codesOf(PROVOCATION)).toEqual(codesOf("prepare a salad"));
  expect(codesOf(PROVOCATION)).not.toContain("internal");
  expect(console.error).not.toHaveBeenCalled();
  expect(wasm.includes(MESSAGE)).toBe(false);
});
