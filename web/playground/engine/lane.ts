import type { Dialect } from "exprlab";
import { WorkerScript } from "../../views/worker-script.js";
import type { Answers, FromWorker, Job, Program, ToWorker } from "./protocol.js";
import { wasmFile } from "./wasm-file.js";
import workerAddress from "./worker.ts?worker&url";

const script = new WorkerScript(workerAddress);

export interface Failure {
  during: "loading" | "work";
  /** The browser's own words, if it has any. */
  detail: string;
}

interface LaneOptions {
  /** How long a newer program waits for an older one before the worker is replaced; for ever if absent. */
  patienceMs?: number;
  onReady?(dialects: readonly Dialect[]): void;
  onAnswer(job: Job, answer: Answers[Job]): void;
  onFailure(failure: Failure): void;
}

/** A worker that does jobs in turn, and answers only for the newest program that it was given. */
export class Lane {
  readonly #options: LaneOptions;
  #worker: Worker | undefined;
  #isLoading = true;
  #isFromCopy = false;
  #program: Program | undefined;
  #owed: Job[] = [];
  #underWay: { job: Job; program: Program } | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(options: LaneOptions) {
    this.#options = options;
  }

  /** The jobs that have no answer yet, in the order in which they will get one. */
  get owed(): readonly Job[] {
    return this.#owed;
  }

  /** Loads a worker, unless there is one. */
  start(): void {
    if (this.#worker) return;
    this.#isLoading = true;
    this.#isFromCopy = script.copyAddress !== undefined;
    void script.fetchCopy();
    let worker: Worker;
    try {
      worker = new Worker(script.copyAddress ?? script.address, { type: "module" });
    } catch (error) {
      this.#fail(String(error));
      return;
    }
    this.#worker = worker;
    worker.onmessage = ({ data }) => this.#receive(data);
    worker.onmessageerror = () => this.#fail("Its answer could not be read.");
    worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message ?? "");
    };
    wasmFile().then(
      (bytes) => worker.postMessage(bytes),
      (error) => worker === this.#worker && this.#report(String(error)),
    );
  }

  /** Adds to the jobs for a program, or drops those of an older one. */
  submit(program: Program, jobs: readonly Job[]): void {
    this.#owed = program === this.#program ? [...this.#owed, ...jobs] : [...jobs];
    this.#program = program;
    if (!this.#worker) this.start();
    else if (this.#isOnOlderProgram) this.#replaceWorkerSoon();
    else this.#sendNext();
  }

  /** Drops every job, also the one under way. */
  cancel(): void {
    this.#owed = [];
    this.#endWorker();
    this.start();
  }

  get #isOnOlderProgram(): boolean {
    return this.#underWay !== undefined && this.#underWay.program !== this.#program;
  }

  #receive(message: FromWorker): void {
    const answered = this.#underWay && !this.#isOnOlderProgram ? this.#owed.shift() : undefined;
    clearTimeout(this.#patience);
    this.#isLoading = false;
    this.#underWay = undefined;
    this.#sendNext();
    if (message.type === "ready") this.#options.onReady?.(message.dialects);
    else if (answered) this.#options.onAnswer(answered, message.answer);
  }

  #sendNext(): void {
    const [job, program] = [this.#owed[0], this.#program];
    if (!job || !program || this.#isLoading || this.#underWay) return;
    this.#underWay = { job, program };
    this.#worker?.postMessage({ job, ...program } satisfies ToWorker);
  }

  /** Each keystroke starts the wait anew, so that a burst of typing costs one worker and not one a key. */
  #replaceWorkerSoon(): void {
    const { patienceMs } = this.#options;
    if (patienceMs === undefined) return;
    clearTimeout(this.#patience);
    this.#patience = setTimeout(() => {
      this.#endWorker();
      this.start();
    }, patienceMs);
  }

  #fail(detail: string): void {
    // A crash on a text that has since been edited is as stale as an answer would be.
    const isStale = this.#isOnOlderProgram;
    const isCopyRefused = this.#isLoading && this.#isFromCopy;
    if (isCopyRefused) script.dropCopy();
    if (isStale || isCopyRefused) {
      this.#endWorker();
      this.start();
    } else {
      this.#report(detail);
    }
  }

  #report(detail: string): void {
    this.#endWorker();
    this.#owed = [];
    this.#options.onFailure({ during: this.#isLoading ? "loading" : "work", detail });
  }

  #endWorker(): void {
    clearTimeout(this.#patience);
    this.#underWay = undefined;
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onmessageerror = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }
}
