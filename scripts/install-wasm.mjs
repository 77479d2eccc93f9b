// Puts compiled wasm files, and the glue that they share, where the package's build reads them.

import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shippedDialects } from "./dialects.mjs";
import { checkGlueFits } from "./glue-fit.mjs";

/**
 * Writes dist/wasm/ and web/package/generated/ afresh, so that neither keeps a file of an earlier build.
 * @param {string} project
 * @param {string} all The folder that `compileWasm` gave for all dialects. The package has only its glue.
 * @param {Map<string, string>} singles The folders for single dialects, by their ids.
 */
export function installWasm(project, all, singles) {
  for (const [id, folder] of singles) checkGlueFits(id, readGlue(folder), readGlue(all));

  const wasmFolder = emptied(join(project, "dist/wasm"));
  for (const [name, folder] of new Map([["all", all], ...singles])) {
    copyFileSync(join(folder, "engine_bg.wasm"), join(wasmFolder, `${name}.wasm`));
  }

  const generated = emptied(join(project, "web/package/generated"));
  const declarations = readFileSync(join(all, "engine.d.ts"), "utf8");
  writeTypes(generated, declarations);
  writeFileSync(join(generated, "glue.js"), asFactory(readGlue(all), exportsSetUp(declarations)));
  writeFileSync(
    join(generated, "glue.d.ts"),
    'export function createGlue(bridge: object): Pick<typeof import("./engine.js"), "Port" | "initSync" | "isDamaged">;\n',
  );
}

/** @param {string} folder One that `compileWasm` gave. */
export function readGlue(folder) {
  return readFileSync(join(folder, "engine.js"), "utf8");
}

/** @param {string} folder */
function emptied(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

function dialectIdType() {
  const ids = shippedDialects().map((id) => JSON.stringify(id));
  return `/** A language that exprlab runs. */\nexport type DialectId = ${ids.join(" | ")};\n`;
}

/**
 * The types of the engine's data go into a module of their own, which is published with the package's types.
 * @param {string} generated The folder to write to.
 * @param {string} declarations As wasm-bindgen writes them, with those types before the first class.
 */
function writeTypes(generated, declarations) {
  const firstClass = declarations.search(/^(\/\*\*\n( \*.*\n)+)?export class /m);
  const model = declarations.slice(0, firstClass).replace(/^\/\* [a-z]+:?-?disable \*\/\n/gm, "");
  const names = Array.from(model.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name);
  writeFileSync(join(generated, "model.ts"), model + dialectIdType());
  const imports = `import type { ${names.join(", ")} } from "./model.js";\n`;
  writeFileSync(join(generated, "engine.d.ts"), imports + declarations.slice(firstClass));
}

/**
 * wasm-bindgen's glue keeps its one instance in module variables. Inside a function it can be made again,
 * which is how the package replaces an instance that has trapped. The engine's imports are methods of `bridge`.
 * @param {string} glue
 * @param {string} setUp The code that gives the glue its `wasm`.
 */
function asFactory(glue, setUp) {
  const body = glue
    .replace(/^export \{.*$/m, "")
    .replaceAll(/^export /gm, "")
    .replace("wasm = instance.exports;", setUp);
  return `export function createGlue(bridge) {\n${body}\nreturn { Port, initSync, isDamaged };\n}\n`;
}

/**
 * V8 keeps the exports as a dictionary, in which each call would look its function up, so they are copied.
 *
 * Node 20 ends the process if it has inlined a call of an export that returns an object, and must then discard the
 * caller's code while that call is in progress. A host's getter can cause that. V8 inlines no call through a proxy.
 * @param {string} declarations As wasm-bindgen writes them, with `any` for an object.
 */
function exportsSetUp(declarations) {
  const names = Array.from(declarations.matchAll(/^ *readonly (\w+): .* => any;$/gm), ([, name]) => name);
  return `wasm = { ...instance.exports };
    for (const name of ${JSON.stringify(names)}) wasm[name] &&= new Proxy(wasm[name], {});`;
}
