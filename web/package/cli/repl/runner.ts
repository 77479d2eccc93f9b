// Runs the repl's entries, and keeps their definitions.

import { createSession, type Options, type Result, type Session } from "exprlab";
import type { Entry } from "./entry-reader.js";

/** What the repl shows of a result. It lacks the value, which may be too deep to send to another thread. */
export type Outcome = Pick<Result, "ok" | "display" | "output" | "diagnostics">;

export interface Runner {
  run(entry: Entry, signal?: AbortSignal): Promise<Outcome | "interrupted">;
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

  async run({ source, line }: Entry): Promise<Outcome> {
    const { ok, display, output, diagnostics } = this.#session.run(source, { name: String(line) });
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
