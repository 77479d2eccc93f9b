import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, step } from "./shell.mjs";
import { wasmToolchain } from "./toolchain.mjs";
import { compileWasm } from "./wasm/compile.mjs";

const GENERATED = join(root, "web/package/generated");

/** The dialects are the folders, and each has a cargo feature of the same name. */
function dialectIds() {
  const entries = readdirSync(join(root, "crate/dialects"), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
}

/**
 * Writes dist/wasm/all.wasm and its JavaScript glue.
 * @param {{ singles: boolean }} options `singles` adds a wasm file for each dialect alone.
 */
export async function buildWasm({ singles }) {
  const toolchain = await step("Finding a wasm toolchain", () => wasmToolchain());
  mkdirSync(join(root, "dist/wasm"), { recursive: true });
  const ids = dialectIds();
  const glue = await compileWasm(toolchain, { name: "all", features: [...ids, "reference"] });
  copyFileSync(join(glue, "engine_bg.wasm"), join(root, "dist/wasm/all.wasm"));
  mkdirSync(GENERATED, { recursive: true });
  writeTypes(readFileSync(join(glue, "engine.d.ts"), "utf8"));
  writeFileSync(join(GENERATED, "glue.js"), asFactory(readFileSync(join(glue, "engine.js"), "utf8")));
  writeFileSync(
    join(GENERATED, "glue.d.ts"),
    'export function createGlue(bridge: object): Pick<typeof import("./engine.js"), "Port" | "initSync" | "isDamaged">;\n',
  );
  for (const id of singles ? ids : []) {
    const folder = await compileWasm(toolchain, { name: id, features: [id] });
    copyFileSync(join(folder, "engine_bg.wasm"), join(root, `dist/wasm/${id}.wasm`));
  }
}

/** The bindings are not a default feature, so the ordinary run of clippy never sees them. */
export async function lintWasm() {
  await step("Linting the wasm bindings", () =>
    run("cargo", ["clippy", "--features", "bindings", "--", "-D", "warnings"]),
  );
}

/**
 * The types of the engine's data go into a module of their own, which is published with the package's types.
 * @param {string} declarations As wasm-bindgen writes them, with those types before the first class.
 */
function writeTypes(declarations) {
  const firstClass = declarations.search(/^(\/\*\*\n( \*.*\n)+)?export class /m);
  const model = declarations.slice(0, firstClass).replace(/^\/\* [a-z]+:?-?disable \*\/\n/gm, "");
  const names = Array.from(model.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name);
  writeFileSync(join(GENERATED, "model.ts"), model);
  const imports = `import type { ${names.join(", ")} } from "./model.js";\n`;
  writeFileSync(join(GENERATED, "engine.d.ts"), imports + declarations.slice(firstClass));
}

/**
 * wasm-bindgen's glue keeps its one instance in module variables. Inside a function it can be made again,
 * which is how the package replaces an instance that has trapped. The engine's imports are methods of `bridge`.
 * @param {string} glue
 */
function asFactory(glue) {
  const body = glue
    .replace(/^export \{.*$/m, "")
    .replaceAll(/^export /gm, "")
    // V8 keeps the exports as a dictionary, in which each call would look its function up.
    .replace("wasm = instance.exports;", "wasm = { ...instance.exports };");
  return `export function createGlue(bridge) {\n${body}\nreturn { Port, initSync, isDamaged };\n}\n`;
}
