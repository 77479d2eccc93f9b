import { expect, test } from "vitest";
import { root, run } from "../../scripts/shell.mjs";

const node = (code, options) => run(process.execPath, ["-e", code], options);

test("a command runs in the project's folder, with the added environment", () => {
  const check = "process.exit(process.cwd() === process.env.EXPECTED ? 0 : 3)";
  expect(() => node(check, { env: { EXPECTED: root } })).not.toThrow();
  expect(() => node(check, { env: { EXPECTED: "elsewhere" } })).toThrow("exit code 3");
});

test("a missing command is named", () => {
  expect(() => run("no-such-command", [])).toThrow("`no-such-command` is not installed");
});

test("a command that hangs is ended at its timeout", () => {
  expect(() => node("setInterval(() => {}, 1000)", { timeout: 100 })).toThrow("did not finish in time");
});
