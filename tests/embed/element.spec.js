import AxeBuilder from "@axe-core/playwright";
import { Playground } from "../browser/fixtures.js";
import { element, expect, test } from "./fixtures.js";

async function follow(block) {
  await expect(block.link).toBeVisible();
  const opening = block.element.page().context().waitForEvent("page");
  await block.link.click();
  return new Playground(await opening);
}

test("each dialect shows its result without a click", async ({ docs }) => {
  const quotients = { ml: "3.5", catspeak: "3.5", sgscript: "3.5", krypton: "7/2", monkey2: "3" };
  await docs.open(
    Object.keys(quotients)
      .map((id) => element("7 / 2", `dialect="${id}"`))
      .join(""),
  );
  for (const [index, display] of Object.values(quotients).entries()) {
    await expect(docs.block(index).value).toHaveText(display);
  }
});

test("the text is dedented and cleaned, and markup in it stays text", async ({ docs }) => {
  await docs.open(`
    ${element('\n    &#xfeff;if (true) {&#13;\n    &nbsp; print("&lt;img src=x>");\n    }\n\n    1&nbsp;+ 1\n  ')}
    ${element('<script type="text/plain">a = 1; b = 2; a <b && "</b>"</script>')}`);
  await expect(docs.block().value).toHaveText("2");
  expect(await docs.block().text()).toBe('if (true) {\n  print("<img src=x>");\n}\n\n1 + 1');
  await expect(docs.block().output).toHaveText("<img src=x>");
  await expect(docs.block(1).value).toHaveText("'</b>'");
  await expect(docs.page.locator("img")).toHaveCount(0);
});

test("the editor loads on first use, moves no text, and its edits can be reset", async ({ docs }) => {
  await docs.open(element("x = 2;\nx * 3"));
  const block = docs.block();
  await expect(block.value).toHaveText("6");
  expect(docs.requested(/editor|panels/)).toEqual([]);
  const lastNumber = block.element.locator(".token-number").last();
  const before = [await lastNumber.boundingBox(), await block.element.boundingBox()];

  await block.enter();
  expect([await lastNumber.boundingBox(), await block.element.boundingBox()]).toEqual(before);
  await docs.page.keyboard.type(" + 1");
  await expect(block.value).toHaveText("7");
  await docs.page.keyboard.type(" +");
  await expect(block.result).toContainText("Syntax error, line 2");

  await block.button("Reset").click();
  await expect(block.value).toHaveText("6");
  await expect(block.button("Reset")).toBeHidden();
  await expect(block.source).toBeFocused();
});

test("keys typed while the editor is on its way are kept, with the cursor", async ({ docs, page }) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/editor-/, (route) => released.then(() => route.continue()));
  await docs.open(element("1"));
  const block = docs.block();
  await block.button("Edit").click();
  await page.keyboard.insertText("\u00a0+ 30");
  await page.keyboard.press("ArrowLeft");
  await expect(block.value).toHaveText("31");
  release();
  await expect(block.editor).toBeVisible();
  await page.keyboard.type("4");
  await expect(block.value).toHaveText("341");
});

test("pasted text is cleaned", async ({ docs }) => {
  await docs.open(element("0"));
  const block = docs.block();
  await block.enter();
  await new Playground(docs.page).write("\ufeffa =\u00a05;\r\na");
  await expect(block.value).toHaveText("5");
  expect(await block.text()).toBe("a = 5;\na");
});

test("the tree and the steps fold out, and mark the source", async ({ docs }) => {
  await docs.open(element("2 + 3 * 4"));
  const block = docs.block();
  await block.button("Tree").click();
  await expect(block.tree.getByRole("treeitem")).toHaveCount(5);
  await block.button("Steps").click();
  await expect(block.steps).toContainText(["2 + 3 * 4", "2 + 12", "14"]);
  await block.button("Next step").click();
  await expect.poll(() => block.element.locator(".step-mark").allTextContents()).toEqual(["3", " ", "*", " ", "4"]);
  await block.write("1 - 1");
  await expect(block.steps).toContainText(["1 - 1", "0"]);
  await block.button("Tree").click();
  await expect(block.tree).toHaveCount(0);
});

