// One instance of the wasm, and a way into it for each level of nesting.

import type { WaitingRoom } from "./async/waiting-room.js";
import { Bridge } from "./bridge.js";
import type { Definitions, Door, Port } from "./generated/engine.js";
import { createGlue } from "./generated/glue.js";
import { callHost } from "./host-code.js";
import { Reader, Writer } from "./pieces.js";
import { Cells } from "./rules/cells.js";

/** The mailbox starts with three numbers, and has room for a row after them. */
const MAILBOX_NUMBERS = 3;

/** The engine has room for a function's result of up to so many bytes when it calls the function. */
const SHORT_ANSWER = 16;

function put({ bridge }: Channel, question: (bridge: Bridge) => void): void {
  question(bridge);
}

function callFunction({ bridge }: Channel, position: number): void {
  bridge.call(position, false);
}

/** Leaves a session's run as a cut-off would, since a call back into that run has been cut off or has trapped. */
export class Abandoned extends Error {}

export class Instance {
  /** The glue would free what is collected, which is not safe once the instance has trapped. */
  readonly sessions = new Set<Definitions | Door>();
  /** The channel of the innermost call into it. */
  entered: Channel | undefined;
  /** False once it has trapped, or was cut off in what all of its calls share. Its memory is then in an unknown state. */
  isSound = true;
  /** What the engine said of a panic, until the trap that follows it has been reported. */
  panic: string | undefined;
  /** Its evaluations that wait for a promise, once there has been one that might. */
  waiting: WaitingRoom | undefined;
  readonly #channels: Channel[] = [];
  readonly #glue: ReturnType<typeof createGlue>;
  readonly #memory: WebAssembly.Memory;

  constructor(module: WebAssembly.Module) {
    const entered = () => this.entered as Channel;
    /** The engine gets the length of the answer, and then has it delivered. */
    const ask = (question: (bridge: Bridge) => void) => {
      const channel = entered();
      this.callHost(channel, question);
      return channel.writer.length;
    };
    this.#glue = createGlue({
      readRow: (address: number) => ask((bridge) => bridge.readRow(address)),
      readEntry: (number: number, address: number, length: number, numeric: number) =>
        ask((bridge) => bridge.readEntry(number, address, length, numeric)),
      readEntries: (number: number, reading: number) => ask((bridge) => bridge.readEntries(number, reading)),
      readItems: (number: number, first: number, count: number, reading: number) =>
        ask((bridge) => bridge.readItems(number, first, count, reading)),
      readKeys: (number: number) => ask((bridge) => bridge.readKeys(number)),
      computes: (isNow: boolean) => entered().bridge.computes(isNow ? "now" : "seed"),
      variableNames: () => ask((bridge) => bridge.variableNames()),
      declaredType: (address: number) => ask((bridge) => bridge.declaredType(address)),
      call: (position: number, address: number, shortAnswer: number) => {
        const channel = entered();
        channel.reader.from(address);
        this.#callHostWith(channel, callFunction, position);
        const { length } = channel.writer;
        if (length <= SHORT_ANSWER) channel.bridge.deliver(shortAnswer);
        return length;
      },
      callOrWait: (position: number, address: number) => {
        entered().reader.from(address);
        return ask((bridge) => bridge.call(position, true));
      },
      settled: () => ask((bridge) => bridge.deliverSettled()),
      now: () => ask((bridge) => bridge.circumstance("now")),
      seed: () => ask((bridge) => bridge.circumstance("seed")),
      takesOutput: () => entered().bridge.takesOutput,
      output: (address: number, length: number) => ask((bridge) => bridge.output(address, length)),
      abandon: () => {
        // The port stays in mid-call for good.
        entered().isAbandoned = true;
        throw new Abandoned();
      },
      deliver: (address: number) => entered().bridge.deliver(address),
      blame: (ticket: number) => entered().bridge.blame(ticket),
      panicked: (description: string) => {
        this.panic = description;
      },
      // WebKit notices that a worker was terminated only in some of its built-ins, of which this is one.
      pulse: () => JSON.parse("0"),
    });
    this.#memory = this.#glue.initSync({ module }).memory;
  }

  /** One that no call uses. That of a call that was cut off is never used again. */
  get channel(): Channel {
    for (const channel of this.#channels) if (!channel.isBusy && !channel.isAbandoned) return channel;
    const added = new Channel(this, new this.#glue.Port(Math.random()), this.#memory);
    this.#channels.push(added);
    return added;
  }

  /** Runs the host's code for the call on this channel. */
  callHost(channel: Channel, question: (bridge: Bridge) => void): void {
    this.#callHostWith(channel, put, question);
  }

  /** Does the same without a closure, for what runs once a row. */
  #callHostWith<Given>(channel: Channel, work: (channel: Channel, given: Given) => void, given: Given): void {
    callHost(channel, work, given);
    if (this.entered !== channel) this.#resume(channel);
  }

  /** Finds out whether a call that was cut off has done harm beyond its own channel. */
  inspect(): void {
    if (this.#glue.isDamaged()) this.isSound = false;
  }

  /** Goes on with a call whose host code has made another, which was cut off. */
  #resume(channel: Channel): void {
    this.entered = channel;
    this.inspect();
    if (!this.isSound) throw new Error("an evaluation inside this one was cut off");
  }
}

export class Channel {
  readonly instance: Instance;
  readonly port: Port;
  readonly reader: Reader;
  readonly writer: Writer;
  readonly bridge: Bridge;
  /** A call has begun on it, and not ended. */
  isBusy = false;
  isAbandoned = false;
  /** That call is waiting for the host's code. */
  isInHost = false;
  /** The call whose host code made that one, in any instance, and how many calls are in progress with those. */
  outer: Channel | undefined;
  nesting = 0;
  /** What `instance.entered` was before that call. */
  enteredBefore: Channel | undefined;
  readonly #memory: WebAssembly.Memory;
  readonly #mailboxAddress: number;
  #mailbox = new Float64Array(0);
  #cells: Cells | undefined;

  constructor(instance: Instance, port: Port, memory: WebAssembly.Memory) {
    this.instance = instance;
    this.port = port;
    this.reader = new Reader(memory);
    this.#memory = memory;
    this.#mailboxAddress = port.mailbox();
    this.writer = new Writer(memory, this.#mailboxAddress + MAILBOX_NUMBERS * Float64Array.BYTES_PER_ELEMENT);
    this.bridge = new Bridge(this.reader, this.writer);
  }

  /** Gives the numbers that go with a row. The view lasts until wasm memory grows. */
  mailbox(): Float64Array {
    if (this.#mailbox[0] === undefined)
      this.#mailbox = new Float64Array(this.#memory.buffer, this.#mailboxAddress, MAILBOX_NUMBERS);
    return this.#mailbox;
  }

  cells(): Cells {
    this.#cells ??= new Cells(this.#memory, this.port.cells());
    return this.#cells;
  }
}
