// Answers a run's questions about the containers that it has in part. `crate/vm/host_data/load.rs` is the other end.

import { Tag } from "../pieces.js";
import { type Part, VALUE_BYTES } from "./copier.js";
import { Kind, keysOf, listedValue } from "./objects.js";
import type { RowWriter } from "./row.js";
import { UNNAMED } from "./shape.js";
import { listOrWithhold, writeHead, writeWhole } from "./whole.js";

/** How much of a container's parts is wanted. */
const Reading = { ahead: 0, level: 1, whole: 2 } as const;

/** The engine looks for a similar key only in an object that is no larger. */
const MOST_SUGGESTED = 32;

export function writeEntry(row: RowWriter, part: Part, key: string | number): void {
  if (row.writeMember(UNNAMED, part, key, 0)) return;
  // A dialect whose keys are all strings asks for the text of a number. Only it knows how that is written.
  const mayBeNumber = part.kind === Kind.map && typeof key === "string" && key !== "";
  if (mayBeNumber && Map.prototype.has.call(part.content as Map<unknown, unknown>, Number(key))) {
    writeEntries(row, part, Reading.level);
  } else row.copier.writer.tag(Tag.absent);
}

export function writeEntries(row: RowWriter, part: Part, reading: number): void {
  const { copier } = row;
  const listing = listOrWithhold(copier, part);
  if (!listing) return;
  writeHead(copier, part, listing, Tag.object);
  for (const key of listing.keys) {
    copier.writePlain(key, part, key);
    writeRead(row, part, key, reading);
  }
}

export function writeItems(row: RowWriter, part: Part, first: number, most: number, reading: number): void {
  let count = reading === Reading.ahead ? 1 : most;
  while (count < most && !row.isToBeConverted(part, first + count)) count++;
  row.copier.need(count * VALUE_BYTES, part);
  row.copier.writer.counted(Tag.list, count);
  for (let position = first; position < first + count; position++) {
    if (reading === Reading.whole) writeRead(row, part, position, reading);
    else row.writeMember(row.anyItem, part, position, 0);
  }
}

export function writeKeys({ copier }: RowWriter, part: Part): void {
  try {
    part.listed ??= keysOf(part.content as object, part.kind);
  } catch {
    // A proxy may refuse to list its keys, which costs only a suggestion.
    part.listed = [];
  }
  if (part.listed.length > MOST_SUGGESTED) return;
  for (const key of part.listed) if (typeof key === "string") copier.writer.text(key.slice(0, 100));
}

/** Writes the value of a key or a position that the part is known to have. */
function writeRead(row: RowWriter, part: Part, key: unknown, reading: number): void {
  let value: unknown;
  try {
    value = part.hasItems ? part.item(key as number) : listedValue(part.content as object, part.kind, key);
  } catch (thrown) {
    row.copier.withhold(thrown, { parent: part, key });
    return;
  }
  row.copier.need(0, part);
  if (reading === Reading.whole) writeWhole(row.copier, value, part, key);
  else row.writeValue(UNNAMED, value, part, key, 0);
}
