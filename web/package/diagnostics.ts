// The diagnostics of a run. They cross as pieces, since a batch may have some for each row, and serde takes longer over
// one than the run does. `crate/wasm/replies/diagnostics.rs` is the other end.

import type { Port } from "./generated/engine.js";
import { type Reader, Tag } from "./pieces.js";
import type { Diagnostic, PassedLimit, StackEntry } from "./types.js";

/** Gives those of the last run on this port. It moves the reader, and may make wasm memory grow. */
export function takeDiagnostics(port: Port, reader: Reader): Diagnostic[] {
  return readList(reader.from(port.takeDiagnostics()), readDiagnostic);
}

function readList<Item>(reader: Reader, readItem: (reader: Reader) => Item): Item[] {
  const items: Item[] = [];
  for (let left = reader.nextNumber(); left > 0; left--) items.push(readItem(reader));
  return items;
}

/** A field that may be left out comes after a boolean that says whether it is there. */
function isPresent(reader: Reader): boolean {
  return reader.tag() === Tag.true;
}

function readDiagnostic(reader: Reader): Diagnostic {
  const diagnostic = {
    severity: reader.nextText(),
    kind: reader.nextText(),
    code: reader.nextText(),
    message: reader.nextText(),
  } as Diagnostic;
  if (isPresent(reader)) diagnostic.hint = reader.nextText();
  diagnostic.start = reader.nextNumber();
  diagnostic.end = reader.nextNumber();
  diagnostic.line = reader.nextNumber();
  diagnostic.column = reader.nextNumber();
  if (isPresent(reader)) {
    diagnostic.fix = { start: reader.nextNumber(), end: reader.nextNumber(), text: reader.nextText() };
  }
  if (isPresent(reader)) diagnostic.limit = readLimit(reader);
  if (isPresent(reader)) diagnostic.stack = readList(reader, readStackEntry);
  return diagnostic;
}

function readLimit(reader: Reader): PassedLimit {
  const name = reader.nextText() as PassedLimit["name"];
  reader.tag();
  return { name, value: reader.float() };
}

function readStackEntry(reader: Reader): StackEntry {
  const entry: StackEntry = {
    name: reader.nextText(),
    start: reader.nextNumber(),
    end: reader.nextNumber(),
    line: reader.nextNumber(),
    column: reader.nextNumber(),
  };
  if (isPresent(reader)) entry.file = reader.nextText();
  if (isPresent(reader)) entry.omitted = reader.nextNumber();
  return entry;
}
