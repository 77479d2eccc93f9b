import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { folderWith } from "../folder.js";

export const CLI = join(root, "dist/cli.js");

export function start(args, { cli = CLI, files, nodeOptions = [] } = {}) {
  const child = spawn(process.execPath, [...nodeOptions, cli, ...args], { cwd: files && folderWith(files) });
  // A command may end without reading its input.
  child.stdin.on("error", () => {});
  onTestFinished(() => child.kill());
  return child;
}

/** Writes a text to a command's standard input again and again. */
export function feedForever(child, piece) {
  const chunk = piece.repeat(Math.ceil(2 ** 16 / piece.length));
  const endless = new Readable({ read: () => endless.push(chunk) });
  endless.pipe(child.stdin);
}

export async function exprlab(args, { input = "", ...options } = {}) {
  const child = start(args, options);
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, code };
}

export const success = (stdout) => ({ stdout, stderr: "", code: 0 });
