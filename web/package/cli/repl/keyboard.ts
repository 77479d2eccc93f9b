import { createInterface, type Key } from "node:readline";
import { stderr } from "../terminal.js";
import type { Console, Input } from "./console.js";

const HISTORY_LINES = 1000;

/** A terminal, with line editing and history. */
export class Keyboard implements Console {
  readonly #editor = createInterface({
    input: process.stdin,
    // Prompts stay on the screen when the results go to a file.
    output: process.stdout.isTTY ? process.stdout : process.stderr,
    historySize: HISTORY_LINES,
  });
  #lines: string[] = [];
  #isInterrupted = false;
  #isClosed = false;
  /** Whether no entry is open or running, so that Ctrl+C could abandon nothing but the line being typed. */
  #isIdle = false;
  /** Whether the last key was a Ctrl+C that had nothing to abandon. */
  #isAboutToLeave = false;
  #running: AbortController | undefined;
  #wake = () => {};

  constructor() {
    this.#editor.on("line", (line) => {
      this.#lines.push(line);
      this.#isIdle = false;
      // The rest of a paste is echoed before anything runs.
      this.#editor.setPrompt("");
      this.#wake();
    });
    this.#editor.on("SIGINT", () => this.#interrupt());
    process.stdin.on("keypress", (_, { ctrl, name }: Key) => {
      if (!(ctrl && name === "c")) this.#isAboutToLeave = false;
    });
    this.#editor.on("close", () => {
      if (!this.#isClosed) stderr.line();
      this.#isClosed = true;
      this.#wake();
    });
  }

  get isInterrupted(): boolean {
    return this.#isInterrupted;
  }

  async read(prompt: string, isEntryOpen: boolean): Promise<Input | "interrupted" | undefined> {
    if (this.#lines.length === 0 && !this.#isInterrupted && !this.#isClosed) {
      this.#isIdle = !isEntryOpen;
      this.#editor.setPrompt(prompt);
      this.#editor.prompt(true);
      await new Promise<void>((wake) => {
        this.#wake = wake;
      });
      this.#hideTypedAhead();
    }
    if (this.#isInterrupted) {
      this.#isInterrupted = false;
      return "interrupted";
    }
    return this.#lines.length > 0 ? { lines: this.#lines.splice(0), isWaiting: true } : undefined;
  }

  async interruptibly<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    this.#running = new AbortController();
    const value = await work(this.#running.signal);
    this.#running = undefined;
    this.#hideTypedAhead();
    return value;
  }

  close(): void {
    this.#isClosed = true;
    this.#editor.close();
  }

  /** Ctrl+C abandons whatever is under way. Only two presses in a row that find nothing of the kind leave. */
  #interrupt(): void {
    const hasNothingToAbandon = this.#isIdle && this.#editor.line === "";
    this.#clearLine();
    stderr.line("^C");
    if (this.#isAboutToLeave) this.close();
    else if (hasNothingToAbandon) stderr.line(stderr.paint("faint", "(Ctrl+C again, or Ctrl+D, leaves)"));
    this.#isAboutToLeave = hasNothingToAbandon;
    this.#lines = [];
    this.#isInterrupted = true;
    this.#running?.abort();
    this.#wake();
  }

  /** An unfinished line, such as the last of a paste, makes way for results. The next prompt draws it again. */
  #hideTypedAhead(): void {
    if (this.#editor.line !== "") stderr.write("\r\u001b[K");
  }

  #clearLine(): void {
    this.#editor.write("", { ctrl: true, name: "e" });
    this.#editor.write("", { ctrl: true, name: "u" });
    // On a dumb terminal the editor ignores those two keys.
    Object.assign(this.#editor, { line: "", cursor: 0 });
  }
}
