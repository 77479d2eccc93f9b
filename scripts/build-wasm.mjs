// The wasm files that there are: the published ones, and two that only tests use.

import { join } from "node:path";
import { shippedDialects } from "./dialects.mjs";
import { checkGlueFits } from "./glue-fit.mjs";
import { installWasm, readGlue } from "./install-wasm.mjs";
import { root } from "./shell.mjs";
import { wasmToolchain } from "./toolchain.mjs";
import { compileWasm, findCompiledWasm } from "./wasm/compile.mjs";

/** @import { WasmOptions } from "./wasm/compile.mjs" */

const DIALECTS = shippedDialects().sort();

/** @type {WasmOptions} */
const ALL = { name: "all", features: [...DIALECTS, "reference"], kind: "published" };

/**
 * Writes dist/wasm/ and the package's glue.
 * @param {{ singles: boolean }} options `singles` compiles a wasm file for each dialect alone. Without it, dist/wasm/
 * keeps those that are up to date, and loses the others.
 */
export async function buildWasm({ singles }) {
  const toolchain = await wasmToolchain();
  const all = await compileWasm(toolchain, ALL);
  const folders = new Map();
  for (const id of DIALECTS) {
    /** @type {WasmOptions} */
    const options = { name: id, features: [id], kind: "published" };
    const folder = singles ? await compileWasm(toolchain, options) : findCompiledWasm(toolchain, options);
    if (folder) folders.set(id, folder);
  }
  installWasm(root, all, folders);
}

/**
 * Writes a barely optimised all.wasm, and its glue, into a copy of the project.
 * @param {string} copy
 */
export async function buildQuickWasm(copy) {
  const folder = await compileWasm(await wasmToolchain(), { ...ALL, name: "quick", kind: "quick" });
  installWasm(copy, folder, new Map());
}

/**
 * Builds a wasm file with what is tested but not shipped: the example dialect, and a panic on the text
 * "provoke a panic". Its default dialect is ML. It stays under target/.
 * @returns {Promise<string>} The file's path.
 */
export async function buildTestingWasm() {
  const toolchain = await wasmToolchain();
  const name = "testing";
  const features = ["ml", "calculator", "provoke-panic"];
  const folder = await compileWasm(toolchain, { name, features, kind: "unoptimised" });
  checkGlueFits(name, readGlue(folder), readGlue(await compileWasm(toolchain, ALL)));
  return join(folder, "engine_bg.wasm");
}
