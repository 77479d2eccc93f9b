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
  // The first three compile programs of their own. The others load the engine for minutes.
  exclude: ["tests/package/{example-dialect,generated,panic,hostile,isolation,soak,sessions/callback-soak}.test.js"],
  maxWorkers: "100%",
  reporters: "dot",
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
