// Runs the repl's entries, and keeps their definitions.

import { createSession, type Options, type Result, type Session } from "exprlab";

/** What the repl shows of a result. It lacks the value, which may be too deep to send to another thread. */
export type Outcome = Pick<Result, "ok" | "display" | "output" | "diagnostics">;

export interface Runner {
  run(source: string, signal?: AbortSignal): Promise<Outcome | "interrupted">;
  /** Forgets all definitions. */
  reset(): void;
  close(): void;
}

/** Runs entries in this thread, so nothing but a limit can stop one. */
export class DirectRunner implements Runner {
  readonly #options: Options;
  #session: Session;

  constructor(options: Options) {
    this.#options = options;
    this.#session = createSession(options);
  }

  async run(source: string): Promise<Outcome> {
    const { ok, display, output, diagnostics } = this.#session.run(source);
    return { ok, display, output, diagnostics };
  }

  reset(): void {
    this.#session.dispose();
    this.#session = createSession(this.#options);
  }

  close(): void {
    this.#session.dispose();
  }
}
