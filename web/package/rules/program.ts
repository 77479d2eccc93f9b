// A text that the engine keeps compiled, and its run for one row. `crate/wasm/rules.rs` is the other end.

import { RowLayout } from "../data/layout.js";
import { readShape, type Shape } from "../data/shape.js";
import { bytesOfSlots } from "../data/slots.js";
import { takeDiagnostics } from "../diagnostics.js";
import type { Compilation } from "../generated/model.js";
import { callHost } from "../host-code.js";
import type { Channel } from "../instance.js";
import { type Settings, sourceForWasm, writeSettings } from "../options.js";
import { failed, type Outcome } from "../outcome.js";
import { MAILBOX_BYTES } from "../pieces.js";
import type { Runtime } from "../runtime.js";
import type { Variables } from "../types.js";
import { type Allowance, readValue } from "../values-out.js";

const Status = { number: 0, false: 1, true: 2, null: 3, data: 4, failed: 5, uncompiled: 6 } as const;
const Flag = { isFirstOfForm: 1, countsSteps: 2 } as const;

/** The places of the numbers at the start of the mailbox. */
const Slot = { number: 0, steps: 1, address: 2 } as const;

/** A text is checked anew for each row whose types it refuses. That takes so many of a batch's steps for each byte. */
const CHECKING_STEPS_A_BYTE = 200;

/** Why a row has no value. */
export class Miss {
  readonly outcome: Outcome;

  constructor(outcome: Outcome) {
    this.outcome = outcome;
  }
}

/** What the rows of one `evaluateAll` share. */
export interface Batch {
  allowance: Allowance;
  /** How many steps are left, if they are limited together. */
  steps: number | undefined;
}

/** What a channel's engine wants of each row. */
export interface Form {
  shape: Shape;
  /** A text with more slots than the mailbox has room for has none. */
  layout: RowLayout | undefined;
  /** The strings that the text's kernel may give, if it has one. */
  constants: string[] | null;
}

/** It holds code alone. The options and the data come with each row. */
export class Program {
  readonly id: number;
  readonly #runtime: Runtime;
  readonly #source: string;
  /** Each channel has an engine of its own, which may have checked the text for other rows. */
  #forms: WeakMap<Channel, Form> | undefined;
  #lastChannel: Channel | undefined;
  #lastForm: Form | undefined;

  constructor(runtime: Runtime, source: string) {
    this.id = runtime.nextProgram();
    this.#runtime = runtime;
    this.#source = source;
  }

  formOn(channel: Channel): Form | undefined {
    return channel === this.#lastChannel ? this.#lastForm : this.#forms?.get(channel);
  }

  /** Compiles the text, for the row that the channel has been entered with. */
  compileOn(channel: Channel, settings: Settings): Compilation {
    const { port, reader, writer } = channel;
    const compilation = port.compile(
      this.id,
      settings.dialect,
      sourceForWasm(this.#source),
      writeSettings(settings, writer),
    );
    if (compilation.diagnostics.length > 0) return compilation;
    if (this.#lastChannel && this.#lastChannel !== channel) {
      this.#forms ??= new WeakMap();
      this.#forms.set(this.#lastChannel, this.#lastForm as Form);
    }
    this.#lastChannel = channel;
    const shape = readShape(reader.from(compilation.layout));
    const layout = bytesOfSlots(shape.count) <= MAILBOX_BYTES ? new RowLayout(shape) : undefined;
    this.#lastForm = { shape, layout, constants: readValue(reader) as string[] | null };
    return compilation;
  }

  /** Gives the value, or a `Miss`. */
  evaluate(row: Variables | undefined, settings: Settings, batch: Batch | undefined): unknown {
    const runtime = this.#runtime;
    const channel = runtime.enter(settings, row);
    if (!channel) return new Miss(failed(runtime.tooDeep()));
    try {
      const form = this.formOn(channel);
      const status = form ? this.#run(channel, form, 0, batch) : Status.uncompiled;
      if (status === Status.number) return channel.mailbox()[Slot.number];
      if (status <= Status.true) return status === Status.true;
      return status === Status.uncompiled
        ? this.#compileAndRun(channel, settings, batch)
        : take(channel, status, batch);
    } catch (trap) {
      return new Miss(failed(runtime.recover(channel.instance, trap)));
    } finally {
      runtime.leave(channel);
    }
  }

  #run(channel: Channel, form: Form, flags: number, batch: Batch | undefined): number {
    const length = callHost(channel, writeRow, form);
    if (batch === undefined) return channel.port.evaluate(this.id, length, flags);
    channel.bridge.allowance = batch.allowance;
    if (batch.steps === undefined) return channel.port.evaluate(this.id, length, flags);
    channel.mailbox()[Slot.steps] = Math.max(0, batch.steps);
    const status = channel.port.evaluate(this.id, length, flags | Flag.countsSteps);
    if (status !== Status.uncompiled) batch.steps -= channel.mailbox()[Slot.steps] as number;
    return status;
  }

  #compileAndRun(channel: Channel, settings: Settings, batch: Batch | undefined): unknown {
    const { bridge } = channel;
    bridge.rereadRow();
    const { diagnostics } = this.compileOn(channel, settings);
    if (diagnostics.length > 0) {
      if (batch?.steps !== undefined) batch.steps -= CHECKING_STEPS_A_BYTE * this.#source.length;
      return new Miss(bridge.outcomeOf(failed(...diagnostics).result));
    }
    bridge.rereadRow();
    const status = this.#run(channel, this.formOn(channel) as Form, Flag.isFirstOfForm, batch);
    if (status === Status.uncompiled) throw new Error("a text does not take the row that it was checked for");
    return take(channel, status, batch);
  }
}

/** Gives the length of the row. It is negative if the row had no room in the mailbox, and waits to be delivered. */
function writeRow({ bridge, writer }: Channel, { shape, layout }: Form): number {
  if (layout !== undefined && bridge.fillSlots(layout)) return bytesOfSlots(shape.count);
  bridge.writeRow(shape);
  const { length } = writer;
  if (!writer.isInPlace) return -length;
  writer.length = 0;
  return length;
}

function take(channel: Channel, status: number, batch: Batch | undefined): unknown {
  const { port, bridge, reader } = channel;
  if (status === Status.failed) return new Miss(bridge.outcomeOf(failed(...takeDiagnostics(port, reader)).result));
  const mailbox = channel.mailbox();
  if (status === Status.number) return mailbox[Slot.number];
  if (status !== Status.data) return status === Status.null ? null : status === Status.true;
  batch?.allowance.spend(mailbox[Slot.number] as number);
  return readValue(reader.from(mailbox[Slot.address] as number), batch?.allowance);
}
