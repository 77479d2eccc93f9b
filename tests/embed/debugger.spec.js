import { element, expect, test } from "./fixtures.js";

function partsOf(block) {
  const stack = block.element.getByRole("region", { name: "Call stack", exact: true });
  return {
    stack,
    list: block.element.getByRole("listbox", { name: "Steps" }),
    current: block.element.getByRole("option", { selected: true }),
    row: (text) => block.steps.filter({ hasText: text }).first(),
    marked: async () => (await block.element.locator(".step-mark").allTextContents()).join(""),
  };
}

const DOUBLE = "function double(n) {\n  return n * 2;\n}";

test("a program has a call stack and an expression has none, and opening the tree keeps the step", async ({ docs }) => {
  await docs.open(element(`${DOUBLE}\ndouble(4) + 1`, 'open="steps"') + element("1 + 2", 'open="steps"'));
  const block = docs.block(0);
  const { stack, row, marked, current } = partsOf(block);
  await row("4 * 2").click();
  await expect(stack).toContainText("n = 4");
  await block.button("Tree").click();
  await expect(block.tree.locator("[aria-current=step] .value")).toHaveText("4");
  await stack.getByRole("button", { name: "Top level" }).click();
  await expect.poll(marked).toBe("double(4)");
  await block.button("Step out").click();
  await expect(current).toContainText("8 + 1");
  await expect(docs.block(1).steps).toHaveCount(2);
  await expect(partsOf(docs.block(1)).stack).toHaveCount(0);
});

for (const [where, html, words] of [
  ["a set-up", element("double(4) + 1", `setup="${DOUBLE}" open="steps"`), "set-up, line 2"],
  [
    "an earlier block",
    element(DOUBLE, "session") + element("double(4) + 1", 'session open="steps"'),
    "earlier block, line 2",
  ],
]) {
  test(`a step in ${where} says so, and marks nothing in this block`, async ({ docs }) => {
    await docs.open(html);
    const block = docs.block(-1);
    const { stack, row, marked } = partsOf(block);
    await expect(row("n * 2")).toContainText(words);
    await row("8 + 1").click();
    await expect.poll(marked).toBe("double(4)");
    await row("4 * 2").click();
    await expect(stack.getByRole("button").first()).toContainText(words);
    expect(await marked()).toBe("");
  });
}

test("a step in an earlier line of a list marks that line", async ({ docs }) => {
  await docs.open(element("base = 1;\ntwice = fn(n) => n * 2;\ntwice(4) + base", 'line-values open="steps"'));
  const block = docs.block();
  const { row, marked, list } = partsOf(block);
  await block.enter();
  await block.source.press("ControlOrMeta+End");
  await row("4 * 2").click();
  await list.press("ArrowDown");
  await expect.poll(marked).toBe("n * 2");
  await list.press("End");
  await expect.poll(marked).toBe("twice(4) + base");
});

test("the steps are the block's own after an earlier one has changed a variable and failed", async ({ docs }) => {
  const blocks = ["stack = [1, 2, 3];", "stack.pop(); nope", "stack.pop() * 10"];
  await docs.open(blocks.map((text, at) => element(text, at === 2 ? 'session open="steps"' : "session")).join(""));
  await expect(docs.block(2).value).toHaveText("20");
  await expect(docs.block(2).steps.last()).toContainText("20");
});

for (const attribute of ["", "readonly"]) {
  test(`a key in the code runs to the cursor, in a ${attribute || "plain"} block`, async ({ docs }) => {
    await docs.open(element("a = 1;\nb = 2;\nc = 3;", `open="steps" ${attribute}`));
    const block = docs.block();
    await expect(block.steps).toHaveCount(3);
    await (attribute ? block.source.click() : block.enter());
    await block.source.press("Alt+Enter");
    await expect(partsOf(block).current).toContainText("b = 2");
    expect(await block.text()).toBe("a = 1;\nb = 2;\nc = 3;");
  });
}

test("any step of a long run, and the failure of an endless one, can be reached", async ({ docs }) => {
  await docs.open(element("n = 0; while (true) { n = n + 1; }", 'open="steps"'));
  const block = docs.block();
  const { stack, current } = partsOf(block);
  await block.element.getByRole("slider", { name: "Step" }).fill("90001");
  await expect(stack).toContainText("n = 30000");
  await block.button("Go to the failure").click();
  await expect(current).toContainText("more than 350000000 steps");
});
