import type { Dialect } from "exprlab";
import type { ReactiveControllerHost } from "lit";
import { isSameWork } from "../../link/snapshot.js";
import type { AnswerOf } from "../../worker/protocol.js";
import { type Failure, Lane } from "./lane.js";
import type { Answers, Details, Input, Job, Jobs, Program } from "./protocol.js";

const PATIENCE_WITH_OLD_RUN_MS = 120;
// Saying "running" for a quicker run than this would only flicker.
const SLOW_RUN_MS = 250;

/** The jobs that run the program, and so may take any time. */
const RUNNING_JOBS: readonly Job[] = ["run", "explain", "compare"];

/**
 * The engine's latest word on the text, kept up to date for a Lit host.
 * Parsing has a worker to itself, so no run can hold up the colours or the tree.
 */
export class Engine {
  /** So that typing does not flicker, the answers for an older text stay until new ones come or are overdue. */
  answers: Partial<Answers> = {};
  failure: Failure | undefined;
  isStopped = false;

  readonly #host: ReactiveControllerHost;
  readonly #parser: Lane;
  readonly #runner: Lane;
  readonly #asked = new Set<Job>();
  #program: Program | undefined;
  #slowRun: ReturnType<typeof setTimeout> | undefined;
  #isSlow = false;

  constructor(host: ReactiveControllerHost, onDialects: (dialects: readonly Dialect[]) => void) {
    this.#host = host;
    const onAnswer = (job: Job, answer: Answers[Job]) => this.#receive({ [job]: answer });
    this.#parser = new Lane({
      onReady: onDialects,
      onAnswer,
      onFailure: (failure) => this.#fail(failure, ["parse", "disassemble"]),
    });
    this.#runner = new Lane({
      patienceMs: PATIENCE_WITH_OLD_RUN_MS,
      onAnswer,
      onFailure: (failure) => this.#fail(failure, RUNNING_JOBS),
    });
    this.#parser.start();
    this.#runner.start();
  }

  /** The job that the user is being kept waiting for. */
  get slowJob(): Job | undefined {
    return this.#isSlow ? this.#runner.owed[0] : undefined;
  }

  /** Whether a job that runs the program has yet to answer for the current one. */
  owes(job: Job): boolean {
    return this.#runner.owed.includes(job);
  }

  /** Starts whichever of `jobs` it has not yet started for this input. */
  request(input: Input, jobs: readonly Job[]): void {
    const current = this.#program && isSameInput(input, this.#program) ? this.#program : this.#begin(input, jobs);
    const fresh = jobs.filter((job) => !this.#asked.has(job));
    for (const job of fresh) this.#asked.add(job);
    const running = fresh.filter((job) => RUNNING_JOBS.includes(job));
    const reading = fresh.filter((job) => !RUNNING_JOBS.includes(job));
    if (reading.length > 0) this.#parser.submit(current, reading);
    if (running.length === 0 || this.isStopped) return;
    this.#runner.submit(current, running);
    this.#slowRun ??= setTimeout(() => this.#declareSlow(), SLOW_RUN_MS);
  }

  /**
   * Asks the running worker one more thing about the current program. That changes no `answers`, and is never a slow job.
   * It rejects if the job fails, and with an `AbortError` on `signal`, on Stop and when the program changes.
   */
  ask<Name extends keyof Jobs>(job: Name, details: Details<Name>, signal: AbortSignal): Promise<AnswerOf<Jobs, Name>> {
    return this.#runner.ask(job, details, signal);
  }

  stop(): void {
    this.#forget(this.#runner.owed);
    this.#runner.cancel();
    this.isStopped = true;
    this.#settle();
  }

  /** Makes the next request start afresh, even for the same program. */
  retry(): void {
    this.#program = undefined;
    this.failure = undefined;
    this.#parser.start();
    this.#host.requestUpdate();
  }

  #begin(input: Input, jobs: readonly Job[]): Program {
    const program = { ...input, time: Date.now() };
    this.#program = program;
    this.failure = undefined;
    this.isStopped = false;
    this.#asked.clear();
    if (this.answers.vocabulary?.dialect === program.dialect) this.#asked.add("vocabulary");
    // Nothing will replace these, and they must not be there when their view is next opened.
    this.#forget((Object.keys(this.answers) as Job[]).filter((job) => !jobs.includes(job)));
    if (this.#isSlow) this.#forget(["explain", "compare"]);
    return program;
  }

  #receive(answer: Partial<Answers>): void {
    Object.assign(this.answers, answer);
    // A script may use chance, and the result that is shown must be the one that the steps lead to.
    if (answer.explain) this.answers.run = answer.explain.outcome;
    this.#settle();
  }

  #declareSlow(): void {
    this.#isSlow = true;
    // The last result stays, dimmed; an old tree or old steps would mislead.
    this.#forget(this.#runner.owed.filter((job) => job !== "run"));
    this.#host.requestUpdate();
  }

  #fail(failure: Failure, lost: readonly Job[]): void {
    this.failure = failure;
    this.#forget(lost);
    this.#settle();
  }

  #forget(jobs: readonly Job[]): void {
    for (const job of jobs) delete this.answers[job];
  }

  #settle(): void {
    if (this.#runner.owed.length === 0) {
      clearTimeout(this.#slowRun);
      this.#slowRun = undefined;
      this.#isSlow = false;
    }
    this.#host.requestUpdate();
  }
}

function isSameInput(one: Input, other: Input): boolean {
  return isSameWork(one, other) && one.limits === other.limits;
}
