import { evaluate } from "exprlab";
import { expect, Playground, test } from "./fixtures.js";

const CLOCK = "import datetime; datetime.now().timestamp()";
const DRAW = { dialect: "catspeak", source: "irandom(1000000)" };
const drawWith = (seed) => String(evaluate(DRAW.source, {}, { dialect: DRAW.dialect, seed }));
const field = (page, name) => page.getByRole("textbox", { name, exact: true });

test("the real time is the same in the result and in a late window of steps", async ({ playground, page }) => {
  const before = Date.now();
  await playground.visit({ source: `for (i in range(3000)) { n = i + 1; } ${CLOCK} + 0` });
  const shown = await playground.value.textContent();
  expect(Math.round(1000 * Number(shown))).toBeGreaterThanOrEqual(before);
  await playground.steps.press("End");
  await expect(playground.steps.getByRole("option", { selected: true })).toContainText(shown);
  await expect(field(page, "Time")).toBeHidden();
});

test("a fixed time lasts through a reload, in a draft and in a link", async ({ playground, page, browser }) => {
  await playground.visit({ source: CLOCK });
  await playground.button("Variables").click();
  await field(page, "Time").fill("1970-01-02");
  await expect(playground.value).toHaveText("86400.0");
  await page.reload();
  await expect(field(page, "Time")).toHaveValue("1970-01-02");
  await page.goto("about:blank");
  await playground.open();
  await expect(playground.value).toHaveText("86400.0");

  await page.waitForURL(/#v1\./);
  const stranger = new Playground(await browser.newPage(), page.url());
  await stranger.open();
  await expect(stranger.value).toHaveText("86400.0");
  await stranger.page.close();
});

test("a seed changes the draws, is ignored while it is faulty, and stays with its text", async ({
  playground,
  page,
}) => {
  await playground.visit({ ...DRAW, seed: "7" });
  await expect(playground.value).toHaveText(drawWith(7));
  await field(page, "Seed").fill("seven");
  await expect(playground.value).toHaveText(drawWith(undefined));
  await expect(page.getByText("the seed must be a whole number")).toBeVisible();
  await field(page, "Seed").fill("8");
  await expect(playground.value).toHaveText(drawWith(8));

  await playground.button("New").click();
  await playground.write(`${DRAW.source} + 0`);
  await expect(playground.value).toHaveText(drawWith(undefined));
  await playground.button("Drafts").click();
  await page.getByRole("dialog").getByRole("button", { name: "With seed 8" }).click();
  await expect(playground.value).toHaveText(drawWith(8));
});
