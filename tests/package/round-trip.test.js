// A host's value comes back from each dialect as docs/host-data.md says.

import { compile, createSession, dialects, evaluate } from "exprlab";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sampleOf } from "./samples.js";

const text = fc.oneof(fc.string({ unit: "binary" }), fc.string(), fc.string({ minLength: 250, maxLength: 300 }));
const whole = fc.oneof(fc.integer(), fc.maxSafeInteger());
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const scalar = fc.oneof(whole, finite, text, fc.boolean());
const key = fc.oneof(text, fc.constantFrom("__proto__", "constructor", "0"));
const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);

function nested(...leaves) {
  const leaf = fc.oneof(scalar, fc.double(), fc.constantFrom(null, undefined), fc.int16Array(), ...leaves);
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value")), fc.dictionary(key, tie("value"))),
  })).value;
}

const VALUES = {
  ml: nested(fc.bigInt()),
  catspeak: nested(),
  sgscript: nested(long),
  krypton: scalar,
  monkey2: fc.oneof(
    scalar,
    long,
    fc.double(),
    ...[whole, text, fc.boolean()].map((item) => fc.array(item)),
    fc.record({ n: finite, inner: fc.record({ names: fc.array(text) }) }),
  ),
};

/** `-0` is a safe whole number, so it is the integer 0. */
function copyOf(value) {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === "number") return value + 0;
  if (typeof value !== "object" || value === null) return value ?? null;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, copyOf);
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOf(member)]));
}

test.each(dialects.map(({ id }) => id))("%s gives back what it is given, by every way in", (dialect) => {
  const rule = compile("x", { dialect });
  const check = (x) => {
    const session = createSession({ dialect, variables: { x } });
    const copies = [evaluate("x", { x }, { dialect }), rule.evaluate({ x }), session.run("x").value];
    session.dispose();
    for (const copy of [...copies, ...rule.evaluateAll([{ x }, { x }]), ...rule.evaluateAll({ x: [x] })]) {
      expect(copy).toEqual(copyOf(x));
    }
  };
  fc.assert(fc.property(sampleOf(VALUES, dialect), check), { seed: 1, numRuns: 300 });
});
