// Turns the compiler's wasm into the file that is published.

import { readFileSync } from "node:fs";
import binaryen from "binaryen";

const { Features } = binaryen;

/** What Rust's wasm target uses by default, and every runtime that the package supports has. */
const FEATURES =
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.Multivalue |
  Features.MutableGlobals |
  Features.NontrappingFPToInt |
  Features.ReferenceTypes |
  Features.SignExt;

/** V8 optimises a function only between calls, so the VM's loop must not be inlined into its one caller. */
const MOST_INLINED = 200;

/** @param {Uint8Array} wasm */
export function shrink(wasm) {
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  binaryen.setOneCallerInlineMaxSize(MOST_INLINED);
  // The first kilobyte is the far end of the stack, so an addition to an address can become an offset.
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(false);
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  module.optimize();
  useShortCopies(module);
  module.runPasses(["strip-target-features"]);
  if (!module.validate()) throw new Error("binaryen made invalid wasm");
  const small = module.emitBinary();
  module.dispose();
  return small;
}

/**
 * One of binaryen's passes turns each copy and fill into a call, and these are the functions that it then calls.
 * @param {binaryen.Module} module
 */
function useShortCopies(module) {
  module.runPasses(["llvm-memory-copy-fill-lowering"]);
  module.setFeatures(FEATURES);
  const own = binaryen.parseText(readFileSync(new URL("short-copies.wat", import.meta.url), "utf8"));
  for (const name of ["__memory_copy", "__memory_fill"]) {
    const { params, results, vars, body } = binaryen.getFunctionInfo(own.getFunction(name));
    module.removeFunction(name);
    module.addFunction(name, params, results, vars, module.copyExpression(body));
  }
  own.dispose();
}
