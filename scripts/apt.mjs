/** @import { Machine } from "./machine.mjs" */

const INSTALL = ["install", "-y", "--no-install-recommends"];
const UNATTENDED = { env: { DEBIAN_FRONTEND: "noninteractive" } };

/** @param {Machine} machine */
export function hasApt(machine) {
  return machine.which("apt-get") !== undefined;
}

/** @param {Machine} machine */
export function aptUpdate(machine) {
  machine.run("apt-get", ["update"], UNATTENDED);
}

/**
 * @param {Machine} machine
 * @param {string[]} packages
 */
export function aptInstall(machine, packages) {
  machine.run("apt-get", [...INSTALL, ...packages], UNATTENDED);
}

/**
 * The line for a user who is not root to paste.
 * @param {string[]} packages
 */
export function aptInstallLine(packages) {
  return ["sudo", "apt-get", ...INSTALL, ...packages].join(" ");
}
