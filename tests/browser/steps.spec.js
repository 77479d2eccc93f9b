import { expect, test } from "./fixtures.js";

test("an expression shows its grouping, steps and tree at once", async ({ playground, page }) => {
  await playground.open("2 + 3 * 4");
  const grouping = page.getByRole("group", { name: "Grouping" });
  await expect(grouping.locator("code")).toHaveText(["2 + (3 * 4)"]);
  await expect(playground.steps.locator("code")).toHaveText(["2 + 3 * 4", "2 + 12", "14"]);
  for (const part of [grouping, playground.steps, playground.nodes.last()]) await expect(part).toBeInViewport();
});

test("buttons, keys and the slider step, and mark the editor and the tree", async ({ playground, page }) => {
  const expectAt = async (source, values) => {
    await expect(playground.stepMark).toHaveText(source);
    await expect(playground.currentNode.locator(".value")).toHaveText(values[0]);
    await expect(playground.nodes.locator(".value").filter({ hasText: /./ })).toHaveText(values);
  };
  await playground.visit({ source: "2 + 3 * 4" });
  await playground.button("Next step").click();
  await expectAt("3 * 4", ["12"]);
  await playground.steps.press("ArrowDown");
  await expectAt("2 + 3 * 4", ["14", "12"]);
  await playground.button("Previous step").click();
  await expectAt("3 * 4", ["12"]);
  await page.getByRole("slider", { name: "Step" }).fill("2");
  await expectAt("2 + 3 * 4", ["14", "12"]);
  await playground.show("Outline");
  await expect(playground.currentNode).toContainText("14");

  await playground.write("1 + 1");
  await expect(playground.value).toHaveText("2");
  await expect(playground.stepMark).toHaveCount(0);
});

test("a skip, a conversion and a failure are named", async ({ playground }) => {
  await playground.visit({ source: "(1 > 2 && 3 > 2) || 1 / 0" });
  await expect(playground.steps.getByRole("option")).toContainText(["skipped", "zero"]);
  await expect(playground.nodes).toContainText(["skipped", "failed"]);
  await playground.visit({ dialect: "monkey2", source: "1 + 0.5", step: 1 });
  await expect(playground.steps.getByRole("option", { selected: true })).toContainText("Int to Float");
  await expect(playground.currentNode).toContainText("conversion");
});

test("a cut trace says so, and its last step can be reached", async ({ playground, page }) => {
  await playground.visit({ source: "n = 0; while (n < 900000) { n = n + 1; } n" });
  await expect(page.getByText("The trace was cut")).toBeVisible();
  await expect(playground.value).toHaveText("900000");
  await playground.steps.press("End");
  await expect(playground.steps.getByRole("option", { selected: true })).toBeInViewport();
  await expect(playground.button("Next step")).toBeDisabled();
});

test("the comparison sets disagreement apart, and a row opens in its dialect", async ({ playground, page }) => {
  await playground.visit({ dialect: "catspeak", source: "1 + 2 << 3 | 1 & 2", views: ["compare"] });
  const table = page.getByRole("table", { name: "Comparison" });
  await expect(table).toContainText("different answers");
  await expect(table.getByRole("row", { name: /^ML/ })).toContainText("has no <<");
  const colours = await table.locator(".answer").evaluateAll((all) => all.map((one) => getComputedStyle(one).color));
  expect(new Set(colours).size).toBe(new Set(await table.locator(".answer").allTextContents()).size);

  await table.getByRole("button", { name: "Monkey2" }).click();
  await expect(playground.dialect).toHaveValue("monkey2");
  await expect(playground.source).toHaveText("1 + 2 Shl 3 | 1 & 2");
});

test("for a whole program, the comparison suggests expressions that are disputed", async ({ playground, page }) => {
  for (const index of [0, 1, 2, 3]) {
    await playground.visit({ source: `import math; math.sqrt(${index})`, views: ["compare"] });
    await page.locator(".suggestions button").nth(index).click();
    await expect(page.getByRole("table", { name: "Comparison" })).toContainText("different answers");
  }
});
