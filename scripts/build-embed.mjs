import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "lightningcss";
import { build } from "rolldown";
import { root, step } from "./shell.mjs";

const SOURCES = join(root, "web/embed");
const DIST = join(root, "dist");

/**
 * Writes dist/embed.js, and in dist/embed/ what it loads later. It needs the built package.
 * The three are separate builds so that nothing imports embed.js, whose address may have a query, a second time.
 */
export async function buildEmbed() {
  await step("Building the element", async () => {
    rmSync(join(DIST, "embed"), { recursive: true, force: true });
    const later = new Map([
      ...(await buildLater(["worker/worker"])),
      ...(await buildLater(["lazy/editor", "lazy/panels", "lazy/remedies"])),
    ]);
    await build({
      ...sharedOptions([builtFiles(await describeFiles(later), later)]),
      input: join(SOURCES, "index.ts"),
      output: { file: join(DIST, "embed.js"), minify: true, comments: false },
    });
    copyFileSync(join(SOURCES, "public.d.ts"), join(DIST, "embed.d.ts"));
  });
}

/**
 * @param {string[]} modules
 * @returns {Promise<[string, string][]>} Each module with the address of its file, from dist/.
 */
async function buildLater(modules) {
  const { output } = await build({
    ...sharedOptions([]),
    input: modules.map((module) => join(SOURCES, `${module}.ts`)),
    output: { dir: join(DIST, "embed"), entryFileNames: "[name]-[hash].js", minify: true },
  });
  return modules.map((module) => {
    const chunk = output.find((file) => file.type === "chunk" && file.isEntry && module.endsWith(`/${file.name}`));
    return [module, `./embed/${chunk?.fileName}`];
  });
}

/**
 * @param {import("rolldown").Plugin[]} plugins
 * @returns {import("rolldown").InputOptions}
 */
function sharedOptions(plugins) {
  return {
    cwd: root,
    platform: "browser",
    makeAbsoluteExternalsRelative: false,
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "es2022" },
    plugins: [stylesAsText, ...plugins],
  };
}

/** @type {import("rolldown").Plugin} */
const stylesAsText = {
  name: "styles-as-text",
  load(filename) {
    if (!filename.endsWith(".css")) return null;
    const text = bundle({ filename, minify: true }).code.toString();
    // `rem` reaches into a shadow root, and generators set it to anything from 10 to 24 pixels.
    return { code: text.replace(/([\d.]+)rem\b/g, (_, size) => `${size * 16}px`), moduleType: "text" };
  },
};

/**
 * The code of `built:files`. Each address is written out, which is how a bundler finds the files to copy.
 * @param {Map<string, string>} later
 */
async function describeFiles(later) {
  /** @type {{ dialects: import("../web/package/types.js").Dialect[] }} */
  const { dialects } = await import(pathToFileURL(join(DIST, "index.js")).href);
  /** @param {string | undefined} path */
  const addressOf = (path) => `new URL(${JSON.stringify(path)}, import.meta.url).href`;
  const entries = dialects.map(({ id, extensions, lineComment }) => {
    return `{ ${JSON.stringify({ id, extensions, lineComment }).slice(1, -1)}, wasmAddress: ${addressOf(`./wasm/${id}.wasm`)} }`;
  });
  return `export const dialects = [${entries}], workerAddress = ${addressOf(later.get("worker/worker"))};`;
}

/**
 * @param {string} code
 * @param {Map<string, string>} later
 * @returns {import("rolldown").Plugin}
 */
function builtFiles(code, later) {
  return {
    name: "built-files",
    resolveId(id) {
      const address = later.get(id.replace(/^\.\.\/|\.js$/g, ""));
      if (address) return { id: address, external: true };
      return id === "built:files" ? `\0${id}` : null;
    },
    load: (id) => (id === "\0built:files" ? code : null),
  };
}
