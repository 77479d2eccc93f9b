import { inflateSync } from "node:zlib";
import { expect, test } from "./fixtures.js";

const FACTORIAL = `function fact(n) {
  if (n < 2) { return 1; }
  return n * fact(n - 1);
}
x = 3;
print("before");
y = fact(x);
print(y);`;

function partsOf({ page, steps }) {
  const stack = page.getByRole("region", { name: "Call stack", exact: true });
  return {
    stack,
    frames: stack.getByRole("button"),
    changed: stack.locator(".variable").filter({ hasText: "just changed" }),
    current: steps.getByRole("option", { selected: true }),
    row: (text) => steps.getByRole("option").filter({ hasText: text }).first(),
    output: page.getByRole("region", { name: "Output so far" }),
    slider: page.getByRole("slider", { name: "Step" }),
  };
}

test("a single expression has no call stack and only two buttons", async ({ playground, page }) => {
  await playground.visit({ source: 'len("abc") * n', variables: '{"n": 2}', step: 1 });
  await expect(page.getByRole("tabpanel", { name: "Steps" }).getByRole("button")).toHaveCount(2);
  await expect(partsOf(playground).stack).toHaveCount(0);
});

test("buttons and keys step into, over and out of calls, both ways", async ({ playground }) => {
  const { frames, current, row, stack } = partsOf(playground);
  await playground.visit({ source: FACTORIAL });
  const moves = [
    ["Previous step", "ArrowLeft", "3 * fact(2)", 2],
    ["Step over", "Shift+ArrowRight", "3 * 2", 2],
    ["Step back over", "Shift+ArrowLeft", "3 * fact(2)", 2],
    ["Next step", "ArrowRight", "fact(2)", 3],
    ["Step out", "Shift+ArrowDown", "3 * 2", 2],
    ["Step back out", "Shift+ArrowUp", "fact(3)", 1],
  ];
  for (const byKey of [false, true]) {
    await playground.steps.press("Home");
    await row(/^\s*fact\(2\)\s*call/).click();
    for (const [name, key, text, depth] of moves) {
      await (byKey ? playground.steps.press(key) : playground.button(name).click());
      await expect(current).toContainText(text);
      await expect(frames).toHaveCount(depth);
    }
  }
  await playground.button("Step over").click();
  await playground.button("Previous step").click();
  await expect(stack).toContainText("returns 6");
});

test("run to cursor works from its button and from the editor, and says why it cannot", async ({
  playground,
  page,
}) => {
  const { current, output } = partsOf(playground);
  await playground.visit({ source: FACTORIAL });
  await playground.button("Run to cursor").click();
  await expect(page.getByText("First put the cursor")).toBeVisible();
  await expect(output).not.toContainText("before");
  await playground.source.locator(".cm-line").nth(1).click();
  await playground.button("Run to cursor").click();
  await expect(current).toContainText("3 < 2");
  await expect(output).toHaveText("before");
  await playground.show("Compare dialects");
  await playground.source.press("Alt+Enter");
  await expect(current).toContainText("2 < 2");
  await expect(playground.source).toBeFocused();
  await expect(playground.source.locator(".cm-line")).toHaveCount(8);
  await playground.source.locator(".cm-line").nth(3).click();
  await playground.source.press("Alt+Enter");
  await expect(page.getByText("No step is on line 4.")).toBeVisible();
});

test("a frame is chosen by mouse and by keyboard, and shows its place and its values", async ({ playground, page }) => {
  const { frames, row } = partsOf(playground);
  await playground.visit({ source: FACTORIAL, views: ["outline"] });
  await row(/^\s*fact\(2\)\s*call/).click();
  await expect(frames).toHaveText([/fact\s+line 1/, /fact\s+line 3/, /Top level\s+line 7/]);
  await frames.nth(1).click();
  await expect(playground.stepMark).toHaveText("fact(n - 1)");
  await expect(playground.nodes.filter({ hasText: /binary\s*-/ }).locator(".value")).toHaveText("2");
  await page.keyboard.press("ArrowDown");
  await expect(frames.nth(2)).toBeFocused();
  await expect(playground.stepMark).toHaveText("fact(x)");
  await page.keyboard.press("ArrowRight");
  await expect(frames.first()).toHaveAttribute("aria-current", "true");
});

test("the keys go on working when the frame with the focus returns", async ({ playground, page }) => {
  const { frames, row } = partsOf(playground);
  await playground.visit({ source: FACTORIAL });
  await row(/^\s*fact\(2\)\s*call/).click();
  await frames.last().click();
  for (const depth of [2, 1]) {
    await page.keyboard.press("Shift+ArrowDown");
    await expect(frames).toHaveCount(depth);
  }
});

test("a call folds by mouse, and opens when it is stepped into", async ({ playground }) => {
  const { row, current } = partsOf(playground);
  await playground.visit({ source: FACTORIAL });
  await row(/^\s*fact\(2\)\s*call/)
    .locator(".twisty")
    .click();
  await expect(row("folded")).toContainText(/fact\(2\) → 2, \d+ steps/);
  await expect(row("fact(1)")).toHaveCount(0);
  await row("folded").click();
  await playground.steps.press("ArrowDown");
  await expect(current).toContainText("3 * 2");
  await playground.button("Previous step").click();
  await expect(current).toContainText("returns");
  await expect(row("folded")).toHaveCount(0);
});

test("a round folds and unfolds by keyboard", async ({ playground }) => {
  const { row, current } = partsOf(playground);
  await playground.visit({ source: "sum = 0;\nfor (n in [4, 5]) { sum = sum + n; }" });
  await row("sum = 9").click();
  await playground.steps.press("-");
  await expect(current).toContainText(/Round 2, \d steps/);
  await expect(row("sum = 9")).toHaveCount(0);
  await playground.steps.press("+");
  await expect(row("sum = 9")).toBeVisible();
});

