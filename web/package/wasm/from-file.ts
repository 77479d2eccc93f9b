import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** For Node: the file beside the built entry. */
export function wasmBytes(): Uint8Array<ArrayBuffer> {
  return readFileSync(join(dirname(fileURLToPath(import.meta.url)), "wasm", "all.wasm"));
}
