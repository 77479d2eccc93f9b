// Which dialects are shipped.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/**
 * Gives the ids of the dialects whose cargo feature is among the defaults. Each is also a folder.
 * @returns {string[]}
 */
export function shippedDialects() {
  const manifest = readFileSync(join(root, "Cargo.toml"), "utf8");
  const defaults = manifest.match(/^default = \[([^\]]*)\]/m)?.[1] ?? "";
  const features = defaults.match(/[\w-]+/g) ?? [];
  return features.filter((feature) => existsSync(join(root, "crate/dialects", feature)));
}
