import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { readMarkdown } from "../../web/package/cli/check/markdown.ts";
import { COMMANDS } from "../../web/package/cli/command-table.ts";
import { folderWith } from "../folder.js";
import { CLI } from "./shell.js";

const page = readFileSync(join(root, "docs/command-line.md"), "utf8");
const transcripts = readMarkdown(page).filter(({ labels }) => labels.includes("console"));

test("the page has transcripts, and names every command and option", () => {
  expect(transcripts.length).toBeGreaterThan(0);
  for (const { name, options } of COMMANDS) {
    expect(page).toContain(`| \`${name}`);
    for (const option of options) expect(page).toContain(`\`--${option.name}`);
  }
});

test.each(transcripts)("the transcript at line $line is true", ({ code }) => {
  const cwd = folderWith();
  const env = { ...process.env, NODE: process.execPath, CLI };
  const replayed = code.match(/^\$ .*/gm).map((line) => {
    const script = `exprlab() { "$NODE" "$CLI" "$@"; }; exec 2>&1; ${line.slice(2)}`;
    return `${line}\n${spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" }).stdout}`;
  });
  expect(replayed.join("")).toBe(code);
});
