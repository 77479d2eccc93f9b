// One compiled form of a text, and its runs on batches of rows.

import { callHost } from "../host-code.js";
import type { Channel } from "../instance.js";
import { memoryLimit, type Settings } from "../options.js";
import { failed, type Outcome } from "../outcome.js";
import { Tag } from "../pieces.js";
import type { Compilation } from "../replies.js";
import type { Runtime } from "../runtime.js";
import type { Variables } from "../types.js";
import { ValueWriter } from "../values-in.js";
import { type Allowance, readValue, Uncopyable } from "../values-out.js";
import { Cell, type Cells, textRoomFor } from "./cells.js";
import { type Field, Fields, putField } from "./fields.js";
import { ColumnRows, isNumberArray, type Rows } from "./rows.js";

/** A batch ends early once this much has not fitted its cells. */
const MOST_DATA_BYTES = 1 << 16;

/** Why a row has no result. Without an outcome, it has not run: one of its values needs more care than a batch takes. */
export class Miss {
  readonly outcome: Outcome | undefined;

  constructor(outcome?: Outcome) {
    this.outcome = outcome;
  }
}

export class Program {
  readonly #runtime: Runtime;
  readonly #id: number;
  readonly #source: string;
  readonly #settings: Settings;
  readonly #fields: Fields;
  readonly #stride: number;
  readonly #textRoom: number;
  readonly #firstResult: number;
  readonly #hasKernel: boolean;
  readonly #constants: string[];
  /** A checker has looked at the values, which are converted to its types. Those come as data. */
  readonly #isChecked: boolean;
  /** Whether the last row would have fitted the cells, so that the next one probably does. */
  #isFlat = false;

  constructor(
    runtime: Runtime,
    source: string,
    settings: Settings,
    { id, columns, asked, stride, constants }: Compilation,
  ) {
    this.#runtime = runtime;
    this.#id = id;
    this.#source = source;
    this.#settings = settings;
    this.#stride = stride;
    this.#textRoom = textRoomFor(memoryLimit(settings));
    this.#fields = new Fields(columns, this.#stride);
    this.#firstResult = columns.length * this.#stride;
    this.#hasKernel = constants !== undefined;
    this.#constants = constants ?? [];
    this.#isChecked = asked.length > 0;
  }

