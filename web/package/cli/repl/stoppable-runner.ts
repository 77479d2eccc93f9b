import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { ScriptSettings } from "../script-options.js";
import type { Outcome, Runner } from "./runner.js";

/** What the second thread starts with. */
export interface WorkerStart {
  settings: ScriptSettings;
  earlierEntries: string[];
}

/**
 * Runs entries in a second thread, since the only way to stop a run is to end its thread. The next thread gets the
 * definitions back by running the earlier entries again, which is safe because a script can reach nothing outside.
 */
export class StoppableRunner implements Runner {
  readonly #settings: ScriptSettings;
  #earlierEntries: string[] = [];
  #worker: Worker;

  constructor(settings: ScriptSettings) {
    this.#settings = settings;
    this.#worker = this.#startWorker();
  }

  async run(source: string, signal?: AbortSignal): Promise<Outcome | "interrupted"> {
    this.#worker.postMessage(source);
    try {
      const [outcome] = await once(this.#worker, "message", { signal });
      this.#earlierEntries.push(source);
      return outcome;
    } catch (error) {
      if (!signal?.aborted) throw error;
      this.#replaceWorker();
      return "interrupted";
    }
  }

  reset(): void {
    this.#earlierEntries = [];
    this.#replaceWorker();
  }

  close(): void {
    void this.#worker.terminate();
  }

  #replaceWorker(): void {
    this.close();
    this.#worker = this.#startWorker();
  }

  #startWorker(): Worker {
    const workerData: WorkerStart = { settings: this.#settings, earlierEntries: this.#earlierEntries };
    // This runs from dist/cli/.
    return new Worker(new URL("../cli.js", import.meta.url), { workerData });
  }
}
