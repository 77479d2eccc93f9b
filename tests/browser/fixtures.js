import { deflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "../../scripts/serve-site.mjs";

export { expect };

export const WORKER_SCRIPT = /\/worker-[^/]*\.js$/;

export const linkTo = (state) =>
  `#v1.${deflateSync(JSON.stringify({ dialect: "ml", ...state })).toString("base64url")}`;

export class Playground {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.source = page.getByRole("textbox", { name: "Source" });
    this.dialect = page.getByRole("combobox", { name: "Dialect" });
    this.result = page.getByRole("region", { name: "Result" });
    this.tree = page.getByRole("tree", { name: "Syntax tree" });
    this.status = page.getByRole("status");
    this.value = this.result.locator(".display");
    this.type = this.result.getByTitle("Type");
    this.output = this.result.getByRole("group", { name: "Output" });
    this.diagnostics = this.result.getByRole("listitem");
    this.nodes = this.tree.getByRole("treeitem");
    this.chosenNode = this.tree.getByRole("treeitem", { selected: true });
    this.currentNode = this.tree.locator("[aria-current=step]");
    this.steps = page.getByRole("listbox", { name: "Steps" });
    this.variables = page.getByRole("textbox", { name: "Variables" });
    this.alert = page.getByRole("alert");
    this.stepMark = this.source.locator(".step-mark");
    this.mark = this.source.locator(".source-mark");
  }

  /** Opens the page on its example and, given a source, replaces that. */
  async open(source) {
    await this.page.goto(this.url);
    await expect(this.value).toBeVisible();
    if (source !== undefined) await this.write(source);
  }

  /** Opens the page on a link to a state. */
  async visit(state) {
    await this.page.goto(this.url + linkTo(state));
    await expect(this.dialect).toBeEnabled();
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  show(tab) {
    return this.page.getByRole("tab", { name: tab }).click();
  }

  /** In alphabetical order, as storage has them now. */
  savedSources() {
    return this.page.evaluate(() =>
      Object.values(localStorage)
        .map((draft) => JSON.parse(draft).source)
        .sort(),
    );
  }

  async openDraft(source) {
    await this.button("Drafts").click();
    await this.page.getByRole("dialog").getByRole("button", { name: source }).click();
    await expect(this.source).toHaveText(source);
  }

  async openExample(index) {
    await this.button("Examples").click();
    await this.page.getByRole("dialog").getByRole("listitem").nth(index).click();
  }

  /** By pasting: the browser's own text insertion takes minutes over a large text. */
  async write(source) {
    await this.source.press("ControlOrMeta+a");
    await this.source.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, source);
  }

  /** Runs `prelude` in every worker before the worker's own code, to bring about what no script can. */
  async patchWorkers(prelude) {
    await this.page.route(WORKER_SCRIPT, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${prelude})();\n${await response.text()}` });
    });
  }
}

export const test = base.extend({
  // Every test runs from a sub-path, as on a static host.
  siteUrl: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveSite({ port: 0, base: "/some/folder/" });
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],

  async playground({ page, siteUrl }, use) {
    const uncaught = [];
    page.on("pageerror", (error) => uncaught.push(error.message));
    await use(new Playground(page, siteUrl));
    expect(uncaught).toEqual([]);
  },
});
