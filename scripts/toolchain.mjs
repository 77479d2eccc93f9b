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
const SOURCES = "src/rust/library/std/Cargo.toml";
// Without a route to its server, rustup waits for minutes.
const RUSTUP_WAIT_SECONDS = 30;

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"];
const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_CARGO = "/usr/bin/cargo";
const DEBIAN_SOURCES = `/usr/lib/rustlib/${SOURCES}`;
// A link to an `lld-NN` that no package pulls in.
const DEBIAN_LINKER = "/usr/bin/rust-lld";

/** @type {Toolchain} */
const PREBUILT = { cargo: "cargo", args: [], env: {}, targetDir: "target/wasm" };

/**
 * With the standard library built from its sources, a panic can be a bare trap, which saves a tenth of the bytes.
 * @type {Toolchain}
 */
const FROM_SOURCES = {
  ...PREBUILT,
  args: ["-Zbuild-std=std,panic_abort"],
  env: { RUSTC_BOOTSTRAP: "1", RUSTFLAGS: "-Zunstable-options -Cpanic=immediate-abort" },
};

/** @type {Toolchain} */
const DEBIAN = {
  ...FROM_SOURCES,
  cargo: DEBIAN_CARGO,
  env: { ...FROM_SOURCES.env, RUSTC: DEBIAN_RUSTC },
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
  if (hasDebianToolchain(machine)) return DEBIAN;
  if (hasInSysroot(machine, SOURCES)) return FROM_SOURCES;
  if (addSourcesWithRustup(machine)) return FROM_SOURCES;
  if (hasInSysroot(machine, `${TARGET}/lib`)) {
    machine.say("Using the prebuilt standard library, with which the wasm files are a tenth larger");
    return PREBUILT;
  }
  if (installDebianToolchain(machine)) return DEBIAN;
  throw new ScriptError(instructions(machine));
}

/**
 * @param {Machine} machine
 * @param {string} path
 */
function hasInSysroot(machine, path) {
  const sysroot = machine.ask("rustc", ["--print", "sysroot"]);
  return sysroot !== undefined && machine.exists(join(sysroot, "lib", "rustlib", path));
}

/** @param {Machine} machine */
function hasDebianToolchain(machine) {
  return [DEBIAN_RUSTC, DEBIAN_CARGO, DEBIAN_SOURCES, DEBIAN_LINKER].every((path) => machine.exists(path));
}

/** @param {Machine} machine */
function addSourcesWithRustup(machine) {
  if (!machine.which("rustup")) return false;
  machine.say(`Adding Rust's sources with rustup (waiting ${RUSTUP_WAIT_SECONDS} s at most)`);
  return (
    attempt(machine, () =>
      machine.run("rustup", ["component", "add", "rust-src"], { timeout: RUSTUP_WAIT_SECONDS * 1000 }),
    ) && hasInSysroot(machine, SOURCES)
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
    "  rustup component add rust-src",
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
