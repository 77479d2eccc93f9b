import { aptInstall, aptInstallLine, aptUpdate, hasApt } from "./apt.mjs";
import { thisMachine } from "./machine.mjs";
import { ScriptError } from "./shell.mjs";

/** @import { Machine } from "./machine.mjs" */

const USUAL_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/**
 * The path of the browser that the CHROMIUM setting names, or else of an installed one.
 * @param {Machine} [machine]
 */
export function findChromium(machine = thisMachine) {
  const setting = machine.env.CHROMIUM;
  if (!setting) return USUAL_NAMES.map((name) => machine.which(name)).find(Boolean);
  const path = machine.which(setting);
  if (!path) throw new ScriptError(`CHROMIUM is set to "${setting}", but there is no such program.`);
  return path;
}

/**
 * Finds Chromium, and installs it if it must and may.
 * @param {Machine} [machine]
 */
export function ensureChromium(machine = thisMachine) {
  if (!findChromium(machine) && machine.isRoot && hasApt(machine)) {
    machine.say("Installing Chromium with apt");
    aptUpdate(machine);
    aptInstall(machine, ["chromium"]);
  }
  const path = findChromium(machine);
  if (path) return path;
  const install = hasApt(machine)
    ? `Run this, then try again:\n  sudo apt-get update && ${aptInstallLine(["chromium"])}`
    : "Install it, then try again.";
  throw new ScriptError(
    `The browser tests need Chromium or Chrome. ${install}\nIf it is installed but not on PATH:\n  CHROMIUM=/path/to/chromium npm test`,
  );
}
