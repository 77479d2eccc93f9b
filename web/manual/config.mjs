// Eleventy's configuration. Every page lies in one folder and every link is relative, so any host's sub-path will do.

import { layout } from "./layout.mjs";
import { libraryPage, libraryStem } from "./library.mjs";
import { adaptMarkdown } from "./markdown.mjs";

/**
 * @typedef {object} Site
 * @property {import("../package/types.js").Dialect[]} dialects
 * @property {(dialect: string) => import("../package/types.js").Word[]} vocabulary
 * @property {string} wasm The address of the file with all dialects.
 * @property {string} readme The front page.
 */

/**
 * @param {any} eleventy Eleventy has no types.
 * @param {Site} site
 */
export function configureManual(eleventy, site) {
  eleventy.setTemplateFormats(["md", "11ty.js"]);
  eleventy.setUseGitIgnore(false);
  eleventy.amendLibrary("md", adaptMarkdown);
  eleventy.addTemplate("index.md", site.readme);
  for (const dialect of site.dialects) {
    eleventy.addTemplate(`${libraryStem(dialect.id)}.md`, libraryPage(dialect, site.vocabulary(dialect.id)));
  }
  eleventy.addTemplate("_includes/page.11ty.js", {
    render: (/** @type {import("./layout.mjs").PageData} */ data) => layout(data, site),
  });
  eleventy.addGlobalData("layout", "page.11ty.js");
  eleventy.addGlobalData("permalink", () => (/** @type {import("./layout.mjs").PageData} */ { page }) => {
    return `${page.filePathStem}.html`;
  });
  // Braces in the manual are code, never a template's.
  eleventy.addPreprocessor("only-markdown", "md", (/** @type {Record<string, unknown>} */ data) => {
    data.templateEngineOverride = "md";
  });
}
