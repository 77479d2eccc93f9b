import { type Dialect, dialects } from "exprlab";
import type { Arguments } from "../arguments.js";
import { Exit, Misuse } from "../exit.js";
import { STANDARD_INPUT, statedEncoding } from "../input.js";
import { Keyboard } from "../repl/keyboard.js";
import { Pipe } from "../repl/pipe.js";
import { Repl } from "../repl/repl.js";
import { DirectRunner } from "../repl/runner.js";
import { StoppableRunner } from "../repl/stoppable-runner.js";
import { findDialect, optionsFor, scriptSettings } from "../script-options.js";
import { stderr } from "../terminal.js";

export async function main(given: Arguments): Promise<Exit> {
  if (given.all("vars").includes(STANDARD_INPUT))
    throw new Misuse("standard input holds the entries, so --vars needs a file");
  const settings = await scriptSettings(given);
  // This comes first on a terminal too, so that a fault in the variables is reported before any prompt.
  const options = await optionsFor(settings);
  const dialect = options.dialect ? findDialect(options.dialect) : (dialects[0] as Dialect);
  const isTyped = process.stdin.isTTY;
  if (isTyped)
    stderr.line(stderr.paint("faint", `${dialect.name} in exprlab. :help lists the commands; Ctrl+D leaves.`));

  const console = isTyped ? new Keyboard() : new Pipe(statedEncoding(given));
  const runner = isTyped ? new StoppableRunner(settings) : new DirectRunner(options);
  const repl = new Repl(console, dialect, runner);
  try {
    await repl.converse();
  } finally {
    console.close();
    runner.close();
  }
  // Someone at a keyboard has seen each error already.
  if (isTyped) return Exit.success;
  // If standard error has closed, whoever reads standard output may be missing the answers to the rest.
  return repl.hasFailed || stderr.isClosed ? Exit.failure : Exit.success;
}
