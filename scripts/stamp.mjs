// Skips a part of the build whose results are already there.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { digestOf } from "./digest.mjs";

/**
 * A part of the build. Its stamp holds a digest of its outputs as well as of its inputs, so it stops counting as soon
 * as anything else writes to the outputs or deletes some of them.
 * @typedef {object} Task
 * @property {string} project The folder that the paths below are relative to.
 * @property {string[]} inputs Files and folders.
 * @property {unknown} [settings] Any JSON value that the outputs also depend on.
 * @property {string[]} outputs Files and folders.
 * @property {string} stamp The file that records the last success.
 */

/** @param {Task} task */
export function isUpToDate(task) {
  const { project, outputs, stamp } = task;
  if (![stamp, ...outputs].every((path) => existsSync(join(project, path)))) return false;
  return readFileSync(join(project, stamp), "utf8") === stampText(task, digestOfInputs(task));
}

/**
 * Calls `work` to write the task's outputs, unless they are up to date.
 * @param {Task} task
 * @param {() => void | Promise<void>} work
 */
export async function bringUpToDate(task, work) {
  if (isUpToDate(task)) return;
  const stamp = join(task.project, task.stamp);
  rmSync(stamp, { force: true });
  const inputs = digestOfInputs(task);
  await work();
  // If a file was saved meanwhile, nobody knows which version the work read.
  if (digestOfInputs(task) !== inputs) return;
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, stampText(task, inputs));
}

/** @param {Task} task */
function digestOfInputs({ project, inputs, settings }) {
  return digestOf(project, inputs, settings ?? null);
}

/**
 * @param {Task} task
 * @param {string} inputs The digest of the task's inputs.
 */
function stampText({ project, outputs }, inputs) {
  return `inputs ${inputs}\noutputs ${digestOf(project, outputs, null)}\n`;
}
