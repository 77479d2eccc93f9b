import { evaluate } from "exprlab";
import { Playground } from "../browser/fixtures.js";
import { element, expect, fence, test } from "./fixtures.js";

const CLOCK = "import datetime; datetime.now().timestamp()";
const DRAW = "irandom(1000000)";
const drawWith = (seed) => String(evaluate(DRAW, {}, { dialect: "catspeak", seed }));

test("a block has the real time, and its steps have the same one", async ({ docs }) => {
  const before = Date.now();
  await docs.open(element(`for (i in range(3000)) { n = i + 1; } ${CLOCK} + 0`, 'open="steps"'));
  const block = docs.block();
  const shown = await block.value.textContent();
  expect(Math.round(1000 * Number(shown))).toBeGreaterThanOrEqual(before);
  await block.element.getByRole("listbox", { name: "Steps" }).press("End");
  await expect(block.element.getByRole("option", { selected: true })).toContainText(shown);
});

test("attributes fix the time and the seed, also for a session and its links", async ({ docs, context }) => {
  await docs.open(element("1", 'session now="1970-01-02" seed="7"') + element(CLOCK, "session"));
  await expect(docs.block(1).value).toHaveText("86400.0");
  await docs.block(0).element.evaluate((block) => block.setAttribute("now", "1970-01-03"));
  await expect(docs.block(1).value).toHaveText("172800.0");
  const opening = context.waitForEvent("page");
  await docs.block(1).link.click();
  const page = await opening;
  await expect(new Playground(page).value).toHaveText("172800.0");
  await expect(page.getByRole("textbox", { name: "Seed" })).toHaveValue("7");
});

test("a code block takes its seed from its own attribute, or else from the script's", async ({ docs }) => {
  const blocks = ["", 'data-seed="0"', 'data-seed="many"'].map((attribute) => fence(DRAW, "catspeak", attribute));
  await docs.open(blocks.join(""), { script: 'data-languages="catspeak" data-seed="5"' });
  await expect(docs.block(0).value).toHaveText(drawWith(5));
  await expect(docs.block(1).value).toHaveText(drawWith(0));
  await expect(docs.block(2).element).toContainText("the seed must be a whole number");
});
