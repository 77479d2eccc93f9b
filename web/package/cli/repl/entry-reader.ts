// Gathers lines, and cuts them into entries where the engine says that statements end.

import { type DialectId, statements } from "exprlab";
import { entriesOf } from "../../../text/entries.js";
import { lineFinder } from "../../../text/lines.js";
import { Misuse } from "../exit.js";
import { LARGEST_SOURCE, MIB } from "../input.js";
import { withTerminator } from "../terminators.js";

export interface Entry {
  source: string;
  /** The number of its first line in the whole input, from 1. */
  line: number;
}

/** Whether the last entry may still go on, which only the next line can show. */
export type Ending = "may-go-on" | "ends-if-complete" | "ends";

export class EntryReader {
  readonly #dialect: DialectId;
  /** The lines that have not been run, each with its line end. */
  #text = "";
  #bytes = 0;
  #firstLine = 0;
  #isHeld = false;

  constructor(dialect: DialectId) {
    this.#dialect = dialect;
  }

  get isEmpty(): boolean {
    return this.#text === "" && !this.#isHeld;
  }

  /** Whether a line would make the text longer than the engine reads, so that entries must be taken first. */
  lacksRoomFor(line: string): boolean {
    return Buffer.byteLength(line) + this.#bytes >= LARGEST_SOURCE;
  }

  /** Makes all lines one entry, until they are taken for good. */
  hold(): void {
    this.#isHeld = true;
  }

  add(line: string, number: number): void {
    if (this.#text === "") this.#firstLine = number;
    if (this.lacksRoomFor(line)) {
      throw new Misuse(`the entry that starts at line ${this.#firstLine} is larger than ${LARGEST_SOURCE / MIB} MiB`);
    }
    this.#text += `${line}\n`;
    this.#bytes += Buffer.byteLength(line) + 1;
  }

  /** Gives the entries that are ready to run, and keeps the rest. */
  take(ending: Ending): Entry[] {
    const text = this.#text;
    if (this.#isHeld && ending !== "ends") return [];
    const found = entriesOf(text, statements(text, { dialect: this.#dialect }));
    const [first, last] = [found[0], found.at(-1)];
    const spans = this.#isHeld && first && last ? [{ ...last, start: first.start }] : found;
    const lineOf = lineFinder(text);
    const entries = spans.map(({ start, end }) => ({
      source: indentationAt(text, start) + text.slice(start, end),
      line: this.#firstLine + lineOf(start) - 1,
    }));
    this.clear();

    const lastEntry = entries.at(-1);
    if (!last || !lastEntry || ending === "ends") return entries;
    if (ending === "may-go-on" || !(last.isComplete || withTerminator(lastEntry.source, this.#dialect))) {
      entries.pop();
      this.#text = lastEntry.source + text.slice(last.end);
      this.#bytes = Buffer.byteLength(this.#text);
      this.#firstLine = lastEntry.line;
    }
    return entries;
  }

  clear(): void {
    this.#text = "";
    this.#bytes = 0;
    this.#isHeld = false;
  }
}

/** Keeps an entry's columns as they were typed. The end of a comment that stands before it becomes spaces. */
function indentationAt(text: string, start: number): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  return text.slice(lineStart, start).replace(/[^\t]/g, " ");
}
