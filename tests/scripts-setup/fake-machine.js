import { ScriptError } from "../../scripts/shell.mjs";

/**
 * A machine with the given commands and files. `effects` maps a word of a command line to what running it does;
 * a command line with none of those words fails.
 */
export function fakeMachine({ commands = [], files = [], effects = {}, isRoot = false, env = {} }) {
  const machine = {
    isRoot,
    env,
    commands: new Set(commands),
    files: new Set(files),
    ran: [],
    exists: (path) => machine.files.has(path),
    which(command) {
      if (!machine.commands.has(command)) return undefined;
      return command.startsWith("/") ? command : `/bin/${command}`;
    },
    // The set-up asks only for a compiler's sysroot, which is the folder above its `bin`.
    ask: (command) => machine.which(command)?.replace(/bin\/rustc$/, ""),
    run(command, args, options = {}) {
      const words = [command, ...args];
      machine.ran.push({ line: words.join(" "), ...options });
      const effect = words.map((word) => effects[word]).find(Boolean);
      if (!effect) throw new ScriptError(`${command} failed`);
      effect(machine);
    },
    say() {},
  };
  return machine;
}

export const linesRun = (machine) => machine.ran.map(({ line }) => line);
