import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** The prebuilt standard library names its files under these, on every computer. */
const STANDARD_LIBRARY = /\/rustc\/[0-9a-f]{40}\/|\/rust\/deps\//;

test.each(readdirSync("dist/wasm"))(
  "%s names the places of panics, and nothing of the computer that built it",
  (file) => {
    const paths = readFileSync(`dist/wasm/${file}`, "latin1").match(/[\w./-]+\.rs\b/g);
    expect(paths).toContainEqual(expect.stringMatching(/crate\/vm\/\w+\.rs$/));
    const revealing = paths.filter(
      (path) => !STANDARD_LIBRARY.test(path) && /^\/|\/(crate|target)\/|registry\/|rustlib\//.test(path),
    );
    expect(revealing).toEqual([]);
  },
);