test("`views`, `open`, `readonly` and `caption` choose what there is", async ({ docs }) => {
  await docs.open(element("1 + 2", 'views="steps" open="steps" readonly caption="A sum"'));
  const block = docs.block();
  await expect(block.steps).toHaveCount(2);
  await expect(block.frame).toContainText("A sum");
  await expect(block.button("Tree")).toBeHidden();
  await expect(block.link).toBeHidden();
  await block.source.click();
  await docs.page.keyboard.type("0");
  expect(await block.text()).toBe("1 + 2");
  expect(docs.requested(/editor/)).toEqual([]);
});

test("the link opens the playground with the code, its variables and its set-up", async ({ docs }) => {
  await docs.open(element("price * qty", `dialect="catspeak" variables='{"price": 30}' setup="let qty = 4"`));
  const block = docs.block();
  await expect(block.value).toHaveText("120");
  await expect(block.frame).not.toContainText("let qty");
  await block.write("price * qty + 1");
  await expect(block.value).toHaveText("121");
  const playground = await follow(block);
  await expect(playground.dialect).toHaveValue("catspeak");
  await expect(playground.value).toHaveText("121");
});

test("an author's mistakes are named", async ({ docs }) => {
  await docs.open(element("1", 'dialect="lisp"') + element("1", 'variables="{a: 1}"') + element("1", 'setup="f()"'));
  await expect(docs.block(0).result).toContainText("There is no dialect lisp; there are: ml,");
  await expect(docs.block(1).result).toContainText("The variables are not JSON");
  await expect(docs.block(2).result).toContainText("The hidden set-up failed");
});

test("a session shares definitions in page order, and follows edits and removals", async ({ docs }) => {
  await docs.open(
    [
      element("rate = 2;", "session hidden"),
      element("n = 10; print(n);", "session"),
      element("broken +", "session"),
      element("n = 99;", 'session="other"'),
      element("n = n + 1; n * rate", "session"),
      element("n"),
    ].join(""),
  );
  const [first, last] = [docs.block(1), docs.block(4)];
  await expect(last.value).toHaveText("22");
  await expect(last.output).toHaveCount(0);
  await expect(docs.block(5).result).toContainText("Error");
  await last.button("Steps").click();
  await expect(last.steps).toContainText(["n + 1", "10 + 1", "11", "n * rate", "11 * rate", "11 * 2", "22"]);

  await first.write("n = 20;");
  await expect(last.value).toHaveText("42");
  await first.element.evaluate((block) => block.remove());
  await expect(docs.block(3).result).toContainText("Error");
});

for (const [dialect, definition, use] of [
  ["sgscript", "function twice(n) { return n * 2; }\ntwice(1);", "twice(4) + 1"],
  ["krypton", "Var n = 8;\nn * 3", "n + 1"],
  ["monkey2", "Local n := 8\nn * 3", "n + 1"],
]) {
  test(`a ${dialect} block has steps and a link that use earlier definitions`, async ({ docs }) => {
    const attributes = `dialect="${dialect}" session`;
    await docs.open(element(definition, attributes) + element(use, `${attributes} open="steps"`));
    await expect(docs.block(1).steps.last()).toContainText("9");
    await expect((await follow(docs.block(1))).value).toHaveText("9");
  });
}

test("each line of a list has its value beside it, whatever the others do", async ({ docs }) => {
  const list =
    "// sums\nrow = [\n  1, 2\n];\n\nrow[1]  // second\n[3]\nmissing\n-7 // 2\nhalf = 1 / 2;\nrow[0] = 5;\nprint(9);";
  await docs.open(element(list, "line-values"));
  const block = docs.block();
  await expect(block.notes).toHaveText(["2", "[3]", /missing/, "-4", "half = 0.5", "row = [5, 2]", "9"]);
  const middle = async (locator) => locator.boundingBox().then(({ y, height }) => y + height / 2);
  const comment = block.element.locator(".token-comment").nth(1);
  expect(Math.abs((await middle(block.notes.first())) - (await middle(comment)))).toBeLessThan(2);

  await block.button("Steps").click();
  await block.notes.first().click();
  await expect(block.steps.first()).toContainText("row[1]");
});

