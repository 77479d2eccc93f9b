// Checks that a wasm file can run on the glue that wasm-bindgen wrote for all.wasm.

import { ScriptError } from "./shell.mjs";

/**
 * The names of the imports are not enough to compare. wasm-bindgen numbers its conversions in each file by itself,
 * so one name can take a float in one file and an integer in another.
 * @param {string} name The wasm file's name, without its extension.
 * @param {string} ownGlue What wasm-bindgen wrote for that file.
 * @param {string} sharedGlue What it wrote for all.wasm.
 */
export function checkGlueFits(name, ownGlue, sharedGlue) {
  const shared = importsOf(sharedGlue);
  const faults = [];
  for (const [importName, code] of importsOf(ownGlue)) {
    if (!shared.has(importName)) faults.push(`  ${importName} is missing`);
    else if (shared.get(importName) !== code) faults.push(`  ${importName} does something else`);
  }
  if (faults.length === 0) return;
  throw new ScriptError(
    [
      `${name}.wasm cannot run on the glue of all.wasm, which every wasm file shares. In that glue:`,
      ...faults,
      "Make both files use the same JavaScript functions and conversions, whatever their cargo features.",
    ].join("\n"),
  );
}

/**
 * The code of each function that the glue gives to its wasm, by the import's name.
 * @param {string} glue
 */
function importsOf(glue) {
  const imports = new Map();
  const [, members] = /^ {4}const import0 = \{\n(.*?)^ {4}\};$/ms.exec(glue) ?? [];
  // Each member starts on a line of its own, and its other lines are indented further or close its braces.
  for (const member of members?.split(/^ {8}(?=\w+: )/m).slice(1) ?? []) {
    imports.set(member.slice(0, member.indexOf(":")), member);
  }
  if (imports.size === 0) {
    throw new ScriptError("wasm-bindgen's glue has a new layout, in which scripts/glue-fit.mjs finds no imports.");
  }
  return imports;
}
