import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { ScriptSettings } from "../script-options.js";
import type { Entry } from "./entry-reader.js";
import type { Outcome, Runner } from "./runner.js";

/** An entry keeps the time at which it first ran, so that it defines the same things when it runs again. */
export interface TimedEntry extends Entry {
  time: number;
}

/** What the second thread starts with. */
export interface WorkerStart {
  settings: ScriptSettings;
  earlierEntries: TimedEntry[];
}

/**
 * Runs entries in a second thread, since the only way to stop a run is to end its thread. The next thread gets the
 * definitions back by running the earlier entries again, which is safe because a script can reach nothing outside.
 */
export class StoppableRunner implements Runner {
  readonly #settings: ScriptSettings;
  #earlierEntries: TimedEntry[] = [];
  #worker: Worker;

  constructor(settings: ScriptSettings) {
    this.#settings = settings;
    this.#worker = this.#startWorker();
  }

  async run(entry: Entry, signal?: AbortSignal): Promise<Outcome | "interrupted"> {
    const timed = { ...entry, time: Date.now() };
    this.#worker.postMessage(timed);
    try {
      const [outcome] = await once(this.#worker, "message", { signal });
      this.#earlierEntries.push(timed);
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
