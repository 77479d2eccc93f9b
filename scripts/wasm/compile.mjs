// Compiles the crate to one wasm file and its JavaScript glue.

import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { outputOf, root, run, step } from "../shell.mjs";
import { WASM_TARGET } from "../toolchain.mjs";
import { digestOf } from "./digest.mjs";

/** @import { Toolchain } from "../toolchain.mjs" */

/** These files and the compiler decide what a build gives. */
const INPUTS = [
  "Cargo.lock",
  "Cargo.toml",
  "build.rs",
  "crate",
  "scripts/bindgen",
  "scripts/wasm",
  "node_modules/binaryen/package.json",
];

/**
 * @typedef {object} WasmOptions
 * @property {string} name Each name has a folder of its own under target/, which keeps its last build.
 * @property {string[]} features The cargo features, besides `bindings`.
 */

/**
 * Cargo gives a `cdylib` the same file whatever its features, so it would compile each of our wasm files again after
 * any other. A stamp beside each finished file therefore decides whether cargo is asked at all.
 * @param {Toolchain} toolchain
 * @param {WasmOptions} options
 * @returns {Promise<string>} A folder with engine_bg.wasm, and wasm-bindgen's engine.js and engine.d.ts.
 */
export async function compileWasm(toolchain, { name, features }) {
  const folder = join(root, toolchain.targetDir, "glue", name);
  const compiler = outputOf(toolchain.rustc, ["--version", "--verbose"]);
  const currentStamp = () => join(folder, digestOf(root, INPUTS, { compiler, features }));
  const stamp = currentStamp();
  if (existsSync(stamp)) return folder;

  const compiled = await step(`Compiling ${name}.wasm`, () => runCargo(toolchain, features));
  await step(`Binding and shrinking ${name}.wasm`, async () => {
    rmSync(folder, { recursive: true, force: true });
    run("cargo", ["run", "--locked", "--package", "exprlab-bindgen", "--profile", "tool", "--", compiled, folder]);
    // Binaryen takes a second to load, which a build that is up to date need not spend.
    const { shrink } = await import("./shrink.mjs");
    const wasm = join(folder, "engine_bg.wasm");
    writeFileSync(wasm, shrink(readFileSync(wasm)));
  });
  // If a file was saved meanwhile, nobody knows which version was compiled.
  if (currentStamp() === stamp) writeFileSync(stamp, "");
  return folder;
}

/**
 * @param {Toolchain} toolchain
 * @param {string[]} features
 * @returns {string} The file that cargo wrote.
 */
function runCargo(toolchain, features) {
  const { cargo, rustc, targetDir } = toolchain;
  const args = [
    ...["rustc", "--lib", "--crate-type", "cdylib", "--release", "--locked"],
    ...["--no-default-features", "--features", ["bindings", ...features].join(",")],
    ...["--target", WASM_TARGET, "--target-dir", targetDir],
  ];
  // Unlike RUSTFLAGS, this variable can hold a path with a space in it.
  run(cargo, args, { env: { RUSTC: rustc, CARGO_ENCODED_RUSTFLAGS: pathRemappings(toolchain).join("\x1f") } });
  return join(root, targetDir, WASM_TARGET, "release/exprlab.wasm");
}

/**
 * A panic names its source file. These flags cut from that name all that depends on the computer that built the wasm,
 * which leaves such names as `crate/vm/heap.rs`, `logos-0.16.0/src/lexer.rs` and `library/core/src/str/mod.rs`.
 * @param {Toolchain} toolchain
 */
function pathRemappings({ cargo, rustc }) {
  const query = ["metadata", "--locked", "--format-version", "1", "--filter-platform", WASM_TARGET];
  /** @type {{ packages: { source: string | null, manifest_path: string }[] }} */
  const { packages } = JSON.parse(outputOf(cargo, query, { env: { RUSTC: rustc } }));
  const dependencies = packages.filter(({ source }) => source !== null);
  const registries = new Set(dependencies.map(({ manifest_path }) => dirname(dirname(manifest_path))));
  const standardLibrary = join(outputOf(rustc, ["--print", "sysroot"]), "lib/rustlib/src/rust");
  // Of several prefixes that match, rustc takes the last, and the others may lie inside the project.
  return [root, standardLibrary, ...registries].map((folder) => `--remap-path-prefix=${folder}=`);
}
