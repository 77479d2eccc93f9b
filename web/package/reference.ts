// What an editor wants. Only the wasm file with all dialects has it.

import { started } from "./engine.js";
import { checkSettings } from "./options.js";
import type { Bytecode, DialectId, Options, Word } from "./types.js";

/** The bytecode that a script compiles to. It is for reading: any release may change it. */
export function disassemble(source: string, options?: Options): Bytecode {
  const { runtime } = started();
  return runtime.disassemble(source, checkSettings(source, options, runtime));
}

/** A dialect's keywords and the names in its library, for an editor. The default is the first of `dialects`. */
export function vocabulary(dialect?: DialectId): Word[] {
  const { runtime } = started();
  return runtime.vocabulary(checkSettings("", dialect && { dialect }, runtime).dialect);
}
