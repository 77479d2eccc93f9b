// `npm run fuzz -- TARGET [SECONDS]`. The corpus and any finding stay in target/fuzz/TARGET.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { main, root, run, ScriptError, step } from "./shell.mjs";

// What cargo-fuzz passes, without its sanitizer: that needs a nightly compiler, and little here is unsafe.
const COVERAGE = [
  "-Cpasses=sancov-module",
  "-Cllvm-args=-sanitizer-coverage-level=3",
  "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
  "-Cllvm-args=-sanitizer-coverage-pc-table",
];

/** @param {"dialect" | "library"} binary @param {string} target @param {string} seconds */
async function fuzzEngine(binary, target, seconds) {
  // With a target named, build scripts are compiled without the coverage flags.
  const host = execFileSync("rustc", ["--print", "host-tuple"], { encoding: "utf8" }).trim();
  const build = ["build", "-p", "exprlab-fuzz", "--bin", binary, "--features", "libfuzzer", "--profile", "fuzz"];
  await step("Building the fuzzer", () =>
    run("cargo", [...build, "--target", host], { env: { RUSTFLAGS: COVERAGE.join(" ") } }),
  );
  const folder = join(root, "target", "fuzz", target);
  const corpus = join(folder, "corpus");
  mkdirSync(corpus, { recursive: true });
  const options = [`-max_total_time=${seconds}`, `-artifact_prefix=${folder}/`, "-max_len=1500", "-timeout=10"];
  run(join(root, "target", host, "fuzz", binary), [corpus, ...options, "-malloc_limit_mb=200"], {
    env: { TARGET: target, CORPUS: corpus },
  });
}

await main(async () => {
  const [target, seconds = "600"] = process.argv.slice(2);
  if (!target) throw new ScriptError("Usage: npm run fuzz -- TARGET [SECONDS]. docs/development.md lists the targets.");
  if (existsSync(join(root, "fuzz", "js", "targets", `${target}.js`)))
    run("node", ["fuzz/js/run.mjs", target, seconds]);
  else await fuzzEngine(existsSync(join(root, "crate", "dialects", target)) ? "dialect" : "library", target, seconds);
});
