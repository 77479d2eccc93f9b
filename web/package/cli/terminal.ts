// The two output streams.

import { harmless, paint, type Style } from "../terminal-text.js";

class Channel {
  readonly #stream: NodeJS.WriteStream;
  #lastWrite = Promise.resolve();
  #error: NodeJS.ErrnoException | undefined;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    // Without a listener, a failed write would end the process with a stack trace.
    stream.on("error", (error) => {
      this.#error ??= error;
    });
  }

  get hasColor(): boolean {
    return this.#stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  }

  /** Whether a write has failed. Later ones are dropped. */
  get isClosed(): boolean {
    return this.#error !== undefined;
  }

  /** Why a write has failed, unless it is only that the reader has left. */
  get fault(): Error | undefined {
    return this.#error?.code === "EPIPE" ? undefined : this.#error;
  }

  write(text: string | Uint8Array): void {
    if (text.length === 0 || this.isClosed) return;
    this.#lastWrite = new Promise((resolve) => {
      this.#stream.write(text, (error) => {
        if (error) this.#error ??= error;
        resolve();
      });
    });
  }

  /** Waits until all that was written has left the process, or has failed to. */
  flush(): Promise<void> {
    return this.#lastWrite;
  }

  line(text = ""): void {
    this.write(`${text}\n`);
  }

  /** For a program's output that something else follows. */
  writeWholeLines(text: string): void {
    this.write(text === "" || text.endsWith("\n") ? text : `${text}\n`);
  }

  paint(style: Style, text: string): string {
    return paint(style, text, this.hasColor);
  }
}

export const stdout = new Channel(process.stdout);
export const stderr = new Channel(process.stderr);

/** Node keeps in memory whatever a slow reader has not taken, so a command that goes on writing must wait for it. */
export async function flushOutput(): Promise<void> {
  await stdout.flush();
  await stderr.flush();
}

export function complain(message: string): void {
  stderr.line(`${stderr.paint("red", "exprlab")}: ${harmless(message)}`);
}

export function warn(message: string): void {
  stderr.line(`${stderr.paint("yellow", "warning")}: ${harmless(message)}`);
}
