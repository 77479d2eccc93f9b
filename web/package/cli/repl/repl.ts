import type { Dialect } from "exprlab";
import { harmlessDisplay, reportDiagnostics } from "../report.js";
import { alignColumns } from "../table.js";
import { flushOutput, stderr, stdout } from "../terminal.js";
import type { Console } from "./console.js";
import { type Entry, EntryReader } from "./entry-reader.js";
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
      if (input === undefined) return this.#run(this.#entries.take());
      if (input === "interrupted") this.#entries.take();
      else await this.#acceptAll(input);
    }
  }

  async #acceptAll(lines: string[]): Promise<void> {
    for (const [index, line] of lines.entries()) {
      if (this.#isOver || this.#console.isInterrupted) return;
      await this.#accept(line, lines[index + 1]);
      await flushOutput();
      // The input may be endless, and nobody reads the answers or the errors any more.
      if (stdout.isClosed || stderr.isClosed) this.#stop();
    }
  }

  async #accept(line: string, following: string | undefined): Promise<void> {
    this.#linesRead++;
    const command = this.#commandFor(line);
    if (command) await command();
    else await this.#run(this.#entries.add(line, this.#linesRead, this.#commandFor(following) ? undefined : following));
  }

  #commandFor(line: string | undefined): (() => unknown) | undefined {
    switch (line?.trim()) {
      case ":help":
        return () => stdout.line(alignColumns(HELP).join("\n"));
      case ":begin":
        return () => this.#entries.hold();
      case ":run":
        return () => this.#run(this.#entries.take());
      case ":cancel":
        return () => this.#entries.take();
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

  async #run(entry: Entry | undefined): Promise<void> {
    if (!entry) return;
    const outcome = await this.#console.interruptibly((signal) => this.#runner.run(entry.source, signal));
    if (outcome === "interrupted")
      return stderr.line(stderr.paint("faint", "(stopped; the entry has changed nothing)"));
    this.hasFailed ||= !outcome.ok;
    stdout.writeWholeLines(outcome.output);
    const diagnostics = outcome.diagnostics.map((found) => ({ ...found, line: found.line + entry.line - 1 }));
    reportDiagnostics({ name: "<stdin>", text: entry.source }, { diagnostics });
    // Every definition and every call to print has the value null.
    if (outcome.display !== this.#dialect.constants.null) stdout.writeWholeLines(harmlessDisplay(outcome));
  }
}
