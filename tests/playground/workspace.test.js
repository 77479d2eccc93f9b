import { expect, test, vi } from "vitest";
import { readLink } from "../../web/link/link.ts";
import { AddressWriter } from "../../web/playground/state/address-writer.ts";
import { DIALECTS, FakeStorage, Tab } from "./fake-browser.js";
import { DRAFT, DRAFT_KEY } from "./format-1.js";

const lines = (count) => Array.from({ length: count }, (_, at) => `total = total + ${1000 + at};\n`).join("");
const work = (source, variables = "") => ({ dialect: "ml", source, variables });
const listed = (tab) => tab.workspace.library.drafts().map(({ source }) => source);

async function tabWith(source, storage = new FakeStorage()) {
  const tab = await new Tab(storage).start();
  tab.typeOver(source);
  tab.window.wait(400);
  return tab;
}

test.each([
  ["all of a short text", "2 + 2", 0, 5, true],
  ["all but the last line end", "2 + 2\n", 0, 5, true],
  ["the only character", "😀", 0, 2, false],
  ["a number that is most of an expression", "1000000 * 3", 0, 7, false],
  ["most of a line", "price * quantity + 1", 0, 16, true],
  ["three lines of ten", lines(10), 0, lines(3).length, false],
  ["twelve lines of a hundred", lines(100), 0, lines(12).length, true],
  ["twelve lines of a thousand", lines(1000), 0, lines(12).length, false],
])("typing over %s (%#)", async (_, source, start, end, isKept) => {
  const tab = await tabWith(source);
  tab.replace("source", start, end, "x");
  tab.window.wait(400);
  expect(listed(tab)).toEqual(isKept ? [source] : []);
});

test("a completion of the only word makes no draft", async () => {
  const tab = await tabWith("pri");
  tab.typeOver("print");
  tab.window.wait(400);
  expect(listed(tab)).toEqual([]);
});

test.each([
  ["a program leaves one draft of it", lines(5), [lines(5)]],
  ["a formula leaves one draft of it", "price * quantity + 1", ["price * quantity + 1"]],
  ["a short sum leaves none", "12 + 30 * 4", []],
])("erasing key by key %s", async (_, source, kept) => {
  const tab = await tabWith(source);
  tab.backspace(source.length);
  tab.window.wait(400);
  expect(listed(tab)).toEqual(kept);
});

test("erasing word by word leaves the whole text, and no piece of it", async () => {
  const tab = await tabWith(lines(3));
  while (tab.work.source !== "") tab.replace("source", tab.work.source.search(/\S+\s*$/), Infinity, "");
  tab.window.wait(400);
  expect(listed(tab)).toEqual([lines(3)]);
});

test("moving a line that is most of the text makes no draft", async () => {
  const tab = await tabWith("total = price * quantity;\nn = 1;");
  tab.workspace.edit("source", { text: "n = 1;\ntotal = price * quantity;", removed: "total = price * quantity;\n" });
  tab.window.wait(400);
  expect(listed(tab)).toEqual([]);
});

test("typing through the wording of an older draft leaves that draft alone", async () => {
  const tab = await tabWith("2 + 2");
  tab.workspace.openNew();
  for (const key of "2 + 2 * 3") {
    tab.type(key);
    tab.window.wait(400);
  }
  expect(listed(tab)).toEqual(["2 + 2"]);
});

test("cutting a text and pasting it back does not store it again each time", async () => {
  const storage = new FakeStorage();
  const tab = await tabWith(lines(5), storage);
  for (let round = 0; round < 10; round++) {
    tab.typeOver("");
    tab.typeOver(lines(5));
  }
  tab.workspace.openNew();
  expect(storage.works()).toEqual([work(lines(5))]);
});

test("the list has no cap", async () => {
  const tab = await tabWith("0 + 0");
  for (let number = 1; number <= 300; number++) tab.typeOver(`${number} + 0`);
  tab.window.wait(400);
  expect(new Set(listed(tab)).size).toBe(300);
});

