import { expect, test } from "vitest";
import { RUNAWAY_VALUES } from "../runaway-values.js";
import { exprlab } from "./shell.js";

test.each(RUNAWAY_VALUES)("a $shape value of $dialect is printed at a bounded length", async ({ dialect, source }) => {
  for (const command of [["eval"], ["eval", "--json"], ["explain", "--json"]]) {
    const { stdout, code } = await exprlab([...command, "-d", dialect, source]);
    expect(code).toBe(0);
    expect(stdout.length).toBeLessThan(2 ** 25);
    if (command.includes("--json")) expect(() => JSON.parse(stdout)).not.toThrow();
  }
});

test.each(["explain", "explain --json", "compare"])("%s takes long and deep texts", async (words) => {
  const command = words.split(" ");
  const chain = await exprlab([...command, "-"], { input: Array(20_000).fill("1").join(" + ") });
  expect([chain.code, chain.stdout.includes("20000")]).toEqual([0, true]);
  const deep = await exprlab([...command, "-"], { input: `${"(".repeat(200_000)}1${")".repeat(200_000)}` });
  expect([deep.code, /nested/.test(deep.stdout + deep.stderr)]).toEqual([1, true]);
});

test("long strings of one length are told apart", async () => {
  const { stdout } = await exprlab(["eval", "--json", 'a = "x" * 20000; [a + "1"] * 1000 + [a + "2"]']);
  const items = JSON.parse(stdout);
  expect([items[0].at(-1), items[1], items[1000].at(-1)]).toEqual(["1", "[Repeated]", "2"]);
});

test("check keeps neither all the output nor all the values of a block's many pieces", async () => {
  const input = `\`\`\`ml\n${'print("x" * 4000000); "y" * 2000000  // => 1\n'.repeat(150)}\`\`\`\n`;
  const { stdout, code } = await exprlab(["check", "-"], { input, nodeOptions: ["--max-old-space-size=200"] });
  expect([code, stdout.match(/expected 1, but got/g)?.length]).toEqual([1, 150]);
});
