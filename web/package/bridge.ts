import { type Circumstance, describeUnusable, numberFor } from "./circumstances.js";
import { memoryLimit, ownerOf, type Settings } from "./options.js";
import type { Outcome } from "./outcome.js";
import { type Reader, Tag, type Writer } from "./pieces.js";
import { ignoreRejectionsIn, isThenable } from "./rejections.js";
import { offsetAt } from "./time-zone.js";
import type { Diagnostic, HostFunction, Result, Variables } from "./types.js";
import { NoCounterpart, OverLimit, ValueWriter } from "./values-in.js";
import { Allowance, readValue, Uncopyable } from "./values-out.js";

/** The length of a list for which no limit has room. */
const TOO_MANY = 2 ** 32 - 1;

const CANNOT_WAIT = "calls are synchronous, except under `evaluateAsync`";
const CANNOT_WAIT_HERE =
  "even under `evaluateAsync`, calls are synchronous in code that the library runs amid its own work, such as a " +
  "metamethod, a protected call or a coroutine";

/** What the host's code threw, and the text that the script got for it. */
interface Failure {
  text: string;
  cause: unknown;
}

/** What a run's answers so far have left behind. It goes with a run that waits, from one bridge to the next. */
export interface Findings {
  failures: Failure[] | undefined;
  allowance: Allowance | undefined;
}

/** An evaluation that can wait for a host function's promise. */
export interface Waiter {
  waitFor(result: PromiseLike<unknown>, position: number): void;
}

/**
 * Answers the engine's questions during one call. `crate/wasm/host.rs` is the other end.
 * An answer is left in the writer. None throws, which would abandon the engine in mid-call.
 */
export class Bridge {
  /** Receives the names of the variables that are asked for. */
  asked: string[] | undefined;
  /** Gives the variables, where they change from one row of a batch to the next. */
  currentRow: (() => Variables) | undefined;
  /** For the arguments of the host's functions. */
  allowance: Allowance | undefined;
  /** The evaluation that this call is a stretch of, under `evaluateAsync`. */
  waiter: Waiter | undefined;
  /** The call that it has waited for. `result` returns or throws what the promise has settled with. */
  settled: { position: number; result: () => unknown } | undefined;
  readonly #reader: Reader;
  readonly #writer: Writer;
  #settings: Settings | undefined;
  #variables: Variables | undefined;
  /** The engine knows each by its ticket, which is its position plus one. */
  #failures: Failure[] | undefined;
  /** The first of those that the engine has reported as an error. */
  #blamed: Failure | undefined;
  /** Why the arguments of a host's function could not be built. */
  #uncopyable: Uncopyable | undefined;

  constructor(reader: Reader, writer: Writer) {
    this.#reader = reader;
    this.#writer = writer;
  }

  open(settings: Settings, variables: Variables | undefined): void {
    this.#settings = settings;
    this.#variables = variables;
  }

  /** Lets go of all that is the host's. */
  close(): void {
    this.#settings = this.#variables = this.#failures = this.#blamed = this.#uncopyable = undefined;
    this.currentRow = this.allowance = this.waiter = this.settled = undefined;
  }

