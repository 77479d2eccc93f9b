// Times one workload of `calls.mjs` in one dialect, or in Lua, and prints the figures as JSON.

import { CALLS, HOST_FUNCTIONS } from "../calls.mjs";

const RUNS = 5;
const CALLS_A_RUN = 40_000;

async function inLua(source) {
  const { LuaFactory } = await import("wasmoon");
  const engine = await new LuaFactory().createEngine();
  for (const [name, hostFunction] of Object.entries(HOST_FUNCTIONS)) engine.global.set(name, hostFunction);
  engine.doStringSync(source);
  return engine.global.get("f");
}

async function inSession(source, dialect) {
  const { createSession } = await import("../../dist/index.js");
  const session = createSession({ dialect, functions: HOST_FUNCTIONS });
  const { ok, diagnostics } = session.run(source);
  if (!ok) throw new Error(diagnostics[0].message);
  return (...args) => session.call("f", ...args);
}

const [name, language] = process.argv.slice(2);
const { sources, argumentsFor } = CALLS[name];
const call = await (language === "lua" ? inLua : inSession)(sources[language], language);
let result = 0;
const times = Array.from({ length: RUNS }, () => {
  const started = performance.now();
  for (let at = 0; at < CALLS_A_RUN; at++) result += call(...argumentsFor(at));
  return (1e6 * (performance.now() - started)) / CALLS_A_RUN;
});
console.log(JSON.stringify({ best: Math.min(...times), result: String(result) }));
