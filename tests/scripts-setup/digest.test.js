import { renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digestOf } from "../../scripts/digest.mjs";
import { folderWith } from "../folder.js";

function project() {
  const folder = folderWith({ "build.rs": "old", "crate/vm/heap.rs": "old", "README.md": "old" });
  return {
    at: (path) => join(folder, path),
    digest: (settings = []) => digestOf(folder, ["build.rs", "crate"], settings),
  };
}

test.each([
  ["an edit of a listed file", (at) => writeFileSync(at("build.rs"), "new")],
  ["an edit deep in a listed folder", (at) => writeFileSync(at("crate/vm/heap.rs"), "new")],
  ["a new empty file", (at) => writeFileSync(at("crate/lib.rs"), "")],
  ["a new name", (at) => renameSync(at("crate/vm/heap.rs"), at("crate/vm/arena.rs"))],
])("%s makes a build out of date", (_, change) => {
  const { at, digest } = project();
  const before = digest();
  change(at);
  expect(digest()).not.toBe(before);
});

test.each([
  ["an edit of another file", (at) => writeFileSync(at("README.md"), "new")],
  ["a new time", (at) => utimesSync(at("build.rs"), 1, 1)],
  ["an editor's hidden file", (at) => writeFileSync(at("crate/vm/.heap.rs.swp"), "new")],
])("%s leaves a build up to date", (_, change) => {
  const { at, digest } = project();
  const before = digest();
  change(at);
  expect(digest()).toBe(before);
});

test("other settings need another build", () => {
  const { digest } = project();
  expect(digest(["ml"])).not.toBe(digest(["ml", "reference"]));
});
