import { misplacedIn, RIGHT_TO_LEFT, WITH_CONTROLS } from "../reading-order.js";
import { expect, test } from "./fixtures.js";

async function expectInOrder(locator) {
  await expect.poll(() => misplacedIn(locator)).toEqual([]);
  const translated = await locator.evaluateAll((all) =>
    all.filter((one) => !one.closest("[translate=no]") && !one.querySelector("[translate=no]")),
  );
  expect(translated).toEqual([]);
}

for (const [name, source] of Object.entries({ letters: RIGHT_TO_LEFT, controls: WITH_CONTROLS })) {
  test(`right-to-left ${name} leave the code around them in source order`, async ({ playground, page }) => {
    await playground.visit({ source, views: ["compare"] });
    await expectInOrder(playground.source);
    await expectInOrder(page.getByRole("group", { name: "Grouping" }).locator("code"));
    await expectInOrder(page.getByRole("table", { name: "Comparison" }).locator("td:nth-child(2) code"));
    await playground.show("Tokens");
    await expectInOrder(page.locator("expr-token-list code"));
  });
}

test("the items of a value stay in order", async ({ playground, page }) => {
  await playground.visit({ source: '["אב"] + [1, "גד"]', views: ["compare"] });
  await expectInOrder(playground.value);
  await expectInOrder(playground.tree.locator("text"));
  await expectInOrder(page.getByRole("table", { name: "Comparison" }).locator(".answer"));
  await playground.show("Outline");
  await expectInOrder(playground.tree.locator(".label, .value"));
});

test("the code in a message stays in order", async ({ playground }) => {
  await playground.visit({ source: '1 "אב" - 10' });
  await expectInOrder(playground.diagnostics.locator("code"));
});

test("a string with an underline in it, and a comment, keep their order", async ({ playground }) => {
  await playground.visit({ dialect: "sgscript", source: '"אב" /* גד */ - 10 /* הו */ > "זח' });
  await expect(playground.source.locator(".cm-lintRange")).not.toHaveCount(0);
  await expectInOrder(playground.source);
});

test("the cursor keys pass the tokens from left to right", async ({ playground, page }) => {
  await playground.visit({ source: '"אב" - 10 > "גד"' });
  await expectInOrder(playground.source);
  await playground.source.press("ControlOrMeta+Home");
  for (let count = 0; count < 8; count++) await page.keyboard.press("ArrowRight");
  await page.keyboard.type("5");
  await expect(playground.source).toHaveText('"אב" - 150 > "גד"');
});

test("steps and variables stay in order", async ({ playground, page }) => {
  await playground.visit({ source: 'a = "אב";\nb = [a + "גד", 10 - 1, "הו"];' });
  await playground.steps.press("End");
  await expectInOrder(playground.steps.locator("code"));
  await expectInOrder(page.getByRole("region", { name: "Call stack" }).locator("code"));
});
