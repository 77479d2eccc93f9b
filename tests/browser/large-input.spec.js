import { readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";

async function expectSmallDocument(page) {
  expect(await page.locator("*").count()).toBeLessThan(20_000);
  expect(await page.evaluate(() => document.body.textContent.length)).toBeLessThan(100_000);
}

test("a chain of 20,000 terms has a value, and a tree that unfolds further", async ({ playground, page }) => {
  await playground.open(Array(20_000).fill("1").join(" + "));
  await expect(playground.value).toHaveText("20000");
  const folded = playground.tree.getByRole("treeitem", { expanded: false });
  await expect(folded).toHaveAttribute("aria-level", "16");
  await folded.locator(".twisty").click();
  await expect(folded).toHaveAttribute("aria-level", "32");
  await expectSmallDocument(page);
});

test("any of 100,000 elements can be reached in the tree", async ({ playground, page }) => {
  await playground.open(`len([${Array.from({ length: 100_000 }, (_, index) => index).join(", ")}])`);
  await expect(playground.value).toHaveText("100000");
  await expect(playground.nodes.last()).toHaveAttribute("aria-setsize", "100000");

  await playground.tree.press("End");
  await expect(playground.chosenNode).toContainText("99999");
  await expect(playground.chosenNode).toBeInViewport();
  await expect(playground.mark).toHaveText("99999");
  await expectSmallDocument(page);

  await playground.tree.evaluate((tree) => tree.scrollTo(0, tree.scrollHeight / 2));
  await expect(playground.nodes.filter({ hasText: "50000" })).toBeInViewport();

  await playground.write("7");
  await expect(playground.nodes).toHaveText([/program/, /7/]);
  await expect(playground.nodes.first()).toBeInViewport();
});

test("megabytes of output show their two ends, and can be saved whole", async ({ playground, page }) => {
  const line = "x".repeat(99);
  await playground.open(`print("first"); for (i in range(35000)) { print("${line}"); } print("last");`);
  await expect(playground.output).toContainText(/first.*characters left out.*last/s);
  await expectSmallDocument(page);

  const download = page.waitForEvent("download");
  await playground.output.getByRole("button", { name: "Save as output.txt" }).click();
  const saved = await readFile(await (await download).path(), "utf8");
  expect(saved === `first\n${`${line}\n`.repeat(35_000)}last\n`).toBe(true);
});

test("a flood on the error stream does not bury the error", async ({ playground, page }) => {
  await playground.open(
    'import console; console.error("x" * 500000); for (i in range(5000)) { console.error(i); } 1 / 0',
  );
  await expect(playground.diagnostics.first()).toContainText("Runtime error");
  await expect(playground.diagnostics.nth(1)).toContainText("xxx…");
  await expectSmallDocument(page);
});
