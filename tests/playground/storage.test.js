import { expect, test } from "vitest";
import { Drafts } from "../../web/playground/state/drafts.ts";
import { Shelf } from "../../web/playground/state/shelf.ts";
import { TabMemory } from "../../web/playground/state/tab-memory.ts";
import { FakeStorage } from "./fake-browser.js";
import { DRAFT, DRAFT_KEY, EDITED_TAB, LINK, TAB, TAB_KEY } from "./format-1.js";

function refuse() {
  throw new Error("refused");
}

const draftsIn = (storage) => new Drafts(new Shelf(() => storage));
const work = (source) => ({ dialect: "ml", source, variables: "" });
const sources = (drafts) => drafts.list().map(({ source }) => source);

test("a draft of format 1 is read", () => {
  expect(draftsIn(new FakeStorage({ [DRAFT_KEY]: DRAFT })).list()).toEqual([
    { key: DRAFT_KEY, dialect: "sgscript", source: "n * 6", variables: '{"n": 7}', savedAt: 1797846620000 },
  ]);
});

test("a tab's state of format 1 is recalled, for its own address only", () => {
  const memory = new TabMemory(new Shelf(() => new FakeStorage({ [TAB_KEY]: TAB })));
  expect(memory.recall("#here")).toEqual({
    snapshot: { ...work("1 + 2"), views: ["compare"], step: 0 },
    origin: "typed",
    note: "",
  });
  expect(memory.recall("#elsewhere")).toBeUndefined();
});

test("a tab's state of format 1 is recalled whole by a reload of an earlier address", () => {
  const memory = new TabMemory(new Shelf(() => new FakeStorage({ [TAB_KEY]: EDITED_TAB })));
  expect(memory.recall(LINK, { isReload: true })).toEqual({
    snapshot: { dialect: "catspeak", source: "price * 3", variables: '{"price": 20}', views: ["outline"], step: 2 },
    origin: "typed",
    note: "A note.",
  });
});

test("a reload, and only that, recalls the state from an address that the tab had earlier", () => {
  const storage = new FakeStorage();
  const memory = new TabMemory(new Shelf(() => storage));
  const typed = (source) => ({ snapshot: { ...work(source), views: [], step: 0 }, origin: "typed", note: "" });
  for (const source of ["1", "12", "123"]) memory.remember(typed(source), `#${source}`);
  expect(memory.recall("#1", { isReload: true })).toEqual(typed("123"));
  expect(memory.recall("#1")).toBeUndefined();
  expect(memory.recall("#elsewhere", { isReload: true })).toBeUndefined();
});

test("saving again replaces a draft", () => {
  const drafts = draftsIn(new FakeStorage());
  drafts.replace(drafts.add(work("1")), work("12"));
  expect(sources(drafts)).toEqual(["12"]);
});

test("two tabs that edit one draft each keep their own", () => {
  const storage = new FakeStorage({ [DRAFT_KEY]: DRAFT });
  const [one, other] = [draftsIn(storage), draftsIn(storage)];
  const [shared] = one.list();
  one.replace(shared, work("one"));
  other.replace(shared, work("other"));
  other.remove(shared);
  expect(sources(one).sort()).toEqual(["one", "other"]);
});

test("what is damaged, newer or another page's is left alone", () => {
  const foreign = {
    "exprlab.draft.a": "{",
    "exprlab.draft.b": '{"format":2,"dialect":"ml","source":"2"}',
    other: DRAFT,
  };
  const storage = new FakeStorage(foreign);
  const drafts = draftsIn(storage);
  drafts.replace({ ...work("2"), key: "exprlab.draft.b" }, work("1"));
  expect(sources(drafts)).toEqual(["1"]);
  expect(Object.fromEntries(storage.items)).toMatchObject(foreign);
});

test.each([
  ["full", () => Object.assign(new FakeStorage(), { setItem: refuse })],
  ["forbidden", refuse],
])("storage that is %s is reported, and drafts last as long as the page", (_, storage) => {
  const drafts = new Drafts(new Shelf(storage));
  drafts.add(work("1"));
  expect(drafts.isLasting).toBe(false);
  expect(sources(drafts)).toEqual(["1"]);
});

test("a tab that cannot remember its state forgets the older one", () => {
  const storage = Object.assign(new FakeStorage({ [TAB_KEY]: TAB }), { setItem: refuse });
  const memory = new TabMemory(new Shelf(() => storage));
  memory.remember(memory.recall("#here"), "#here");
  expect(storage.items.size).toBe(0);
});
