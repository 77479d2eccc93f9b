// The time and the seed that the commands pass.

import { evaluate } from "exprlab";
import { expect, test } from "vitest";
import { exprlab, success } from "./shell.js";

const CLOCK = "import datetime; datetime.now().timestamp()";
const drawWith = (seed) => evaluate("irandom(1000000)", {}, { dialect: "catspeak", seed });

test("a script gets the real time", async () => {
  const before = Date.now();
  const seen = Math.round(1000 * Number((await exprlab(["eval", CLOCK])).stdout));
  expect(seen).toBeGreaterThanOrEqual(before);
  expect(seen).toBeLessThanOrEqual(Date.now());
});

test.each(["run", "eval", "explain", "compare", "repl"])("%s takes both flags", async (command) => {
  const operands = command === "repl" ? [] : ["-"];
  const show = (input, ...flags) => exprlab([command, ...operands, ...flags], { input });
  const printing = command === "compare" ? (text) => text : (text) => `show_message(${text})`;
  const drawn = await show(printing("irandom(1000000)"), "-d", "catspeak", "--seed", "-7");
  expect(drawn.stdout).toContain(String(drawWith(-7)));
  const clock = "import datetime; t = datetime.now().timestamp(); print(t); t";
  expect((await show(clock, "-d", "ml", "--now", "1970-01-02")).stdout).toContain("86400.0");
});

test.each([
  ["--now", "2023-02-29", "the time must be"],
  ["--seed", "abc", "the seed must be"],
])("%s %s is misuse", async (flag, value, words) => {
  expect(await exprlab(["eval", "1", flag, value])).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});

const fence = (header, code) => `\`\`\`${header}\n${code}\n\`\`\`\n`;
const dated = (day, header = "ml") => fence(header, `import datetime; datetime.today().toISOString()  // => '${day}'`);
const seeded = (seed, header = "catspeak") => fence(header, `irandom(1000000) -- => ${drawWith(seed)}`);
const check = (blocks, ...flags) => exprlab(["check", "-", ...flags], { input: blocks.join("\n") });

test("check has a fixed time, and no seed", async () => {
  const blocks = [dated("2024-01-01"), seeded(undefined)];
  expect(await check(blocks)).toEqual(success("2 blocks in 1 file: 2 passed, 0 failed, 0 skipped\n"));
});

test("a block's marks and attributes come before the flags, and hold for the blocks that continue it", async () => {
  const blocks = [
    `<!-- exprlab: now=2030-06-01T23:30-01:00 -->\n${dated("2030-06-02")}`,
    `<!-- exprlab: continue -->\n${dated("2030-06-02")}`,
    dated("2020-02-02"),
    dated("1999-12-31", '{.ml data-now="1999-12-31 12:00"}'),
    `<!-- exprlab: seed=0 -->\n${seeded(0)}`,
    seeded(4, "{.catspeak data-seed=4}"),
    seeded(9),
  ];
  const { stdout } = await check(blocks, "--now", "2020-02-02", "--seed", "9");
  expect(stdout).toBe("7 blocks in 1 file: 7 passed, 0 failed, 0 skipped\n");
});

test.each([
  ["now=tomorrow", "the time must be"],
  ["continue, seed=3", "must have that one's time and seed"],
])("the mark %s fails its block", async (mark, words) => {
  const blocks = [fence("ml", "1"), `<!-- exprlab: ${mark} -->\n${fence("ml", "2")}`];
  expect(await check(blocks)).toMatchObject({ code: 1, stdout: expect.stringContaining(words) });
});
