import { readLink } from "../../web/link/link.ts";
import { DRAFT, DRAFT_KEY, LINK, TAB, TAB_KEY } from "../playground/format-1.js";
import { LINK_TAILS } from "../playground/link-tails.js";
import { expect, linkTo, test } from "./fixtures.js";

test("a link of format 1 opens with its dialect, variables, view and step", async ({ playground, page }) => {
  await page.goto(playground.url + LINK);
  await expect(playground.dialect).toHaveValue("catspeak");
  await expect(playground.source).toContainText("größe 😀");
  await expect(playground.value).toHaveText("41");
  await expect(page.getByRole("tab", { name: "Outline" })).toHaveAttribute("aria-selected", "true");
  await expect(playground.stepMark).toHaveText("price * 2");
});

test("a tab of format 1 comes back with its text and view, and its drafts with their variables", async ({
  playground,
  page,
}) => {
  await page.goto(`${playground.url}manual/`);
  await page.evaluate((entry) => localStorage.setItem(...entry), [DRAFT_KEY, DRAFT]);
  await page.evaluate((entry) => sessionStorage.setItem(...entry), [TAB_KEY, TAB]);
  await page.goto(playground.url + JSON.parse(TAB).fragment);
  await expect(playground.source).toHaveText("1 + 2");
  await expect(page.getByRole("tab", { name: "Compare" })).toHaveAttribute("aria-selected", "true");
  await expect(playground.alert).toBeHidden();
  await playground.openDraft("n * 6");
  await expect(playground.dialect).toHaveValue("sgscript");
  await expect(playground.value).toHaveText("42");
});

// A browser's zlib refuses bytes after the end of a stream, where Node's may pass over them.
test("a whole link opens whatever follows it", async ({ playground, page }) => {
  await playground.open();
  for (const [at, tail] of LINK_TAILS.entries()) {
    // These inflate to one piece of output, and to many.
    for (const spaces of [0, 300_001]) {
      await page.goto(playground.url + linkTo({ source: `${" ".repeat(spaces)}${at} + ${spaces}` }) + tail);
      await expect(playground.value).toHaveText(String(at + spaces));
    }
  }
  await expect(playground.alert).toBeHidden();
});

test("slow typing adds a few addresses, and leaving the page's window writes the last", async ({
  playground,
  page,
}) => {
  await page.clock.install();
  await playground.visit({ source: "1" });
  await expect(playground.value).toHaveText("1");
  const addresses = new Set();
  page.on("framenavigated", (frame) => addresses.add(frame.url()));
  await playground.source.press("End");
  for (const key of "+1".repeat(20)) {
    await page.keyboard.type(key);
    await page.clock.runFor(1000);
  }
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await expect.poll(() => readLink(new URL(page.url()).hash)).toMatchObject({ source: `1${"+1".repeat(20)}` });
  expect(addresses.size).toBeLessThanOrEqual(6);
});

