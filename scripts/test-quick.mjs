// `npm run test:quick`. The package is built and tested in a copy of the project, so that the barely optimised wasm
// never reaches dist/, from where it could be served, measured or packed.

import { cpSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildQuickWasm } from "./build-wasm.mjs";
import { ensureNpmPackages } from "./npm-packages.mjs";
import { main, root, run, step } from "./shell.mjs";

const COPY = join(root, "target/quick-project");

/** What the package's build and its tests read. */
const COPIED = ["README.md", "docs", "package.json", "scripts", "tests", "tsconfig.json", "vitest.config.js", "web"];

/** These tests of the engine go through the whole corpus or library many times over, and take most of its time. */
const SWEEPS = [
  "hostile::",
  "limits::any_limit_gives",
  "properties::generated_programs",
  "statements::no_code_of_a_generated",
  "traces::probes_change_no_result",
];

await main(async () => {
  await ensureNpmPackages();
  const skipped = SWEEPS.flatMap((name) => ["--skip", name]);
  await step("Testing the engine", () =>
    run("cargo", ["test", "--quiet", "--profile", "quick", "--tests", "--", ...skipped]),
  );

  copyProject();
  await buildQuickWasm(COPY);
  // A script works on the project that it lies in, so this one builds the copy's package.
  const { buildPackage } = await import(pathToFileURL(join(COPY, "scripts/build-package.mjs")).href);
  await buildPackage();
  await step("Testing the package", () => run("vitest", ["run", "--root", COPY, "--mode", "quick"]));
  console.log(
    "\nThe quick checks passed. `npm test` adds the linters, the stress tests, the command line and the browser.",
  );
});

function copyProject() {
  rmSync(COPY, { recursive: true, force: true });
  for (const path of COPIED) {
    cpSync(join(root, path), join(COPY, path), {
      recursive: true,
      filter: (file) => basename(file) !== "node_modules",
    });
  }
  symlinkSync(join(root, "node_modules"), join(COPY, "node_modules"), "junction");
}