test("a program that must be read whole is not cut into lines", async ({ docs }) => {
  const program = "Print Twice( 4 )\nFunction Twice:Int( n:Int )\n  Return n * 2\nEnd";
  await docs.open(element(program, 'dialect="monkey2" line-values'));
  await expect(docs.block().output).toHaveText("8");
});

test("an event reports each result, and a script can change the block", async ({ docs, page }) => {
  const head = `<script>results = []; addEventListener("expr-result", ({ detail }) => results.push(detail))</script>`;
  await docs.open(element("print(1); [7 / 2]"), { head });
  const latest = () => page.evaluate(() => results.at(-1));
  await expect.poll(latest).toMatchObject({ ok: true, dialect: "ml", value: [3.5], display: "[3.5]", output: "1\n" });
  await docs.blocks.evaluate((block) => {
    block.source = "7 / 2";
    block.setAttribute("dialect", "krypton");
  });
  await expect.poll(latest).toMatchObject({ source: "7 / 2", dialect: "krypton", display: "7/2" });
  await docs.blocks.evaluate((block) => block.replaceChildren("\n1 +"));
  await expect.poll(latest).toMatchObject({ ok: false, diagnostics: [{ kind: "syntax", line: 1 }] });
  expect(await page.evaluate(() => results.length)).toBe(3);
});

test("a value too deep to pass between threads still has a result", async ({ docs }) => {
  await docs.open(element("a = []; for (i in range(20000)) { a = [a]; } print(1); a"));
  await expect(docs.block().output).toHaveText("1");
});

for (const theme of ["light", "dark"]) {
  test(`it is accessible in the ${theme} theme`, async ({ docs, page }) => {
    const attributes = `theme="${theme}" line-values`;
    await docs.open(`<h1>Page</h1>${element("1 + 2\nnope\nprint(3);", `${attributes} open="tree steps"`)}`);
    await expect(docs.block().steps).toHaveCount(2);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
}

test("markup in an attribute stays text", async ({ docs, page }) => {
  const markup = "<img src=x>";
  await docs.open(
    element("a", `caption="${markup}" variables='{"${markup}": 1, "a": "${markup}"}'`) +
      element("1", `dialect="${markup}"`) +
      element("1", `setup="throw '${markup}';"`),
  );
  for (const index of [0, 1, 2]) await expect(docs.block(index).result).toContainText(markup);
  await expect(page.locator("img")).toHaveCount(0);
});

test("a source with a byte-order mark and any line ends has the clean text's lines and columns", async ({ docs }) => {
  await docs.open(element("0"));
  for (const [turn, lineEnd] of ["\r\n", "\r"].entries()) {
    await docs.blocks.evaluate(
      (block, source) => Object.assign(block, { source }),
      `\ufeff1;${lineEnd}"😀" + no${turn}`,
    );
    await expect(docs.block().result).toContainText(`no${turn}`);
    expect(await docs.blocks.evaluate(({ result }) => result.diagnostics)).toMatchObject([{ line: 2, column: 8 }]);
  }
});

test("faulty variables of an earlier block stay out of a link", async ({ docs }) => {
  await docs.open(element("1", 'session variables="{a}"') + element("b", `session variables='{"b": 5}'`));
  await expect((await follow(docs.block(1))).value).toHaveText("5");
});

test("a number written with a point is a float, in the block, in its steps and in its link", async ({ docs }) => {
  await docs.open(element("price / qty", `dialect="monkey2" open="steps" variables='{"price": 30.0, "qty": 4.0}'`));
  await expect(docs.block().value).toHaveText("7.5");
  await expect(docs.block().steps.last()).toContainText("7.5");
  await expect((await follow(docs.block())).value).toHaveText("7.5");
});

test("a link has the variables that a session gave last, though an earlier block gave the same", async ({ docs }) => {
  const blocks = ["30.0", "30", "30.0"].map((n) => element("str(n)", `session variables='{"n": ${n}}'`));
  await docs.open(blocks.join(""));
  await expect(docs.block(2).value).toContainText("30.0");
  await expect((await follow(docs.block(2))).value).toContainText("30.0");
});
