import type { Dialect } from "exprlab";
import type { Connection } from "../../worker/connection.js";
import { type AnswerOf, messageOf, type RequestOf } from "../../worker/protocol.js";
import { StartError, Thread } from "../../worker/thread.js";
import { WorkerScript } from "../../worker/worker-script.js";
import type { Answers, Details, Job, Jobs, Program } from "./protocol.js";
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

/** A thread that answers only for the newest program that it was given. */
export class Lane {
  readonly #options: LaneOptions;
  readonly #thread = new Thread<Jobs>(() => this.#startWorker());
  #program: Program | undefined;
  /** Aborts all that has been asked about the program. */
  #asking = new AbortController();
  #owed: Job[] = [];
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(options: LaneOptions) {
    this.#options = options;
  }

  /** The submitted jobs that have no answer yet, in the order in which they will get one. */
  get owed(): readonly Job[] {
    return this.#owed;
  }

  /** Loads a worker, unless there is one. */
  start(): void {
    this.#thread.start().catch((error) => this.#fail(error));
  }

  /** Adds to the jobs for a program, or drops those of an older one. */
  submit(program: Program, jobs: readonly Job[]): void {
    if (program !== this.#program) this.#dropJobs();
    this.#program = program;
    for (const job of jobs) void this.#do(job, program);
    this.#replaceWorkerSoon();
  }

  /** Asks about the newest program. The answer or the failure goes to the caller alone, and the job is not `owed`. */
  async ask<Name extends keyof Jobs>(
    job: Name,
    details: Details<Name>,
    signal: AbortSignal,
  ): Promise<AnswerOf<Jobs, Name>> {
    if (!this.#program) throw new Error("There is no program to ask about.");
    const request = { ...this.#program, ...details } as RequestOf<Jobs, Name>;
    return this.#thread.ask(job, request, { signal: AbortSignal.any([signal, this.#asking.signal]), canWait: true });
  }

  /** Drops every job, also the one under way. */
  cancel(): void {
    this.#dropJobs();
    this.#replaceWorker();
  }

  async #startWorker(): Promise<Connection> {
    // The wasm file downloads while the worker starts.
    const starting = script.start();
    try {
      const [connection, wasm] = await Promise.all([starting, wasmFile()]);
      const message = { job: "load", wasm };
      const reply = await connection.send(message);
      if ("error" in reply) throw new Error(reply.error);
      this.#options.onReady?.(reply.answer as AnswerOf<Jobs, "load">);
      return connection;
    } catch (error) {
      starting.then(
        (connection) => connection.close(),
        () => {},
      );
      throw error;
    }
  }

  async #do(job: Job, program: Program): Promise<void> {
    const { signal } = this.#asking;
    this.#owed.push(job);
    try {
      const answer = await this.#thread.ask(job, program, { signal });
      if (signal.aborted) return;
      this.#owed.shift();
      this.#options.onAnswer(job, answer);
    } catch (error) {
      // A crash on a text that has since been edited is as stale as an answer would be.
      if (!signal.aborted) this.#fail(error);
    }
  }

  #dropJobs(): void {
    this.#asking.abort();
    this.#asking = new AbortController();
    this.#owed = [];
  }

  /** Each keystroke starts the wait anew, so that a burst of typing costs one worker and not one a key. */
  #replaceWorkerSoon(): void {
    const { patienceMs } = this.#options;
    clearTimeout(this.#patience);
    if (patienceMs === undefined || !this.#thread.isWasted) return;
    this.#patience = setTimeout(() => this.#thread.isWasted && this.#replaceWorker(), patienceMs);
  }

  #replaceWorker(): void {
    this.#thread.end();
    this.start();
  }

  #fail(error: unknown): void {
    this.#dropJobs();
    this.#thread.end();
    this.#options.onFailure({ during: error instanceof StartError ? "loading" : "work", detail: messageOf(error) });
  }
}
