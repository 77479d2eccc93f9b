import type { Writer } from "./pieces.js";

const MOST_BYTES = 2 ** 26;

/** What the host answered in one run, to give to another run of the same text. */
export class Tape {
  /** The answers to each question, in order. */
  readonly #answers = new Map<string, Uint8Array[]>();
  #room: { answers: number; bytes: number };
  #isPlaying = false;

  /** @param answers How many of the first answers are kept. */
  constructor(answers: number) {
    this.#room = { answers, bytes: MOST_BYTES };
  }

  rewound(): Tape {
    this.#isPlaying = true;
    for (const answers of this.#answers.values()) answers.reverse();
    return this;
  }

  /** Leaves the answer in `writer`, as `ask` does. False if it is playing, and has no more answers to this question. */
  answer(question: string, writer: Writer, ask: () => void): boolean {
    if (this.#isPlaying) {
      const answer = this.#answers.get(question)?.pop();
      if (answer) writer.append(answer);
      return answer !== undefined;
    }
    ask();
    // The answer that fills the tape is still kept, so the variables that a run starts with are there at any size.
    if (this.#room.answers > 0 && this.#room.bytes > 0) {
      if (!this.#answers.has(question)) this.#answers.set(question, []);
      this.#answers.get(question)?.push(writer.copy());
    }
    this.#room = { answers: this.#room.answers - 1, bytes: this.#room.bytes - writer.length };
    return true;
  }
}
