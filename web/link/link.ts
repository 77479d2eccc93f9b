// A link's fragment is `v<format>.<payload>`. In format 1 the payload is a snapshot: JSON, UTF-8, zlib, base64url.
// zlib rather than bare deflate, because its checksum tells a damaged link from a different program.

import { FORMAT, readFields, readSnapshot, type Snapshot } from "./snapshot.js";
import { deflate, inflate } from "./zlib.js";

/** A few kilobytes can inflate to gigabytes. */
const MOST_JSON_BYTES = 4 * 2 ** 20;
/** Chromium drops an address of twice this length. */
const LONGEST_FRAGMENT = 2 ** 20;

export type LinkFault = "damaged" | "newer" | "oversized";

/** The fragment, with its `#`; undefined if the snapshot is too large for a link. */
export async function writeLink(snapshot: Snapshot): Promise<string | undefined> {
  const { dialect, source, variables, now, seed, views, step, position } = snapshot;
  let json = JSON.stringify({
    dialect,
    source,
    variables: variables || undefined,
    now,
    seed,
    views: views.length > 0 ? views : undefined,
    step: step || undefined,
    position,
  });
  for (;;) {
    const bytes = new TextEncoder().encode(json);
    const packed = bytes.length > MOST_JSON_BYTES ? undefined : await deflate(bytes, LONGEST_FRAGMENT * 0.75);
    if (!packed) return undefined;
    const payload = toBase64Url(packed);
    if (/[a-z\d]$/i.test(payload)) return `#v${FORMAT}.${payload}`;
    // Markdown and chat programs take a last `_` or `-` for punctuation. A space after the JSON means nothing to any
    // reader, and changes the checksum with which the payload ends.
    json += " ";
  }
}

/** Whatever follows a whole payload is ignored, since a link picks up punctuation and tracking marks on its way. */
export async function readLink(fragment: string): Promise<Snapshot | LinkFault> {
  const [, format, payload = ""] = /^#v([1-9]\d*)\.([\w+/-]*)/.exec(fragment) ?? [];
  if (format === undefined) return "damaged";
  if (Number(format) > FORMAT) return "newer";
  const json = await inflate(fromBase64Url(payload), MOST_JSON_BYTES);
  if (typeof json === "string") return json;
  try {
    return readSnapshot(readFields(new TextDecoder("utf-8", { fatal: true }).decode(json))) ?? "damaged";
  } catch {
    return "damaged";
  }
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  // Base64 is decoded in groups of four. Filling the last with `_` also mends a link of the first release, which could
  // end in that character and lose it.
  const whole = text.padEnd(Math.ceil(text.length / 4) * 4, "_");
  return Uint8Array.from(atob(whole.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}
