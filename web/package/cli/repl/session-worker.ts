// The second thread of a `StoppableRunner`. It answers each entry with its outcome.

import { parentPort, workerData } from "node:worker_threads";
import { optionsFor } from "../script-options.js";
import { DirectRunner, type Outcome } from "./runner.js";
import type { TimedEntry, WorkerStart } from "./stoppable-runner.js";

const { settings, earlierEntries }: WorkerStart = workerData;
let time = 0;
const runner = new DirectRunner(await optionsFor(settings, () => time));

function run(entry: TimedEntry): Promise<Outcome> {
  time = entry.time;
  return runner.run(entry);
}

for (const entry of earlierEntries) await run(entry);
parentPort?.on("message", async (entry: TimedEntry) => parentPort?.postMessage(await run(entry)));
