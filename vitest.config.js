import { defineConfig } from "vitest/config";

/** @type {import("vitest/config").TestUserConfig} */
const EVERYTHING = {
  include: [
    "tests/cli/**/*.test.js",
    "tests/package/**/*.test.js",
    "tests/playground/**/*.test.js",
    "tests/scripts-setup/**/*.test.js",
  ],
};

/** @type {import("vitest/config").TestUserConfig} */
const QUICK = {
  include: ["tests/package/**/*.test.js"],
  // These tests compile programs of their own.
  exclude: ["tests/package/{generated,panic}.test.js"],
  // Only the published wasm files have ceilings on their size.
  testNamePattern: /^(?!.*is under its ceiling)/,
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "quick" ? QUICK : EVERYTHING),
    // Some tests run a script up to its limits, on machines of any speed.
    testTimeout: 60_000,
  },
}));
