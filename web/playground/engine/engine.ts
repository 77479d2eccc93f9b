import type { Dialect } from "exprlab";
import type { ReactiveControllerHost } from "lit";
import type { Outcome } from "../../views/result/outcome.js";
import { type Failure, Lane } from "./lane.js";
import type { Program, Syntax } from "./protocol.js";

const PATIENCE_WITH_OLD_RUN_MS = 120;
// Saying "running" for a quicker run than this would only flicker.
const SLOW_RUN_MS = 250;

/**
 * The engine's latest word on the text, kept up to date for a Lit host.
 * Parsing has a worker to itself, so no run can hold up the colours or the tree.
 */
export class Engine {
  syntax: Syntax | undefined;
  outcome: Outcome | undefined;
  failure: Failure | undefined;
  isRunningSlowly = false;

  readonly #host: ReactiveControllerHost;
  readonly #parser: Lane<"parse">;
  readonly #runner: Lane<"run">;
  #program: Program | undefined;
  #slowRun: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ReactiveControllerHost, onDialects: (dialects: readonly Dialect[]) => void) {
    this.#host = host;
    this.#parser = new Lane("parse", {
      onReady: onDialects,
      onAnswer: (syntax) => this.#change({ syntax }),
      onFailure: (failure) => this.#change({ syntax: undefined, failure }),
    });
    this.#runner = new Lane("run", {
      patienceMs: PATIENCE_WITH_OLD_RUN_MS,
      onAnswer: (outcome) => this.#endRun({ outcome }),
      onFailure: (failure) => this.#endRun({ outcome: undefined, failure }),
    });
    this.#parser.start();
  }

  submit(program: Program): void {
    this.#program = program;
    this.#change({ failure: undefined });
    this.#slowRun ??= setTimeout(() => this.#change({ isRunningSlowly: true }), SLOW_RUN_MS);
    this.#parser.submit(program);
    this.#runner.submit(program);
  }

  retry(): void {
    this.#change({ failure: undefined });
    if (this.#program) this.submit(this.#program);
    else this.#parser.start();
  }

  #endRun(changes: Partial<Engine>): void {
    clearTimeout(this.#slowRun);
    this.#slowRun = undefined;
    this.#change({ ...changes, isRunningSlowly: false });
  }

  #change(changes: Partial<Engine>): void {
    Object.assign(this, changes);
    this.#host.requestUpdate();
  }
}
