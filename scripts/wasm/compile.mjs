// Compiles the crate to one wasm file and its JavaScript glue.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { outputOf, root, run, step } from "../shell.mjs";
import { bringUpToDate, isUpToDate } from "../stamp.mjs";
import { WASM_TARGET } from "../toolchain.mjs";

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

/** The cargo arguments of each kind of build, and the folder in which cargo then leaves the file. */
const KINDS = {
  published: { cargoArguments: ["--release"], cargoFolder: "release" },
  // This kind is incremental, so it is the quickest to compile again after a small change.
  quick: { cargoArguments: ["--profile", "quick"], cargoFolder: "quick" },
  // This kind reuses the dependencies of the published files, so it is the quickest to compile once.
  unoptimised: {
    cargoArguments: ["--release", "--config", "profile.release.package.exprlab.opt-level=0"],
    cargoFolder: "release",
  },
};

/**
 * @typedef {object} WasmOptions
 * @property {string} name Each name has a folder of its own under target/, which keeps its last build.
 * @property {string[]} features The cargo features, besides `bindings`.
 * @property {keyof typeof KINDS} kind
 */

/**
 * Cargo gives a `cdylib` the same file whatever its features, so it would compile each of our wasm files again after
 * any other. A stamp beside each finished file therefore decides whether cargo is asked at all.
 * @param {Toolchain} toolchain
 * @param {WasmOptions} options
 * @returns {Promise<string>} A folder with engine_bg.wasm, and wasm-bindgen's engine.js and engine.d.ts.
 */
export async function compileWasm(toolchain, options) {
  const { name, kind } = options;
  const folder = join(root, outputPath(toolchain, name));
  await bringUpToDate(taskFor(toolchain, options), async () => {
    const compiled = await step(`Compiling ${name}.wasm`, () => runCargo(toolchain, options));
    rmSync(folder, { recursive: true, force: true });
    await step(`Binding ${name}.wasm`, () =>
      run("cargo", ["run", "--locked", "--package", "exprlab-bindgen", "--profile", "tool", "--", compiled, folder]),
    );
    if (kind === "published") await step(`Shrinking ${name}.wasm`, () => shrinkFile(join(folder, "engine_bg.wasm")));
  });
  return folder;
}

/**
 * The folder that `compileWasm` would give, if it has nothing to compile.
 * @param {Toolchain} toolchain
 * @param {WasmOptions} options
 */
export function findCompiledWasm(toolchain, options) {
  return isUpToDate(taskFor(toolchain, options)) ? join(root, outputPath(toolchain, options.name)) : undefined;
}

/**
 * @param {Toolchain} toolchain
 * @param {string} name
 */
function outputPath({ targetDir }, name) {
  return join(targetDir, "glue", name);
}

/**
 * @param {Toolchain} toolchain
 * @param {WasmOptions} options
 * @returns {import("../stamp.mjs").Task}
 */
function taskFor(toolchain, { name, features, kind }) {
  const compiler = outputOf(toolchain.rustc, ["--version", "--verbose"]);
  const output = outputPath(toolchain, name);
  const settings = { compiler, features, kind };
  return { project: root, inputs: INPUTS, settings, outputs: [output], stamp: `${output}.stamp` };
}

/**
 * @param {Toolchain} toolchain
 * @param {WasmOptions} options
 * @returns {string} The file that cargo wrote.
 */
function runCargo(toolchain, { features, kind }) {
  const { cargo, rustc, targetDir } = toolchain;
  const { cargoArguments, cargoFolder } = KINDS[kind];
  const args = [
    ...["rustc", "--lib", "--crate-type", "cdylib", "--locked", ...cargoArguments],
    ...["--no-default-features", "--features", ["bindings", ...features].join(",")],
    ...["--target", WASM_TARGET, "--target-dir", targetDir],
  ];
  // Unlike RUSTFLAGS, this variable can hold a path with a space in it.
  run(cargo, args, { env: { RUSTC: rustc, CARGO_ENCODED_RUSTFLAGS: pathRemappings(toolchain).join("\x1f") } });
  return join(root, targetDir, WASM_TARGET, cargoFolder, "exprlab.wasm");
}

/** @param {string} file */
async function shrinkFile(file) {
  // Binaryen takes a second to load, which a build that is up to date need not spend.
  const { shrink } = await import("./shrink.mjs");
  writeFileSync(file, shrink(readFileSync(file)));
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
