// Keeps the texts that `evaluate` is given again and again compiled. It holds code, and never options or data.

import type { Settings } from "../options.js";
import type { Runtime } from "../runtime.js";
import { Program } from "./program.js";

/** Once it knows this many texts, or characters of them, it starts afresh. */
const MOST_TEXTS = 1024;
const MOST_CHARACTERS = 2 ** 20;
/** A text that comes with other options each time is not worth keeping. */
const MOST_VARIANTS = 8;

/** A text as it was compiled, with all of the settings that its code depends on. */
interface Variant extends Pick<Settings, "dialect" | "limits" | "types"> {
  functionNames: string[];
  program: Program;
  next: Variant | undefined;
}

export class RecentTexts {
  readonly #runtime: Runtime;
  /** A text that has come only once has null. Most such never come again, and a single run is quicker for them. */
  #texts = new Map<string, Variant | null>();
  #characters = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  programFor(source: string, settings: Settings): Program | undefined {
    const first = this.#texts.get(source);
    if (first === undefined) {
      this.#note(source);
      return undefined;
    }
    let count = 0;
    for (let variant = first ?? undefined; variant; variant = variant.next) {
      if (suits(variant, settings)) return variant.program;
      count++;
    }
    if (count === MOST_VARIANTS) return undefined;
    const { dialect, limits, types, functions } = settings;
    const program = new Program(this.#runtime, source);
    const functionNames = functions.map(([name]) => name);
    this.#texts.set(source, { dialect, limits, types, functionNames, program, next: first ?? undefined });
    return program;
  }

  #note(source: string): void {
    if (source.length > MOST_CHARACTERS) return;
    this.#characters += source.length;
    if (this.#texts.size === MOST_TEXTS || this.#characters > MOST_CHARACTERS) {
      this.#texts = new Map();
      this.#characters = source.length;
    }
    this.#texts.set(source, null);
  }
}

function suits(variant: Variant, { dialect, functions, limits, types }: Settings): boolean {
  const { functionNames } = variant;
  if (variant.dialect !== dialect || functionNames.length !== functions.length) return false;
  if (variant.limits.length !== limits.length || variant.types?.size !== types?.size) return false;
  for (let at = 0; at < functions.length; at++) if (functionNames[at] !== functions[at]?.[0]) return false;
  for (let at = 0; at < limits.length; at++) if (variant.limits[at] !== limits[at]) return false;
  if (types) for (const [name, type] of types) if (variant.types?.get(name) !== type) return false;
  return true;
}
