import type { Dialect } from "exprlab";
import type { Answers, FromWorker, Job, Program, ToWorker } from "./protocol.js";

export interface Failure {
  during: "loading" | "work";
  /** The browser's own words, if it has any. */
  detail: string;
}

interface LaneOptions<Answer> {
  /** How long a newer program waits for an older one before the worker is replaced; for ever if absent. */
  patienceMs?: number;
  onReady?(dialects: readonly Dialect[]): void;
  onAnswer(answer: Answer): void;
  onFailure(failure: Failure): void;
}

/** A worker that does one kind of job, and answers only for the newest program that it was given. */
export class Lane<Name extends Job> {
  readonly #job: Name;
  readonly #options: LaneOptions<Answers[Name]>;
  #worker: Worker | undefined;
  #state: "loading" | "idle" | "busy" = "loading";
  #waiting: Program | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(job: Name, options: LaneOptions<Answers[Name]>) {
    this.#job = job;
    this.#options = options;
  }

  /** Loads a worker, unless there is one. */
  start(): void {
    if (this.#worker) return;
    this.#state = "loading";
    try {
      this.#worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    } catch (error) {
      this.#fail(String(error));
      return;
    }
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onmessageerror = () => this.#fail("Its answer could not be read.");
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message ?? "");
    };
  }

  submit(program: Program): void {
    this.#waiting = program;
    if (!this.#worker) this.start();
    else if (this.#state === "idle") this.#sendWaiting();
    else if (this.#state === "busy") this.#replaceWorkerSoon();
  }

  #receive(message: FromWorker<Answers[Name]>): void {
    const isStale = this.#waiting !== undefined;
    clearTimeout(this.#patience);
    this.#state = "idle";
    this.#sendWaiting();
    if (message.type === "ready") this.#options.onReady?.(message.dialects);
    else if (!isStale) this.#options.onAnswer(message.answer);
  }

  #sendWaiting(): void {
    if (!this.#waiting) return;
    this.#worker?.postMessage({ job: this.#job, ...this.#waiting } satisfies ToWorker);
    this.#waiting = undefined;
    this.#state = "busy";
  }

  /** Each keystroke starts the wait anew, so that a burst of typing costs one worker and not one a key. */
  #replaceWorkerSoon(): void {
    const { patienceMs } = this.#options;
    if (patienceMs === undefined) return;
    clearTimeout(this.#patience);
    this.#patience = setTimeout(() => {
      this.#stop();
      this.start();
    }, patienceMs);
  }

  #fail(detail: string): void {
    const during = this.#state === "loading" ? "loading" : "work";
    this.#stop();
    // A crash on a text that has since been edited is as stale as an answer would be.
    if (during === "work" && this.#waiting) this.start();
    else this.#options.onFailure({ during, detail });
  }

  #stop(): void {
    clearTimeout(this.#patience);
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onmessageerror = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }
}
