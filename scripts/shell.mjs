import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The project's folder. */
export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** A failure whose message says all that the user needs, so it is shown without a stack trace. */
export class ScriptError extends Error {}

/**
 * @typedef {object} RunOptions
 * @property {Record<string, string>} [env] Added to this process's environment.
 * @property {number} [timeout] Milliseconds after which the command is killed.
 */

/**
 * Runs a command in the project's folder, on this terminal, and returns once it has succeeded.
 * The commands of installed npm packages are found too.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function run(command, args, options = {}) {
  spawn(command, args, "inherit", options);
}

/**
 * Runs a command as `run` does, and returns what it prints.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function outputOf(command, args, options = {}) {
  return spawn(command, args, "pipe", options).trim();
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {"inherit" | "pipe"} output
 * @param {RunOptions} options
 */
function spawn(command, args, output, { env, timeout }) {
  const PATH = [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const { error, status, signal, stdout } = spawnSync(command, args, {
    cwd: root,
    stdio: ["inherit", output, "inherit"],
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    env: { ...process.env, PATH, ...env },
    timeout,
    killSignal: "SIGKILL",
  });
  const line = `\`${[command, ...args].join(" ")}\``;
  if (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === "ENOENT") throw new ScriptError(`\`${command}\` is not installed, or not on PATH.`);
    if (code === "ETIMEDOUT") throw new ScriptError(`${line} did not finish in time.`);
    throw new ScriptError(`${line} could not start: ${error.message}`);
  }
  if (status !== 0) throw new ScriptError(`${line} failed (${signal ?? `exit code ${status}`}).`);
  return stdout;
}

/**
 * Announces a piece of work, does it, and says how long it took.
 * @template T
 * @param {string} title
 * @param {() => T | Promise<T>} work
 * @returns {Promise<T>}
 */
export async function step(title, work) {
  console.log(`▸ ${title}`);
  const started = performance.now();
  const elapsed = () => `${((performance.now() - started) / 1000).toFixed(1)} s`;
  try {
    const result = await work();
    console.log(`✓ ${title} (${elapsed()})`);
    return result;
  } catch (error) {
    console.error(`✗ ${title} (${elapsed()})`);
    throw error;
  }
}

/**
 * Runs the body of an entry script, and turns a failure into a message and an exit code.
 * @param {() => Promise<void>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof ScriptError ? `\n${error.message}` : error);
    process.exitCode = 1;
  }
}
