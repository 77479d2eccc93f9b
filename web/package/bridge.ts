import { type Circumstance, describeUnusable, numberFor } from "./circumstances.js";
import { writeEntries, writeEntry, writeItems, writeKeys } from "./data/answers.js";
import { Copier, type Part, type Witness } from "./data/copier.js";
import type { RowLayout } from "./data/layout.js";
import { isA, OverLimit, Refusal } from "./data/refusals.js";
import { RowWriter } from "./data/row.js";
import { Copying, readShape, type Shape } from "./data/shape.js";
import { Slot } from "./data/slots.js";
import { writeWhole } from "./data/whole.js";
import type { Settings } from "./options.js";
import { type Outcome, wholeText } from "./outcome.js";
import { type Reader, Tag, TOO_MANY, type Writer } from "./pieces.js";
import { ignoreRejectionsIn, isThenable } from "./rejections.js";
import { decodeText } from "./text-bytes.js";
import { offsetAt } from "./time-zone.js";
import type { Diagnostic, HostFunction, Result, Variables } from "./types.js";
import { type Allowance, readArguments, Uncopyable } from "./values-out.js";

/** `explain` sends at most this many items in all that have not been read. */
const SHOWN_ITEMS = 2000;

const CANNOT_WAIT = "calls are synchronous, except under `evaluateAsync`";
const CANNOT_WAIT_HERE =
  "even under `evaluateAsync`, calls are synchronous in code that the library runs amid its own work, such as a " +
  "metamethod, a protected call or a coroutine";

/** What the host's code threw, and the text that the script got for it. */
interface Failure {
  text: string;
  cause: unknown;
  /** What the engine knows it by. */
  ticket: number;
}

/** A session may keep a ticket for longer than the call that got it, so tickets go on counting, up to what the engine holds. */
const MOST_TICKETS = 2 ** 30 - 1;
let lastTicket = 0;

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
export class Bridge implements Witness {
  /** For the arguments of the host's functions. */
  allowance: Allowance | undefined;
  /** The evaluation that this call is a stretch of, under `evaluateAsync`. */
  waiter: Waiter | undefined;
  /** The call that it has waited for. `result` returns or throws what the promise has settled with. */
  settled: { position: number; result: () => unknown } | undefined;
  readonly #reader: Reader;
  readonly #writer: Writer;
  readonly #row: RowWriter;
  /** For variables that come whole. A checker asks for those one by one, and an object that they share is converted once. */
  #wholeRow: RowWriter | undefined;
  #settings: Settings | undefined;
  #variables: Variables | undefined;
  #failures: Failure[] | undefined;
  /** The first of those that the engine has reported as an error. */
  #blamed: Failure | undefined;
  /** Why the run was stopped from this side, in a way that no script can catch. */
  #stoppedBy: Diagnostic | undefined;

  constructor(reader: Reader, writer: Writer) {
    this.#reader = reader;
    this.#writer = writer;
    this.#row = new RowWriter(new Copier(writer, this));
  }

  open(settings: Settings, variables: Variables | undefined): void {
    this.#settings = settings;
    this.#variables = variables;
  }

  /** Lets go of all that is the host's. */
  close(): void {
    this.#settings = this.#variables = this.#failures = this.#blamed = this.#stoppedBy = undefined;
    this.waiter = this.settled = this.allowance = this.#row.remembered = this.#wholeRow = undefined;
    this.#row.itemsToShow = 0;
    this.#row.copier.clear();
  }

  get settings(): Settings {
    return this.#settings as Settings;
  }

