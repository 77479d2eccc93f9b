// The second thread of a `StoppableRunner`. It answers each entry with its outcome.

import { parentPort, workerData } from "node:worker_threads";
import { optionsFor } from "../script-options.js";
import { DirectRunner } from "./runner.js";
import type { WorkerStart } from "./stoppable-runner.js";

const { settings, earlierEntries }: WorkerStart = workerData;
const runner = new DirectRunner(await optionsFor(settings));
for (const source of earlierEntries) await runner.run(source);
parentPort?.on("message", async (source: string) => parentPort?.postMessage(await runner.run(source)));
