import { buildAll } from "./build-all.mjs";
import { ensureNpmPackages } from "./npm-packages.mjs";
import { main } from "./shell.mjs";

await main(async () => {
  await ensureNpmPackages();
  await buildAll({ singles: true });
  console.log("\nThe package is in dist/ and the playground in site/.");
});