  /** Gives the value if the kernel can work it out alone, for which the engine need not be entered; else undefined. */
  tryKernel(row: Variables): unknown {
    const channel = this.#runtime.idle;
    if (!this.#hasKernel || !this.#isFlat || channel === undefined) return undefined;
    const { cells } = channel;
    cells.beginBatch(this.#textRoom);
    const { batch } = cells;
    try {
      if (!this.#fields.putRow(row, cells, 0)) return undefined;
    } catch {
      return undefined;
    }
    // A getter may have used the engine.
    if (cells.batch !== batch || cells.isDetached || channel !== this.#runtime.idle) return undefined;
    // If this is cut off, the port stays borrowed for good.
    if (channel.isBusy) return undefined;
    channel.isBusy = true;
    const kind = channel.port.tryKernel(this.#id);
    channel.isBusy = false;
    return kind === Cell.absent ? undefined : cells.get(this.#firstResult, kind, this.#constants);
  }

  /**
   * Gives the value, or a `Miss`.
   * @param values The row, with the defaults for what it lacks of the variables that the text is known to read.
   */
  evaluate(row: Variables, values: Variables, allowance?: Allowance): unknown {
    const runtime = this.#runtime;
    const channel = this.#stride > 0 ? runtime.enter(this.#settings, row) : undefined;
    if (!channel) return new Miss();
    try {
      const { cells } = channel;
      channel.bridge.allowance = allowance;
      let reply = 0;
      while (reply === 0) {
        cells.beginBatch(this.#textRoom);
        reply = callHost(channel, () => this.#putRow(values, channel, 0)) ? this.#run(channel, 1) : -1;
      }
      if (reply < 0) return new Miss();
      if (cells.running === 0) return this.#miss(channel);
      const kind = cells.kinds[this.#firstResult] as number;
      if (kind !== Cell.data) return cells.get(this.#firstResult, kind, this.#constants);
      allowance?.spend(cells.numbers[this.#firstResult] as number);
      return readValue(channel.reader.from(reply), allowance);
    } catch (trap) {
      return new Miss(failed(runtime.recover(channel.instance, trap)));
    } finally {
      runtime.leave(channel);
    }
  }

  /** Sets the results of some rows from `first` on. Gives how many, and the miss if that is what stopped it. */
  evaluateBatch(rows: Rows, first: number, results: unknown[], allowance: Allowance): [done: number, miss?: Miss] {
    const runtime = this.#runtime;
    const channel = this.#stride > 0 ? runtime.enter(this.#settings, undefined) : undefined;
    if (!channel) return [0, new Miss()];
    try {
      const { cells } = channel;
      channel.bridge.currentRow = () => rows.at(first + cells.running);
      channel.bridge.allowance = allowance;
      let [reply, count] = [0, 0];
      while (reply === 0) {
        cells.beginBatch(this.#textRoom);
        const most = Math.min(this.#stride, rows.length - first);
        count = callHost(channel, () =>
          rows instanceof ColumnRows
            ? this.#putColumns(rows, first, most, channel)
            : this.#putRows(rows, first, most, channel),
        );
        reply = count === 0 ? -1 : this.#run(channel, count);
      }
      if (reply < 0) return [0, new Miss()];
      const done = cells.running;
      channel.reader.from(reply);
      const refused = this.#readResults(channel, done, results, first, allowance);
      if (refused) return refused;
      return done < count ? [done, this.#miss(channel)] : [done];
    } catch (trap) {
      return [0, new Miss(failed(runtime.recover(channel.instance, trap)))];
    } finally {
      runtime.leave(channel);
    }
  }

  /** Gives the reply's address; 0 if the batch has to be written again, and -1 if it cannot run. */
  #run(channel: Channel, count: number): number {
    const { port, writer } = channel;
    // A getter that used the engine may have made its memory grow.
    if (channel.cells.isDetached) {
      writer.length = 0;
      return 0;
    }
    if (writer.length > 0) port.give(writer.take());
    const reply = port.evaluate(this.#id, count);
    if (reply !== 0) return reply;
    // It has been dropped from the cache. The cells and the data wait in wasm memory meanwhile.
    const { diagnostics } = channel.compile(this.#id, this.#source, this.#settings);
    if (diagnostics.length === 0) return port.evaluate(this.#id, count);
    port.give(writer.take());
    return -1;
  }

  /** If a result cannot be built, this gives how many were, and the miss. */
  #readResults(
    { cells, reader }: Channel,
    count: number,
    results: unknown[],
    first: number,
    allowance: Allowance,
  ): [done: number, miss: Miss] | undefined {
    const { kinds, numbers } = cells;
    let row = first;
    try {
      for (let cell = this.#firstResult; row < first + count; row++, cell++) {
        const kind = kinds[cell] as number;
        if (kind === Cell.number) results[row] = numbers[cell];
        else if (kind <= Cell.true) results[row] = kind === Cell.true;
        else if (kind !== Cell.data) results[row] = cells.get(cell, kind, this.#constants);
        else {
          allowance.spend(numbers[cell] as number);
          results[row] = readValue(reader, allowance);
        }
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof Uncopyable)) throw error;
      return [row - first, new Miss(failed(error.diagnostic))];
    }
  }

  #miss({ port, bridge }: Channel): Miss {
    const diagnostics = port.takeDiagnostics();
    return new Miss(diagnostics.length === 0 ? undefined : bridge.outcomeOf(failed(...diagnostics).result));
  }

  #putRows(rows: Rows, first: number, most: number, channel: Channel): number {
    let count = 0;
    try {
      while (count < most && hasRoom(channel) && this.#putRow(rows.at(first + count), channel, count)) count++;
    } catch {
      // The row is no object, which is reported when its turn comes.
    }
    return count;
  }

  #putColumns(rows: ColumnRows, first: number, most: number, channel: Channel): number {
    const { cells } = channel;
    let count = most;
    try {
      for (const field of this.#fields.all) {
        const column = rows.columns.get(field.name);
        if (isNumberArray(column) && !field.fields && !cells.isDetached) {
          cells.numbers.set(column.subarray(first, first + count), field.cell);
          cells.kinds.fill(Cell.number, field.cell, field.cell + count);
        } else count = putColumn(field, column, first, count, cells);
      }
    } catch {
      count = 0;
    }
    return count > 0 ? count : this.#putRows(rows, first, most, channel);
  }

  /** False if the row has a value that no script can be given, or a getter that throws. */
  #putRow(object: Variables, channel: Channel, row: number): boolean {
    const start = channel.writer.length;
    try {
      if (!(this.#isFlat && this.#fields.putRow(object, channel.cells, row))) this.#putWhole(object, channel, row);
      return true;
    } catch {
      channel.writer.length = start;
      return false;
    }
  }

  #putWhole(object: Variables, { cells, writer }: Channel, row: number): void {
    let values: ValueWriter | undefined;
    this.#isFlat = !this.#isChecked;
    for (const { name, cell, fields } of this.#fields.all) {
      const isPresent = Object.prototype.propertyIsEnumerable.call(object, name);
      const value = isPresent ? object[name] : undefined;
      // Unless one with fields is data, a kernel would go on to read the cells under it.
      if (!this.#isChecked && !fields) {
        cells.kinds[cell + row] = Cell.absent;
        if (!isPresent || cells.put(cell + row, value)) continue;
        this.#isFlat = false;
      }
      cells.kinds[cell + row] = Cell.data;
      values ??= new ValueWriter(writer, memoryLimit(this.#settings), this.#settings);
      if (isPresent) values.write(value);
      else writer.tag(Tag.absent);
    }
  }
}

function hasRoom({ cells, writer }: Channel): boolean {
  return cells.hasTextRoom && writer.length < MOST_DATA_BYTES;
}

/** Gives how many rows of it fit cells. */
function putColumn(
  field: Field,
  column: ArrayLike<unknown> | undefined,
  first: number,
  most: number,
  cells: Cells,
): number {
  if (!column) {
    if (field.fields || cells.isDetached) return 0;
    cells.kinds.fill(Cell.absent, field.cell, field.cell + most);
    return most;
  }
  for (let row = 0; row < most; row++) {
    const value = column[first + row];
    const isText = typeof value === "string" && field.fields === undefined;
    if (!(isText ? cells.putText(field.cell + row, value) : putField(field, value, cells, row))) return row;
  }
  return most;
}
