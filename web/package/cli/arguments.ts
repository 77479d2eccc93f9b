// Node's `parseArgs` is of no use here: it takes `-1+2` and `-x` for options.

import type { Command } from "./command-table.js";
import { Misuse } from "./exit.js";

const LONG_OPTION = /^--([a-z][a-z-]*)(?:=(.*))?$/s;

export class Arguments {
  readonly operands: string[] = [];
  readonly #values = new Map<string, string[]>();

  add(name: string, value: string): void {
    const values = this.all(name);
    values.push(value);
    this.#values.set(name, values);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  last(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }
}

export function readArguments(command: Command, words: string[]): Arguments {
  const given = new Arguments();
  const pending = words.toReversed();
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    if (word === "--") {
      for (const operand of pending.reverse()) given.operands.push(operand);
      break;
    }
    const [, longName, attached] = LONG_OPTION.exec(word) ?? [];
    const option = command.options.find(({ name, short }) => name === longName || (short && word === `-${short}`));
    if (!option) {
      const looksLikeOption = command.operands === "EXPR" ? longName !== undefined : /^-./.test(word);
      if (looksLikeOption) throw unknownOption(command, word);
      given.operands.push(word);
    } else if (option.value) {
      const value = attached ?? pending.pop();
      if (value === undefined) throw new Misuse(`${word} needs a value: --${option.name} ${option.value}`);
      given.add(option.name, value);
    } else {
      if (attached !== undefined) throw new Misuse(`--${option.name} takes no value`);
      given.add(option.name, "");
    }
  }
  if (!given.has("help")) checkOperands(command, given.operands);
  return given;
}

/** A later value may override an earlier one, as that of a shell's alias, but the user should know of it. */
export function describeOverrides({ options }: Command, given: Arguments): string[] {
  return options
    .filter(({ name, isRepeatable }) => !isRepeatable && new Set(given.all(name)).size > 1)
    .map(({ name }) => `--${name} is given more than once, and only the last counts: \`${given.last(name)}\``);
}

function unknownOption({ name, operands, options }: Command, word: string): Misuse {
  const known = options.map((option) => `--${option.name}`).join(", ");
  const advice = operands === "EXPR" ? ". If it is the expression, put `--` before it" : "";
  return new Misuse(`\`${name}\` has no option ${word}; it has ${known}${advice}`);
}

function checkOperands({ name, operands: wanted }: Command, operands: string[]): void {
  const help = `see \`exprlab ${name} --help\``;
  if (wanted !== "" && operands.length === 0)
    throw new Misuse(`\`${name}\` needs ${wanted.replace("...", "")}; ${help}`);
  const spare = wanted === "" ? operands[0] : wanted === "FILE" ? operands[1] : undefined;
  if (spare !== undefined) throw new Misuse(`\`${name}\` has no use for \`${spare}\`; ${help}`);
}
