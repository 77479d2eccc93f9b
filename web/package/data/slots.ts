// The start of a row: for each path, a slot that holds a number, a constant or a short text.
// `crate/vm/host_data/slots.rs` is the other end.

/** The kinds of a slot that holds no number. The first slot has no path, and says that slots follow. */
export const Slot = { empty: 0, text: 1, boolean: 2, null: 3, object: 4, row: 22 } as const;

const SLOT_BYTES = 64;
const SLOT_WORDS = SLOT_BYTES / 4;
const SLOT_FLOATS = SLOT_BYTES / 8;
const MOST_TEXT_BYTES = SLOT_BYTES - 8;
/** A slot starts with a float, or else with a word for its kind and this word, which makes the two a NaN. */
const NAN_WORD = 0x7ff8_0000;

/** Three views of a row. */
export interface Slots {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly floats: Float64Array;
}

export function bytesOfSlots(paths: number): number {
  return (paths + 1) * SLOT_BYTES;
}

export function emptySlots(slots: Slots, paths: number): void {
  slots.words[0] = Slot.row;
  for (let path = 0; path < paths; path++) markSlot(slots, path, Slot.empty);
}

export function markSlot({ words }: Slots, path: number, kind: number): void {
  const slot = (path + 1) * SLOT_WORDS;
  words[slot] = kind;
  words[slot + 1] = NAN_WORD;
}

/** It is false if the value has no room in a slot. */
export function fillSlot(slots: Slots, path: number, value: unknown): boolean {
  if (typeof value !== "number" || Number.isNaN(value)) return fillWithOther(slots, path, value);
  slots.floats[(path + 1) * SLOT_FLOATS] = value;
  return true;
}

function fillWithOther(slots: Slots, path: number, value: unknown): boolean {
  if (typeof value === "string") return fillWithText(slots, path, value);
  if (typeof value === "boolean") markSlot(slots, path, Slot.boolean | (value ? 1 << 8 : 0));
  else if (value === null || value === undefined) markSlot(slots, path, Slot.null);
  else return false;
  return true;
}

function fillWithText(slots: Slots, path: number, text: string): boolean {
  const { length } = text;
  if (length > MOST_TEXT_BYTES) return false;
  const { words } = slots;
  const start = (path + 1) * SLOT_WORDS + 2;
  let seen = 0;
  let at = 0;
  // Four characters a turn take a quarter less time than one.
  for (; at + 4 <= length; at += 4) {
    const first = text.charCodeAt(at);
    const second = text.charCodeAt(at + 1);
    const third = text.charCodeAt(at + 2);
    const fourth = text.charCodeAt(at + 3);
    seen |= first | second | third | fourth;
    words[start + (at >> 2)] = first | (second << 8) | (third << 16) | (fourth << 24);
  }
  if (at < length) {
    let word = 0;
    for (let last = length - 1; last >= at; last--) {
      const code = text.charCodeAt(last);
      seen |= code;
      word = (word << 8) | code;
    }
    words[start + (at >> 2)] = word;
  }
  if (seen >= 0x80) return fillWithWideText(slots, path, text);
  markSlot(slots, path, Slot.text | (length << 8));
  return true;
}

/** Writes a text with letters beyond ASCII as UTF-8. One with a surrogate is left to the general encoder. */
function fillWithWideText(slots: Slots, path: number, text: string): boolean {
  const { bytes } = slots;
  const start = (path + 1) * SLOT_BYTES + 8;
  let at = start;
  for (let position = 0; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (at + 3 > start + MOST_TEXT_BYTES || (code >= 0xd800 && code <= 0xdfff)) return false;
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
    else {
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  markSlot(slots, path, Slot.text | ((at - start) << 8));
  return true;
}
