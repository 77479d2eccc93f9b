import type { ReactiveControllerHost } from "lit";
import { expressionStepsUpTo, positionOfExpressionStep } from "../../views/debugger/navigation.js";
import { Stepper } from "../../views/debugger/stepper.js";
import type { Workspace } from "../state/workspace.js";
import type { Engine } from "./engine.js";

/** Each window costs a run, which the next key would make useless. */
const PAUSE_BEFORE_PREFETCH_MS = 700;

/** Keeps a stepper for the engine's latest steps, at the step that the workspace names. */
export class Stepping {
  stepper: Stepper | undefined;
  /** Whether the last text that had steps was a program. The layout follows this, so a half-typed line does not change it. */
  isProgram = false;

  readonly #host: ReactiveControllerHost;
  readonly #engine: Engine;
  readonly #workspace: Workspace;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ReactiveControllerHost, engine: Engine, workspace: Workspace) {
    this.#host = host;
    this.#engine = engine;
    this.#workspace = workspace;
  }

  /** Call this before each update, once the engine has been asked about the text. */
  follow(): void {
    const account = this.#engine.answers.explain;
    if (account !== this.stepper?.recording) {
      this.stepper?.close();
      const fetchWindow = (window: number, signal: AbortSignal) => this.#engine.ask("window", { window }, signal);
      this.stepper = account && new Stepper(account, fetchWindow, () => this.#host.requestUpdate());
      if (this.stepper && account?.total) this.isProgram = this.stepper.isProgram;
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => this.stepper?.prefetch(), PAUSE_BEFORE_PREFETCH_MS);
    }
    // The worker has another program by now, whose windows must not be taken for this one's.
    if (this.#engine.owes("explain")) this.stepper?.close();
    const { step, position } = this.#workspace.snapshot;
    const timeline = this.#timeline;
    this.stepper?.goTo(timeline ? (position ?? positionOfExpressionStep(timeline, step)) : 0);
  }

  goTo(position: number): void {
    const timeline = this.#timeline;
    if (timeline)
      this.#workspace.look({ step: expressionStepsUpTo(timeline, position), position: position || undefined });
  }

  /** There is none while the steps are still those of the text before an edit. */
  get #timeline() {
    const recording = this.stepper?.recording;
    return recording?.source === this.#workspace.snapshot.source ? recording.timeline : undefined;
  }
}
