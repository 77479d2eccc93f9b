import { basename, join } from "node:path";
import { aptInstall, aptInstallLine, aptUpdate, hasApt } from "./apt.mjs";
import { thisMachine } from "./machine.mjs";
import { ScriptError } from "./shell.mjs";

/** @import { Machine } from "./machine.mjs" */

/**
 * @typedef {object} Toolchain
 * @property {string} cargo
 * @property {string[]} args Further arguments for `cargo build`.
 * @property {Record<string, string>} env
 * @property {string} targetDir One for each compiler, or they would keep discarding each other's work.
 */

const TARGET = "wasm32-unknown-unknown";
// Without a route to its server, rustup waits for minutes.
const RUSTUP_WAIT_SECONDS = 30;

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"];
const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_CARGO = "/usr/bin/cargo";
const DEBIAN_SOURCES = "/usr/lib/rustlib/src/rust/library/std/Cargo.toml";
// A link to an `lld-NN` that no package pulls in.
const DEBIAN_LINKER = "/usr/bin/rust-lld";

/** @type {Toolchain} */
const ORDINARY = { cargo: "cargo", args: [], env: {}, targetDir: "target/wasm" };

/**
 * Debian ships no standard library for wasm with this compiler, so cargo builds one from its sources.
 * @type {Toolchain}
 */
const DEBIAN = {
  cargo: DEBIAN_CARGO,
  args: ["-Zbuild-std=std,panic_abort"],
  env: { RUSTC: DEBIAN_RUSTC, RUSTC_BOOTSTRAP: "1" },
  targetDir: "target/wasm-debian",
};

/**
 * Finds a Rust toolchain that can build wasm, and installs one if it must and may.
 * @param {Machine} [machine]
 * @returns {Promise<Toolchain>}
 */
export async function wasmToolchain(machine = thisMachine) {
  if (!machine.which("cargo")) {
    throw new ScriptError("Rust is not installed, or `cargo` is not on PATH. See https://rustup.rs.");
  }
  if (hasWasmTarget(machine)) return ORDINARY;
  if (hasDebianToolchain(machine)) return DEBIAN;
  if (addTargetWithRustup(machine)) return ORDINARY;
  if (installDebianToolchain(machine)) return DEBIAN;
  throw new ScriptError(instructions(machine));
}

/** @param {Machine} machine */
function hasWasmTarget(machine) {
  const sysroot = machine.ask("rustc", ["--print", "sysroot"]);
  return sysroot !== undefined && machine.exists(join(sysroot, "lib", "rustlib", TARGET, "lib"));
}

/** @param {Machine} machine */
function hasDebianToolchain(machine) {
  return [DEBIAN_RUSTC, DEBIAN_CARGO, DEBIAN_SOURCES, DEBIAN_LINKER].every((path) => machine.exists(path));
}

/** @param {Machine} machine */
function addTargetWithRustup(machine) {
  if (!machine.which("rustup")) return false;
  machine.say(`Adding Rust's wasm target with rustup (waiting ${RUSTUP_WAIT_SECONDS} s at most)`);
  return (
    attempt(machine, () => machine.run("rustup", ["target", "add", TARGET], { timeout: RUSTUP_WAIT_SECONDS * 1000 })) &&
    hasWasmTarget(machine)
  );
}

/** @param {Machine} machine */
function installDebianToolchain(machine) {
  if (!machine.isRoot || !hasApt(machine)) return false;
  machine.say("Installing Debian's Rust toolchain with apt");
  const installed = attempt(machine, () => {
    aptUpdate(machine);
    aptInstall(machine, DEBIAN_PACKAGES);
    const linker = machine.readLink(DEBIAN_LINKER);
    if (linker && !machine.exists(DEBIAN_LINKER)) aptInstall(machine, [basename(linker)]);
  });
  return installed && hasDebianToolchain(machine);
}

/**
 * @param {Machine} machine
 * @param {() => void} install
 */
function attempt(machine, install) {
  try {
    install();
    return true;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    machine.say(error.message);
    return false;
  }
}

/** @param {Machine} machine */
function instructions(machine) {
  const lines = [
    "Rust cannot build WebAssembly here yet.",
    machine.which("rustup")
      ? "Run this, then try again:"
      : "Install rustup (https://rustup.rs), run this, then try again:",
    `  rustup target add ${TARGET}`,
  ];
  if (hasApt(machine)) {
    lines.push(
      "Or use Debian's toolchain:",
      `  sudo apt-get update && ${aptInstallLine(DEBIAN_PACKAGES)}`,
      `  ${aptInstallLine([`"$(basename "$(readlink ${DEBIAN_LINKER})")"`])}`,
    );
  }
  return lines.join("\n");
}