test("a draft of format 1 is unchanged after it has been typed over", async () => {
  const storage = new FakeStorage({ [DRAFT_KEY]: DRAFT });
  const tab = new Tab(storage);
  await tab.workspace.start([...DIALECTS, { id: "sgscript" }]);
  tab.typeOver("2 + 2");
  tab.close();
  expect(storage.getItem(DRAFT_KEY)).toBe(DRAFT);
  expect(storage.length).toBe(2);
});

test("a text that another tab overwrites is stored again, as the older of the two", async () => {
  const storage = new FakeStorage({ [DRAFT_KEY]: JSON.stringify({ format: 1, ...work("1 + 1"), savedAt: 5 }) });
  const [one, other] = [await new Tab(storage).start(), await new Tab(storage).start()];
  other.type("0");
  one.hearOfStorage();
  const later = await new Tab(storage).start();
  expect(later.work.source).toBe("1 + 10");
  expect(listed(later)).toEqual(["1 + 1"]);
});

test("full storage keeps what it has, holds the tab open, and takes the rest once there is room", async () => {
  const storage = new FakeStorage();
  const tab = await tabWith(lines(5), storage);
  storage.quota = storage.used;
  tab.typeOver("2 + 2");
  expect(tab.warning).toContain("storage is full");
  expect(tab.close()).toBe(false);
  expect(storage.works()).toEqual([work(lines(5))]);

  tab.workspace.library.delete(tab.workspace.library.drafts()[0]);
  expect(storage.works()).toEqual([work("2 + 2")]);
  expect(tab.warning).toBeUndefined();
  expect(tab.close()).toBe(true);
});

test("what is typed before the engine has loaded is a draft, though it never loads", async () => {
  const storage = new FakeStorage();
  const first = new Tab(storage);
  first.type("6 * 7");
  first.close();
  const second = await new Tab(storage).start();
  expect(second.work).toEqual(work("6 * 7"));
  expect(storage.works()).toEqual([work("6 * 7")]);
});

test("Go back leads past several examples to a link, which is listed but not stored", async () => {
  const storage = new FakeStorage();
  const tab = await new Tab(storage).start();
  tab.workspace.open(work("n + 1", '{"n": 1}'), "opened");
  expect(tab.offers.size).toBe(0);
  for (const source of ["1", "2"]) tab.workspace.open(work(source), "example");
  expect(tab.workspace.library.opened()).toEqual([work("n + 1", '{"n": 1}')]);
  tab.offers.get("Go back")();
  expect(tab.work).toEqual(work("n + 1", '{"n": 1}'));
  expect(tab.offers.size).toBe(0);
  expect(storage.length).toBe(0);
});

test("a new text stays blank when its dialect is chosen", async () => {
  const tab = await tabWith("2 + 2");
  tab.workspace.openNew();
  tab.workspace.chooseDialect(DIALECTS[1]);
  expect(tab.work).toEqual({ dialect: "krypton", source: "", variables: "" });
});

test.each([
  [400, 1],
  [1000, 2],
  [3000, 3],
  [10_000, 4],
])("40 keys that are %i ms apart add %i addresses", async (pace, added) => {
  const tab = await new Tab(new FakeStorage()).start();
  const { window, workspace } = tab;
  // A link is compressed in real time, so the test waits for each write that the clock has begun.
  const flush = AddressWriter.prototype.flush;
  const writes = [workspace.updateAddress()];
  const spy = vi.spyOn(AddressWriter.prototype, "flush").mockImplementation(function () {
    writes.push(flush.call(this));
  });
  await Promise.all(writes);
  const before = window.visited.size;
  for (const key of "1234567890".repeat(4)) {
    tab.type(key);
    expect(window.location.hash).toBe("");
    window.wait(pace);
    await Promise.all(writes);
  }
  window.wait(15_000);
  await Promise.all(writes);
  spy.mockRestore();
  expect(window.visited.size - before).toBe(added);
  expect(await readLink(window.location.hash)).toEqual(workspace.snapshot);
});
