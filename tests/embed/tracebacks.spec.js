import AxeBuilder from "@axe-core/playwright";
import { CALLBACK_FAILURES, DEEP_FAILURE, FIXES } from "../failing-programs.js";
import { element, expect, test } from "./fixtures.js";

const plain = (source) => `<script type="text/plain">${source}</script>`;
const head = '<meta charset="utf-8">';
const rows = ({ result }) => result.getByRole("group", { name: "Traceback" }).locator("> *");
const marks = (block) => block.element.locator(".source-mark");
const marked = async (block) => (await marks(block).allTextContents()).join("");

async function unfold(block) {
  await block.element.scrollIntoViewIfNeeded();
  await expect(block.result).toHaveAttribute("aria-busy", "false");
  const toggle = block.button("Whole result");
  await expect(toggle).toBeVisible();
  if ((await toggle.getAttribute("aria-expanded")) === "false") await toggle.click();
  return block;
}

for (const { dialect, source, calls, caller } of CALLBACK_FAILURES) {
  test(`a failure in ${dialect} lists its calls, and each marks its source`, async ({ docs }) => {
    await docs.open(element(plain(source), `dialect="${dialect}"`), { head });
    const block = await unfold(docs.block());
    await expect(rows(block)).toHaveText(calls);
    await block.button(calls[1]).click();
    expect(await marked(block)).toBe(caller);
    expect(docs.requested(/editor/)).toEqual([]);
  });
}

for (const { dialect, source, button, mended } of FIXES) {
  test(`a fix in ${dialect} mends the text, and can be undone`, async ({ docs, page }) => {
    await docs.open(element(plain(source), `dialect="${dialect}"`), { head });
    const block = await unfold(docs.block());
    await block.button(button).press("Enter");
    await expect.poll(() => block.element.evaluate(({ result }) => result)).toMatchObject({ ok: true, source: mended });
    await expect(block.source).toBeFocused();
    await page.keyboard.press("ControlOrMeta+z");
    expect(await block.text()).toBe(source);
  });
}

