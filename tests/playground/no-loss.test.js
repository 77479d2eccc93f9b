// Random things happen in two tabs, and in one of the first release, while a ledger notes which texts must survive.

import fc from "fast-check";
import { expect, test } from "vitest";
import { FakeStorage, Tab } from "./fake-browser.js";

const SEED = 20_261_225;
const PROGRAM = "function twice(n) {\n  return n * 2;\n}\nprint(twice(21));\ntotal = twice(4) + 1;";

const nameOf = ({ dialect, source, variables }) => JSON.stringify([dialect, source, variables]);
const sizeOf = (text) => text.replace(/\s/g, "").length;

class Scene {
  storage = new FakeStorage();
  tabs = [];
  /** The typed texts that have left an editor, and that the user has since neither deleted nor edited. */
  owed = new Set();
  /** The tabs whose text the user typed, or took from the drafts. */
  typed = new Set();
  #front;

  /** Going to another tab takes the user a moment. A tab that is closed opens again. */
  async goTo(index) {
    if (this.#front !== index) this.pause();
    this.#front = index;
    this.tabs[index] ??= await new Tab(this.storage).start();
    return this.tabs[index];
  }

  pause() {
    for (const tab of this.tabs) tab?.window.wait(400);
  }

  /** The tab's text is about to be replaced. */
  leave(tab) {
    if (this.typed.has(tab) && sizeOf(tab.work.source + tab.work.variables) > 0) this.owed.add(nameOf(tab.work));
    this.typed.delete(tab);
  }

  /** An ordinary edit changes a draft, whose earlier wording is then not owed. */
  amend(tab, edit) {
    const before = nameOf(tab.work);
    edit();
    if (nameOf(tab.work) === before) return;
    this.owed.delete(before);
    this.typed.add(tab);
  }

  close(tab) {
    if (!tab.close()) return false;
    this.leave(tab);
    this.tabs[this.tabs.indexOf(tab)] = undefined;
    return true;
  }

  expectNothingLost() {
    const inMemory = this.tabs.flatMap((tab) => (tab?.warning ? [tab.work, ...tab.workspace.library.drafts()] : []));
    const kept = new Set([...this.storage.works(), ...inMemory].map(nameOf));
    expect([...this.owed].filter((name) => !kept.has(name))).toEqual([]);
  }
}

/** Each takes the scene, the tab in front, and random details. */
const ACTIONS = {
  type: (scene, tab, { field, text }) => {
    for (const key of text.slice(0, 3)) scene.amend(tab, () => tab.type(key, field));
  },
  backspace: (scene, tab, { field }) => scene.amend(tab, () => tab.backspace(1, field)),
  typeOver(scene, tab, { field, text }) {
    const old = tab.work[field];
    if (sizeOf(old) < 2 || text.startsWith(old)) return scene.amend(tab, () => tab.typeOver(text, field));
    scene.leave(tab);
    tab.typeOver(text, field);
    scene.typed.add(tab);
  },
  cutAll: (scene, tab, { field }) => ACTIONS.typeOver(scene, tab, { field, text: "" }),
  holdBackspace(scene, tab, { field, number }) {
    scene.amend(tab, () => tab.replace(field, Infinity, Infinity, PROGRAM));
    const program = nameOf(tab.work);
    while (tab.work[field] !== "") {
      scene.amend(tab, () => tab.backspace(1, field));
      tab.window.wait(number);
    }
    scene.owed.add(program);
  },
  openExample(scene, tab) {
    scene.leave(tab);
    tab.workspace.open({ dialect: "ml", source: "7 // 2", variables: "" }, "example");
  },
  openLinkOrFile(scene, tab, { text }) {
    scene.leave(tab);
    tab.workspace.open({ ...tab.work, source: text }, "opened");
  },
  openJson(scene, tab, { text }) {
    if (sizeOf(tab.work.variables) === 0) return scene.amend(tab, () => tab.workspace.openVariables(text));
    scene.leave(tab);
    tab.workspace.openVariables(text);
    scene.typed.add(tab);
  },
  openNew(scene, tab) {
    scene.leave(tab);
    tab.workspace.openNew();
  },
  openDraft(scene, tab, { number }) {
    const draft = pick(tab.workspace.library.drafts(), number);
    if (!draft) return;
    scene.leave(tab);
    tab.workspace.open(draft, "typed");
    scene.typed.add(tab);
  },
  goBack(scene, tab) {
    if (!tab.offers.has("Go back")) return;
    scene.leave(tab);
    tab.offers.get("Go back")();
  },
  changeDialect(scene, tab) {
    scene.owed.delete(nameOf(tab.work));
    tab.workspace.readAs(tab.work.dialect === "ml" ? "krypton" : "ml");
  },
  delete(scene, tab, { number }) {
    const draft = pick(tab.workspace.library.drafts(), number);
    if (!draft) return;
    tab.workspace.library.delete(draft);
    scene.owed.delete(nameOf(draft));
  },
  deleteAndUndo(scene, tab, { number }) {
    const draft = pick(tab.workspace.library.drafts(), number);
    if (!draft) return;
    tab.workspace.library.delete(draft);
    tab.workspace.library.restore(draft);
    scene.owed.add(nameOf(draft));
  },
  close: (scene, tab) => scene.close(tab),
  async reload(scene, tab) {
    const [index, work] = [scene.tabs.indexOf(tab), tab.work];
    if (!scene.close(tab)) return;
    const reloaded = new Tab(scene.storage, tab.window.sessionStorage);
    reloaded.window.location.href = tab.window.location.href;
    scene.tabs[index] = await reloaded.start();
    expect(reloaded.work).toEqual(work);
  },
  /** A phone ends a tab that is out of sight, and tells it nothing. */
  discard(scene, tab) {
    scene.pause();
    tab.hearOfStorage();
    if (tab.warning) return;
    scene.leave(tab);
    scene.tabs[scene.tabs.indexOf(tab)] = undefined;
  },
  pause: (scene) => scene.pause(),
  /** Storage events come late, and never to a tab that is frozen. */
  hearOfStorage: (scene) => {
    for (const tab of scene.tabs) tab?.hearOfStorage();
  },
  fillStorage({ storage }, _tab, { number }) {
    storage.quota = storage.used + number;
  },
  /** The first release overwrites or removes the draft that it shows. Only a tab that shows it too can save it. */
  typeOverInFirstRelease(scene, _tab, { text, number }) {
    scene.pause();
    const { items } = scene.storage;
    const key = pick([...items.keys()], number);
    if (!key) return;
    const draft = JSON.parse(items.get(key));
    if (number % 3 === 0) items.delete(key);
    else items.set(key, JSON.stringify({ ...draft, source: text }));
    scene.owed.delete(nameOf(draft));
  },
};

function pick(list, number) {
  return list[number % list.length];
}

const action = fc.record({
  name: fc.constantFrom(...Object.keys(ACTIONS), "type", "type", "typeOver", "typeOver", "close"),
  tab: fc.constantFrom(0, 1),
  field: fc.constantFrom("source", "source", "variables"),
  // There are few texts, so that the same one often turns up twice.
  text: fc.constantFrom("2", "2 + 2", "2 + 3", '{"n": 1}', PROGRAM),
  number: fc.nat(100),
});

test("no sequence of actions in two tabs loses a text that the user did not delete", async () => {
  let textsOwed = 0;
  const property = fc.asyncProperty(fc.array(action, { maxLength: 40, size: "max" }), async (actions) => {
    const scene = new Scene();
    for (const { name, tab, ...details } of actions) {
      await ACTIONS[name](scene, await scene.goTo(tab), details);
      scene.expectNothingLost();
    }
    scene.storage.quota = Infinity;
    scene.pause();
    for (const tab of scene.tabs) if (tab) expect(scene.close(tab)).toBe(true);
    scene.expectNothingLost();
    textsOwed += scene.owed.size;
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
  expect(textsOwed).toBeGreaterThan(1000);
});

const ordinaryAction = fc.oneof(
  fc.record({ keys: fc.stringMatching(/^[a-z0-9 +=;]{1,12}$/), mistakes: fc.nat(5) }),
  fc.record({ wordAt: fc.nat(60), length: fc.nat(10) }),
  fc.record({ pause: fc.nat(2000) }),
  fc.constant({ isNewVisit: true }),
);

test("ordinary typing, over any number of visits, makes one draft", async () => {
  const property = fc.asyncProperty(fc.array(ordinaryAction, { maxLength: 40, size: "max" }), async (actions) => {
    const storage = new FakeStorage();
    let tab = await new Tab(storage).start();
    tab.typeOver(PROGRAM);
    for (const { keys, mistakes, wordAt, length, pause, isNewVisit } of actions) {
      if (keys) {
        tab.type(keys + "x".repeat(mistakes));
        tab.backspace(mistakes);
      } else if (wordAt !== undefined) {
        tab.replace("source", wordAt, wordAt + length, "renamed");
      } else if (isNewVisit) {
        tab.close();
        tab = await new Tab(storage).start();
      } else {
        tab.window.wait(pause);
      }
    }
    tab.close();
    expect(storage.works()).toEqual([tab.work]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 100 });
});
