import { buildAll } from "./build-all.mjs";
import { buildTestingWasm } from "./build-wasm.mjs";
import { ensureChromium } from "./chromium.mjs";
import { ensureGenerators } from "./generators.mjs";
import { ensureNpmPackages } from "./npm-packages.mjs";
import { ensureRustLinters } from "./rust-linters.mjs";
import { main, run, step } from "./shell.mjs";

await main(async () => {
  await ensureNpmPackages();
  await step("Finding Chromium", () => ensureChromium());
  ensureRustLinters();

  await step("Checking Rust's formatting", () => run("cargo", ["fmt", "--all", "--check"]));
  await step("Linting Rust", () => run("cargo", ["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]));
  await step("Linting JavaScript, TypeScript, CSS and JSON", () => run("biome", ["check", "--error-on-warnings"]));
  await buildAll({ singles: true });
  // These are not default features, so the ordinary run of clippy never sees them.
  await step("Linting the wasm bindings and the example dialect", () =>
    run("cargo", ["clippy", "--lib", "--test", "calculator", "--all-features", "--", "-D", "warnings"]),
  );
  // The page takes its types from the built package.
  await step("Checking types", () => {
    run("tsc", ["-p", "tsconfig.json", "--noEmit"]);
    run("tsc", ["-p", "scripts/tsconfig.json", "--noEmit"]);
    run("tsc", ["-p", "web/package/cli/tsconfig.json", "--noEmit"]);
  });
  await step("Testing the engine", () => run("cargo", ["test"]));
  await step("Testing the example dialect", () =>
    run("cargo", ["test", "--profile", "quick", "--features", "calculator", "--test", "calculator"]),
  );
  // Two of the package's tests would build this file themselves, and slow down the tests that run beside them.
  await buildTestingWasm();
  await step("Testing the package and the set-up", () => run("vitest", ["run"]));
  await step("Checking the manual's examples", () => run("node", ["dist/cli.js", "check", "docs", "README.md"]));
  await ensureGenerators();
  await step("Testing the playground, the element and the manual in Chromium", () => run("playwright", ["test"]));
  await step("Testing the packed package in its hosts", () => run("vitest", ["run", "--root", "tests/hosts"]));
  console.log("\nAll checks passed.");
});
