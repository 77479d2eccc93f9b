import { extname } from "node:path";

/**
 * Gives a function that runs a program's text and returns what it printed.
 * @param {string} file Its extension picks Lua or one of exprlab's dialects.
 */
export async function engineFor(file) {
  return extname(file) === ".lua" ? lua() : exprlab(extname(file));
}

async function exprlab(extension) {
  const { dialects, run } = await import("../dist/index.js");
  const dialect = dialects.find(({ extensions }) => extensions.includes(extension)).id;
  return (source) => {
    const { ok, output, diagnostics } = run(source, { dialect });
    if (!ok) throw new Error(diagnostics.at(-1).message);
    return output;
  };
}

async function lua() {
  const { LuaFactory } = await import("wasmoon");
  const engine = await new LuaFactory().createEngine();
  let output = "";
  engine.global.set("print", (value) => {
    output += `${value}\n`;
  });
  return (source) => {
    output = "";
    engine.doStringSync(source);
    return output;
  };
}
