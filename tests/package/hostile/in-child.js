import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** This tells an end from none, on a machine of any speed. `npm run bench -- hostile` gives the times. */
const CAP_MS = 45_000;

const CHILD = fileURLToPath(new URL("child.js", import.meta.url));

/** Runs one hostile input in a process with a heap of 1 GiB. It fails if that process is ended or passes the cap. */
export async function runInChild(name, timeout = CAP_MS) {
  const parameters = ["--max-old-space-size=1024", CHILD, name];
  const { stdout } = await promisify(execFile)(process.execPath, parameters, { timeout });
  return JSON.parse(stdout);
}
