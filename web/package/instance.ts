// One instance of the wasm, and a way into it for each level of nesting.

import type { WaitingRoom } from "./async/waiting-room.js";
import { Bridge } from "./bridge.js";
import type { Definitions, Port } from "./generated/engine.js";
import { createGlue } from "./generated/glue.js";
import { callHost } from "./host-code.js";
import { type Settings, sourceForWasm, writeSettings } from "./options.js";
import { Reader, Writer } from "./pieces.js";
import type { Compilation } from "./replies.js";
import { Cells } from "./rules/cells.js";
import { readValue } from "./values-out.js";

export class Instance {
  /** The glue would free what is collected, which is not safe once the instance has trapped. */
  readonly sessions = new Set<Definitions>();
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
      callHost(channel, () => question(channel.bridge));
      if (this.entered !== channel) this.#resume(channel);
      return channel.writer.length;
    };
    this.#glue = createGlue({
      variables: (address: number, count: number) => ask((bridge) => bridge.variables(address, count)),
      variableNames: () => ask((bridge) => bridge.variableNames()),
      declaredType: (address: number) => ask((bridge) => bridge.declaredType(address)),
      call: (position: number, address: number) => ask((bridge) => bridge.call(position, address)),
      callOrWait: (position: number, address: number) => ask((bridge) => bridge.call(position, address, true)),
      settled: () => ask((bridge) => bridge.deliverSettled()),
      now: () => ask((bridge) => bridge.circumstance("now")),
      seed: () => ask((bridge) => bridge.circumstance("seed")),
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
    for (const channel of this.#channels) if (!channel.isBusy) return channel;
    const added = new Channel(this, new this.#glue.Port(Math.random()), this.#memory);
    this.#channels.push(added);
    return added;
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
  readonly writer = new Writer();
  readonly bridge: Bridge;
  readonly cells: Cells;
  /** A call has begun on it, and not ended. */
  isBusy = false;
  /** That call is waiting for the host's code. */
  isInHost = false;
  /** The call whose host code made that one, in any instance, and how many calls are in progress with those. */
  outer: Channel | undefined;
  nesting = 0;
  /** What `instance.entered` was before that call. */
  enteredBefore: Channel | undefined;

  constructor(instance: Instance, port: Port, memory: WebAssembly.Memory) {
    this.instance = instance;
    this.port = port;
    this.reader = new Reader(memory);
    this.bridge = new Bridge(this.reader, this.writer);
    this.cells = new Cells(memory, port.rows());
  }

  compile(id: number, source: string, settings: Settings): Compilation {
    const asked: string[] = [];
    this.bridge.asked = asked;
    const { constants, ...layout } = this.port.compile(
      id,
      settings.dialect,
      sourceForWasm(source),
      writeSettings(settings, this.writer),
    );
    this.bridge.asked = undefined;
    if (constants === undefined) return { id, asked, ...layout };
    return { id, asked, ...layout, constants: readValue(this.reader.from(constants)) as string[] };
  }
}