test("deep recursion folds, fits a phone, and is accessible", async ({ docs, page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  const name = "fact".repeat(10);
  await docs.open(`<h1>Page</h1>${element(DEEP_FAILURE.source.replaceAll("fact", name))}`);
  const block = await unfold(docs.block());
  await expect(rows(block)).toHaveText(DEEP_FAILURE.calls.map((row) => row.replace("fact", name)));
  expect(await block.result.getByRole("listitem").evaluate((row) => row.scrollWidth - row.clientWidth)).toBe(0);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  // The call is beyond the right edge of the code.
  await block.button(`${name}, line 2`).click();
  await expect(marks(block).first()).toBeInViewport();
});

test("in a list, calls and fixes have their places in the whole block", async ({ docs }) => {
  const source = "total = 1;\n1 + 1\nfunction share(n) { return total / n; }\nshare(0)\n2 * totl";
  await docs.open(element(source, "line-values"));
  const block = await unfold(docs.block());
  await expect(rows(block)).toHaveText(["share, line 3", "Top level, line 4"]);
  await block.button("share, line 3").click();
  expect(await marked(block)).toBe("total / n");

  const [failure, slip] = await block.element.evaluate(({ result }) => result.diagnostics);
  const at = (text) => ({ start: source.indexOf(text), end: source.indexOf(text) + text.length });
  expect(failure.stack).toEqual([
    { name: "share", ...at("total / n"), line: 3, column: 28 },
    { name: "", ...at("share(0)"), line: 4, column: 1 },
  ]);
  expect(slip.fix).toEqual({ ...at("totl"), text: "total" });
  await block.button("Replace with total").click();
  await expect.poll(() => block.text()).toBe(source.replace("totl", "total"));
});

test("a call in an earlier block leads there, and one in hidden code leads nowhere", async ({ docs, page }) => {
  const list = "1 + 1\n2 + 2\nfunction third() { return second(); }";
  await docs.open(
    [
      element("function second() { return first(); }", 'session hidden setup="function first() { return 1 / 0; }"'),
      element("0", 'session="other"'),
      element(list, "session line-values"),
      '<div style="height: 400vh"></div>',
      element("fifth()", 'session setup="function fifth() { return third(); }"'),
    ].join(""),
  );
  const [earlier, block] = [docs.block(2), await unfold(docs.block(3))];
  const links = ["third, line 3 of an earlier block", "Top level, line 1"];
  const hidden = (name) => `${name}, in hidden set-up`;
  await expect(rows(block)).toHaveText([hidden("first"), hidden("second"), links[0], hidden("fifth"), links[1]]);
  await expect(rows(block).getByRole("button")).toHaveText(links);

  await block.button(links[0]).click();
  await expect(marks(earlier).first()).toBeInViewport();
  await expect(earlier.notes).toHaveCount(2);
  expect(await marked(earlier)).toBe("second()");
  await block.button(links[1]).click();
  await expect(marks(earlier)).toHaveCount(0);

  await block.button(links[0]).press("Enter");
  await expect(earlier.editor).toBeVisible();
  await expect(earlier.source).toBeFocused();
  await page.keyboard.insertText("42");
  expect(await earlier.text()).toBe(list.replace("second()", "42"));
});

test("the mark stays when the earlier block first runs, as the scroll brings it near", async ({ docs }) => {
  await docs.open('<div style="height: 400vh"></div>');
  await docs.page.evaluate(
    ([before, after]) => {
      const main = document.querySelector("main");
      main.insertAdjacentHTML("beforeend", `${before}<div style="height: 400vh"></div>${after}`);
      main.lastElementChild.scrollIntoView();
    },
    [element("function f() { return 1 / 0; }\n7", "session"), element("f()", "session")],
  );
  const [earlier, block] = [docs.block(0), await unfold(docs.block(1))];
  await expect(earlier.value).toHaveCount(0);
  await block.button("f, line 1 of an earlier block").click();
  await expect(earlier.value).toHaveText("7");
  expect(await marked(earlier)).toBe("1 / 0");
});

test("a call far up in a long block that is being edited comes into sight", async ({ docs }) => {
  await docs.open(element(`function f() { return 1 / 0; }\n${"x = 1;\n".repeat(600)}f()`));
  const block = docs.block();
  await block.button("Edit").click();
  await expect(block.editor).toBeVisible();
  await unfold(block);
  await block.button("f, line 1").click();
  await expect(marks(block)).toHaveText("1 / 0");
  await expect(marks(block)).toBeInViewport();
});

test("a read-only block has links, and a fix only once it can be edited", async ({ docs }) => {
  await docs.open(element("total = 1;\nfunction f() { return totl; }\nf()", "readonly"));
  const block = await unfold(docs.block());
  await block.button("f, line 2").press("Enter");
  expect(await marked(block)).toBe("totl");
  await expect(block.button("Replace with total")).toHaveCount(0);
  await block.element.evaluate((one) => one.removeAttribute("readonly"));
  await block.button("Replace with total").click();
  await expect(block.value).toHaveText("1");
});

test("a fix leaves a text alone that changed while the editor was on its way", async ({ docs, page }) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/editor-/, (route) => released.then(() => route.continue()));
  await docs.open(element("total = 1; totl"));
  const block = await unfold(docs.block());
  await block.button("Replace with total").click();
  await block.element.evaluate((one) => Object.assign(one, { source: "100000 + 200000 + 3" }));
  release();
  await expect(block.editor).toBeVisible();
  await expect(block.value).toHaveText("300003");
  expect(await block.text()).toBe("100000 + 200000 + 3");
});

for (const { source, button, mended } of FIXES.slice(0, 2)) {
  test(`without the editor, "${button}" still works and can be undone`, async ({ docs, page, host }) => {
    host.broken = /editor-/;
    await docs.open(element(source), { head });
    const block = await unfold(docs.block());
    await block.button(button).click();
    await expect(block.value).toBeVisible();
    await expect(block.source).toHaveValue(mended);
    await page.keyboard.press("ControlOrMeta+z");
    expect(await block.text()).toBe(source);
  });
}

test("the editor's tooltip offers the fix too", async ({ docs }) => {
  await docs.open(`<p style="height: 30vh"></p>${element("total = 21; totl * 2")}`);
  const block = docs.block();
  await expect(block.result).toContainText("totl");
  await block.enter();
  await block.source.locator(".cm-lintRange-error").hover();
  await block.element.locator(".cm-tooltip-lint").getByRole("button", { name: "Replace with total" }).click();
  await expect(block.value).toHaveText("42");
});

test("tracebacks and fixes load on first use, and an error is shown even if they cannot", async ({
  docs,
  host,
  page,
}) => {
  host.broken = /remedies/;
  await docs.open(element("1 / 0"));
  const block = docs.block();
  await expect(block.result).toContainText("Error, line 1");
  expect(docs.requested(/remedies/)).toEqual([]);
  const refused = page.waitForResponse(/remedies/);
  await block.element.evaluate((one, source) => Object.assign(one, { source }), DEEP_FAILURE.source);
  await refused;
  await expect(block.result).toContainText("Error, line 2");
});
