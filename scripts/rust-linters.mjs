import { thisMachine } from "./machine.mjs";
import { ScriptError } from "./shell.mjs";
import { RUSTUP_WAIT_SECONDS, requireCargo } from "./toolchain.mjs";

/** @import { Machine } from "./machine.mjs" */

const LINTERS = [
  { command: "fmt", component: "rustfmt" },
  { command: "clippy", component: "clippy" },
];

/**
 * Adds rustfmt and clippy if they are missing, as they are in rustup's minimal profile.
 * @param {Machine} [machine]
 */
export function ensureRustLinters(machine = thisMachine) {
  requireCargo(machine);
  for (const { command, component } of LINTERS) {
    if (machine.ask("cargo", [command, "--version"]) !== undefined) continue;
    if (!machine.which("rustup")) {
      throw new ScriptError(`The tests need \`cargo ${command}\`. Install your system's package of ${component}.`);
    }
    machine.say(`Adding ${component} with rustup (waiting ${RUSTUP_WAIT_SECONDS} s at most)`);
    machine.run("rustup", ["component", "add", component], { timeout: RUSTUP_WAIT_SECONDS * 1000 });
  }
}
