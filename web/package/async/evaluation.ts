// One call of `evaluateAsync`. Its run goes in stretches, each an ordinary call into the wasm, from one wait to the next.

import type { Findings, Waiter } from "../bridge.js";
import type { Channel, Instance } from "../instance.js";
import { memoryLimit, type Settings, sourceForWasm, writeSettings } from "../options.js";
import { failed, type Outcome, valueOrThrow } from "../outcome.js";
import { readOutcome } from "../replies.js";
import type { Runtime } from "../runtime.js";
import type { Diagnostic } from "../types.js";
import { Uncopyable } from "../values-out.js";
import { type Occupant, type Seat, WaitingRoom } from "./waiting-room.js";

/** The waiting runs of an engine may hold this much together, or twice the memory limit of the one that joins them. */
const WAITING_BYTES = 2 ** 29;

/** A caller that still holds its promise is told of a trap, even if the host has dropped the one that the run waits for. */
const seats = new WeakMap<Promise<unknown>, Seat>();

/**
 * Runs the first stretch before it returns, so that the run sees its variables as they are now.
 * @param readSettings What it throws rejects the promise.
 */
export function evaluateAsync(runtime: Runtime, source: string, readSettings: () => Settings): Promise<unknown> {
  let evaluation: Evaluation | undefined;
  const promise = new Promise((resolve, reject) => {
    evaluation = new Evaluation(runtime, source, readSettings(), { resolve, reject });
    evaluation.start();
  });
  evaluation?.lastAsLongAs(promise);
  return promise;
}

interface Caller {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** Where an evaluation's run is. */
interface Place {
  instance: Instance;
  room: WaitingRoom;
  seat: Seat;
}

class Evaluation implements Waiter, Occupant {
  readonly #runtime: Runtime;
  readonly #source: string;
  readonly #settings: Settings;
  readonly #caller: Caller;
  /** There is none before the start, and after the end. */
  #place: Place | undefined;
  /** The promise that it has given its caller, if it did not end at once. */
  #promise: Promise<unknown> | undefined;
  /** The position of the host's function whose promise the run waits for. */
  #awaited: number | undefined;
  #findings: Findings | undefined;

  constructor(runtime: Runtime, source: string, settings: Settings, caller: Caller) {
    this.#runtime = runtime;
    this.#source = source;
    this.#settings = settings;
    this.#caller = caller;
  }

  start(): void {
    this.#stretch(({ instance, port, writer }) => {
      instance.waiting ??= openRoom(this.#runtime, instance);
      const seat = instance.waiting.admit(this);
      this.#place = { instance, room: instance.waiting, seat };
      const { dialect } = this.#settings;
      return port.start(seat.number, dialect, sourceForWasm(this.#source), writeSettings(this.#settings, writer));
    });
  }

  lastAsLongAs(promise: Promise<unknown>): void {
    if (!this.#place) return;
    this.#promise = promise;
    seats.set(promise, this.#place.seat);
  }

  waitFor(result: PromiseLike<unknown>, position: number): void {
    // A real promise calls one handler, once and later, whatever a thenable does.
    Promise.prototype.then.call(
      Promise.resolve(result),
      (value) => this.#resume(() => value),
      (reason) => this.#resumeWithThrown(reason),
    );
    this.#awaited = position;
  }

  evict(error: Diagnostic): void {
    // A run that is inside a host function goes on, as a synchronous one does, until it ends or wants to wait.
    if (this.#awaited !== undefined) this.#end(failed(error));
  }

  #resumeWithThrown(thrown: unknown): void {
    this.#resume(() => {
      throw thrown;
    });
  }

  /** @param settled Stands in for the host's function: it returns or throws what that one's promise settled with. */
  #resume(settled: () => unknown): void {
    // Finding a call that was cut off replaces the instance, and so may end this evaluation.
    this.#runtime.dropCutOffCalls(true);
    const position = this.#awaited;
    if (!this.#place || position === undefined) return;
    const { room, seat } = this.#place;
    this.#awaited = undefined;
    room.count(seat.number, 0);
    this.#stretch(({ port, bridge }) => {
      bridge.settled = { position, result: settled };
      return port.resume(seat.number);
    });
  }

  /** @param run Calls the wasm, and gives the address of its reply. */
  #stretch(run: (channel: Channel) => number): void {
    const runAndRead = (channel: Channel): Outcome | number => {
      const { port, reader, bridge } = channel;
      bridge.waiter = this;
      if (this.#findings) bridge.findings = this.#findings;
      const reply = reader.from(run(channel));
      if (this.#awaited === undefined) return bridge.outcomeOf(readOutcome(port, reply, false));
      this.#findings = bridge.findings;
      return reply.nextNumber();
    };
    const stop = this.#runtime.ask(this.#settings, runAndRead, failed, this.#place?.instance);
    if (typeof stop === "number") this.#wait(stop);
    else this.#end(stop);
  }

  #wait(bytes: number): void {
    const { room, seat } = this.#place as Place;
    const most = Math.max(WAITING_BYTES, 2 * memoryLimit(this.#settings));
    if (room.closedBy) this.#end(failed(room.closedBy));
    else if (room.bytes + bytes <= most) room.count(seat.number, bytes);
    else {
      const message = `the waiting evaluations need more than ${Math.floor(most / 2 ** 20)} MiB of memory together`;
      this.#resumeWithThrown(new Uncopyable("memory-limit", { name: "waiting-bytes", value: most }, message));
    }
  }

  #end(outcome: Outcome): void {
    this.#place?.room.release(this.#place.seat);
    if (this.#promise) seats.delete(this.#promise);
    this.#place = undefined;
    try {
      this.#caller.resolve(valueOrThrow(outcome, this.#source));
    } catch (error) {
      this.#caller.reject(error);
    }
  }
}

function openRoom(runtime: Runtime, instance: Instance): WaitingRoom {
  return new WaitingRoom((seat) => {
    runtime.dropCutOffCalls(true);
    if (!instance.isSound) return;
    try {
      instance.channel.port.cancel(seat);
    } catch (trap) {
      runtime.recover(instance, trap);
    }
  });
}
