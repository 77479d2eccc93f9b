// The second thread of a `StoppableRunner`. It answers each entry with its outcome.

import { parentPort, workerData } from "node:worker_threads";
import { optionsFor } from "../script-options.js";
import type { Entry } from "./entry-reader.js";
import { DirectRunner } from "./runner.js";
import type { WorkerStart } from "./stoppable-runner.js";

const { settings, earlierEntries }: WorkerStart = workerData;
const runner = new DirectRunner(await optionsFor(settings));
for (const entry of earlierEntries) await runner.run(entry);
parentPort?.on("message", async (entry: Entry) => parentPort?.postMessage(await runner.run(entry)));
