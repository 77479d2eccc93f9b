import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import Eleventy from "@11ty/eleventy";
import { bundle } from "lightningcss";
import { configureManual } from "../web/manual/config.mjs";
import { root, step } from "./shell.mjs";

const MANUAL = join(root, "site/manual");

/** Writes site/manual/ from the README, docs/ and the vocabularies. It shares the built playground's wasm and fonts. */
export async function buildManual() {
  await step("Building the manual", async () => {
    const { dialects, vocabulary } = await import(pathToFileURL(join(root, "dist/index.js")).href);
    const site = { dialects, vocabulary, wasm: asset("all-"), readme: readFileSync(join(root, "README.md"), "utf8") };
    // Eleventy takes only relative folders.
    const [input, output] = [join(root, "docs"), MANUAL].map((folder) => relative(".", folder));
    const config = (/** @type {unknown} */ eleventy) => configureManual(eleventy, site);
    const generator = new Eleventy(input, output, { configPath: false, config });
    generator.disableLogger();
    await generator.write();

    const { code } = bundle({ filename: join(root, "web/manual/manual.css"), minify: true });
    const styles = code.toString().replace(/@fontsource[^")]*\/([^/")]+)\.woff2/g, (_, font) => asset(font));
    writeFileSync(join(MANUAL, "manual.css"), styles);
    cpSync(join(root, "web/playground/logo.svg"), join(MANUAL, "logo.svg"));
    cpSync(join(root, "LICENSE"), join(MANUAL, "LICENSE.txt"));
    // The site must work without dist/ beside it.
    for (const name of ["embed.js", "embed"]) cpSync(join(root, "dist", name), join(MANUAL, name), { recursive: true });
    for (const name of readdirSync(join(root, "docs")).filter((file) => /\.(png|svg)$/.test(file))) {
      cpSync(join(root, "docs", name), join(MANUAL, name));
    }
  });
}

/**
 * The address, from the manual, of one of the playground's files.
 * @param {string} prefix Its name, without the hash.
 */
function asset(prefix) {
  const name = readdirSync(join(root, "site/assets")).find((file) => file.startsWith(prefix));
  if (!name) throw new Error(`The playground has no file named ${prefix}…`);
  return `../assets/${name}`;
}
