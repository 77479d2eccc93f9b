// Where the repl's lines come from: a keyboard, or a pipe or file.

export interface Console {
  /** Whether the user has asked to abandon what is under way. The next `read` reports that, and clears it. */
  readonly isInterrupted: boolean;
  /** Gives all the lines that are there by now, such as a whole paste, and none once the input has ended. */
  read(prompt: string, isEntryOpen: boolean): Promise<string[] | "interrupted" | undefined>;
  /** Does work that may never end by itself. The signal, if there is one, tells it to stop. */
  interruptibly<Value>(work: (signal?: AbortSignal) => Promise<Value>): Promise<Value>;
  close(): void;
}
