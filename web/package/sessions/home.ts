// Where a session's definitions are in wasm, and whether they can be used now.

import type { Definitions, Door } from "../generated/engine.js";
import type { Channel, Instance } from "../instance.js";
import { type Settings, writeSettings } from "../options.js";
import { wholeText } from "../outcome.js";
import type { Runtime } from "../runtime.js";
import type { Diagnostic } from "../types.js";

/** This holds nothing of the host's, so that a session which nothing else holds can be collected. */
export class Home {
  readonly runtime: Runtime;
  /** These three are made by the first use. */
  instance: Instance | undefined;
  definitions: Definitions | undefined;
  door: Door | undefined;
  /** That of the outermost use that has begun, and not ended. */
  running: Channel | undefined;
  isDisposed = false;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  /** Gives the definitions, for a use that is in progress on this channel from now on. */
  open(channel: Channel, settings: Settings): Definitions {
    this.running = channel;
    if (this.definitions) return this.definitions;
    const { port, writer, instance } = channel;
    this.instance = instance;
    this.definitions = port.session(settings.dialect, writeSettings(settings, writer));
    this.door = port.door(this.definitions);
    instance.sessions.add(this.definitions).add(this.door);
    return this.definitions;
  }

  /** Ends the outermost use. */
  close(): void {
    this.running = undefined;
    if (this.isDisposed) this.free();
  }

  /** Whether a use is in progress, so that the code which asks has been called by the session. */
  isBusy(): boolean {
    this.runtime.dropCutOffCalls(this.running !== undefined);
    return this.running !== undefined && this.runtime.isInProgress(this.running);
  }

  /** For a session that is not busy: starts it afresh if its definitions cannot be used any more, and says why. */
  takeLoss(): Diagnostic | undefined {
    if (!this.running && this.instance?.isSound !== false) return undefined;
    const culprit = this.running ? "a run that was cut off" : "an internal error in exprlab";
    this.forget();
    return unavailable(`${culprit} has lost this session's definitions`);
  }

  /** Gives up the definitions without freeing them. */
  forget(): void {
    this.instance = this.definitions = this.door = this.running = undefined;
  }

  /** Lets go of a callback. No use can be in progress when JavaScript reports one, unless that was cut off. */
  release(number: number): void {
    if (!this.running) this.#clean((definitions) => definitions.release(number));
  }

  /** Definitions that are in use are left alone, and freed when that ends. */
  free(): void {
    if (this.running) return;
    this.#clean((definitions, door, instance) => {
      instance.sessions.delete(definitions);
      instance.sessions.delete(door);
      door.free();
      definitions.free();
    });
    this.forget();
  }

  #clean(work: (definitions: Definitions, door: Door, instance: Instance) => void): void {
    const { runtime, instance, definitions, door } = this;
    runtime.dropCutOffCalls(false);
    if (!definitions || !door || !instance?.isSound) return;
    try {
      work(definitions, door, instance);
    } catch (trap) {
      runtime.recover(instance, trap);
    }
  }
}

export function unavailable(message: string): Diagnostic {
  return wholeText("runtime", "session-unavailable", message);
}
