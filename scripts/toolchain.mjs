import { join } from "node:path";
import { thisMachine } from "./machine.mjs";
import { root, ScriptError } from "./shell.mjs";

/** @import { Machine } from "./machine.mjs" */

/**
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string} rustc
 * @property {string} targetDir Each compiler has its own, or they would keep discarding each other's work.
 */

export const WASM_TARGET = "wasm32-unknown-unknown";

// Without a route to its server, rustup waits for minutes.
export const RUSTUP_WAIT_SECONDS = 60;

/** @type {Toolchain} */
const ON_PATH = { cargo: "cargo", rustc: "rustc", targetDir: "target/wasm" };

// A prebuilt standard library fits only the compiler that built it, so the fallback installs the two together.
// Debian cannot be that fallback: its stable releases have a wasm library only for a compiler that is too old.
const CONDA_CLIENTS = ["micromamba", "mamba", "conda"];
const CONDA_PACKAGES = ["rust>=1.92", `rust-std-${WASM_TARGET}`];
const CONDA_PREFIX = join(root, "target/conda/toolchain");

/** @type {Toolchain} */
const FROM_CONDA = {
  cargo: join(CONDA_PREFIX, "bin/cargo"),
  rustc: join(CONDA_PREFIX, "bin/rustc"),
  targetDir: "target/conda/build",
};

/**
 * Finds a Rust toolchain that can build wasm, and installs one if it must and may.
 * @param {Machine} [machine]
 * @returns {Promise<Toolchain>}
 */
export async function wasmToolchain(machine = thisMachine) {
  requireCargo(machine);
  if (hasWasmTarget(machine, ON_PATH)) return ON_PATH;
  if (hasWasmTarget(machine, FROM_CONDA)) return FROM_CONDA;
  if (addTargetWithRustup(machine)) return ON_PATH;
  if (installWithConda(machine)) return FROM_CONDA;
  throw new ScriptError(instructions(machine));
}

/** @param {Machine} machine */
export function requireCargo(machine) {
  if (!machine.which("cargo")) {
    throw new ScriptError("Rust is not installed, or `cargo` is not on PATH. See https://rustup.rs.");
  }
}

/**
 * @param {Machine} machine
 * @param {Toolchain} toolchain
 */
function hasWasmTarget(machine, { rustc }) {
  const sysroot = machine.ask(rustc, ["--print", "sysroot"]);
  return sysroot !== undefined && machine.exists(join(sysroot, "lib/rustlib", WASM_TARGET, "lib"));
}

/** @param {Machine} machine */
function addTargetWithRustup(machine) {
  if (!machine.which("rustup")) return false;
  machine.say(`Adding Rust's wasm target with rustup (waiting ${RUSTUP_WAIT_SECONDS} s at most)`);
  attempt(machine, "rustup", ["target", "add", WASM_TARGET], { timeout: RUSTUP_WAIT_SECONDS * 1000 });
  return hasWasmTarget(machine, ON_PATH);
}

/** @param {Machine} machine */
function installWithConda(machine) {
  const client = CONDA_CLIENTS.find((name) => machine.which(name));
  if (!client) return false;
  machine.say(`Installing conda-forge's Rust into ${CONDA_PREFIX} with ${client}`);
  const channel = ["--override-channels", "--channel", "conda-forge"];
  attempt(machine, client, ["create", "--yes", "--prefix", CONDA_PREFIX, ...channel, ...CONDA_PACKAGES]);
  return hasWasmTarget(machine, FROM_CONDA);
}

/**
 * Runs an installer. Its failure is only reported, because the next way may still work.
 * @param {Machine} machine
 * @param {Parameters<Machine["run"]>} command
 */
function attempt(machine, ...command) {
  try {
    machine.run(...command);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    machine.say(error.message);
  }
}

/** @param {Machine} machine */
function instructions(machine) {
  return [
    "Rust cannot build WebAssembly here yet.",
    machine.which("rustup")
      ? "Run this, then try again:"
      : "Install rustup (https://rustup.rs), run this, then try again:",
    `  rustup target add ${WASM_TARGET}`,
    `Or install your system's package of Rust's standard library for ${WASM_TARGET}.`,
    `Or put one of ${CONDA_CLIENTS.join(", ")} on PATH, and the build takes a toolchain from conda-forge.`,
  ].join("\n");
}
