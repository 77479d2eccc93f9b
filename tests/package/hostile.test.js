import { expect, test } from "vitest";
import { runInChild } from "./hostile/in-child.js";
import { INPUTS } from "./hostile/inputs.js";

test.each(Object.keys(INPUTS))("the host survives %s", async (name) => {
  const { ends, message, next } = await runInChild(name);
  const expected = INPUTS[name].ends;
  expect(expected ? [expected] : ["value", "limit"], message).toContain(ends);
  expect(next).toBe(2);
});
