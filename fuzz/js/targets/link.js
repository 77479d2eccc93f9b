// The playground's links. The first byte says at which layer the rest goes in, since few mutations survive a checksum.

import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { readLink, writeLink } from "../../../web/link/link.ts";
import { checkGrowth } from "../growth.js";

const MOST_JSON_BYTES = 4 * 2 ** 20;
const EXAMPLE = '{"dialect":"ml","source":"é😀\\r\\n1","variables":"{\\"a\\":1}","views":["compare"],"step":2}';

const NAMES = ["dialect", "source", "variables", "now", "seed", "views", "step", "__proto__"];
const VALUES = [
  '"ml"',
  '""',
  '"\\r\\ud800"',
  "null",
  "1",
  "-1",
  "-0",
  "0.5",
  "1e999",
  "[]",
  '["a",1,[]]',
  '{"source":""}',
];

const fragmentOf = (packed) => `#v1.${packed.toString("base64url")}`;
const LAYERS = [asFragment, asPacked, asJson, asSnapshot, asPaddedJson, asMembers];

export const seeds = [
  fragmentOf(deflateSync(EXAMPLE)),
  deflateSync(EXAMPLE),
  EXAMPLE,
  "ml\0a\0{}\0tree",
  EXAMPLE,
  "\0\0\x07\0\x0a\x04",
].map((seed, layer) => Buffer.concat([Buffer.of(layer), Buffer.from(seed)]));
export const words = [
  ...["#v1.", "#v2.", "=", "%3D", "\ufeff", "\\r", "\\ud800", "\\u0000"],
  ...VALUES,
  ...NAMES.map((name) => `"${name}":`),
];

export async function fuzz(data) {
  await LAYERS[data[0] % LAYERS.length]?.(data.subarray(1));
}

async function asFragment(bytes) {
  const fragment = bytes.toString();
  const link = await checkedRead(fragment);
  if (link === "newer") assert.match(fragment, /^#v(?!1\.)\d+\./);
  await checkGrowth(fragment, readLink);
}

async function asPacked(packed) {
  const link = await checkedRead(fragmentOf(packed));
  if (typeof link !== "object") return;
  // The reader fills the last group of four with `_`, which may complete a checksum that was cut short.
  const filled = packed.toString("base64url").padEnd(Math.ceil(packed.length / 3) * 4, "_");
  assertStates(link, inflateSync(Buffer.from(filled, "base64url")));
}

async function asJson(json) {
  assertStates(await checkedRead(fragmentOf(deflateSync(json))), json);
  await checkGrowth(json.toString(), (text) => readLink(fragmentOf(deflateSync(text))));
}

/** Each two bytes choose a member, since few mutations leave JSON whole either. */
function asMembers(bytes) {
  const member = (at) => `"${NAMES[bytes[at] % NAMES.length]}":${VALUES[bytes[at + 1] % VALUES.length]}`;
  return asJson(Buffer.from(`{${Array.from({ length: bytes.length >> 1 }, (_, pair) => member(2 * pair))}}`));
}

/** As UTF-16 too, which has lone surrogates. */
async function asSnapshot(bytes) {
  const text = bytes.toString(bytes.length % 2 ? "utf8" : "utf16le").replaceAll("\r", "");
  const [dialect, source = "", variables = "", ...views] = text.split("\0");
  const snapshot = { dialect, source, variables, views, step: bytes[0] ?? 0 };
  const optional = { now: views[0] || undefined, seed: views[1] || undefined, position: undefined };
  assert.deepEqual(await readLink(await writeLink({ ...snapshot, ...optional })), { ...snapshot, ...optional });
}

/** To within a few bytes of the most that may be inflated. That is slow, so few inputs do it. */
async function asPaddedJson(json) {
  if (json.reduce((sum, byte) => sum + byte, 0) % 64 !== 0) return;
  const padded = Buffer.alloc(MOST_JSON_BYTES - 1 + ((json.at(-1) ?? 0) % 3), " ");
  json.copy(padded);
  const link = await readLink(fragmentOf(deflateSync(padded, { level: 1 })));
  if (padded.length > MOST_JSON_BYTES) assert.equal(link, "oversized");
  else assertStates(link, json);
}

/** Never throws, and gives a fault or a snapshot that survives being shared again. */
async function checkedRead(fragment) {
  const link = await readLink(fragment);
  if (typeof link === "string") {
    assert.ok(["damaged", "newer", "oversized"].includes(link));
    return link;
  }
  const { dialect, source, variables, now = "", seed = "", views, step, position = 1, ...others } = link;
  assert.deepEqual(others, {});
  assert.ok([dialect, source, variables, now, seed, ...views].every((text) => typeof text === "string"));
  assert.ok(Number.isSafeInteger(step) && step >= 0 && Number.isSafeInteger(position) && position >= 1);
  assert.doesNotMatch(source + variables, /\r/);
  const again = await writeLink(link);
  assert.match(again, /^#v1\.[\w-]*[a-zA-Z\d]$/);
  assert.deepEqual(await readLink(again), link);
  assert.deepEqual(await readLink(again + fragment.slice(-40)), link);
  return link;
}

/** A link opens exactly if its JSON has a dialect and a source, and then it has those. */
function assertStates(link, json) {
  let stated;
  try {
    stated = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json));
  } catch {
    stated = undefined;
  }
  if (typeof stated?.dialect !== "string" || typeof stated.source !== "string") return assert.equal(link, "damaged");
  assert.equal(link.dialect, stated.dialect);
  assert.deepEqual(link.source.split("\n"), stated.source.split(/\r\n|\r|\n/));
}
