// Runs texts one after another, each with the definitions of those before it.

import { readExplanation, wanted, withGrouping, withoutSteps } from "./explain.js";
import type { Definitions } from "./generated/engine.js";
import type { Channel, Instance } from "./instance.js";
import { checkSource, type Settings, sourceForWasm, writeSettings } from "./options.js";
import { failed, type Outcome, wholeText } from "./outcome.js";
import { readOutcome } from "./replies.js";
import type { Runtime } from "./runtime.js";
import type { Explanation, Result, Session, StepOptions, TextOptions } from "./types.js";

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

  /** Gives the session's definitions, for a call that is in progress on this channel from now on. */
  function open(channel: Channel): Definitions {
    const { port, writer, instance } = channel;
    home.instance = instance;
    home.running = channel;
    home.definitions ??= port.session(settings.dialect, writeSettings(settings, writer));
    instance.sessions.add(home.definitions);
    return home.definitions;
  }

  /** Does some work with the definitions, or else has `refuse` say why there can be none. */
  function use<Answer>(work: (channel: Channel) => Answer, refuse: (outcome: Outcome) => Answer): Answer {
    if (state.isDisposed) throw new TypeError("this session has been disposed of");
    runtime.dropCutOffCalls(home.running !== undefined);
    if (home.running && runtime.isInProgress(home.running))
      return refuse(refusal("a session cannot run a text inside another"));
    if (home.running || home.instance?.isSound === false) {
      const culprit = home.running ? "a run that was cut off" : "an internal error in exprlab";
      home.instance = home.definitions = home.running = undefined;
      return refuse(refusal(`${culprit} has lost this session's definitions`));
    }
    try {
      return runtime.ask(settings, work, (error) => refuse(failed(error)), home.instance);
    } finally {
      home.running = undefined;
      if (state.isDisposed) free(home);
    }
  }

  function run(source: string, options?: TextOptions | number): Result {
    checkSource(source);
    const { name } = optionsIn(options);
    const runText = (channel: Channel) => {
      const { port, reader, bridge } = channel;
      const reply = port.runIn(open(channel), sourceForWasm(source), name);
      return bridge.outcomeOf(readOutcome(port, reader.from(reply), true));
    };
    return use(runText, (outcome) => outcome).result;
  }

  function explain(source: string, given?: (StepOptions & TextOptions) | number): Explanation {
    checkSource(source);
    const options = optionsIn(given);
    const explainText = (channel: Channel) => {
      const definitions = open(channel);
      const written = writeSettings(settings, channel.writer);
      const reply = channel.port.explainIn(definitions, sourceForWasm(source), options.name, written, wanted(options));
      return readExplanation(channel, reply, source, options);
    };
    const explanation = use(explainText, (outcome) => withoutSteps(source, outcome));
    return withGrouping(runtime, source, settings, explanation);
  }

  function dispose(): void {
    state.isDisposed = true;
    forgotten?.unregister(state);
    free(home);
  }

  return { run, explain, dispose, [DISPOSE]: dispose };
}

/** `texts.map(session.run)` passes an index here. It is ignored, and so is a name that is no string. */
function optionsIn(given: (StepOptions & TextOptions) | number | undefined): StepOptions & TextOptions {
  if (typeof given !== "object" || given === null) return {};
  return { ...given, name: typeof given.name === "string" ? given.name : undefined };
}

function refusal(message: string): Outcome {
  return failed(wholeText("runtime", "session-unavailable", message));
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
