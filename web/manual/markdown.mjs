// What the manual's Markdown needs in order to read as well on the site as in the repository.

import anchor from "markdown-it-anchor";
import Prism from "prismjs";
import loadLanguages from "prismjs/components/index.js";

loadLanguages(["bash", "json", "python", "rust", "toml", "typescript", "yaml"]);

/** @param {any} markdown Eleventy's markdown-it. */
export function adaptMarkdown(markdown) {
  markdown.set({ highlight }).use(anchor, { slugify: anchorOf, tabIndex: false });
  const { normalizeLink } = markdown;
  markdown.normalizeLink = (/** @type {string} */ address) => normalizeLink(addressOnSite(address));
  markdown.core.ruler.push("marks", applyMarks);
  const { rules } = markdown.renderer;
  rules.table_open = () => '<div class="table" tabindex="0"><table>';
  rules.table_close = () => "</table></div>";
}

/**
 * Gives the page the marks that `exprlab check` reads from comments.
 * @param {{ tokens: any[] }} state
 */
function applyMarks({ tokens }) {
  const sessions = new Map();
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "fence") continue;
    const marks = /^<!-- exprlab:(.*)-->/.exec(tokens[index - 1]?.content ?? "")?.[1] ?? "";
    if (marks.includes("skip")) {
      token.attrJoin("class", "exprlab-skip");
      continue;
    }
    for (const [, name, value] of marks.matchAll(/\b(now|seed)=([^\s,]+)/g)) token.attrSet(`data-${name}`, value);
    if (!marks.includes("continue")) sessions.set(token.info, index);
    token.attrSet("data-session", String(sessions.get(token.info)));
  }
}

/**
 * An empty answer leaves the escaping to markdown-it.
 * @param {string} code
 * @param {string} language
 */
function highlight(code, language) {
  const grammar = Prism.languages[language];
  return grammar ? Prism.highlight(code, grammar, language) : "";
}

/** @param {string} address */
function addressOnSite(address) {
  if (/^[a-z]+:/.test(address)) return address;
  return address
    .replace(/^docs\//, "")
    .replace(/^LICENSE$/, "LICENSE.txt")
    .replace(/^\.\.\/README\.md/, "index.md")
    .replace(/\.md(?=#|$)/, ".html");
}

/**
 * As GitHub makes them, so that one link serves in both places.
 * @param {string} heading
 */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}
