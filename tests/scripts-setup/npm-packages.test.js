import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { matchesLockFile } from "../../scripts/npm-packages.mjs";

const LOCKED = {
  "": { version: "0.1.0" },
  "node_modules/tool": { version: "2.0.0" },
  "node_modules/tool-binary": { version: "2.0.0", optional: true },
};

function projectWith(installed) {
  const project = mkdtempSync(join(tmpdir(), "exprlab-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  writeFileSync(join(project, "package-lock.json"), JSON.stringify({ packages: LOCKED }));
  for (const [name, version] of Object.entries(installed)) {
    const folder = join(project, "node_modules", name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ version }));
  }
  return project;
}

test.each([
  ["nothing installed", {}, false],
  ["everything installed", { tool: "2.0.0", "tool-binary": "2.0.0" }, true],
  ["an optional package absent", { tool: "2.0.0" }, true],
  ["an old version", { tool: "1.0.0" }, false],
  ["an old optional package", { tool: "2.0.0", "tool-binary": "1.0.0" }, false],
])("the lock file against %s", (_, installed, matches) => {
  expect(matchesLockFile(projectWith(installed))).toBe(matches);
});
