import { ensureNpmPackages } from "./npm-packages.mjs";
import { main } from "./shell.mjs";

await main(async () => {
  await ensureNpmPackages();
  // It imports npm packages, so it cannot be loaded sooner.
  const { buildAll } = await import("./build-all.mjs");

  await buildAll({ singles: true });
  console.log("\nThe package is in dist/ and the playground in site/.");
});
