import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

test.each(["same", "called", "fresh", "fresh in one loop"])(
  "a million callbacks leak nothing: %s",
  (kind) => {
    const script = join(import.meta.dirname, "many-callbacks.js");
    const printed = execFileSync(process.execPath, ["--expose-gc", script, kind], { encoding: "utf8" });
    const { calls, heapGrowth, hasRoom } = JSON.parse(printed);
    expect([calls, hasRoom]).toEqual([1_000_000, true]);
    expect(heapGrowth).toBeLessThan(4e6);
  },
  600_000,
);
