// Runs texts one after another, each with the definitions of those before it.

import type { Definitions } from "./generated/engine.js";
import type { Channel, Instance } from "./instance.js";
import { checkSource, type Settings, sourceForWasm, writeSettings } from "./options.js";
import { failed, wholeText } from "./outcome.js";
import { readOutcome } from "./replies.js";
import type { Runtime } from "./runtime.js";
import type { Result, Session, TextOptions } from "./types.js";

/** Where a session's heap is. It is made by the first run. */
interface Home {
  runtime: Runtime;
  instance?: Instance;
  definitions?: Definitions;
  /** That of the run that has begun, and not ended. */
  running?: Channel;
}

/** Compilers that translate `using` for older engines look for the second. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

const forgotten = typeof FinalizationRegistry === "undefined" ? undefined : new FinalizationRegistry<Home>(free);

export function openSession(runtime: Runtime, settings: Settings): Session {
  const home: Home = { runtime };
  // The methods work when they are taken from the session, so it is this that says whether it is still in use.
  const state = { isDisposed: false };
  forgotten?.register(state, home, state);

  function runText(source: string, name: string | undefined): Result {
    const run = (channel: Channel) => {
      const { port, reader, writer, bridge, instance } = channel;
      home.instance = instance;
      home.running = channel;
      home.definitions ??= port.session(settings.dialect, writeSettings(settings, writer));
      instance.sessions.add(home.definitions);
      const reply = port.runIn(home.definitions, sourceForWasm(source), name);
      return bridge.outcomeOf(readOutcome(port, reader.from(reply), true));
    };
    return runtime.ask(settings, run, failed, home.instance).result;
  }

  function run(source: string, options?: TextOptions | number): Result {
    checkSource(source);
    const name = nameIn(options);
    if (state.isDisposed) throw new TypeError("this session has been disposed of");
    runtime.dropCutOffCalls(home.running !== undefined);
    if (home.running && runtime.isInProgress(home.running))
      return refusal("a session cannot run a text inside another");
    if (home.running || home.instance?.isSound === false) {
      const culprit = home.running ? "a run that was cut off" : "an internal error in exprlab";
      home.instance = home.definitions = home.running = undefined;
      return refusal(`${culprit} has lost this session's definitions`);
    }
    try {
      return runText(source, name);
    } finally {
      home.running = undefined;
      if (state.isDisposed) free(home);
    }
  }

  function dispose(): void {
    state.isDisposed = true;
    forgotten?.unregister(state);
    free(home);
  }

  return { run, dispose, [DISPOSE]: dispose };
}

/** `texts.map(session.run)` passes an index here. Like anything else that has no name, it is ignored. */
function nameIn(options: TextOptions | number | undefined): string | undefined {
  const name = typeof options === "object" ? options?.name : undefined;
  return typeof name === "string" ? name : undefined;
}

function refusal(message: string): Result {
  return failed(wholeText("runtime", "session-unavailable", message)).result;
}

/** Definitions that a run is using are left alone. It frees them when it ends. */
function free(home: Home): void {
  const { runtime, instance, definitions, running } = home;
  if (running) return;
  runtime.dropCutOffCalls(false);
  home.instance = home.definitions = undefined;
  if (!definitions || !instance?.isSound) return;
  instance.sessions.delete(definitions);
  try {
    definitions.free();
  } catch (trap) {
    runtime.recover(instance, trap);
  }
}
