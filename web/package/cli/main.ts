#!/usr/bin/env node

import { isMainThread } from "node:worker_threads";
import { describeOverrides, readArguments } from "./arguments.js";
import { COMMANDS } from "./command-table.js";
import { Exit, Failure, Misuse } from "./exit.js";
import { commandHelp, generalHelp } from "./help.js";
import { complain, flushOutput, stderr, stdout, warn } from "./terminal.js";

declare const PACKAGE_VERSION: string;

async function main([name, ...words]: string[]): Promise<Exit> {
  if (name === undefined) {
    stderr.line(generalHelp());
    return Exit.misuse;
  }
  if (["--version", "-V", "-v"].includes(name)) return answer(PACKAGE_VERSION);
  if (["--help", "-h", "help"].includes(name)) {
    return answer(words[0] === undefined ? generalHelp() : commandHelp(findCommand(words[0])));
  }
  const command = findCommand(name);
  const given = readArguments(command, words);
  if (given.has("help")) return answer(commandHelp(command));
  for (const override of describeOverrides(command, given)) warn(override);
  return (await command.load()).main(given);
}

function findCommand(name: string) {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const names = COMMANDS.map((known) => known.name).join(", ");
  throw new Misuse(`\`${name}\` is not a command. The first argument is one of: ${names}`);
}

function answer(text: string): Exit {
  stdout.line(text);
  return Exit.success;
}

function reportFailure(error: unknown): Exit {
  if (!(error instanceof Failure)) throw error;
  complain(error.message);
  return error.code;
}

/** A reader such as `head` may leave early. Any other failure to write loses output, and must not pass for success. */
async function finish(code: Exit): Promise<void> {
  await flushOutput();
  if (stdout.fault) complain(`the output could not be written: ${stdout.fault.message}`);
  const isLost = stdout.fault || (stderr.fault && code === Exit.success);
  process.exitCode = isLost ? Exit.misuse : code;
}

// The command line is built from this one entry, so the repl's second thread starts here too.
if (isMainThread) main(process.argv.slice(2)).catch(reportFailure).then(finish);
else import("./repl/session-worker.js");
