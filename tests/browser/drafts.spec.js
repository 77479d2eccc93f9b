import { expect, Playground, test } from "./fixtures.js";

const PROGRAM = "2 * 3 * 7; total = 111; total + 1";

for (const [way, replace] of Object.entries({
  typing: (playground) => playground.page.keyboard.type("2 + 2"),
  pasting: (playground) => playground.write("2 + 2"),
  async cutting({ page }) {
    await page.keyboard.press("ControlOrMeta+x");
    await page.keyboard.type("2 + 2");
  },
})) {
  for (const isLaterVisit of [false, true]) {
    test(`${way} over a program keeps it, ${isLaterVisit ? "in a later" : "in the same"} visit`, async ({
      playground,
      page,
    }) => {
      await playground.open(PROGRAM);
      if (isLaterVisit) {
        await page.goto("about:blank");
        await playground.open();
      }
      await playground.source.press("ControlOrMeta+a");
      await replace(playground);
      await expect.poll(() => playground.savedSources()).toEqual([PROGRAM, "2 + 2"]);
      await playground.openDraft(PROGRAM);
    });
  }
}

test("typing over a short text with its own first character keeps it", async ({ playground, page }) => {
  await playground.open("2 + 3");
  await playground.source.press("ControlOrMeta+a");
  await page.keyboard.type("2");
  await expect.poll(() => playground.savedSources()).toEqual(["2", "2 + 3"]);
});

test("typing over the variables keeps them", async ({ playground, page }) => {
  await playground.open("n * 7");
  await playground.button("Variables").click();
  await playground.variables.pressSequentially('{"n": 6}');
  await playground.variables.press("ControlOrMeta+a");
  await page.keyboard.type('{"n": 7}');
  await expect(playground.value).toHaveText("49");
  await playground.button("Drafts").click();
  await playground.button('{"n": 6}').click();
  await expect(playground.value).toHaveText("42");
});

test("typing with corrections makes one draft", async ({ playground, page }) => {
  await playground.open();
  await playground.button("New").click();
  for (const [keys, mistakes] of [
    ["1", 1],
    ["23", 2],
    ["total = 11; totl", 1],
    ["al + 1", 0],
  ]) {
    await page.keyboard.type(keys);
    for (let press = 0; press < mistakes; press++) await page.keyboard.press("Backspace");
  }
  await expect.poll(() => playground.savedSources()).toEqual(["total = 11; total + 1"]);
});

test("New gives a blank text to type in, and keeps the last", async ({ playground, page }) => {
  await playground.open(PROGRAM);
  await playground.button("New").click();
  await expect(playground.source).toBeFocused();
  await page.keyboard.type("2 + 2");
  await expect.poll(() => playground.savedSources()).toEqual([PROGRAM, "2 + 2"]);
  await playground.button("Go back").click();
  await expect(playground.value).toHaveText("112");
});

test("a program outlives its tab, though a second tab has replaced it", async ({ playground, page, context }) => {
  await playground.open(PROGRAM);
  await expect.poll(() => playground.savedSources()).toEqual([PROGRAM]);
  const other = new Playground(await context.newPage(), playground.url);
  await other.open("200");
  await page.close();
  await other.openDraft(PROGRAM);
});

test("two tabs on one draft keep both edits", async ({ playground, context }) => {
  await playground.open("100");
  await expect.poll(() => playground.savedSources()).toEqual(["100"]);
  const other = new Playground(await context.newPage(), playground.url);
  await other.open();
  await other.source.press("End");
  await other.source.press("2");
  await expect.poll(() => playground.savedSources()).toEqual(["100", "1002"]);
  await playground.source.press("3");
  await expect.poll(() => playground.savedSources()).toEqual(["1002", "1003"]);
});

test("a text is stored again when a tab of the first release overwrites it", async ({ playground, context }) => {
  await playground.open(PROGRAM);
  await expect.poll(() => playground.savedSources()).toEqual([PROGRAM]);
  const other = await context.newPage();
  await other.goto(`${playground.url}manual/`);
  await other.evaluate(() => {
    const key = localStorage.key(0);
    localStorage.setItem(key, JSON.stringify({ ...JSON.parse(localStorage.getItem(key)), source: "200" }));
  });
  await expect.poll(() => playground.savedSources()).toEqual([PROGRAM, "200"]);
});

