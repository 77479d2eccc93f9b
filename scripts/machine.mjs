import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { root, run } from "./shell.mjs";

/**
 * All that the set-up asks of the computer it runs on. Tests supply a fake.
 * @typedef {object} Machine
 * @property {boolean} isRoot
 * @property {Record<string, string | undefined>} env
 * @property {(path: string) => boolean} exists
 * @property {(command: string) => string | undefined} which The full path of a command, given its name or its path.
 * @property {(command: string, args: string[]) => string | undefined} ask A command's output, if it succeeds.
 * @property {typeof run} run
 * @property {(message: string) => void} say
 */

/** @type {Machine} */
export const thisMachine = {
  isRoot: process.getuid?.() === 0,
  env: process.env,
  exists: existsSync,
  which(command) {
    const folders = command.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
    return folders.map((folder) => resolve(folder, command)).find(isExecutable);
  },
  ask(command, args) {
    const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: "utf8" });
    return status === 0 ? stdout.trim() : undefined;
  },
  run,
  say: (message) => console.log(`  ${message}`),
};

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
