// Tells a call that waits for the host's code from one that was cut off there.
//
// `node:vm` ends code at its `timeout` without running any `finally`. A call that it cuts off in a host's function
// leaves the same traces as one whose function is still running, and is using the engine. Only the stack differs.

/** The call in progress, for as long as its side of the work lasts. */
interface Caller {
  isInHost: boolean;
}

/** All of the host's functions and getters are called from inside this. */
export function callHost<Of extends Caller, Given, Answer>(
  caller: Of,
  work: (caller: Of, given: Given) => Answer,
  given: Given,
): Answer {
  caller.isInHost = true;
  try {
    return work(caller, given);
  } finally {
    caller.isInHost = false;
  }
}

/** Whether a `callHost` is on the stack. It is taken to be where there is no telling. This takes microseconds. */
export function isHostRunning(): boolean {
  const nothing = stackBelow(neverCalled);
  const canTell = stackBelow(isHostRunning) !== nothing;
  return !canTell || stackBelow(callHost) !== nothing;
}

function neverCalled(): void {}

/** A trace has no frames if the function that it is to start below is not on the stack. */
function stackBelow(callee: (...parameters: never[]) => unknown): string {
  const holder: { stack?: unknown } = {};
  try {
    (Error as { captureStackTrace?(holder: object, callee: unknown): void }).captureStackTrace?.(holder, callee);
    return String(holder.stack);
  } catch {
    // The host's own `Error.prepareStackTrace` has failed.
    return "";
  }
}
