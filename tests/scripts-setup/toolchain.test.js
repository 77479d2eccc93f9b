import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { wasmToolchain } from "../../scripts/toolchain.mjs";
import { fakeMachine, linesRun } from "./fake-machine.js";

const TOOLS = ["cargo", "rustc", "rustup", "micromamba"];
const WASM_LIBRARY = "/lib/rustlib/wasm32-unknown-unknown/lib";
const CONDA = `${root}/target/conda/toolchain`;
const RUSTUP_LINE = "rustup target add wasm32-unknown-unknown";
const CONDA_ARGUMENTS = `create --yes --prefix ${CONDA} --override-channels --channel conda-forge rust>=1.92 rust-std-wasm32-unknown-unknown`;

const workingRustup = { rustup: (machine) => machine.files.add(WASM_LIBRARY) };
const workingConda = {
  create(machine) {
    machine.commands.add(`${CONDA}/bin/rustc`);
    machine.files.add(CONDA + WASM_LIBRARY);
  },
};

test("a compiler that has the wasm target is used as it is, with or without rustup", async () => {
  for (const commands of [TOOLS, ["cargo", "rustc"]]) {
    const machine = fakeMachine({ commands, files: [WASM_LIBRARY] });
    expect(await wasmToolchain(machine)).toMatchObject({ cargo: "cargo", rustc: "rustc" });
    expect(machine.ran).toEqual([]);
  }
});

test("rustup comes before conda, with a bounded wait", async () => {
  const machine = fakeMachine({ commands: TOOLS, effects: { ...workingRustup, ...workingConda } });
  expect((await wasmToolchain(machine)).cargo).toBe("cargo");
  expect(machine.ran).toEqual([{ line: RUSTUP_LINE, timeout: expect.any(Number) }]);
});

test("rustup does not count if the compiler on PATH is not the one that it manages", async () => {
  const machine = fakeMachine({ commands: TOOLS, effects: { rustup() {}, ...workingConda } });
  expect((await wasmToolchain(machine)).cargo).toBe(`${CONDA}/bin/cargo`);
});

test("when rustup fails, the toolchain comes from conda-forge, once", async () => {
  const machine = fakeMachine({ commands: TOOLS, effects: workingConda });
  const expected = { cargo: `${CONDA}/bin/cargo`, rustc: `${CONDA}/bin/rustc`, targetDir: "target/conda/build" };
  expect(await wasmToolchain(machine)).toEqual(expected);
  expect(await wasmToolchain(machine)).toEqual(expected);
  expect(linesRun(machine)).toEqual([RUSTUP_LINE, `micromamba ${CONDA_ARGUMENTS}`]);
});

test.each(["micromamba", "mamba", "conda"])("%s serves without rustup", async (client) => {
  const machine = fakeMachine({ commands: ["cargo", "rustc", client], effects: workingConda });
  expect((await wasmToolchain(machine)).rustc).toBe(`${CONDA}/bin/rustc`);
  expect(linesRun(machine)).toEqual([`${client} ${CONDA_ARGUMENTS}`]);
});

test("when every installer fails, the user is told what to run", async () => {
  await expect(wasmToolchain(fakeMachine({ commands: TOOLS }))).rejects.toThrow(`try again:\n  ${RUSTUP_LINE}`);
});

test("without any installer, the advice is to install rustup", async () => {
  const machine = fakeMachine({ commands: ["cargo", "rustc"] });
  await expect(wasmToolchain(machine)).rejects.toThrow("Install rustup");
  expect(machine.ran).toEqual([]);
});

test("without cargo, the advice is to install Rust", async () => {
  await expect(wasmToolchain(fakeMachine({}))).rejects.toThrow("Rust is not installed");
});
