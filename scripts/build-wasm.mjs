import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, step } from "./shell.mjs";
import { wasmToolchain } from "./toolchain.mjs";
import { shrink } from "./wasm/shrink.mjs";

const TARGET = "wasm32-unknown-unknown";
const SHRINKING = join(root, "scripts/wasm");
const TOOLS = [
  ...readdirSync(SHRINKING).map((file) => join(SHRINKING, file)),
  ...["scripts/build-wasm.mjs", "scripts/bindgen/src/main.rs", "Cargo.lock", "node_modules/binaryen/package.json"].map(
    (file) => join(root, file),
  ),
];
const GENERATED = join(root, "web/package/generated");

/** Half the inlining of `opt-level = "s"`: 2% less, for a library that is a tenth slower. "z" halves its speed. */
const LESS_INLINING = ["-C", "llvm-args=-inline-threshold=25"];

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
  const glue = await buildOne(toolchain, "all", [...ids, "reference"]);
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(join(GENERATED, "engine.d.ts"), readFileSync(join(glue, "engine.d.ts")));
  writeFileSync(join(GENERATED, "glue.js"), asFactory(readFileSync(join(glue, "engine.js"), "utf8")));
  writeFileSync(
    join(GENERATED, "glue.d.ts"),
    'export function createGlue(bridge: object): Pick<typeof import("./engine.js"), "Port" | "initSync" | "isDamaged">;\n',
  );
  for (const id of singles ? ids : []) await buildOne(toolchain, id, [id]);
}

/** The bindings are not a default feature, so the ordinary run of clippy never sees them. */
export async function lintWasm() {
  await step("Linting the wasm bindings", () =>
    run("cargo", ["clippy", "--features", "bindings", "--", "-D", "warnings"]),
  );
}

/**
 * @param {Awaited<ReturnType<typeof wasmToolchain>>} toolchain
 * @param {string} name
 * @param {string[]} cargoFeatures
 * @returns {Promise<string>} The folder with the glue.
 */
async function buildOne({ cargo, args, env, targetDir }, name, cargoFeatures) {
  const glue = join(root, targetDir, "glue", name);
  const features = ["--no-default-features", "--features", ["bindings", ...cargoFeatures].join(",")];
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--release", "--locked"];
  await step(`Compiling ${name}.wasm`, () =>
    run(
      cargo,
      [...library, ...features, "--target", TARGET, "--target-dir", targetDir, ...args, "--", ...LESS_INLINING],
      {
        env,
      },
    ),
  );
  const compiled = join(root, targetDir, TARGET, "release/exprlab.wasm");
  // Shrinking is slow, so its result is kept for as long as its input and its tools stay the same.
  const digest = [compiled, ...TOOLS].reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256"));
  const stamp = join(glue, digest.digest("hex"));
  if (!existsSync(stamp)) {
    await step(`Binding and shrinking ${name}.wasm`, () => {
      rmSync(glue, { recursive: true, force: true });
      run("cargo", ["run", "--locked", "--package", "exprlab-bindgen", "--profile", "tool", "--", compiled, glue]);
      writeFileSync(join(glue, "small.wasm"), shrink(readFileSync(join(glue, "engine_bg.wasm"))));
      writeFileSync(stamp, "");
    });
  }
  copyFileSync(join(glue, "small.wasm"), join(root, `dist/wasm/${name}.wasm`));
  return glue;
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
