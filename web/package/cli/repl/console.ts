// Where the repl's lines come from: a keyboard, or a pipe or file.

export interface Input {
  lines: string[];
  /** Whether the other side has stopped to wait for an answer. Otherwise the next line may continue the last. */
  isWaiting: boolean;
}

export interface Console {
  /** Whether the user has asked to abandon what is under way. The next `read` reports that, and clears it. */
  readonly isInterrupted: boolean;
  /** Gives all the lines that are there by now, such as a whole paste, and none once the input has ended. */
  read(prompt: string, isEntryOpen: boolean): Promise<Input | "interrupted" | undefined>;
  /** Does work that may never end by itself. The signal, if there is one, tells it to stop. */
  interruptibly<Value>(work: (signal?: AbortSignal) => Promise<Value>): Promise<Value>;
  close(): void;
}
