// The functions that stand in for `memory.copy` and `memory.fill` in the published wasm files.

import { readFileSync } from "node:fs";
import binaryen from "binaryen";
import { expect, test } from "vitest";

const SIZES = Array.from({ length: 200 }, (_, size) => size);
const ORIGINAL = Uint8Array.from({ length: 1024 }, (_, at) => (at * 7) % 251);

function load() {
  const module = binaryen.parseText(readFileSync("scripts/wasm/short-copies.wat", "utf8"));
  module.setFeatures(binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
  module.addFunctionExport("__memory_copy", "copy");
  module.addFunctionExport("__memory_fill", "fill");
  module.addMemoryExport("0", "memory");
  const { copy, fill, memory } = new WebAssembly.Instance(new WebAssembly.Module(module.emitBinary())).exports;
  module.dispose();
  return { copy, fill, bytes: new Uint8Array(memory.buffer, 0, ORIGINAL.length) };
}

test("a copy of any short size moves just its bytes, however the two ranges overlap", () => {
  const { copy, bytes } = load();
  const from = 401;
  const wrong = [];
  for (const size of SIZES) {
    for (let to = from - 201; to <= from + 201; to++) {
      bytes.set(ORIGINAL);
      copy(to, from, size);
      if (Buffer.compare(bytes, ORIGINAL.slice().copyWithin(to, from, from + size)) !== 0) wrong.push({ to, size });
    }
  }
  expect(wrong).toEqual([]);
});

test("a fill of any short size sets just its bytes, to the low byte of its value", () => {
  const { fill, bytes } = load();
  for (const size of SIZES) {
    for (const value of [0, 0x80, 0x1a5, -1]) {
      bytes.set(ORIGINAL);
      fill(13, value, size);
      expect(Buffer.compare(bytes, ORIGINAL.slice().fill(value, 13, 13 + size)), `${size} of ${value}`).toBe(0);
    }
  }
});
