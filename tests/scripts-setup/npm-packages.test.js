import { expect, test } from "vitest";
import { matchesLockFile } from "../../scripts/npm-packages.mjs";
import { folderWith } from "../folder.js";

const LOCKED = {
  "": { version: "0.1.0" },
  "node_modules/tool": { version: "2.0.0" },
  "node_modules/tool-binary": { version: "2.0.0", optional: true },
};

function projectWith(installed) {
  const files = { "package-lock.json": JSON.stringify({ packages: LOCKED }) };
  for (const [name, version] of Object.entries(installed)) {
    files[`node_modules/${name}/package.json`] = JSON.stringify({ version });
  }
  return folderWith(files);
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
