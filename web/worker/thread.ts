import type { Connection } from "./connection.js";
import { type AnswerOf, type Message, messageOf, type RequestOf } from "./protocol.js";

/** No worker could be started, as opposed to one that failed in a job. */
export class StartError extends Error {}

export interface AskOptions {
  /** Aborting rejects the request at once. A worker that has begun it still finishes it, unless it is interrupted. */
  signal: AbortSignal;
  /** Such a request lets all others go first. */
  canWait?: boolean;
}

interface Turn extends AskOptions {
  message: Message;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** Does jobs in turn, in one worker at a time. When that has crashed or been ended, the next job starts another. */
export class Thread<Jobs> {
  readonly #connect: () => Promise<Connection>;
  readonly #fallback: (() => Promise<Connection>) | undefined;
  #connection: Promise<Connection> | undefined;
  #waiting: Turn[] = [];
  #underWay: Turn | undefined;
  #isWorking = false;

  /**
   * @param connect Starts a worker, and makes it ready for jobs.
   * @param fallback Stands in where there is no worker and none can be started.
   */
  constructor(connect: () => Promise<Connection>, fallback?: () => Promise<Connection>) {
    this.#fallback = fallback;
    this.#connect = connect;
  }

  /** Starts a worker ahead of the first job, unless there is one. Rejects with a `StartError`. */
  start(): Promise<Connection> {
    if (this.#connection) return this.#connection;
    const starting = this.#connect()
      .catch(this.#fallback)
      .catch((error) => {
        if (this.#connection === starting) this.#connection = undefined;
        throw new StartError(messageOf(error));
      });
    this.#connection = starting;
    return starting;
  }

  /** Rejects if no worker starts, if the job throws, if the worker crashes, or once the signal is aborted. */
  ask<Name extends keyof Jobs>(
    job: Name,
    request: RequestOf<Jobs, Name>,
    options: AskOptions,
  ): Promise<AnswerOf<Jobs, Name>> {
    const { signal } = options;
    let abort = () => {};
    const answer = new Promise((resolve, reject) => {
      signal.throwIfAborted();
      abort = () => reject(signal.reason);
      signal.addEventListener("abort", abort);
      this.#waiting.push({ ...options, message: { ...(request as object), job }, resolve, reject });
    });
    if (!this.#isWorking) void this.#work();
    return answer.finally(() => signal.removeEventListener("abort", abort)) as Promise<AnswerOf<Jobs, Name>>;
  }

  /** Whether the worker is busy with a request that has been aborted. */
  get isWasted(): boolean {
    return this.#underWay?.signal.aborted ?? false;
  }

  /** Ends the worker at once. The job under way rejects, and those that wait go to the next worker. */
  end(): void {
    this.#connection?.then(
      (connection) => connection.close(),
      () => {},
    );
    this.#connection = undefined;
  }

  /** Ends a wasted worker, but only once another has started. Where none can, the job goes on to its end instead. */
  async replaceIfWasted(): Promise<void> {
    if (!this.isWasted) return;
    const wasted = this.#underWay;
    const next = await this.#connect().catch(() => undefined);
    if (next && wasted === this.#underWay) {
      this.end();
      this.#connection = Promise.resolve(next);
    } else {
      next?.close();
    }
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    while (this.#nextTurn()) {
      const starting = this.start();
      try {
        const connection = await starting;
        // While the worker started, it may have been ended, and requests may have come or been aborted.
        const turn = this.#nextTurn();
        if (turn && starting === this.#connection) await this.#take(turn, connection);
      } catch (error) {
        for (const turn of this.#waiting.splice(0)) turn.reject(error);
      }
    }
    this.#isWorking = false;
  }

  #nextTurn(): Turn | undefined {
    this.#waiting = this.#waiting.filter(({ signal }) => !signal.aborted);
    return this.#waiting.find(({ canWait }) => !canWait) ?? this.#waiting[0];
  }

  async #take(turn: Turn, connection: Connection): Promise<void> {
    const current = this.#connection;
    this.#waiting.splice(this.#waiting.indexOf(turn), 1);
    this.#underWay = turn;
    try {
      const reply = await connection.send(turn.message);
      if ("answer" in reply) turn.resolve(reply.answer);
      else turn.reject(new Error(reply.error));
    } catch (error) {
      if (current === this.#connection) this.end();
      turn.reject(error);
    }
    this.#underWay = undefined;
  }
}
