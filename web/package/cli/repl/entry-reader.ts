// Gathers lines into entries.

import type { DialectId } from "exprlab";
import { isUnfinished, syntaxErrors, withTerminator } from "../entries.js";
import { Misuse } from "../exit.js";
import { LARGEST_SOURCE, MIB } from "../input.js";

export interface Entry {
  source: string;
  /** Of its first line in the whole input, from 1. */
  line: number;
}

export class EntryReader {
  readonly #dialect: DialectId;
  #lines: string[] = [];
  #length = 0;
  #firstLine = 0;
  #isHeld = false;

  constructor(dialect: DialectId) {
    this.#dialect = dialect;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0 && !this.#isHeld;
  }

  /** Keeps the entry open until it is taken. */
  hold(): void {
    this.#isHeld = true;
  }

  /**
   * Gives the entry if this line completes it.
   * @param following The next line, if that has come already.
   */
  add(text: string, line: number, following: string | undefined): Entry | undefined {
    if (this.#lines.length === 0) {
      if (text.trim() === "") return undefined;
      this.#firstLine = line;
    }
    this.#lines.push(text);
    this.#length += text.length + 1;
    if (this.#length > LARGEST_SOURCE) {
      throw new Misuse(`the entry that starts at line ${this.#firstLine} is larger than ${LARGEST_SOURCE / MIB} MiB`);
    }
    // Parsing a long pasted body anew at each of its lines would take quadratic time.
    const isInBody = this.#lines.length > 1 && indentOf(following ?? "") > indentOf(this.#lines[0] ?? "");
    if (this.#isHeld || isInBody) return undefined;
    const source = this.#lines.join("\n");
    if (isUnfinished(source, this.#dialect) && !withTerminator(source, this.#dialect)) return undefined;
    return following !== undefined && this.#goesOn(source, following) ? undefined : this.take();
  }

  /** Ends the entry, finished or not. */
  take(): Entry | undefined {
    const source = this.#lines.join("\n");
    [this.#lines, this.#length, this.#isHeld] = [[], 0, false];
    if (source === "") return undefined;
    return { source: withTerminator(source, this.#dialect) ?? source, line: this.#firstLine };
  }

  /** A line such as `else {` can start no entry, but may belong to the one before. */
  #goesOn(source: string, following: string): boolean {
    const indent = indentOf(following);
    const failsAt = (text: string, offset: number) =>
      syntaxErrors(text, this.#dialect).some(({ start }) => start === offset);
    if (!failsAt(following, indent)) return false;
    const joined = `${source}\n${following}`;
    if (syntaxErrors(joined, this.#dialect).length === 0) return true;
    return isUnfinished(joined, this.#dialect) && !failsAt(joined, source.length + 1 + indent);
  }
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