  get findings(): Findings {
    return { failures: this.#failures, allowance: this.allowance };
  }

  set findings({ failures, allowance }: Findings) {
    this.#failures = failures;
    this.allowance = allowance;
  }

  outcomeOf(result: Result): Outcome {
    if (this.#stoppedBy) this.#explainLimit(result.diagnostics, this.#stoppedBy);
    const failure = this.#blamed ?? this.#quotedIn(result.diagnostics);
    return { result, thrown: failure && { cause: failure.cause } };
  }

  /** Writes the variables for a text that the engine has compiled before. */
  writeRow(shape: Shape): void {
    this.#row.writeRow(shape, this.#variables, (this.#settings as Settings).defaults);
  }

  /** Does the same for a row that fits a layout, and says whether it does. */
  fillSlots(layout: RowLayout): boolean {
    const row = this.#variables;
    const { defaults, convert } = this.#settings as Settings;
    const writer = this.#writer;
    const { words } = writer;
    if (
      row === undefined ||
      this.#row.remembered !== undefined ||
      !layout.fill(writer, row, defaults, convert !== undefined)
    )
      return false;
    // Wasm memory that has grown takes no write through the old views.
    words[0] = Slot.row;
    return words[0] !== undefined;
  }

  /** Has the row be sent again from its start, and from now on with the same values each time. */
  rereadRow(): void {
    this.#row.copier.forgetSent(0);
    this.#row.remembered ??= new Map();
  }

  /** Has arrays come with their first items, so that a step can show those before they are read. */
  showItems(): void {
    this.#row.itemsToShow = SHOWN_ITEMS;
  }

  readRow(address: number): void {
    const settings = this.#settings as Settings;
    if (!this.#variables && !settings.defaults) return;
    const shape = readShape(this.#reader.from(address));
    const row = shape.copying === Copying.whole ? this.#beginWholeRow() : this.#row;
    try {
      row.writeRow(shape, this.#variables, settings.defaults);
    } catch (error) {
      this.#refuse(error, "reading the variables");
    }
  }

  /** The key is the text at an address, or else `numeric`. */
  readEntry(number: number, address: number, length: number, numeric: number): void {
    const key = address === 0 ? numeric : this.#reader.from(address).textOf(length);
    this.#answer(number, (part) => writeEntry(this.#row, part, key));
  }

  readEntries(number: number, reading: number): void {
    this.#answer(number, (part) => writeEntries(this.#row, part, reading));
  }

  readItems(number: number, first: number, count: number, reading: number): void {
    this.#answer(number, (part) => writeItems(this.#row, part, first, count, reading));
  }

  readKeys(number: number): void {
    // An evaluation that has waited no longer has the host's objects, and does without a suggestion.
    if (this.#row.copier.partNumbered(number)) this.#answer(number, (part) => writeKeys(this.#row, part));
  }

  computes(name: Circumstance): boolean {
    return typeof this.#settings?.[name] === "function";
  }

  noteFailure(subject: string, cause: unknown): { text: string; ticket: number } {
    const text = `${subject} failed: ${describeThrown(cause)}`.replace(/\p{Surrogate}/gu, "\ufffd");
    this.#failures ??= [];
    lastTicket = (lastTicket % MOST_TICKETS) + 1;
    const failure = { text, cause, ticket: lastTicket };
    this.#failures.push(failure);
    return failure;
  }

  declaredType(address: number): void {
    const type = this.#settings?.types?.get(this.#reader.from(address).nextText());
    if (type !== undefined) this.#writer.text(type);
  }

  variableNames(): void {
    try {
      for (const row of [this.#variables, this.#settings?.defaults]) {
        for (const name of row ? this.#row.namesIn(row) : []) if (typeof name === "string") this.#writer.text(name);
      }
    } catch {
      // A proxy may refuse to list its keys, which costs only a suggestion.
    }
  }

  /**
   * Calls a function with the arguments at which the reader stands.
   * @param canWait Whether the run is suspended. The answer is then empty if the function gives a promise.
   */
  call(position: number, canWait: boolean): void {
    const { functions, callbacks } = this.#settings as Settings;
    const hostFunction = (functions[position] as [string, HostFunction])[1];
    let result: unknown;
    this.#wholeRow = undefined;
    try {
      result = hostFunction(...readArguments(this.#reader, this, callbacks));
    } catch (error) {
      this.#refuse(error, `\`${this.#nameAt(position)}\``);
      return;
    }
    this.#writeResult(position, result, canWait);
  }

  deliverSettled(): void {
    const { position, result } = this.settled as NonNullable<Bridge["settled"]>;
    try {
      this.#writeResult(position, result(), false);
    } catch (error) {
      this.#refuse(error, `\`${this.#nameAt(position)}\``);
    }
  }

  get takesOutput(): boolean {
    return this.#settings?.onOutput !== undefined;
  }

  /** What `onOutput` gives is ignored. */
  output(address: number, length: number): void {
    const { onOutput } = this.#settings as Settings;
    this.#wholeRow = undefined;
    try {
      onOutput?.(decodeText(this.#reader.attach().subarray(address, address + length)));
      this.#writer.tag(Tag.null);
    } catch (error) {
      this.#refuse(error, "the option `onOutput`");
    }
  }

  /** Adds the value that the host gives a session's variable. */
  writeVariable(name: string, value: unknown): void {
    this.#writeGiven(undefined, (copier) => writeWhole(copier, value, undefined, name));
  }

  /** Adds the arguments with which the host calls a script's function. */
  writeArguments(values: readonly unknown[]): void {
    const all = { parent: undefined, key: "arguments" };
    this.#writeGiven(all.key, (copier) => {
      for (let at = 0; at < values.length; at++) writeWhole(copier, values[at], all, at);
    });
  }

  /** The answer is empty if the option is not set. */
  circumstance(name: Circumstance): void {
    const given = this.#settings?.[name];
    if (given === undefined) return;
    this.#wholeRow = undefined;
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
      this.#refuse(error, `the option \`${name}\``);
    }
  }

  deliver(address: number): void {
    this.#writer.moveTo(this.#reader.attach(), address);
  }

  blame(ticket: number): void {
    this.#blamed ??= this.#failures?.find((failure) => failure.ticket === ticket);
  }

  /** The engine was stopped by way of its memory limit, since that is the one error which no script can catch. */
  #explainLimit(diagnostics: Diagnostic[], { kind, code, message, limit }: Diagnostic): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.code !== "memory-limit") continue;
      Object.assign(diagnostic, { kind, code, message, limit });
      if (!limit) delete diagnostic.limit;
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
      if (typeof result === "number") this.#writer.number(result);
      else if (typeof result === "boolean") this.#writer.tag(result ? Tag.true : Tag.false);
      else if (!isThenable(result)) this.#writeWhole(result, position);
      else if (canWait) (this.waiter as Waiter).waitFor(result, position);
      else {
        ignoreRejectionsIn(result);
        if (this.waiter) this.#stopForPromise(position);
        else this.#writeWhole(new Refusal("a Promise", CANNOT_WAIT), position);
      }
    } catch (error) {
      ignoreRejectionsIn(result);
      this.#refuse(error, `the result of \`${this.#nameAt(position)}\``);
    }
  }

  /** A protected call must not swallow this error, or the script would go on as if the function had failed. */
  #stopForPromise(position: number): void {
    const message = `\`${this.#nameAt(position)}\` gave a Promise, but ${CANNOT_WAIT_HERE}`;
    this.#stoppedBy = wholeText("runtime", "host-value", message);
    this.#writer.counted(Tag.list, TOO_MANY);
  }

  #writeWhole(result: unknown, position: number): void {
    const name = this.#nameAt(position);
    const copier = new Copier(this.#writer, this, name);
    if (isA(Refusal, result)) copier.withhold(result, { parent: undefined, key: name });
    else writeWhole(copier, result, undefined, `${name}()`);
  }

  /** What has been written before stays, even if the rest is refused. */
  #writeGiven(valuesOf: string | undefined, write: (copier: Copier) => void): void {
    const start = this.#writer.length;
    try {
      write(new Copier(this.#writer, this, valuesOf));
    } catch (error) {
      this.#refuse(error, "copying the value", start);
    }
  }

  /** The engine numbers each whole copy afresh. What is known of its objects holds only until the host's code runs. */
  #beginWholeRow(): RowWriter {
    this.#wholeRow ??= new RowWriter(new Copier(this.#writer, this));
    this.#wholeRow.copier.forgetSent(0);
    return this.#wholeRow;
  }

  #nameAt(position: number): string | undefined {
    return this.#settings?.functions[position]?.[0];
  }

  #answer(number: number, write: (part: Part) => void): void {
    const { copier } = this.#row;
    try {
      copier.beginAnswer();
      write(copier.partNumbered(number));
    } catch (error) {
      this.#refuse(error, "reading the variables");
    }
  }

  /** Replaces what was written from `start` on with the reason. */
  #refuse(error: unknown, subject: string, start = 0): void {
    this.#writer.length = start;
    if (isA(OverLimit, error) || isA(Uncopyable, error)) {
      // A reason would be an error that a script can catch. This makes the engine report its own limit.
      this.#writer.counted(Tag.list, TOO_MANY);
      if (isA(Uncopyable, error)) this.#stoppedBy = error.diagnostic;
      return;
    }
    const { text, ticket } = this.noteFailure(subject, error);
    this.#writer.text(text, Tag.refused);
    this.#writer.int(ticket);
  }
}

export function describeThrown(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "an exception that has no text";
  }
}
