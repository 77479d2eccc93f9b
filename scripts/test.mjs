import { ensureChromium } from "./chromium.mjs";
import { ensureNpmPackages } from "./npm-packages.mjs";
import { main, run, step } from "./shell.mjs";

await main(async () => {
  await ensureNpmPackages();
  await step("Finding Chromium", () => ensureChromium());
  // These import npm packages, so they cannot be loaded sooner.
  const { buildAll } = await import("./build-all.mjs");
  const { lintWasm } = await import("./build-wasm.mjs");

  await step("Checking Rust's formatting", () => run("cargo", ["fmt", "--all", "--check"]));
  await step("Linting Rust", () => run("cargo", ["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]));
  await step("Linting JavaScript, TypeScript, CSS and JSON", () => run("biome", ["check", "--error-on-warnings"]));
  await buildAll({ singles: true });
  await lintWasm();
  // The page takes its types from the built package.
  await step("Checking types", () => {
    run("tsc", ["-p", "tsconfig.json", "--noEmit"]);
    run("tsc", ["-p", "scripts/tsconfig.json", "--noEmit"]);
  });
  await step("Testing the engine", () => run("cargo", ["test"]));
  await step("Testing the package and the set-up", () => run("vitest", ["run"]));
  await step("Testing the playground in Chromium", () => run("playwright", ["test"]));
  console.log("\nAll checks passed.");
});
