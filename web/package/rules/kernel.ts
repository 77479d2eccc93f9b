// The one accelerator: has the engine work out a plain formula for a batch of columns, an operation at a time.

import { ABSENT, isPlainObject, Kind, lookUp } from "../data/objects.js";
import type { Path } from "../data/shape.js";
import { callHost } from "../host-code.js";
import type { Channel } from "../instance.js";
import { errorOf, failed } from "../outcome.js";
import type { Variables } from "../types.js";
import type { CompiledRule } from "./batch.js";
import { Cell, type Cells, strideFor } from "./cells.js";
import type { ColumnRows } from "./rows.js";

/** The rows before `end` have their results, but for those that the kernel has given up on, which the VM has to run. */
interface Progress {
  end: number;
  givenUp: number[];
}

/** Works out some rows from `first` on. It makes no progress if the text has no kernel. */
export function runKernel(rule: CompiledRule, rows: ColumnRows, first: number, results: unknown[]): Progress {
  const { runtime, program, settings } = rule;
  const none = { end: first, givenUp: [] };
  // The VM is left to run the first row whenever the text has to be compiled, or something needs to be reported.
  const one = { end: first + 1, givenUp: [first] };
  const work = (channel: Channel): Progress => {
    const form = program.formOn(channel);
    if (!form) return first === 0 ? one : none;
    const { constants, shape } = form;
    if (!constants || hasInheritedItems()) return none;
    const variables = shape.row.fields;
    const stride = strideFor(variables.length);
    const count = Math.min(stride, rows.length - first);
    const cells = channel.cells();
    const fill = () =>
      variables.every((variable) => fillColumn(cells, variable, stride, rows, first, count, settings.defaults));
    cells.beginBatch();
    if (!callHost(channel, fill, undefined) || cells.isDetached) return none;
    if (!channel.port.runKernel(program.id, count)) return one;
    return {
      end: first + count,
      givenUp: cells.readResults(variables.length * stride, count, constants, results, first),
    };
  };
  return runtime.ask(settings, work, (error) => {
    throw errorOf(failed(error), rule.source, first);
  });
}

/** It is false if the host's code throws. */
function fillColumn(
  cells: Cells,
  { name, number }: Path,
  stride: number,
  rows: ColumnRows,
  first: number,
  count: number,
  defaults: Variables | undefined,
): boolean {
  const [cell, column] = [number * stride, rows.columns.get(name)];
  try {
    if (column === undefined)
      cells.fill(cell, count, defaults && isPlainObject(defaults) ? lookUp(defaults, Kind.object, name) : ABSENT);
    else if (isNumberArray(column)) {
      cells.numbers.set(column.subarray(first, first + count), cell);
      cells.kinds.fill(Cell.number, cell, cell + count);
    } else for (let row = 0; row < count; row++) cells.put(cell + row, column[first + row]);
    return true;
  } catch {
    return false;
  }
}

/** Its values can be copied into cells all at once. */
function isNumberArray(column: ArrayLike<unknown>): column is Float64Array {
  return ArrayBuffer.isView(column) && typeof column[0] === "number";
}

/** Whether a hole in a column could read as something that a prototype has. */
function hasInheritedItems(): boolean {
  for (const _ in []) return true;
  return false;
}
