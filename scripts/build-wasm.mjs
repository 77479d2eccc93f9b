import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, step } from "./shell.mjs";
import { wasmToolchain } from "./toolchain.mjs";

const TARGET = "wasm32-unknown-unknown";
const GENERATED = join(root, "web/package/generated");

/** What Rust's wasm target uses by default, and every runtime that the package supports has. */
const FEATURES = [
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
];

/** Half the inlining of `opt-level = "s"`: 3 KB less, for a library that is a tenth slower. "z" halves its speed. */
const LESS_INLINING = ["-C", "llvm-args=-inline-threshold=25"];

/** V8 optimises a function only between calls, so the VM's loop must not be inlined into its one caller. */
const SHRINK = ["--one-caller-inline-max-function-size", "200", "-Oz"];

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
  const glue = await buildOne(toolchain, "all", ids);
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(join(GENERATED, "engine.d.ts"), readFileSync(join(glue, "engine.d.ts")));
  writeFileSync(join(GENERATED, "glue.js"), asFactory(readFileSync(join(glue, "engine.js"), "utf8")));
  writeFileSync(
    join(GENERATED, "glue.d.ts"),
    'export function createGlue(): Pick<typeof import("./engine.js"), "Port" | "initSync">;\n',
  );
  for (const id of singles ? ids : []) await buildOne(toolchain, id, [id], LESS_INLINING);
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
 * @param {string[]} dialects
 * @param {string[]} [rustcFlags]
 * @returns {Promise<string>} The folder with the glue.
 */
async function buildOne({ cargo, args, env, targetDir }, name, dialects, rustcFlags = []) {
  const glue = join(root, targetDir, "glue", name);
  const features = ["--no-default-features", "--features", ["bindings", ...dialects].join(",")];
  const library = ["rustc", "--lib", "--crate-type", "cdylib", "--release", "--locked"];
  await step(`Compiling ${name}.wasm`, () =>
    run(cargo, [...library, ...features, "--target", TARGET, "--target-dir", targetDir, ...args, "--", ...rustcFlags], {
      env,
    }),
  );
  const compiled = join(root, targetDir, TARGET, "release/exprlab.wasm");
  // Shrinking is slow, so its result is kept for as long as its input and this script stay the same.
  const digest = createHash("sha256")
    .update(readFileSync(compiled))
    .update(readFileSync(import.meta.filename));
  const stamp = join(glue, digest.digest("hex"));
  if (!existsSync(stamp)) {
    await step(`Binding and shrinking ${name}.wasm`, () => {
      rmSync(glue, { recursive: true, force: true });
      run("cargo", ["run", "--locked", "--package", "exprlab-bindgen", "--profile", "tool", "--", compiled, glue]);
      const enabled = FEATURES.map((feature) => `--enable-${feature}`);
      run("wasm-opt", [join(glue, "engine_bg.wasm"), ...SHRINK, ...enabled, "-o", join(glue, "small.wasm")]);
      writeFileSync(stamp, "");
    });
  }
  copyFileSync(join(glue, "small.wasm"), join(root, `dist/wasm/${name}.wasm`));
  return glue;
}

/**
 * wasm-bindgen's glue keeps its one instance in module variables. Inside a function it can be made again,
 * which is how the package replaces an instance that has trapped.
 * @param {string} glue
 */
function asFactory(glue) {
  const body = glue.replace(/^export \{.*$/m, "").replaceAll(/^export /gm, "");
  return `export function createGlue() {\n${body}\nreturn { Port, initSync };\n}\n`;
}
