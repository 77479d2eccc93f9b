import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installWasm } from "../../scripts/install-wasm.mjs";
import { folderWith } from "../folder.js";

const PULSE = { __wbg_pulse_e424: "bridge.pulse();" };
const FROM_FLOAT = { __wbindgen_generic_1: "return arg0;" };
const FROM_INTEGER = { __wbindgen_generic_1: "return BigInt.asUintN(64, arg0);" };

/** Glue in wasm-bindgen's layout, given the body of each import. */
function glueWith(imports) {
  const members = Object.entries(imports).map(
    ([name, body]) => `        ${name}: function(arg0) {\n            ${body}\n        },\n`,
  );
  return `function __wbg_get_imports() {\n    const import0 = {\n        __proto__: null,\n${members.join("")}    };\n}\n`;
}

const compiled = (glue) =>
  folderWith({ "engine.js": glue, "engine.d.ts": "export class Port {}\n", "engine_bg.wasm": "wasm" });

function install(project, sharedGlue, ownGlue) {
  installWasm(project, compiled(sharedGlue), new Map([["ml", compiled(ownGlue)]]));
}

test("a file that needs only some of the shared imports is installed, and no earlier file stays", () => {
  const project = folderWith({ "dist/wasm/krypton.wasm": "stale" });
  install(project, glueWith({ ...PULSE, ...FROM_FLOAT }), glueWith(PULSE));
  expect(readdirSync(join(project, "dist/wasm")).sort()).toEqual(["all.wasm", "ml.wasm"]);
});

test.each([
  ["lacks", PULSE, "__wbindgen_generic_1 is missing"],
  ["has in another sense", { ...PULSE, ...FROM_FLOAT }, "__wbindgen_generic_1 does something else"],
])("an import that the shared glue %s fails the build before anything is written", (_, shared, fault) => {
  const project = folderWith({});
  const attempt = () => install(project, glueWith(shared), glueWith({ ...PULSE, ...FROM_INTEGER }));
  expect(attempt).toThrow(new RegExp(`^ml.wasm cannot run on the glue of all.wasm.*\n  ${fault}\nMake`));
  expect(existsSync(join(project, "dist"))).toBe(false);
});

test("glue in an unknown layout fails the build, as it cannot be checked", () => {
  const unknown = "const imports = { pulse() {} };";
  expect(() => install(folderWith({}), unknown, unknown)).toThrow("finds no imports");
});
