// The page around each text.

import { libraryStem } from "./library.mjs";

/**
 * @typedef {object} Page
 * @property {string} filePathStem Such as `/package`.
 * @property {string} rawInput
 * @typedef {{ page: Page, content: string, collections: { all: { page: Page }[] } }} PageData
 */

/**
 * @param {PageData} data
 * @param {import("./config.mjs").Site} site
 */
export function layout({ page, content, collections }, site) {
  const title = page.filePathStem === "/index" ? "exprlab manual" : `${titleOf(page)} · exprlab`;
  const pages = collections.all.map((item) => item.page);
  const links = navigation(pages, page, site);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="logo.svg" type="image/svg+xml">
<link rel="stylesheet" href="manual.css">
<script type="module" src="embed.js" blocking="render" data-languages="${site.dialects.map(({ id }) => id)}"
  data-line-values data-wasm="${site.wasm}" data-playground="../index.html"></script>
</head>
<body>
<header>
<a class="brand" href="index.html"><img src="logo.svg" alt="" width="26" height="26">exprlab</a>
<button type="button" popovertarget="pages">Contents</button>
<a class="playground" href="../index.html">Playground</a>
</header>
<nav id="pages" aria-label="Manual" popover>${links}</nav>
<main>${withLinkToLibrary(page, content, site)}</main>
</body>
</html>
`;
}

/**
 * Only the site has the pages of the libraries, so a link in the Markdown would be broken in the repository.
 * @param {Page} page
 * @param {string} content
 * @param {import("./config.mjs").Site} site
 */
function withLinkToLibrary({ filePathStem }, content, { dialects }) {
  const dialect = dialects.find(({ id }) => filePathStem === `/${id}`);
  if (!dialect) return content;
  const link = `<a href="${libraryStem(dialect.id)}.html">${dialect.name} library</a>`;
  return content.replace("</h1>", `</h1><p>The ${link} lists every function, method and constant.</p>`);
}

/**
 * The pages in the order in which the README first links to them, with the languages apart. The current language
 * has its library under it.
 * @param {Page[]} pages
 * @param {Page} current
 * @param {import("./config.mjs").Site} site
 */
function navigation(pages, current, { readme, dialects }) {
  const table = readme.slice(readme.indexOf("## Manual"));
  const rank = (/** @type {Page} */ page) =>
    page.filePathStem === "/index" ? -1 : `${table}docs${page.filePathStem}.md`.indexOf(`docs${page.filePathStem}.md`);
  const isLanguage = (/** @type {Page} */ page) => dialects.some(({ id }) => page.filePathStem === `/${id}`);
  const isLibrary = (/** @type {Page} */ page) =>
    dialects.some(({ id }) => page.filePathStem === libraryStem(`/${id}`));
  const link = (/** @type {string} */ stem, /** @type {string} */ title) =>
    `<a href=".${stem}.html"${stem === current.filePathStem ? ' aria-current="page"' : ""}>${title}</a>`;
  const item = (/** @type {Page} */ page) => {
    const library = libraryStem(page.filePathStem);
    const isOpen = isLanguage(page) && [page.filePathStem, library].includes(current.filePathStem);
    const under = isOpen ? `<ul><li>${link(library, "Library")}</li></ul>` : "";
    return `<li>${link(page.filePathStem, titleOf(page))}${under}</li>`;
  };
  const sorted = pages.filter((page) => !isLibrary(page)).sort((one, other) => rank(one) - rank(other));
  const groups = { Manual: sorted.filter((page) => !isLanguage(page)), Languages: sorted.filter(isLanguage) };
  return Object.entries(groups)
    .map(([name, members]) => `<p>${name}</p><ul>${members.map(item).join("")}</ul>`)
    .join("");
}

/** @param {Page} page */
function titleOf({ filePathStem, rawInput }) {
  const heading = filePathStem === "/index" ? "Overview" : (/^# (.*)/m.exec(rawInput)?.[1] ?? filePathStem.slice(1));
  return heading.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
