// Runs texts one after another, each with the definitions of those before it, and lets the host use those directly.

import { isEnumerable } from "../data/objects.js";
import { readExplanation, wanted, withGrouping, withoutSteps } from "../explain.js";
import type { Channel } from "../instance.js";
import { checkSource, type Settings, sourceForWasm, writeSettings } from "../options.js";
import { failed } from "../outcome.js";
import { readOutcome } from "../replies.js";
import type { Runtime } from "../runtime.js";
import type { Diagnostic, Explanation, Result, Session, StepOptions, TextOptions } from "../types.js";
import { type Callback, Callbacks } from "./callbacks.js";
import { Home, unavailable } from "./home.js";
import { Failure, failureOf, Kind, type Request, serve, serveInside } from "./requests.js";

/** Compilers that translate `using` for older engines look for the second. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

const NO_VALUES: readonly unknown[] = [];

/** The answer to a request that seemed to come from inside a run, where that run turns out to have been cut off. */
const CUT_OFF = Symbol();

const forgotten =
  typeof FinalizationRegistry === "undefined" ? undefined : new FinalizationRegistry<Home>((home) => home.free());

export function openSession(runtime: Runtime, given: Settings): Session {
  const home = new Home(runtime);
  const callbacks = new Callbacks({ call: callBack, release: (number) => home.release(number) });
  const settings = { ...given, callbacks };
  // A method works when it is taken from the session, and so does a callback. Each of them holds this.
  forgotten?.register(callbacks, home, home);

  function checkNotDisposed(): void {
    if (home.isDisposed) throw new TypeError("this session has been disposed of");
  }

  /** Does some work with the definitions as the outermost use, or else has `refuse` say why there can be none. */
  function use<Answer>(work: (channel: Channel) => Answer, refuse: (error: Diagnostic) => Answer): Answer {
    checkNotDisposed();
    if (home.isBusy()) return refuse(unavailable("a session cannot run a text inside another"));
    const loss = home.takeLoss();
    if (loss) {
      callbacks.clear();
      return refuse(loss);
    }
    const fail = (error: Diagnostic) => {
      // The engine has abandoned this run, since a call back into it was cut off.
      if (error.code === "session-unavailable") {
        home.forget();
        callbacks.clear();
      }
      return refuse(error);
    };
    try {
      return runtime.ask(settings, work, fail, home.instance);
    } finally {
      home.close();
    }
  }

  function run(source: string, options?: TextOptions | number): Result {
    checkSource(source);
    const { name } = optionsIn(options);
    const runText = (channel: Channel) => {
      const { port, reader, bridge } = channel;
      const reply = port.runIn(home.open(channel, settings), sourceForWasm(source), name);
      return bridge.outcomeOf(readOutcome(port, reader.from(reply), true));
    };
    return use(runText, failed).result;
  }

  function explain(source: string, given?: (StepOptions & TextOptions) | number): Explanation {
    checkSource(source);
    const options = optionsIn(given);
    const explainText = (channel: Channel) => {
      const definitions = home.open(channel, settings);
      const written = writeSettings(settings, channel.writer);
      const reply = channel.port.explainIn(definitions, sourceForWasm(source), options.name, written, wanted(options));
      return readExplanation(channel, reply, source, options);
    };
    const explanation = use(explainText, (error) => withoutSteps(source, failed(error)));
    return withGrouping(runtime, source, settings, explanation);
  }

  function ask(request: Request): unknown {
    checkNotDisposed();
    let answer = home.running ? askInside(home.running, request) : CUT_OFF;
    if (answer === CUT_OFF) answer = use((channel) => serve(channel, home, settings, request), failureOf);
    if (answer instanceof Failure) throw answer.error;
    return answer;
  }

  /** The runtime finds out whether the outer run was cut off as it lets the request in, which is the cheap way. */
  function askInside(outer: Channel, request: Request): unknown {
    const { door, instance } = home;
    if (!door || !instance?.isSound) {
      return home.isBusy() ? failureOf(unavailable("an internal error in exprlab has ended this run")) : CUT_OFF;
    }
    const work = (channel: Channel) =>
      runtime.isInProgress(outer) ? serveInside(channel, door, settings, request) : CUT_OFF;
    const refuse = (error: Diagnostic) => {
      if (error.limit?.name === "nested-calls") door.endTooDeep(error.limit.value, error.message);
      return failureOf(error);
    };
    return runtime.ask(settings, work, refuse, instance);
  }

  function callBack(callback: Callback, values: unknown[]): unknown {
    checkNotDisposed();
    const target = callbacks.numberOf(callback);
    if (target === undefined)
      throw failureOf(unavailable("this function was lost with its session's definitions")).error;
    return ask({ kind: Kind.call, target, values });
  }

  function get(name: string): unknown {
    const request = { kind: Kind.get, target: checkName(name), values: NO_VALUES };
    const value = ask(request);
    const { defaults } = settings;
    if (value !== undefined || !defaults || !isEnumerable.call(defaults, name)) return value;
    // One of the host's variables is copied when it is first used, as for a text.
    set(name, defaults[name]);
    return ask(request);
  }

  function set(name: string, value: unknown): void {
    ask({ kind: Kind.set, target: checkName(name), values: [value] });
  }

  function dispose(): void {
    home.isDisposed = true;
    forgotten?.unregister(home);
    home.free();
  }

  return {
    run,
    explain,
    call: (name, ...values) => ask({ kind: Kind.call, target: checkName(name), values }),
    get,
    set,
    dispose,
    [DISPOSE]: dispose,
  };
}

function checkName(name: string): string {
  if (typeof name !== "string") throw new TypeError(`name must be a string, not ${typeof name}`);
  return name;
}

/** `texts.map(session.run)` passes an index here. It is ignored, and so is a name that is no string. */
function optionsIn(given: (StepOptions & TextOptions) | number | undefined): StepOptions & TextOptions {
  if (typeof given !== "object" || given === null) return {};
  return { ...given, name: typeof given.name === "string" ? given.name : undefined };
}
