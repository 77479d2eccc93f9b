import { join } from "node:path";
import { root } from "./shell.mjs";

/** @type {import("vite").InlineConfig} */
export const siteConfig = {
  configFile: false,
  logLevel: "warn",
  root: join(root, "web", "playground"),
  // Relative addresses let the site work from any folder of a static host.
  base: "./",
  appType: "mpa",
  worker: { format: "es" },
  build: {
    outDir: join(root, "site"),
    emptyOutDir: true,
    modulePreload: false,
    license: { fileName: "licenses.md" },
  },
};
