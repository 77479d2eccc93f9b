import { buildAll } from "./build-all.mjs";
import { ensureNpmPackages } from "./npm-packages.mjs";
import { main, ScriptError } from "./shell.mjs";

const DEFAULT_PORT = 4173;

await main(async () => {
  const port = Number(process.env.PORT || DEFAULT_PORT);
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new ScriptError(`PORT must be a number from 0 to 65535, not "${process.env.PORT}".`);
  }

  await ensureNpmPackages();
  // This module imports an npm package, so it cannot be loaded sooner.
  const { serveSite } = await import("./serve-site.mjs");

  await buildAll({ singles: false });
  const { url } = await serveSite({ port });
  console.log(`\nThe playground is at ${url}\nPress Ctrl+C to stop.`);
});
