import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * A hash of some settings, and of the names and contents of files. The times of the files play no part.
 * @param {string} folder
 * @param {string[]} paths Files and folders inside `folder`.
 * @param {unknown} settings Any JSON value.
 */
export function digestOf(folder, paths, settings) {
  const hash = createHash("sha256").update(JSON.stringify(settings));
  for (const file of paths.flatMap((path) => filesAt(folder, path))) {
    const content = readFileSync(join(folder, file));
    hash.update(`\0${file}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

/**
 * Hidden files are left out, because editors and file managers write them at any time.
 * @param {string} folder
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(folder, path) {
  if (!statSync(join(folder, path)).isDirectory()) return [path];
  const names = readdirSync(join(folder, path)).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => filesAt(folder, join(path, name)));
}
