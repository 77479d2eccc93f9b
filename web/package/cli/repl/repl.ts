import type { Diagnostic, Dialect } from "exprlab";
import { harmlessDisplay, reportDiagnostics } from "../report.js";
import { alignColumns } from "../table.js";
import { flushOutput, stderr, stdout } from "../terminal.js";
import { withTerminator } from "../terminators.js";
import type { Console, Input } from "./console.js";
import { type Ending, type Entry, EntryReader } from "./entry-reader.js";
import type { Runner } from "./runner.js";

const HELP = [
  [":begin", "Start an entry that lasts until :run"],
  [":run", "Run the entry as it is, finished or not"],
  [":cancel", "Abandon the entry (Ctrl+C)"],
  [":reset", "Forget all definitions"],
  [":quit", "Leave (Ctrl+D)"],
];

export class Repl {
  hasFailed = false;
  readonly #console: Console;
  readonly #dialect: Dialect;
  readonly #runner: Runner;
  readonly #entries: EntryReader;
  #linesRead = 0;
  #isOver = false;

  constructor(console: Console, dialect: Dialect, runner: Runner) {
    this.#dialect = dialect;
    this.#console = console;
    this.#runner = runner;
    this.#entries = new EntryReader(dialect.id);
  }

  async converse(): Promise<void> {
    const { id } = this.#dialect;
    while (!this.#isOver) {
      const isEntryOpen = !this.#entries.isEmpty;
      const input = await this.#console.read(isEntryOpen ? `${" ".repeat(id.length)}| ` : `${id}> `, isEntryOpen);
      if (input === undefined) return this.#runReady("ends");
      if (input === "interrupted") this.#entries.clear();
      else await this.#accept(input);
    }
  }

  /** Whether the rest of the input that has come is to be left alone. */
  get #isCutShort(): boolean {
    return this.#isOver || this.#console.isInterrupted;
  }

  async #accept({ lines, isWaiting }: Input): Promise<void> {
    for (const line of lines) {
      this.#linesRead++;
      const command = this.#commandFor(line);
      if (command) await this.#runReady("ends-if-complete");
      else if (this.#entries.lacksRoomFor(line)) await this.#runReady("may-go-on");
      if (this.#isCutShort) return;
      if (command) await command();
      else this.#entries.add(line, this.#linesRead);
    }
    await this.#runReady(isWaiting ? "ends-if-complete" : "may-go-on");
  }

  async #runReady(ending: Ending): Promise<void> {
    for (const entry of this.#entries.take(ending)) {
      if (this.#isCutShort) return;
      await this.#run(entry);
      await this.#flush();
    }
    await this.#flush();
  }

  async #flush(): Promise<void> {
    await flushOutput();
    // The input may be endless, and nobody reads the answers or the errors any more.
    if (stdout.isClosed || stderr.isClosed) this.#stop();
  }

  #commandFor(line: string): (() => unknown) | undefined {
    switch (line.trim()) {
      case ":help":
        return () => stdout.line(alignColumns(HELP).join("\n"));
      case ":begin":
        return () => this.#entries.hold();
      case ":run":
        return () => this.#runReady("ends");
      case ":cancel":
        return () => this.#entries.clear();
      case ":reset":
        return () => this.#runner.reset();
      case ":quit":
        return () => this.#stop();
      default:
        return undefined;
    }
  }

  #stop(): void {
    this.#isOver = true;
  }

  async #run(typed: Entry): Promise<void> {
    const entry = { ...typed, source: withTerminator(typed.source, this.#dialect.id) ?? typed.source };
    const outcome = await this.#console.interruptibly((signal) => this.#runner.run(entry, signal));
    if (outcome === "interrupted")
      return stderr.line(stderr.paint("faint", "(stopped; the entry has changed nothing)"));
    this.hasFailed ||= !outcome.ok;
    stdout.writeWholeLines(outcome.output);
    const diagnostics = outcome.diagnostics.map((found) => inWholeInput(found, entry));
    reportDiagnostics({ name: "<stdin>", text: entry.source }, { diagnostics });
    // Every definition and every call to print has the value null.
    if (outcome.display !== this.#dialect.constants.null) stdout.writeWholeLines(harmlessDisplay(outcome));
  }
}

/** Counts lines from the start of the input. The runner names each entry by its first line, so a stack's files say that. */
function inWholeInput(found: Diagnostic, entry: Entry): Diagnostic {
  const stack = found.stack?.map(({ file, ...call }) => ({ ...call, line: call.line + Number(file) - 1 }));
  return { ...found, line: found.line + entry.line - 1, stack };
}
