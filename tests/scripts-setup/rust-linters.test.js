import { expect, test } from "vitest";
import { ensureRustLinters } from "../../scripts/rust-linters.mjs";
import { fakeMachine, linesRun } from "./fake-machine.js";

/** A machine whose cargo has only these subcommands. */
function machineWith(commands, subcommands) {
  const machine = fakeMachine({ commands, effects: { rustup() {} } });
  machine.ask = (_, [subcommand]) => (subcommands.includes(subcommand) ? "1.0.0" : undefined);
  return machine;
}

test.each([
  [["fmt", "clippy"], []],
  [["fmt"], ["rustup component add clippy"]],
  [[], ["rustup component add rustfmt", "rustup component add clippy"]],
])("with %j, rustup adds what is missing", (subcommands, lines) => {
  const machine = machineWith(["cargo", "rustup"], subcommands);
  ensureRustLinters(machine);
  expect(linesRun(machine)).toEqual(lines);
});

test("without rustup, the user is told what to install", () => {
  expect(() => ensureRustLinters(machineWith(["cargo"], ["clippy"]))).toThrow("package of rustfmt");
  expect(() => ensureRustLinters(machineWith([], []))).toThrow("Rust is not installed");
});
