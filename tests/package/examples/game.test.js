import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "../../../scripts/shell.mjs";

test("the game runs its mod, and turns off the one that never ends", () => {
  const printed = execFileSync(process.execPath, ["examples/game/main.mjs"], { cwd: root, encoding: "utf8" });
  expect(printed).toMatch(/^broken\.meow is turned off\. ExprError: .* 1000000 steps\n --> broken\.meow:3:/);
  expect(printed.slice(printed.indexOf("[mod.meow]")).split("\n")).toEqual([
    "[mod.meow] wave 1",
    "slime 1 is defeated",
    "[mod.meow] wave 2",
    "[mod.meow] wave 3",
    "slime 2 is defeated",
    "[mod.meow] wave 4",
    "mod.meow scored 90",
    "left: slime with 7, slime with 12",
    "",
  ]);
});
