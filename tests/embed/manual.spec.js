import { readdirSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { dialects, vocabulary } from "exprlab";
import { root } from "../../scripts/shell.mjs";
import { Playground } from "../browser/fixtures.js";
import { expect, test } from "./fixtures.js";

const SITE = "/exprlab/site/";

test("the playground leads to the manual, and an example leads back", async ({ docs, page, host, context }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await page.goto(host.url + SITE);
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("navigation").getByRole("link", { name: "Krypton" }).click();
  await docs.block().write("1 / 3 + 1");
  await expect(docs.block().value).toHaveText("4/3");
  expect((await new AxeBuilder({ page }).include("header").include("nav").analyze()).violations).toEqual([]);
  const opening = context.waitForEvent("page");
  await docs.block().link.click();
  await expect(new Playground(await opening).value).toHaveText("4/3");
  expect(requests.filter((url) => !url.startsWith(host.url + SITE))).toEqual([]);
});

test("each dialect's page has examples that run", async ({ docs, page, host }) => {
  await page.setViewportSize({ width: 1200, height: 20_000 });
  for (const { id } of dialects) {
    await page.goto(`${host.url}${SITE}manual/${id}.html`);
    await expect(docs.block().element).toHaveAttribute("dialect", id);
    await expect(page.locator(".result[aria-busy=true]")).toHaveCount(0);
    for (const result of await docs.blocks.evaluateAll((blocks) => blocks.map(({ result }) => result))) {
      expect(result.ok, result.source).toBe(!result.source.includes("error:"));
    }
  }
});

test("each dialect's page leads to its library, which has every signature and sentence", async ({ page, host }) => {
  for (const { id, name } of dialects) {
    await page.goto(`${host.url}${SITE}manual/${id}.html`);
    await page
      .getByRole("main")
      .getByRole("link", { name: `${name} library` })
      .click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(`${name} library`);
    const text = await page.getByRole("main").textContent();
    const words = vocabulary(id).filter(({ kind }) => kind !== "keyword");
    const parts = words.flatMap(({ name, signature = name, summary = "" }) => [signature, summary.replaceAll("`", "")]);
    expect(parts.filter((part) => !text.includes(part))).toEqual([]);
  }
});

test("every link within the manual leads somewhere, and no page is wider than a phone", async ({ page, host }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  const files = readdirSync(join(root, "site/manual"));
  const targets = new Set(files);
  const links = new Set();
  for (const file of files.filter((name) => name.endsWith(".html"))) {
    await page.goto(`${host.url}${SITE}manual/${file}`);
    const found = await page.evaluate(() => ({
      ids: Array.from(document.querySelectorAll("[id]"), ({ id }) => id),
      addresses: Array.from(document.querySelectorAll("main a, nav a, img"), ({ href, src }) => href ?? src),
      width: document.documentElement.scrollWidth,
    }));
    expect(found.width, file).toBe(360);
    for (const id of found.ids) targets.add(`${file}#${id}`);
    for (const address of found.addresses.filter((address) => address.startsWith(host.url))) {
      links.add(address.replace(`${host.url}${SITE}manual/`, ""));
    }
  }
  expect(links.size).toBeGreaterThan(dialects.length);
  expect([...links].filter((link) => !targets.has(link))).toEqual([]);
});

test("with scripts off, the examples stay readable", async ({ browser, host }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${host.url}${SITE}manual/embedding.html`);
  await expect(page.locator("expr-playground").first()).toHaveCSS("white-space", "pre");
  await page.goto(`${host.url}${SITE}manual/ml.html`);
  await expect(page.locator("code.language-ml").first()).toBeVisible();
  await page.close();
});
