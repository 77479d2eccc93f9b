// The package's calls over one wasm file, and the engine that an entry's functions use.

import { evaluateAsync } from "./async/evaluation.js";
import { withSharedCircumstances } from "./circumstances.js";
import { compareDialects } from "./compare/compare.js";
import { explainRun } from "./explain.js";
import { checkSettings } from "./options.js";
import { valueOrThrow } from "./outcome.js";
import { Miss } from "./rules/program.js";
import { RecentTexts } from "./rules/recent.js";
import { compileRule } from "./rules/rule.js";
import { Runtime } from "./runtime.js";
import { openSession } from "./sessions/session.js";
import type { Dialect, Engine, Options } from "./types.js";

let current: { runtime: Runtime; engine: Engine } | undefined;
const loaded: Dialect[] = [];

/** The languages that can be run. The first is the default. */
export const dialects: readonly Dialect[] = loaded;

/** @internal */
export function startEngine(module: WebAssembly.Module): void {
  const runtime = new Runtime(module);
  current = { runtime, engine: engineOver(runtime) };
  loaded.splice(0, loaded.length, ...runtime.dialects);
}

/** @internal */
export function started(): { runtime: Runtime; engine: Engine } {
  if (!current) throw new Error("exprlab has no wasm yet: call `init` first");
  return current;
}

/**
 * An engine of its own, for a caller that uses several wasm files at once.
 * @param wasm One of the package's wasm files, as bytes or compiled. It decides which `dialects` there are.
 */
export function createEngine(wasm: WebAssembly.Module | BufferSource): Engine {
  return engineOver(new Runtime(wasm instanceof WebAssembly.Module ? wasm : new WebAssembly.Module(wasm)));
}

function engineOver(runtime: Runtime): Engine {
  const check = (source: string, options: Options | undefined, variables?: Options["variables"]) =>
    checkSettings(source, options, runtime, variables);
  const group = (source: string, options: Options) => runtime.group(source, check(source, options));
  const recent = new RecentTexts(runtime);
  const engine: Engine = {
    dialects: runtime.dialects,
    evaluate(source, variables, options) {
      const settings = check(source, options, variables);
      const program = recent.programFor(source, settings);
      if (!program) return valueOrThrow(runtime.run(source, settings, false), source);
      const value = program.evaluate(settings.variables, settings, undefined);
      return value instanceof Miss ? valueOrThrow(value.outcome, source) : value;
    },
    evaluateAsync: (source, variables, options) =>
      evaluateAsync(runtime, source, () => check(source, options, variables)),
    run: (source, options) => runtime.run(source, check(source, options), true).result,
    compile: (source, options) => compileRule(runtime, source, check(source, options)),
    createSession: (options) => openSession(runtime, check("", options)),
    parse: (source, options) => runtime.parse(source, check(source, options)),
    statements: (source, options) => runtime.statements(source, check(source, options), options?.list === true),
    explain: (source, options) => explainRun(runtime, source, check(source, options), options ?? {}),
    compare(source, options) {
      check(source, options);
      return compareDialects({ ...engine, group }, source, withSharedCircumstances(options ?? {}));
    },
  };
  return engine;
}