test("the address follows the state, and is the link that is copied", async ({ playground, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.open("6 * 7");
  await playground.dialect.selectOption("krypton");
  await playground.show("Tokens");
  await expect
    .poll(() => readLink(new URL(page.url()).hash))
    .toEqual({ dialect: "krypton", source: "6 * 7", variables: "", views: ["tokens"], step: 0 });
  await playground.button("Copy link").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
});

test("the last keystroke survives a reload, and a later visit", async ({ playground, page }) => {
  await playground.open("1");
  await page.keyboard.type("23");
  await page.reload();
  await expect(playground.value).toHaveText("123");
  await page.goto(playground.url);
  await expect(playground.value).toHaveText("123");
  expect(await playground.savedSources()).toEqual(["123"]);
});

test("a slow reload keeps the last edit, though the address is written while it waits", async ({
  playground,
  page,
}) => {
  await playground.visit({ source: "1" });
  await expect(playground.value).toHaveText("1");
  const addressWritten = page.waitForEvent("console", (message) => message.text() === "address written");
  await page.route(playground.url, async (route) => {
    await addressWritten;
    await route.continue();
  });
  const reloaded = page.waitForEvent("load");
  await page.evaluate(() => {
    const writeAddress = history.replaceState.bind(history);
    // The reload takes its address just before the edit's is written.
    history.replaceState = (...written) => {
      if (!Object.values(localStorage).join().includes('"123"')) return writeAddress(...written);
      history.replaceState = writeAddress;
      location.reload();
      writeAddress(...written);
      console.log("address written");
    };
  });
  await playground.write("123");
  await reloaded;
  await expect(playground.value).toHaveText("123");
});

test("coming back from another page to an earlier link opens that link", async ({ playground, page }) => {
  await playground.visit({ source: "111" });
  await expect(playground.value).toHaveText("111");
  await playground.visit({ source: "222" });
  await expect(playground.value).toHaveText("222");
  await page.goto(`${playground.url}manual/`);
  // A navigation that starts at once can destroy the page before `evaluate` has its answer.
  await page.evaluate(() => setTimeout(() => history.go(-2), 100));
  await expect(playground.value).toHaveText("111");
});

for (const [fault, link, message] of [
  ["is damaged", LINK.slice(0, -9), "damaged"],
  ["has a later format", "#v2.abc", "newer version"],
  ["has an unknown dialect", linkTo({ dialect: "sixth", source: "1" }), "newer version"],
  ["inflates too far", linkTo({ source: " ".repeat(5e6) }), "more text"],
]) {
  test(`a link that ${fault} gets a message, and saved work of format 1 is shown`, async ({ playground, page }) => {
    await page.addInitScript(([key, draft]) => localStorage.setItem(key, draft), [DRAFT_KEY, DRAFT]);
    await page.goto(playground.url + link);
    await expect(playground.alert).toContainText(message);
    await expect(playground.value).toHaveText("42");
    expect(await page.evaluate(() => ({ ...localStorage }))).toEqual({ [DRAFT_KEY]: DRAFT });
  });
}

test("opening a link, and editing it, keeps what was typed before", async ({ playground }) => {
  await playground.open("111 + 1");
  await playground.visit({ source: "222" });
  await expect(playground.value).toHaveText("222");
  await playground.write("333");
  await playground.openDraft("111 + 1");
  await playground.openDraft("333");
  await playground.source.press("ControlOrMeta+z");
  await expect(playground.source).toHaveText("333");
});

test("a link opens though the address is written over before the page hears of it", async ({ playground, page }) => {
  await playground.open("111 + 1");
  await page.evaluate(
    (link) => {
      const before = location.href;
      location.hash = link;
      history.replaceState(null, "", before);
    },
    linkTo({ source: "222" }),
  );
  await expect(playground.value).toHaveText("222");
});

test("an example comes with its note, and the typed text can be had back", async ({ playground, page }) => {
  await playground.open("111 + 1");
  await playground.button("Examples").click();
  const example = page.getByRole("dialog", { name: "ML examples" }).getByRole("listitem").first();
  const note = await example.locator("span").textContent();
  await example.click();
  await expect(page.locator(".example-note")).toHaveText(note);
  await expect(playground.source).not.toHaveText("111 + 1");
  await playground.button("Go back").click();
  await expect(playground.value).toHaveText("112");
});

test("after a link and two examples, Go back and the drafts both lead to the link", async ({ playground }) => {
  await playground.visit({ source: "n + 1", variables: '{"n": 221}' });
  await playground.openExample(0);
  await playground.openExample(1);
  await playground.button("Go back").click();
  await expect(playground.value).toHaveText("222");
  await playground.openExample(0);
  await playground.openDraft("n + 1");
  await expect(playground.value).toHaveText("222");
  expect(await playground.savedSources()).toEqual([]);
});

test("without storage the page says so, works, and still keeps drafts", async ({ playground, page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("forbidden", "SecurityError");
        },
      });
    }
  });
  await playground.open("111 + 1");
  await expect(playground.alert).toContainText("storage");
  await playground.visit({ source: "222" });
  await expect(playground.value).toHaveText("222");
  await playground.openDraft("111 + 1");
});
