import { misplacedIn, RIGHT_TO_LEFT, WITH_CONTROLS } from "../reading-order.js";
import { element, expect, test } from "./fixtures.js";

const expectInOrder = (locator) => expect.poll(() => misplacedIn(locator)).toEqual([]);

for (const [name, source] of Object.entries({ letters: RIGHT_TO_LEFT, controls: WITH_CONTROLS })) {
  test(`right-to-left ${name} leave a block's code in source order`, async ({ docs }) => {
    await docs.open(`<div dir="rtl">${element(source, 'open="tree"')}</div>`);
    const block = docs.block();
    await expectInOrder(block.element.getByRole("group", { name: "Grouping" }).locator("code"));
    await expectInOrder(block.element.locator(".sheet pre"));
    await expect(block.element.locator(".code")).toHaveAttribute("translate", "no");
    await block.enter();
    await expectInOrder(block.source);
  });
}

test("the code is in order before there are any tokens", async ({ docs, host }) => {
  host.broken = /\.wasm$/;
  await docs.open(element(RIGHT_TO_LEFT));
  await expectInOrder(docs.block().element.locator(".sheet pre"));
});

test("a click between right-to-left strings puts the cursor where it points", async ({ docs, page }) => {
  await docs.open(element('"אב" + 123456 + "גד" + "הוזחטיכל"'));
  const number = docs.block().element.locator(".sheet .token-number");
  const { x, y, width, height } = await number.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(docs.block().editor).toBeVisible();
  await page.keyboard.type("0");
  await expect.poll(() => docs.block().text()).toMatch(/ 1\d*0\d*6 /);
});

test("a block's value stays in order", async ({ docs }) => {
  await docs.open(element('["אב", 1, "גד"]'));
  await expectInOrder(docs.block().value);
});

test("a line's value stays in order", async ({ docs }) => {
  await docs.open(element('["אב", 1, "גד"]\n2', "line-values"));
  await expectInOrder(docs.block().notes);
});

test("the grouping of a later line marks only the added pair", async ({ docs }) => {
  await docs.open(element("1\n(1 + 2) * 3 - 4", 'line-values open="tree"'));
  const code = docs.block().element.getByRole("group", { name: "Grouping" }).locator("code");
  await expect(code.locator("> *")).toHaveText(["(", "(1 + 2) * 3", ")", " - 4"]);
});