test("with storage full, the page says so and asks before it is closed", async ({ playground, page }) => {
  await playground.open();
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller one may still fit.
      }
    }
  });
  await playground.source.click();
  await playground.write(PROGRAM);
  await expect(playground.alert).toContainText("storage is full");
  const asking = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  const question = await asking;
  expect(question.type()).toBe("beforeunload");
  await question.dismiss();
  // The page has stayed open. Closing it here keeps the end of the test from racing with the dialog.
  await expect(playground.alert).toContainText("storage is full");
  await page.close();
});

test.describe("in a list of 15 drafts", () => {
  const SOURCES = Array.from({ length: 15 }, (_, at) => `${100 + at} + 0`);
  const without = (...sources) => SOURCES.filter((source) => !sources.includes(source));
  const rowOf = ({ page }, source) => page.getByRole("dialog").getByRole("listitem").filter({ hasText: source });

  test.beforeEach(async ({ playground, page }) => {
    await playground.visit({ source: "1" });
    await page.evaluate((sources) => {
      for (const [savedAt, source] of sources.entries()) {
        localStorage.setItem(`exprlab.draft.${savedAt}`, JSON.stringify({ format: 1, dialect: "ml", source, savedAt }));
      }
    }, SOURCES);
    await playground.button("Drafts").click();
  });

  test("a double-click deletes one, moves nothing, and can be undone", async ({ playground }) => {
    const [row, below] = [rowOf(playground, "102 + 0"), rowOf(playground, "101 + 0")];
    await below.scrollIntoViewIfNeeded();
    const place = await below.boundingBox();
    await row.getByRole("button", { name: "Delete" }).dblclick();
    await expect(row.getByRole("button", { name: "Undo" })).toBeVisible();
    expect(await playground.savedSources()).toEqual(without("102 + 0"));
    expect(await below.boundingBox()).toEqual(place);

    await row.getByRole("button", { name: "Undo" }).dblclick();
    await expect(row.getByRole("button", { name: "Delete" })).toBeVisible();
    expect(await playground.savedSources()).toEqual(SOURCES);
    await playground.button("Close").click();
    await playground.button("Drafts").click();
    await expect(playground.page.getByRole("dialog").locator("code")).toHaveText(SOURCES.toReversed());
  });

  test("deleting can be undone after the list is closed", async ({ playground, page }) => {
    for (const source of ["113 + 0", "112 + 0"]) {
      await rowOf(playground, source).getByRole("button", { name: "Delete" }).click();
    }
    await page.keyboard.press("Escape");
    await expect(page.getByText("2 drafts deleted.")).toBeVisible();
    expect(await playground.savedSources()).toEqual(without("113 + 0", "112 + 0"));
    await playground.button("Undo").click();
    expect(await playground.savedSources()).toEqual(SOURCES);
  });

  test("a deletion can still be undone after later ones", async ({ playground, page }) => {
    for (const source of ["113 + 0", "112 + 0"]) {
      await rowOf(playground, source).getByRole("button", { name: "Delete" }).click();
      await page.keyboard.press("Escape");
      await expect(page.getByText("1 draft deleted.")).toBeVisible();
      await playground.button("Drafts").click();
      await expect(page.getByText("1 draft deleted.")).toBeHidden();
    }
    await rowOf(playground, "113 + 0").getByRole("button", { name: "Undo" }).click();
    expect(await playground.savedSources()).toEqual(without("112 + 0"));
  });
});

test("typing over a program with an input method keeps the program, and no candidate", async ({ playground, page }) => {
  await playground.open(PROGRAM);
  await page.keyboard.press("ControlOrMeta+a");
  const browser = await page.context().newCDPSession(page);
  for (const text of ["か", "かんじ", "漢字", "感じ", "幹事"]) {
    await browser.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await expect(playground.source).toHaveText(text);
  }
  await browser.send("Input.insertText", { text: "幹事" });
  await expect.poll(() => playground.savedSources()).toEqual([PROGRAM, "幹事"]);
});
