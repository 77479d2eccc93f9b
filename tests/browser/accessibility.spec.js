import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";

async function expectNoViolations(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
  expect(await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth)).toBe(0);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 375],
]) {
  test(`no view has a violation or scrolls sideways: ${colorScheme}, ${width} px`, async ({ playground, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const source = '// note\nprint("a", n > 9 && true);\nn / 0';
    await playground.visit({ source, variables: '{"n": 7}', step: 2 });
    await expect(playground.currentNode).toBeVisible();
    await expectNoViolations(page);

    await playground.write("n / 2 + -7 % 3");
    await playground.show("Compare");
    await expect(page.getByText("different answers")).toBeVisible();
    for (const view of ["Outline", "Tokens", "Bytecode", "Operators"]) {
      await playground.show(view);
      await expect(page.getByRole("tabpanel", { name: view }).locator("[tabindex]")).toBeVisible();
      await expectNoViolations(page);
    }

    await playground.button("Examples").click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectNoViolations(page);
    await page.keyboard.press("Enter");
    await expect(playground.button("Go back")).toBeVisible();
    await expectNoViolations(page);

    await playground.button("Drafts").click();
    await playground.button("Delete").click();
    await expect(playground.button("Undo")).toBeFocused();
    await expectNoViolations(page);
  });

  test(`the debugger has no violation and does not scroll sideways: ${colorScheme}, ${width} px`, async ({
    playground,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const source = `a = [1];
b = a;
function make(k) { return fn(v) => { print(k); v[0] = k; }; }
f = make(2);
for (i in [1, 2]) { f(a); }`;
    await playground.visit({ source });
    await expect(playground.steps).toBeVisible();
    await expectNoViolations(page);
    await playground.steps.press("End");
    await playground.steps.press("-");
    await playground.steps.press("Home");
    await playground.steps.getByRole("option").filter({ hasText: "v[0] = 2" }).first().click();
    await playground.button("Keys").click();
    await expect(page.getByRole("region", { name: "Call stack" })).toContainText(/just changed.*same as.*captures/s);
    await expectNoViolations(page);
  });
}

test("Tab reaches every control, and the arrow keys change tabs", async ({ playground, page }) => {
  await playground.visit({ source: "2 + 3 * 4" });
  await expect(playground.steps).toBeVisible();
  const buttons = (...names) => names.map((name) => playground.button(name));
  const tab = (name) => page.getByRole("tab", { name });
  for (const stop of [
    playground.dialect,
    playground.button("Examples"),
    page.getByRole("link", { name: "Manual" }),
    ...buttons("Copy link", "New", "Drafts", "Open", "Download"),
    playground.source,
    playground.button("Variables"),
    playground.result,
    tab("Steps"),
    ...buttons("Previous step", "Next step"),
    page.getByRole("slider"),
    playground.steps,
    tab("Tree"),
    playground.button("Copy JSON"),
    playground.tree,
    ...buttons("Zoom out", "Zoom in", "Fit to view"),
  ]) {
    await page.keyboard.press("Tab");
    await expect(stop).toBeFocused();
  }
  await tab("Tree").press("ArrowLeft");
  await expect(tab("Operators")).toBeFocused();
  await expect(page.getByRole("tabpanel", { name: "Operators" })).toBeVisible();
});
