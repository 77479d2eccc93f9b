import { expect, test } from "vitest";
import { ensureChromium } from "../../scripts/chromium.mjs";
import { fakeMachine, linesRun } from "./fake-machine.js";

const workingApt = { update() {}, chromium: (machine) => machine.commands.add("chromium") };

test("a browser on PATH is used as it is", () => {
  const machine = fakeMachine({ commands: ["google-chrome", "apt-get"], isRoot: true });
  expect(ensureChromium(machine)).toBe("/bin/google-chrome");
  expect(machine.ran).toEqual([]);
});

test("the CHROMIUM setting comes before PATH", () => {
  const machine = fakeMachine({ commands: ["chromium", "/opt/browser"], env: { CHROMIUM: "/opt/browser" } });
  expect(ensureChromium(machine)).toBe("/opt/browser");
});

test("a wrong CHROMIUM setting is reported, not passed over", () => {
  const machine = fakeMachine({ commands: ["chromium"], env: { CHROMIUM: "/opt/missing" } });
  expect(() => ensureChromium(machine)).toThrow('CHROMIUM is set to "/opt/missing"');
});

test("root gets Chromium from apt", () => {
  const machine = fakeMachine({ commands: ["apt-get"], isRoot: true, effects: workingApt });
  expect(ensureChromium(machine)).toBe("/bin/chromium");
  expect(linesRun(machine)).toEqual(["apt-get update", "apt-get install -y --no-install-recommends chromium"]);
});

test("another user is told what to run", () => {
  const machine = fakeMachine({ commands: ["apt-get"], effects: workingApt });
  expect(() => ensureChromium(machine)).toThrow("sudo apt-get install -y --no-install-recommends chromium");
  expect(machine.ran).toEqual([]);
});
