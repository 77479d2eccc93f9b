import type { Settings } from "./options.js";
import { type Reader, Tag, type Writer } from "./pieces.js";
import type { HostFunction } from "./types.js";
import { NoCounterpart, ValueWriter } from "./values-in.js";
import { readValue } from "./values-out.js";

/**
 * Answers the engine's questions during one run or parse. `crate/wasm/host.rs` is the other end.
 * Its answers never throw: an exception would abandon the engine in mid-call.
 */
export class Bridge {
  /** What host code last threw, and the message that the script got for it. */
  failure: { message: string; cause: unknown } | undefined;
  readonly #reader: Reader;
  readonly #writer: Writer;
  readonly #variables: Record<string, unknown> | undefined;
  readonly #functions: [string, HostFunction][];
  readonly #types: Settings["types"];

  constructor(reader: Reader, writer: Writer, { variables, functions, types }: Settings) {
    this.#reader = reader;
    this.#writer = writer;
    this.#variables = variables;
    this.#functions = functions;
    this.#types = types;
  }

  variables(address: number, count: number): Uint8Array {
    const variables = this.#variables;
    if (!variables) return this.#writer.take();
    // All names are read first, since a getter may run the engine.
    const reader = this.#reader.from(address);
    const names: string[] = [];
    while (names.length < count) names.push(reader.nextText());
    const values = new ValueWriter(this.#writer);
    for (const name of names) {
      const start = this.#writer.length;
      try {
        if (Object.prototype.propertyIsEnumerable.call(variables, name)) values.write(variables[name]);
        else this.#writer.tag(Tag.absent);
      } catch (error) {
        return this.#refuse(start, error, `the variable \`${name}\``);
      }
    }
    return this.#writer.take();
  }

  declaredType(address: number): Uint8Array {
    const type = this.#types?.get(this.#reader.from(address).nextText());
    if (type !== undefined) this.#writer.text(type);
    return this.#writer.take();
  }

  variableNames(): Uint8Array {
    try {
      for (const name of Object.keys(this.#variables ?? {})) this.#writer.text(name);
    } catch {
      // A proxy may refuse to list its keys, which costs only a suggestion.
    }
    return this.#writer.take();
  }

  call(position: number, address: number): Uint8Array {
    const [name, hostFunction] = this.#functions[position] as [string, HostFunction];
    let subject = `\`${name}\``;
    try {
      const result = hostFunction(...(readValue(this.#reader.from(address)) as unknown[]));
      subject = `the result of ${subject}`;
      new ValueWriter(this.#writer).write(result);
      return this.#writer.take();
    } catch (error) {
      return this.#refuse(0, error, subject);
    }
  }

  /** Replaces what was written from `start` on with the reason. */
  #refuse(start: number, error: unknown, subject: string): Uint8Array {
    let message: string;
    if (error instanceof NoCounterpart) {
      message = `${subject} holds ${error.message}, which a script cannot be given`;
      if (error.message === "a Promise") message += ": calls are synchronous";
    } else {
      message = `${subject} failed: ${describeThrown(error)}`;
      this.failure = { message, cause: error };
    }
    this.#writer.length = start;
    this.#writer.text(message, Tag.refused);
    return this.#writer.take();
  }
}

export function describeThrown(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return "an exception that has no text";
  }
}
