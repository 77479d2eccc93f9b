import { fstatSync } from "node:fs";
import { LARGEST_SOURCE, MIB, unreadable } from "../input.js";
import type { Console, Input } from "./console.js";
import { StreamDecoder } from "./stream-decoder.js";

/** A writer that is silent for this long is taken to wait for an answer. A slow one that is not must be given time. */
const FIRST_PAUSE_MS = 1000;
/** Once it has waited for one answer, it is holding a dialogue, and gets the next ones sooner. */
const DIALOGUE_PAUSE_MS = 20;

/** Input that keeps coming is passed on after this many characters. */
const MOST_GATHERED = MIB;

/**
 * Standard input that is no terminal. Where a chunk ends says nothing about where an entry ends, so lines are gathered
 * until the input ends or pauses. The pause lets another program hold a dialogue.
 */
export class Pipe implements Console {
  readonly isInterrupted = false;
  readonly #chunks: AsyncIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  readonly #decoder: StreamDecoder;
  /** A file waits for no answer, however slowly it is read. */
  #pause = fstatSync(process.stdin.fd).isFile() ? undefined : FIRST_PAUSE_MS;
  /** The chunk that has been asked for. A pause leaves it to the next read. */
  #next: Promise<IteratorResult<Buffer>> | undefined;
  #partialLine = "";
  /** Whether lines have been passed on since the last pause. */
  #owesAnswer = false;
  #hasEnded = false;

  constructor(statedEncoding: string | undefined) {
    this.#decoder = new StreamDecoder(statedEncoding);
  }

  async read(): Promise<Input | undefined> {
    if (this.#hasEnded) return undefined;
    try {
      return await this.#gather();
    } catch (error) {
      throw unreadable("<stdin>", error);
    }
  }

  interruptibly<Value>(work: () => Promise<Value>): Promise<Value> {
    return work();
  }

  close(): void {
    process.stdin.destroy();
  }

  async #gather(): Promise<Input> {
    const lines: string[] = [];
    const started = Date.now();
    let gathered = 0;
    // A writer that never pauses gets answers all the same, to all but its last entry.
    const isOverdue = () => this.#pause !== undefined && Date.now() - started > FIRST_PAUSE_MS;
    while (!this.#hasEnded && gathered < MOST_GATHERED && !(lines.length > 0 && isOverdue())) {
      // A writer that stops in the middle of a line has more to say.
      const next = await this.#nextChunk(this.#owesAnswer && this.#partialLine === "" ? this.#pause : undefined);
      if (!next) {
        this.#owesAnswer = false;
        this.#pause = DIALOGUE_PAUSE_MS;
        return { lines, isWaiting: true };
      }
      this.#hasEnded = next.done === true;
      const text = next.done ? this.#decoder.end() : this.#decoder.write(next.value);
      gathered += text.length;
      for (const line of this.#linesOf(text)) lines.push(line);
      this.#owesAnswer ||= lines.length > 0;
    }
    return { lines, isWaiting: false };
  }

  /** Gives nothing if no chunk has come within the pause. */
  async #nextChunk(pause: number | undefined): Promise<IteratorResult<Buffer> | undefined> {
    this.#next ??= this.#chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<undefined>((resolve) => {
      // Timers run before input is polled, so a chunk that has come meanwhile gets one more turn.
      if (pause !== undefined) timer = setTimeout(() => setImmediate(resolve, undefined), pause);
    });
    const next = await Promise.race([this.#next, silence]).finally(() => clearTimeout(timer));
    if (next) this.#next = undefined;
    return next;
  }

  /** Only the new text is searched, or a long line would take quadratic time. */
  #linesOf(text: string): string[] {
    const lines = text.split("\n");
    lines[0] = this.#partialLine + lines[0];
    if (lines[0].length > LARGEST_SOURCE) throw new RangeError(`a line is larger than ${LARGEST_SOURCE / MIB} MiB`);
    this.#partialLine = lines.pop() ?? "";
    if (this.#hasEnded && this.#partialLine !== "") lines.push(this.#partialLine);
    return lines;
  }
}
