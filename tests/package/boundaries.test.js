// What each part of web/ may know of the others.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { dialects } from "exprlab";
import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";

/** By a part's folder, the folders and the package's entries that it may import besides its own files. */
const ALLOWED = {
  // The command line is a host like any other, but shares the package's text for terminals and two of its constants.
  "package/cli/": ["exprlab", "text/", "package/terminal-text.js", "package/options.js", "package/values-out.js"],
  "package/": [],
  "text/": ["type exprlab"],
  "link/": ["text/"],
  "worker/": [],
  "views/": ["type exprlab", "text/"],
  "playground/": ["type exprlab", "exprlab/slim", "exprlab/wasm/", "views/", "worker/", "link/", "text/"],
  "embed/worker/": ["exprlab/slim", "embed/", "views/", "worker/", "link/", "text/"],
  // The element loads the worker's script itself where no worker is allowed.
  "embed/": ["type exprlab", "views/", "worker/", "text/", "embed/worker/worker.js"],
  "manual/": ["views/palette.css", "playground/styles/fonts.css"],
};

const files = readdirSync(join(root, "web"), { recursive: true })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => /\.(ts|mjs|css|html)$/.test(path) && !path.startsWith("package/generated/"))
  .map((path) => ({ path, code: withoutComments(readFileSync(join(root, "web", path), "utf8")) }));

function withoutComments(code) {
  return code.replace(/^\s*(\/\*[\s\S]*?\*\/|\/\/.*)/gm, "");
}

const partOf = (path) => Object.keys(ALLOWED).find((folder) => path.startsWith(folder));

/** Of this project's modules. A file's path is from web/. */
function importsOf({ path, code }) {
  const imports = code.matchAll(/\b(?:(?:import|export) (type )?[^;"]*?\bfrom |import[ (])"((?:\.|exprlab)[^"]*)"/g);
  return Array.from(imports, ([, type, name]) => ({
    isType: Boolean(type) || path.endsWith(".d.ts"),
    name: name.startsWith(".") ? posix.join(posix.dirname(path), name) : name,
  }));
}

test.each(Object.entries(ALLOWED))("%s imports only from %j", (part, allowed) => {
  const isAllowed = ({ isType, name }) =>
    partOf(name) === part ||
    allowed.some((entry) => (entry.endsWith("/") ? name.startsWith(entry) : name === entry)) ||
    (isType && allowed.includes(`type ${name}`));
  const imports = files
    .filter(({ path }) => partOf(path) === part)
    .flatMap((file) => importsOf(file).map((imported) => ({ ...imported, by: file.path })));
  expect(imports).not.toEqual([]);
  expect(imports.filter((found) => !isAllowed(found))).toEqual([]);
});

test("every file belongs to a part", () => {
  expect(files.map(({ path }) => path).filter((path) => !partOf(path))).toEqual([]);
});

test("only the generated type of their ids names the dialects", () => {
  const names = dialects.flatMap(({ id, extensions }) => [id, ...extensions.map((extension) => extension.slice(1))]);
  const naming = files.filter(({ code }) => new RegExp(`\\b(${names.join("|")})\\b`, "i").test(code));
  expect(naming.map(({ path }) => path)).toEqual([]);
  const generated = readFileSync(join(root, "web/package/generated/model.ts"), "utf8");
  const ids = /type DialectId = (.*);/.exec(generated)[1];
  expect(ids.split(" | ").map((id) => JSON.parse(id))).toEqual(dialects.map(({ id }) => id));
});