  get findings(): Findings {
    return { failures: this.#failures, allowance: this.allowance };
  }

  set findings({ failures, allowance }: Findings) {
    this.#failures = failures;
    this.allowance = allowance;
  }

  outcomeOf(result: Result): Outcome {
    if (this.#uncopyable) this.#explainLimit(result.diagnostics, this.#uncopyable);
    const failure = this.#blamed ?? this.#quotedIn(result.diagnostics);
    return { result, thrown: failure && { cause: failure.cause } };
  }

  variables(address: number, count: number): void {
    if (!this.#variables && !this.#settings?.defaults && !this.currentRow && !this.asked) return;
    // All names are read first, since a getter may make the memory grow.
    const reader = this.#reader.from(address);
    const names: string[] = [];
    while (names.length < count) names.push(reader.nextText());
    for (const name of names) this.asked?.push(name);
    this.#writeVariables(names);
  }

  declaredType(address: number): void {
    const type = this.#settings?.types?.get(this.#reader.from(address).nextText());
    if (type !== undefined) this.#writer.text(type);
  }

  variableNames(): void {
    try {
      for (const name of Object.keys(this.#row())) this.#writer.text(name);
      for (const name of Object.keys(this.#settings?.defaults ?? {})) this.#writer.text(name);
    } catch {
      // A proxy may refuse to list its keys, which costs only a suggestion.
    }
  }

  /** @param canWait Whether the run is suspended. The answer is then empty if the function gives a promise. */
  call(position: number, address: number, canWait = false): void {
    const [name, hostFunction] = (this.#settings as Settings).functions[position] as [string, HostFunction];
    let result: unknown;
    try {
      this.allowance ??= new Allowance();
      const parameters = readValue(this.#reader.from(address), this.allowance) as unknown[];
      result = hostFunction(...parameters);
    } catch (error) {
      this.#refuse(0, error, `\`${name}\``);
      return;
    }
    this.#writeResult(position, result, canWait);
  }

  deliverSettled(): void {
    const { position, result } = this.settled as NonNullable<Bridge["settled"]>;
    try {
      this.#writeResult(position, result(), false);
    } catch (error) {
      this.#refuse(0, error, `\`${this.#nameAt(position)}\``);
    }
  }

  /** The answer is empty if the option is not set. */
  circumstance(name: Circumstance): void {
    const given = this.#settings?.[name];
    if (given === undefined) return;
    try {
      const value = typeof given === "function" ? given() : given;
      const number = numberFor(name, value);
      const { timeZone } = this.#settings as Settings;
      if (number === undefined) {
        ignoreRejectionsIn(value);
        this.#writer.text(describeUnusable(name, value), Tag.refused);
      } else if (name === "now" && timeZone !== undefined) this.#writer.date(number, offsetAt(timeZone, number));
      else this.#writer.float(number);
    } catch (error) {
      this.#refuse(0, error, `the option \`${name}\``);
    }
  }

  deliver(address: number): void {
    this.#writer.moveTo(this.#reader.attach(), address);
  }

  blame(ticket: number): void {
    this.#blamed ??= this.#failures?.[ticket - 1];
  }

  /** The engine was stopped by way of its memory limit, since that is the one error which no script can catch. */
  #explainLimit(diagnostics: Diagnostic[], { diagnostic: { code, message, limit } }: Uncopyable): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.code === "memory-limit") Object.assign(diagnostic, { code, message, limit });
    }
  }

  /**
   * A script may catch the last failure, and throw the text that it got as a value of its own. The message of a `thrown`
   * diagnostic is that value, so this depends on no wording of the engine's. A failure of `now` or `seed` is found in the
   * same way, since the engine keeps only its text.
   */
  #quotedIn(diagnostics: Diagnostic[]): Failure | undefined {
    const last = this.#failures?.at(-1);
    const isLast = ({ code, message }: Diagnostic) =>
      (code === "thrown" || code === "host-error") && message === last?.text;
    return last && diagnostics.some(isLast) ? last : undefined;
  }

  #writeResult(position: number, result: unknown, canWait: boolean): void {
    try {
      if (!isThenable(result)) this.#valueWriter().write(result);
      else if (canWait) (this.waiter as Waiter).waitFor(result, position);
      else throw new NoCounterpart("a Promise", this.waiter ? CANNOT_WAIT_HERE : CANNOT_WAIT);
    } catch (error) {
      ignoreRejectionsIn(result);
      this.#refuse(0, error, `the result of \`${this.#nameAt(position)}\``);
    }
  }

  #nameAt(position: number): string | undefined {
    return this.#settings?.functions[position]?.[0];
  }

  #writeVariables(names: string[]): void {
    const values = this.#valueWriter();
    const { defaults } = this.#settings as Settings;
    let row: Variables | undefined;
    for (const name of names) {
      const start = this.#writer.length;
      try {
        row ??= this.#row();
        const owner = ownerOf(name, row, defaults);
        if (owner) values.write(owner[name]);
        else this.#writer.tag(Tag.absent);
      } catch (error) {
        this.#refuse(start, error, `the variable \`${name}\``);
        return;
      }
    }
  }

  #valueWriter(): ValueWriter {
    const settings = this.#settings as Settings;
    return new ValueWriter(this.#writer, memoryLimit(settings), settings);
  }

  #row(): Variables {
    return this.currentRow?.() ?? this.#variables ?? {};
  }

  /** Replaces what was written from `start` on with the reason. */
  #refuse(start: number, error: unknown, subject: string): void {
    this.#writer.length = start;
    if (isA(OverLimit, error) || isA(Uncopyable, error)) {
      // A reason would be an error that a script can catch. This makes the engine report its own limit.
      this.#writer.counted(Tag.list, TOO_MANY);
      if (isA(Uncopyable, error)) this.#uncopyable = error;
      return;
    }
    let ticket = 0;
    let message: string;
    if (isA(NoCounterpart, error)) {
      message = `${subject} holds ${error.value}, which a script cannot be given`;
      if (error.reason) message += `: ${error.reason}`;
    } else {
      message = `${subject} failed: ${describeThrown(error)}`.replace(/\p{Surrogate}/gu, "\ufffd");
      this.#failures ??= [];
      ticket = this.#failures.push({ text: message, cause: error });
    }
    this.#writer.text(message, Tag.refused);
    this.#writer.int(ticket);
  }
}

/** `instanceof` itself throws for a revoked proxy. */
function isA<Kind>(kind: new (...parameters: never[]) => Kind, thrown: unknown): thrown is Kind {
  try {
    return thrown instanceof kind;
  } catch {
    return false;
  }
}

export function describeThrown(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "an exception that has no text";
  }
}
