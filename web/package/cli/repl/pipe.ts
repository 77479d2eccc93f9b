import { LARGEST_SOURCE, MIB, unreadable } from "../input.js";
import type { Console } from "./console.js";
import { StreamDecoder } from "./stream-decoder.js";

/** Standard input that is no terminal. Lines are passed on as they come, so another program can hold a dialogue. */
export class Pipe implements Console {
  readonly isInterrupted = false;
  readonly #chunks: AsyncIterator<Buffer> = process.stdin[Symbol.asyncIterator]();
  readonly #decoder: StreamDecoder;
  #partialLine = "";
  #hasEnded = false;

  constructor(statedEncoding: string | undefined) {
    this.#decoder = new StreamDecoder(statedEncoding);
  }

  async read(): Promise<string[] | undefined> {
    if (this.#hasEnded) return undefined;
    try {
      const { value: chunk, done = false } = await this.#chunks.next();
      this.#hasEnded = done;
      return this.#linesOf(done ? this.#decoder.end() : this.#decoder.write(chunk));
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