test("two names for one array say so, and a write marks both", async ({ playground }) => {
  const { stack, changed } = partsOf(playground);
  await playground.visit({ source: "a = [1];\nb = a;\nc = a[:];\nb[0] = 2;\n1 + 1" });
  await playground.steps.press("End");
  await expect(stack.locator(".variable")).toHaveText([
    /a = \[2\]\s+#1 same as b/,
    /b = \[2\]\s+#1 same as a/,
    "c = [1]",
  ]);
  await expect(changed).toHaveCount(0);
  await playground.steps.press("ArrowLeft");
  await expect(changed).toHaveText([/a = \[2\]/, /b = \[2\]/]);
});

test("a closure shows what it captured, from outside and from inside", async ({ playground }) => {
  const { stack, row } = partsOf(playground);
  const source = "function make() { k = 5; return fn(x) => x + k; }\nadd = make();\nadd(1)";
  await playground.visit({ source });
  await playground.steps.press("End");
  await expect(stack.locator(".variable").filter({ hasText: "add =" })).toContainText("captures k = 5");
  await row("1 + 5").click();
  await expect(stack.locator(".variable").filter({ hasText: "captured" })).toContainText("k = 5");
});

test("an old link counts no calls or assignments, and a new one opens at any step", async ({ playground, page }) => {
  const { current, row } = partsOf(playground);
  const source = "function f(n) { return n + 1; }\nx = 1;\nf(x) * 2";
  await playground.visit({ source, step: 3 });
  await expect(playground.stepMark).toHaveText("n + 1");
  await row("returns").click();
  await expect(page).toHaveURL(/#v1/);
  const inAddress = () => JSON.parse(inflateSync(Buffer.from(page.url().split("#v1.")[1] ?? "", "base64url")));
  await expect(() => expect(inAddress()).toMatchObject({ step: 3, position: 6 })).toPass();
  await page.reload();
  await expect(current).toContainText("returns");
  await playground.visit({ source, step: 1, position: 3 });
  await expect(current).toContainText(/f\(1\)\s*call/);
});

test("any step of a long run can be reached", async ({ playground, page }) => {
  const { slider, stack, current } = partsOf(playground);
  await playground.visit({ source: "n = 0; while (n < 25000) { n = n + 1; } n" });
  await slider.fill("100001");
  await expect(stack).toContainText("n = 20000");
  await expect(current).toBeInViewport();
  await playground.steps.press("End");
  await expect(stack).toContainText("n = 25000");
  await expect(current).toBeInViewport();
  await expect(playground.button("Next step")).toBeDisabled();
  await expect(page.getByText("The trace was cut")).toHaveCount(0);
});

test("a far longer run says that it is cut, and leads to its failure", async ({ playground, page }) => {
  const { stack, current, row } = partsOf(playground);
  await playground.visit({ source: "n = 0; while (n < 2000000) { n = n + 1; } n / 0" });
  await expect(page.getByText("The trace was cut after 1,000,000 steps")).toBeVisible();
  await expect(page.getByText("These are not the last values")).toBeVisible();
  await playground.button("Go to the failure").click();
  await expect(current).toContainText("zero");
  await expect(stack).toContainText("n = 2000000");
  await expect(row("not followed")).toBeInViewport();
});

test("a deep stack shows its two ends, and its middle on request", async ({ playground }) => {
  const { frames, stack } = partsOf(playground);
  await playground.visit({ source: "function down(n) { return down(n + 1); }\ndown(1)" });
  await playground.button("Go to the failure").click();
  await expect(frames).toHaveCount(16);
  await expect(frames.last()).toContainText("Top level");
  await stack.getByRole("button", { name: /\d+ more calls/ }).click();
  await expect(frames).toHaveCount(116);
  await expect(frames.nth(12)).toBeFocused();
});

test("a button and a key go by lines", async ({ playground }) => {
  const { current } = partsOf(playground);
  await playground.visit({ source: FACTORIAL, position: 1 });
  await playground.button("Next line").click();
  await playground.button("Next line").press("Alt+ArrowDown");
  await expect(current).toContainText("fact(3)");
  await playground.button("Next line").click();
  await expect(current).toContainText("print(6)");
  await playground.button("Previous line").click();
  await expect(current).toContainText("fact(3)");
});

test("a small phone shows the source, the controls and the variables together", async ({ playground, page }) => {
  const { stack, current } = partsOf(playground);
  await page.setViewportSize({ width: 375, height: 667 });
  await playground.visit({ source: `${FACTORIAL}${"\nprint(1);".repeat(20)}`, position: 6 });
  await stack.evaluate((region) => region.parentElement.scrollIntoView({ block: "end" }));
  expect((await partsOf(playground).slider.boundingBox()).width).toBeGreaterThan(120);
  const source = await page.locator(".source-pane").boundingBox();
  expect((await playground.button("Next step").boundingBox()).y).toBeGreaterThan(source.y + source.height);
  for (const part of [playground.stepMark, current, stack.locator(".variable").first()])
    await expect(part).toBeInViewport();
});

test("a frame that is chosen by key comes wholly into view", async ({ playground, page }) => {
  const { frames, stack } = partsOf(playground);
  await playground.visit({ source: "function down(n) { return down(n + 1); }\ndown(1)", position: 30 });
  await frames.first().click();
  for (let count = 0; count < 6; count++) await page.keyboard.press("ArrowDown");
  await expect(frames.nth(6)).toBeFocused();
  await expect(stack.locator("[data-chosen]")).toBeInViewport({ ratio: 1 });
});
