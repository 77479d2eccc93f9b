// These values are built here, so the writer meets them whatever the engine's limits let through. Each is large
// enough that quadratic work on it would take minutes.

import fc from "fast-check";
import { expect, test } from "vitest";
import { writeJson } from "../../web/package/cli/json/write.ts";

const jsonOf = (value, repeats = "marked") => Buffer.concat(writeJson(value, repeats).asLine()).toString();
const alternating = (pair, length) => Array.from({ length }, (_, index) => pair[index % 2]);
/** Gives an equal string at another place in memory. */
const copyOf = (text) => Buffer.from(text).toString();

test("ordinary data reads back as it was", () => {
  const isKept = (value) => {
    expect(JSON.stringify(JSON.parse(jsonOf(value, "in full")))).toBe(JSON.stringify(value));
  };
  fc.assert(fc.property(fc.jsonValue({ stringUnit: "binary" }), isKept), { seed: 1, numRuns: 500 });
});

test("no character of a long string or key is cut in two", () => {
  const text = `a${"😀".repeat(100_000)}`;
  expect(jsonOf({ [text]: text }) === `{"${text}":"${text}"}\n`).toBe(true);
});

test("equal long strings are not read again at each repeat", () => {
  const text = "x".repeat(10_000_000);
  const items = JSON.parse(jsonOf(alternating([copyOf(text), copyOf(text)], 500_000)));
  expect([items[0].length, ...new Set(items.slice(1))]).toEqual([text.length, "[Repeated]"]);
});

test("two long strings of one length are both remembered", () => {
  const pair = ["1", "2"].map((last) => "x".repeat(100_000) + last);
  expect(JSON.parse(jsonOf(alternating(pair, 4)))).toEqual([...pair, "[Repeated]", "[Repeated]"]);
});

test("many long strings of one length are all written", () => {
  const texts = Array.from({ length: 5000 }, (_, index) => `${"x".repeat(17_000)}${10_000 + index}`);
  expect(jsonOf(texts) === `${JSON.stringify(texts)}\n`).toBe(true);
});

test("many long integers with the same lowest bits are all written", () => {
  const integers = Array.from({ length: 150_000 }, (_, index) => BigInt(index + 1) << 1024n);
  expect(jsonOf(integers) === `[${integers.join(",")}]\n`).toBe(true);
});

test("integer-like keys are written in JavaScript's order", () => {
  expect(jsonOf({ b: 1, 4294967294: 2, 1000: 3 })).toBe('{"1000":3,"4294967294":2,"b":1}\n');
});

test("a string whose escapes would pass V8's longest string is refused", () => {
  expect(() => writeJson("\x01".repeat(100_000_000), "in full")).toThrow("too large to print as JSON");
});
