// As much of a browser as the workspace needs: tabs that share one storage, and a clock that the test moves.

import { Workspace } from "../../web/playground/state/workspace.ts";

export const DIALECTS = [
  { id: "ml", example: "1 + 2 * 3" },
  { id: "krypton", example: "1 / 3" },
];

export class FakeStorage {
  items;
  /** In characters. Like a browser, it takes a change that needs no more room even when it is over its quota. */
  quota = Infinity;

  constructor(entries = {}) {
    this.items = new Map(Object.entries(entries));
  }

  get length() {
    return this.items.size;
  }

  get used() {
    return [...this.items.values()].join("").length;
  }

  key(at) {
    return [...this.items.keys()][at] ?? null;
  }

  getItem(key) {
    return this.items.get(key) ?? null;
  }

  setItem(key, value) {
    const growth = value.length - (this.items.get(key)?.length ?? 0);
    if (growth > 0 && this.used + growth > this.quota) throw new Error("the quota is exceeded");
    this.items.set(key, value);
  }

  removeItem(key) {
    this.items.delete(key);
  }

  /** The stored works, read without the code under test. */
  works() {
    return [...this.items.values()].map((json) => {
      const { dialect, source, variables } = JSON.parse(json);
      return { dialect, source, variables };
    });
  }
}

class FakeWindow extends EventTarget {
  location = new URL("https://example.org/");
  /** Every address that the page has had, as in a browser's list of visited pages. */
  visited = new Set([this.location.href]);
  history = {
    replaceState: (_state, _title, address) => {
      this.location.href = address;
      this.visited.add(address);
    },
  };
  document = Object.assign(new EventTarget(), { documentElement: new EventTarget() });
  performance = { getEntriesByType: () => [] };

  #now = 0;
  #timers = new Set();

  constructor(localStorage, sessionStorage) {
    super();
    this.localStorage = localStorage;
    this.sessionStorage = sessionStorage;
  }

  setTimeout(act, delay) {
    const timer = { act, due: this.#now + delay };
    this.#timers.add(timer);
    return timer;
  }

  clearTimeout(timer) {
    this.#timers.delete(timer);
  }

  wait(milliseconds) {
    const end = this.#now + milliseconds;
    for (;;) {
      const [next] = [...this.#timers].sort((one, other) => one.due - other.due);
      if (!next || next.due > end) break;
      this.#timers.delete(next);
      this.#now = next.due;
      next.act();
    }
    this.#now = end;
  }
}

/** A tab with the page's real workspace in it. */
export class Tab {
  /** By label, the actions that notices offer. */
  offers = new Map();
  warning;

  constructor(storage, sessionStorage = new FakeStorage()) {
    const notices = {
      offer: (_text, { label, act }) => this.offers.set(label, act),
      withdrawOffer: (label) => this.offers.delete(label),
      warn: (text) => {
        this.warning = text;
      },
      withdrawWarning: () => {
        this.warning = undefined;
      },
    };
    this.window = new FakeWindow(storage, sessionStorage);
    this.workspace = new Workspace({ requestUpdate() {} }, notices, this.window);
  }

  async start() {
    await this.workspace.start(DIALECTS);
    return this;
  }

  get work() {
    const { dialect, source, variables } = this.workspace.snapshot;
    return { dialect, source, variables };
  }

  /** Replaces a part of the source or the variables, as the editor reports it. */
  replace(field, start, end, inserted) {
    const old = this.work[field];
    const text = old.slice(0, start) + inserted + old.slice(end);
    if (text !== old) this.workspace.edit(field, { text, removed: old.slice(start, end) });
  }

  type(text, field = "source") {
    for (const key of text) this.replace(field, Infinity, Infinity, key);
  }

  backspace(times, field = "source") {
    for (let press = 0; press < times; press++) this.replace(field, -1, Infinity, "");
  }

  typeOver(text, field = "source") {
    this.replace(field, 0, Infinity, text);
  }

  hearOfStorage() {
    this.window.dispatchEvent(new Event("storage"));
  }

  /** Says whether the tab closed. It stays if the page has the browser ask first. */
  close() {
    const isLetGo = this.window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
    if (isLetGo) this.window.dispatchEvent(new Event("pagehide"));
    return isLetGo;
  }
}
