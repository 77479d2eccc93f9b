import AxeBuilder from "@axe-core/playwright";
import { CALLBACK_FAILURES, DEEP_FAILURE, FIXES } from "../failing-programs.js";
import { expect, test } from "./fixtures.js";

const tracebacks = ({ result }) => result.getByRole("group", { name: "Traceback" });
const rows = (playground) => tracebacks(playground).locator("> *");
const textOf = ({ page }) => page.locator("#source").evaluate(({ value }) => value);

for (const { dialect, source, calls, caller } of CALLBACK_FAILURES) {
  test(`a failure in ${dialect} lists its calls, and each selects its source`, async ({ playground, page }) => {
    await playground.visit({ dialect, source });
    await expect(rows(playground)).toHaveText(calls);
    await playground.button(calls[1]).click();
    await expect(playground.source).toBeFocused();
    await page.keyboard.insertText("HERE");
    expect(await textOf(playground)).toBe(source.replace(caller, "HERE"));
  });
}

for (const { dialect, source, button, mended } of FIXES) {
  test(`a fix in ${dialect} mends the text, and can be undone`, async ({ playground, page }) => {
    await playground.visit({ dialect, source });
    await playground.button(button).press("Enter");
    await expect(playground.diagnostics).toHaveCount(0);
    expect(await textOf(playground)).toBe(mended);
    await expect(playground.source).toBeFocused();
    await page.keyboard.press("ControlOrMeta+z");
    expect(await textOf(playground)).toBe(source);
  });
}

test("deep recursion folds, fits a phone, and is accessible", async ({ playground, page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const name = "fact".repeat(10);
  await playground.visit({ source: DEEP_FAILURE.source.replaceAll("fact", name) });
  await expect(rows(playground)).toHaveText(DEEP_FAILURE.calls.map((row) => row.replace("fact", name)));
  expect(await playground.result.evaluate((region) => region.scrollWidth - region.clientWidth)).toBe(0);
  expect((await new AxeBuilder({ page }).include(".result-pane").analyze()).violations).toEqual([]);
});

test("of many warnings only the first show their calls at once", async ({ playground }) => {
  const calls = Array.from({ length: 6 }, () => "f();").join("\n");
  await playground.visit({ dialect: "sgscript", source: `function f() { return missing; }\n${calls}` });
  await expect(tracebacks(playground)).toHaveCount(6);
  await expect(playground.button("Show its calls")).toHaveCount(3);
  await playground.button("Show its calls").last().press("Enter");
  const last = tracebacks(playground).last().getByRole("button");
  await expect(last).toHaveText(["f, line 1", "Top level, line 7"]);
  await expect(last.first()).toBeFocused();
});

test("a fix leaves a text alone that has changed since the run", async ({ playground }) => {
  await playground.patchWorkers(() => {
    self.addEventListener("message", ({ data }) => {
      while (data.job === "run" && data.source.includes("stuck")) {}
    });
  });
  await playground.visit({ source: "total = 1; totl" });
  const fix = playground.button("Replace with total");
  await expect(fix).toBeEnabled();
  await playground.write("stuck = 1; total = 1; totl");
  await expect(fix).toBeDisabled();
  await fix.press("Enter");
  expect(await textOf(playground)).toBe("stuck = 1; total = 1; totl");
});

test("undo takes back a fix apart from the typing around it", async ({ playground, page }) => {
  await playground.open("total = 1; ");
  await page.keyboard.type("totl");
  await expect(playground.diagnostics).toContainText(["totl"]);
  await playground.button("Replace with total").click();
  await page.keyboard.type("+");
  for (const text of ["total = 1; total", "total = 1; totl"]) {
    await page.keyboard.press("ControlOrMeta+z");
    expect(await textOf(playground)).toBe(text);
  }
});

test("the editor's tooltip offers the fix too", async ({ playground, page }) => {
  await playground.visit({ source: "total = 21; totl * 2" });
  await expect(playground.steps).toBeVisible();
  await playground.source.locator(".cm-lintRange-error").hover();
  await page.locator(".cm-tooltip-lint").getByRole("button", { name: "Replace with total" }).click();
  await expect(playground.value).toHaveText("42");
});

test("a call keeps the focus when the steps arrive", async ({ playground, page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.job === "explain") window.release = () => post.call(this, request);
      else post.call(this, request);
    };
  });
  await playground.visit({ source: DEEP_FAILURE.source });
  await playground.button("Top level, line 5").focus();
  await page.waitForFunction(() => window.release !== undefined);
  await page.evaluate(() => window.release());
  await expect(playground.steps).toBeVisible();
  await expect(playground.button("Top level, line 5")).toBeFocused();
});
