import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { execute } from "./commands.js";
import { consumer, folderWith, installed } from "./project.js";

const tarball = inject("tarball");

test("publint has nothing to say", () => {
  expect(execute(consumer, "publint", "run", tarball, "--strict")).toContain("All good!");
});

test("the types of every entry resolve in each of TypeScript's modes", () => {
  const ids = execute(consumer, "node", "-p", 'require("exprlab").dialects.map(({ id }) => id).join(" ")');
  const entries = [".", "slim", ...ids.trim().split(" ")];
  const report = execute(consumer, "attw", tarball, "--no-definitely-typed", "--entrypoints", ...entries);
  expect(report).toContain("No problems found");
});

test.for([
  ["main.mts", "nodenext", "es2022"],
  ["main.cts", "node16", "es2022"],
  ["main.ts", "preserve", "es2022,dom"],
])("the types are exact in %s, with the module setting %s and the libraries %s", ([file, module, lib]) => {
  const program = `
    import { type Result, run, vocabulary } from "exprlab";
    import * as single from "exprlab/ml";
    import { init } from "exprlab/slim";

    export const result: Result = single.run("1", { limits: { steps: 10 } });
    export const names: string[] = vocabulary("ml").map(({ name }) => name);
    init(new Uint8Array());
    // @ts-expect-error
    run("1", { dialect: "cobol" });
    // @ts-expect-error
    single.disassemble("1");
    // @ts-expect-error
    init("all.wasm");`;
  const compilerOptions = { module, lib: lib.split(","), types: [], strict: true, noEmit: true };
  const folder = folderWith({ [file]: program, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect(execute(folder, "tsc")).toBe("");
});

test("installing it runs nothing and brings nothing else", () => {
  const { packages } = JSON.parse(readFileSync(join(consumer, "package-lock.json"), "utf8"));
  expect(Object.keys(packages)).toEqual(["", "node_modules/exprlab"]);
  expect(packages["node_modules/exprlab"]).not.toHaveProperty("hasInstallScript");
});

test.for(["dist/index.js", "dist/inline.js"])("%s can be imported by its path", (path) => {
  const program = `import { evaluate } from "./${path}"; console.log(evaluate("6 * 7"))`;
  expect(execute(installed, "node", "--input-type=module", "-e", program)).toBe("42\n");
});

// The tarball holds each wasm file once as it is and twice as base64, so its ceiling follows from theirs.
test("it holds the playground, and stays under its ceiling", () => {
  expect(existsSync(join(installed, "site/index.html"))).toBe(true);
  expect(statSync(tarball).size).toBeLessThan(16_500_000);
});
