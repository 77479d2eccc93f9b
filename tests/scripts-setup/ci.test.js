// The real `.ci/run`, in a clone whose `npm` and `node` only say how they were called.

import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { folderWith } from "../folder.js";

const CONFORMANCE_CASES = { "shared/cases/ml.jsonl": "" };

const command = (name, exitCode) => `#!/bin/sh\necho ${name} "$@"\nexit ${exitCode}\n`;

function runCi(files) {
  const folder = folderWith({
    "clone/.ci/run": readFileSync(join(root, ".ci/run")),
    "bin/npm": command("npm", 0),
    "bin/node": command("node", 0),
    ...files,
  });
  for (const name of ["npm", "node"]) chmodSync(join(folder, "bin", name), 0o755);
  const env = { PATH: [join(folder, "bin"), process.env.PATH].join(delimiter) };
  return spawnSync("bash", [join(folder, "clone/.ci/run")], { env, encoding: "utf8" });
}

test("a plain clone passes, and says what it left out", () => {
  const { status, stdout } = runCi({});
  expect(stdout).toMatch(/^npm test\nLeft out: the conformance cases.*\n$/);
  expect(status).toBe(0);
});

test("the conformance cases run if they lie beside the clone", () => {
  const { status, stdout } = runCi(CONFORMANCE_CASES);
  expect(stdout).toMatch(/^npm test\nnode .*check-cases.mjs .*ml.jsonl\n/);
  expect(stdout).not.toContain("Left out");
  expect(status).toBe(0);
});

test.each([
  ["test", { "bin/npm": command("npm", 3) }],
  ["conformance case", { ...CONFORMANCE_CASES, "bin/node": command("node", 3) }],
])("a failing %s fails the run", (_, files) => {
  expect(runCi(files).status).toBe(3);
});
