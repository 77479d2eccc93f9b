// Reads the files that `--vars` names.

import { parseVariables } from "exprlab";
import type { Arguments } from "./arguments.js";
import { Misuse } from "./exit.js";
import { MIB, readSource, type Source, STANDARD_INPUT } from "./input.js";

/** Data may be much larger than a source, but it too may come from an endless pipe. */
const LARGEST_FILE = 256 * MIB;

export async function readVariableFiles(given: Arguments): Promise<Source[]> {
  const paths = given.all("vars");
  const piped = paths.filter((path) => path === STANDARD_INPUT).length;
  if (piped > 1) throw new Misuse("standard input can be read only once, but `--vars -` is given more often");
  if (piped > 0 && given.operands.join(" ") === STANDARD_INPUT) {
    throw new Misuse("standard input cannot hold both the source and the variables");
  }
  const files: Source[] = [];
  for (const path of paths) files.push(await readSource(path, given, LARGEST_FILE));
  return files;
}

/** A variable of a later file replaces the whole of an earlier one with the same name. */
export async function mergeVariables(files: Source[]): Promise<Record<string, unknown> | undefined> {
  if (files.length === 0) return undefined;
  const { readVariables } = await import("../../text/read-variables.js");
  let merged: Record<string, unknown> | undefined;
  for (const { name, text } of files) {
    // An empty file is most often what a failed command has left behind.
    if (text.trim() === "") throw new Misuse(`${name} is empty; the variables go in an object, such as \`{}\``);
    const { values, fault } = readVariables(text, parseVariables);
    if (fault) throw new Misuse(`${name}:${fault.line}:${fault.column}: ${fault.message}`);
    // Unlike `Object.assign`, spreading takes `__proto__` for a name like any other.
    merged = merged ? { ...merged, ...values } : values;
  }
  return merged;
}
