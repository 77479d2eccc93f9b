import { describeThrown } from "./bridge.js";
import { isHostRunning } from "./host-code.js";
import { Abandoned, type Channel, Instance } from "./instance.js";
import { LONGEST_SOURCE, type Settings, sourceForWasm, writeSettings } from "./options.js";
import { failed, type Outcome, wholeText } from "./outcome.js";
import { buildSyntax, readOutcome, unreadTree } from "./replies.js";
import type { Bytecode, Diagnostic, Dialect, ParseResult, Statement, Variables, Word } from "./types.js";
import { Uncopyable } from "./values-out.js";

/** How many evaluations may be inside one another through host functions. Each holds JavaScript's stack. */
const MAX_NESTING = 32;

/** From this depth on, the stack is always looked at before one more evaluation is let in. */
const DOUBTED_NESTING = 8;

/**
 * The engine in wasm. An instance that traps is in an unknown state, so the next call gets a new one. So does the call
 * after one that was cut off, whose memory nothing can free, but there the sessions stay with the old instance.
 */
export class Runtime {
  readonly dialects: Dialect[];
  /** For each dialect, whether it has a value for a `Date`. */
  readonly hasDates: boolean[];
  readonly #module: WebAssembly.Module;
  #instance: Instance | undefined;
  /** The channel of the innermost call in progress. */
  #innermost: Channel | undefined;
  /**
   * The channel of the last outermost call, which its instance still has as `entered`. Most calls take it and meet no
   * other, so they only mark it as busy.
   */
  #usual: Channel | undefined;
  #lastLook = 0;
  #compilations = 0;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    const { port } = this.#channel();
    // A test holds `DialectId` to the engine's ids.
    this.dialects = port.dialects() as Dialect[];
    this.hasDates = this.dialects.map((_, position) => port.hasDates(position));
  }

  parse(source: string, settings: Settings): ParseResult {
    return this.ask(
      settings,
      ({ port, writer }) =>
        buildSyntax(port.parse(settings.dialect, sourceForWasm(source), writeSettings(settings, writer)), source),
      (error) => ({ tree: unreadTree(source), tokens: [], diagnostics: [error] }),
    );
  }

  /** A text that cannot be read is given back as it is. */
  group(source: string, settings: Settings): string {
    return this.ask(
      settings,
      ({ port }) => withSurrogatesOf(source, port.group(settings.dialect, sourceForWasm(source)) ?? source),
      () => source,
    );
  }

  /** A text that cannot be read at all is one statement, and running that says why. */
  statements(source: string, settings: Settings, isList: boolean): Statement[] {
    const whole = () => [{ start: 0, end: source.length, isComplete: true, binds: [] }];
    if (source.length > LONGEST_SOURCE) return whole();
    return this.ask(settings, ({ port }) => port.statements(settings.dialect, source, isList), whole);
  }

  /** Unless `isShown`, the result has no display, type or output. */
  run(source: string, settings: Settings, isShown: boolean): Outcome {
    const run = ({ port, reader, writer, bridge }: Channel) => {
      const reply = port.run(settings.dialect, sourceForWasm(source), writeSettings(settings, writer), isShown);
      return bridge.outcomeOf(readOutcome(port, reader.from(reply), isShown));
    };
    return this.ask(settings, run, failed);
  }

  /** Gives the id under which the engine is to keep a new compiled text. */
  nextProgram(): number {
    return this.#compilations++ >>> 0;
  }

  disassemble(source: string, settings: Settings): Bytecode {
    return this.ask(
      settings,
      ({ port, writer }) => port.disassemble(settings.dialect, sourceForWasm(source), writeSettings(settings, writer)),
      (error) => ({ functions: [], diagnostics: [error] }),
    );
  }

  vocabulary(dialect: number): Word[] {
    return this.#channel().port.vocabulary(dialect);
  }

  ask<Answer>(
    settings: Settings,
    call: (channel: Channel) => Answer,
    refuse: (error: Diagnostic) => Answer,
    instance?: Instance,
  ): Answer {
    const channel = this.enter(settings, settings.variables, instance);
    if (!channel) return refuse(this.tooDeep());
    try {
      return call(channel);
    } catch (trap) {
      return refuse(this.recover(channel.instance, trap));
    } finally {
      this.leave(channel);
    }
  }

  /** Any call may reach the host, whose getters and functions may use the engine themselves. None if too many have. */
  enter(settings: Settings, variables: Variables | undefined, instance?: Instance): Channel | undefined {
    const channel = this.#usual;
    if (channel === undefined || channel.isBusy === true || (instance !== undefined && instance !== channel.instance))
      return this.#enterAny(settings, variables, instance);
    channel.bridge.open(settings, variables);
    channel.isBusy = true;
    return channel;
  }

  #enterAny(settings: Settings, variables: Variables | undefined, instance: Instance | undefined): Channel | undefined {
    this.#countUsual();
    this.#usual = undefined;
    if (this.#innermost) this.dropCutOffCalls(this.#isTimeToLook(this.#innermost));
    const outer = this.#innermost;
    if (outer && outer.nesting >= MAX_NESTING) return undefined;
    const channel = instance?.channel ?? this.#channel();
    channel.bridge.open(settings, variables);
    channel.isBusy = true;
    channel.outer = outer;
    channel.nesting = outer ? outer.nesting + 1 : 1;
    channel.enteredBefore = outer && channel.instance.entered;
    channel.instance.entered = this.#innermost = channel;
    return channel;
  }

  /** Words the refusal of a call that `enter` has not let in. */
  tooDeep(): Diagnostic {
    const message = `evaluations are nested more than ${MAX_NESTING} deep`;
    return { ...wholeText("limit", "depth-limit", message), limit: { name: "nested-calls", value: MAX_NESTING } };
  }

  leave(channel: Channel): void {
    if (channel !== this.#usual || channel.isAbandoned === true) {
      this.#leaveAny(channel);
      return;
    }
    channel.bridge.close();
    channel.isBusy = false;
  }

  #leaveAny(channel: Channel): void {
    this.#countUsual();
    while (this.#innermost && this.#innermost.nesting > channel.nesting) this.#drop(this.#innermost);
    channel.bridge.close();
    channel.isBusy = false;
    this.#innermost = channel.outer;
    if (channel.outer !== undefined) channel.instance.entered = channel.enteredBefore;
    else if (channel.instance === this.#instance && !channel.isAbandoned) this.#usual = channel;
  }

  /** Makes a call on the usual channel the innermost one, now that others have to know of it. */
  #countUsual(): void {
    if (!this.#usual?.isBusy) return;
    this.#innermost = this.#usual;
    this.#usual = undefined;
  }

  /**
   * Forgets the calls that were ended from outside, as by the `timeout` of `node:vm`. Since other code is running, a
   * call that is still in progress must be waiting for the host.
   * @param looksAtStack Whether to find those as well that were cut off while they waited.
   */
  dropCutOffCalls(looksAtStack: boolean): void {
    this.#countUsual();
    const isHostGone = looksAtStack && this.#innermost !== undefined && !isHostRunning();
    while (this.#innermost && (isHostGone || !this.#innermost.isInHost)) this.#drop(this.#innermost);
  }

  /** Whether a call on this channel has begun, and has neither ended nor been found to be cut off. */
  isInProgress(channel: Channel): boolean {
    this.#countUsual();
    let call = this.#innermost;
    while (call && call !== channel) call = call.outer;
    return call !== undefined;
  }

  /** Words what a call into an instance threw, and replaces the instance if that was a trap. */
  recover(instance: Instance, thrown: unknown): Diagnostic {
    if (thrown instanceof Uncopyable) return thrown.diagnostic;
    if (thrown instanceof Abandoned) {
      this.#retire(instance, "a call was cut off");
      const culprit = instance.isSound ? "a call that was cut off" : "an internal error in exprlab";
      return wholeText("runtime", "session-unavailable", `${culprit} has lost this session's definitions`);
    }
    instance.isSound = false;
    const cause = instance.panic ?? describeThrown(thrown);
    instance.panic = undefined;
    this.#retire(instance, cause);
    return internalError(cause);
  }

  /** A look at the stack takes as long as many formulas, so those that call others get one in each millisecond. */
  #isTimeToLook({ nesting }: Channel): boolean {
    const last = this.#lastLook;
    this.#lastLook = Date.now();
    return nesting >= DOUBTED_NESTING || this.#lastLook !== last;
  }

  #drop(channel: Channel): void {
    this.#innermost = channel.outer;
    channel.bridge.close();
    channel.instance.entered = channel.enteredBefore;
    channel.instance.inspect();
    this.#retire(channel.instance, "a call was cut off");
  }

  #retire(instance: Instance, cause: string): void {
    // A call that began before an earlier trap is still in the old instance, whose successor is sound.
    this.#countUsual();
    if (instance === this.#instance) this.#instance = this.#usual = undefined;
    instance.waiting?.close(internalError(`the engine was replaced while this evaluation waited: ${cause}`));
  }

  #channel(): Channel {
    this.#instance ??= new Instance(this.#module);
    return this.#instance.channel;
  }
}

function internalError(cause: string): Diagnostic {
  return wholeText("runtime", "internal", `internal error in exprlab: ${cause}`);
}

/** A lone surrogate enters the wasm as U+FFFD. Grouping only adds ASCII, so each can be put back in its turn. */
function withSurrogatesOf(source: string, grouped: string): string {
  const unreadable = /[\p{Surrogate}\uFFFD]/gu;
  const originals = source.match(unreadable)?.reverse();
  return originals ? grouped.replace(unreadable, (replacement) => originals.pop() ?? replacement) : grouped;
}
