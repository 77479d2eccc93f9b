import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildWasm } from "./build-wasm.mjs";
import { root, step } from "./shell.mjs";
import { siteConfig } from "./site-config.mjs";
import { bringUpToDate } from "./stamp.mjs";

/**
 * Everything in dist/ and site/ that is made from the wasm files, the TypeScript and the manual.
 * @type {import("./stamp.mjs").Task}
 */
const BUNDLING = {
  project: root,
  inputs: [
    "LICENSE",
    "README.md",
    "dist/wasm",
    "docs",
    "package-lock.json",
    "package.json",
    "scripts",
    "tsconfig.json",
    "web",
  ],
  outputs: ["dist", "site"],
  stamp: "target/bundles.stamp",
};

/**
 * Brings dist/ and site/ up to date.
 * @param {{ singles: boolean }} options `singles` adds a wasm file for each dialect, which the page does not use.
 */
export async function buildAll({ singles }) {
  await buildWasm({ singles });
  await bringUpToDate(BUNDLING, bundle);
}

async function bundle() {
  // The bundlers take a second to load, which a build that is up to date need not spend.
  const { build } = await import("vite");
  const { buildCli } = await import("./build-cli.mjs");
  const { buildEmbed } = await import("./build-embed.mjs");
  const { buildManual } = await import("./build-manual.mjs");
  const { buildPackage } = await import("./build-package.mjs");

  // An entry of an earlier build must not outlive its wasm file.
  for (const name of readdirSync(join(root, "dist"))) {
    if (name !== "wasm") rmSync(join(root, "dist", name), { recursive: true });
  }
  await buildPackage();
  await buildCli();
  await buildEmbed();
  await step("Building the playground", () => build(siteConfig));
  await buildManual();
}
