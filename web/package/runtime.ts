import { Bridge, describeThrown } from "./bridge.js";
import type { Port } from "./generated/engine.js";
import { createGlue } from "./generated/glue.js";
import { type Settings, writeSettings } from "./options.js";
import { Reader, Writer } from "./pieces.js";
import { readDialects, readOutcome, readOutline, unreadTree } from "./replies.js";
import type { Diagnostic, Dialect, ParseResult, Result } from "./types.js";

/** How many evaluations may be inside one another through host functions. Each holds JavaScript's stack. */
const MAX_NESTING = 32;

/** What one level of nesting calls the engine through. */
interface Channel {
  port: Port;
  reader: Reader;
  writer: Writer;
}

class Instance {
  readonly #glue = createGlue();
  readonly #reader: Reader;
  readonly #channels: Channel[] = [];

  constructor(module: WebAssembly.Module) {
    this.#reader = new Reader(this.#glue.initSync({ module }).memory);
  }

  channel(level: number): Channel {
    this.#channels[level] ??= { port: new this.#glue.Port(Math.random()), reader: this.#reader, writer: new Writer() };
    return this.#channels[level];
  }
}

/** A result, and the host's exception if that is what its error reports. */
export interface Outcome {
  result: Result;
  thrown: ErrorOptions | undefined;
}

/** The engine in wasm. An instance that traps is in an unknown state, so the next call gets a new one. */
export class Runtime {
  readonly dialects: Dialect[];
  readonly #module: WebAssembly.Module;
  #instance: Instance | undefined;
  #nesting = 0;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    const { port, reader } = this.#channel();
    this.dialects = readDialects(reader.from(port.dialects()));
  }

  parse(source: string, settings: Settings): ParseResult {
    const level = this.#nesting;
    if (level >= MAX_NESTING) return unread(source, tooDeep());
    try {
      const { port, reader, writer } = this.#channel();
      const bridge = new Bridge(reader, writer, settings);
      // A checker reads the host's variables, and a getter may run the engine.
      this.#nesting++;
      const reply = port.parse(settings.dialect, source, writeSettings(settings, writer), bridge);
      return readOutline(reader.from(reply), source);
    } catch (trap) {
      return unread(source, this.#abandon(trap));
    } finally {
      this.#nesting = level;
    }
  }

  /** Unless `isShown`, the result has no display, type or output. */
  run(source: string, settings: Settings, isShown: boolean): Outcome {
    const level = this.#nesting;
    if (level >= MAX_NESTING) return failed(tooDeep());
    try {
      const { port, reader, writer } = this.#channel();
      const bridge = new Bridge(reader, writer, settings);
      this.#nesting++;
      const reply = port.run(settings.dialect, source, writeSettings(settings, writer), bridge, isShown);
      const result = readOutcome(reader.from(reply), isShown);
      const isReported = bridge.failure && bridge.failure.message === result.diagnostics.at(-1)?.message;
      return { result, thrown: isReported ? { cause: bridge.failure?.cause } : undefined };
    } catch (trap) {
      return failed(this.#abandon(trap));
    } finally {
      this.#nesting = level;
    }
  }

  #channel(): Channel {
    this.#instance ??= new Instance(this.#module);
    return this.#instance.channel(this.#nesting);
  }

  #abandon(trap: unknown): Diagnostic {
    this.#instance = undefined;
    return wholeText("runtime", `internal error in exprlab: ${describeThrown(trap)}`);
  }
}

function wholeText(kind: Diagnostic["kind"], message: string): Diagnostic {
  return { severity: "error", kind, message, start: 0, end: 0, line: 1, column: 1 };
}

function tooDeep(): Diagnostic {
  return wholeText("limit", `evaluations are nested more than ${MAX_NESTING} deep`);
}

function unread(source: string, error: Diagnostic): ParseResult {
  return { tree: unreadTree(source), tokens: [], diagnostics: [error] };
}

function failed(error: Diagnostic): Outcome {
  return {
    result: { ok: false, value: null, display: "", type: "", output: "", diagnostics: [error] },
    thrown: undefined,
  };
}
