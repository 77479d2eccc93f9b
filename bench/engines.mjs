// Each engine gives a function that runs a program's text and returns what it printed.

export const engines = {
  exprlab: {
    extension: "ml",
    async load() {
      const { run } = await import("../dist/index.js");
      return (source) => {
        const { ok, output, diagnostics } = run(source);
        if (!ok) throw new Error(diagnostics.at(-1).message);
        return output;
      };
    },
  },
  lua: {
    extension: "lua",
    async load() {
      const { LuaFactory } = await import("wasmoon");
      const lua = await new LuaFactory().createEngine();
      let output = "";
      lua.global.set("print", (value) => {
        output += `${value}\n`;
      });
      return (source) => {
        output = "";
        lua.doStringSync(source);
        return output;
      };
    },
  },
};
