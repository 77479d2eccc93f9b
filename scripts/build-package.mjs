import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { root, run, step } from "./shell.mjs";

/** Writes the package's two entries, which differ only in where the wasm comes from, and their types. */
export async function buildPackage() {
  await step("Building the package", async () => {
    await bundle("index.js", {});
    await bundle("inline.js", {
      resolve: { alias: { "./wasm/from-file.js": join(root, "web/package/wasm/inline.ts") } },
      define: { WASM_BASE64: JSON.stringify(readFileSync(join(root, "dist/wasm/all.wasm"), "base64")) },
    });
    run("tsc", ["-p", "web/package/tsconfig.json"]);
  });
}

/**
 * @param {string} file
 * @param {import("vite").InlineConfig} config
 */
function bundle(file, config) {
  return build({
    ...config,
    root,
    configFile: false,
    logLevel: "warn",
    build: {
      lib: { entry: "web/package/index.ts", formats: ["es"], fileName: () => file },
      outDir: "dist",
      emptyOutDir: false,
      minify: false,
      target: "es2022",
      rolldownOptions: { external: /^node:/ },
    },
  });
}
