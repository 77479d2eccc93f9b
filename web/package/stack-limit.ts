// Keeps JavaScript from capturing a stack for one error, by way of `Error.stackTraceLimit` where that exists.

const settings = Error as { stackTraceLimit?: number | undefined };

/** The host's limit, while it is taken away. */
let hostLimit: number | undefined;

/** Without a number for its limit, V8 does not look at the stack at all. */
export function removeStackLimit(): void {
  const limit = settings.stackTraceLimit;
  if (typeof limit !== "number") return;
  try {
    hostLimit = limit;
    settings.stackTraceLimit = undefined;
  } catch {
    // The host has frozen `Error`, which costs only time.
    hostLimit = undefined;
  }
}

/** `node:vm` can cut a call off between the two functions, so this is also called before each error that has a stack. */
export function restoreStackLimit(): void {
  if (hostLimit !== undefined && settings.stackTraceLimit === undefined) settings.stackTraceLimit = hostLimit;
  hostLimit = undefined;
}
