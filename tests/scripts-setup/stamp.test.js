import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { bringUpToDate, isUpToDate } from "../../scripts/stamp.mjs";
import { folderWith } from "../folder.js";

function project() {
  const folder = folderWith({ "web/page.ts": "old" });
  const at = (path) => join(folder, path);
  const task = { project: folder, inputs: ["web"], settings: "release", outputs: ["dist"], stamp: "target/stamp" };
  const work = vi.fn(() => {
    mkdirSync(at("dist"), { recursive: true });
    for (const file of ["dist/page.js", "dist/all.wasm"]) writeFileSync(at(file), "built");
  });
  return { at, task, work };
}

test("work that is done is not done again", async () => {
  const { task, work } = project();
  await bringUpToDate(task, work);
  await bringUpToDate(task, work);
  expect(work).toHaveBeenCalledOnce();
});

test.each([
  ["an input is edited", ({ at }) => writeFileSync(at("web/page.ts"), "new")],
  ["the settings change", ({ task }) => Object.assign(task, { settings: "quick" })],
  ["an output is overwritten", ({ at }) => writeFileSync(at("dist/all.wasm"), "other")],
  ["a file joins the outputs", ({ at }) => writeFileSync(at("dist/stray.js"), "")],
  ["one output is deleted", ({ at }) => rmSync(at("dist/page.js"))],
  ["all outputs are deleted", ({ at }) => rmSync(at("dist"), { recursive: true })],
])("work is done again once %s", async (_, change) => {
  const { at, task, work } = project();
  await bringUpToDate(task, work);
  change({ at, task });
  await bringUpToDate(task, work);
  expect(work).toHaveBeenCalledTimes(2);
  expect(isUpToDate(task)).toBe(true);
});

test("work that fails does not count, whatever it wrote", async () => {
  const { task, work } = project();
  const failing = () => {
    work();
    throw new Error("no space left");
  };
  await expect(bringUpToDate(task, failing)).rejects.toThrow("no space left");
  expect(isUpToDate(task)).toBe(false);
});

test("work during which an input was saved counts for neither version of it", async () => {
  const { at, task, work } = project();
  await bringUpToDate(task, () => {
    writeFileSync(at("web/page.ts"), "new");
    work();
  });
  expect(isUpToDate(task)).toBe(false);
  writeFileSync(at("web/page.ts"), "old");
  expect(isUpToDate(task)).toBe(false);
});
