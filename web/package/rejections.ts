// Keeps the promises that a script could not be given from ending a Node process when they are rejected. The script's
// error says all there is to say, and nothing else will ever await them.

/** A proxy can stand for objects without end. */
const MOST_VISITED = 1_000_000;

/** Whether `await` would wait for it. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const hasProperties = (typeof value === "object" && value !== null) || typeof value === "function";
  return hasProperties && typeof (value as { then?: unknown }).then === "function";
}

export function ignoreRejection(promise: object): void {
  Promise.prototype.then.call(promise, undefined, () => {});
}

/** Copying stops at the first promise, but a result such as `ids.map(load)` holds many. No getter runs here. */
export function ignoreRejectionsIn(result: unknown): void {
  const objects = new Set<object>();
  const add = (value: unknown) => {
    if (typeof value === "object" && value !== null && objects.size < MOST_VISITED) objects.add(value);
  };
  add(result);
  for (const object of objects) {
    try {
      if (Object.prototype.toString.call(object) === "[object Promise]") ignoreRejection(object);
      else if (!ArrayBuffer.isView(object)) {
        for (const key of Object.keys(object)) add(Object.getOwnPropertyDescriptor(object, key)?.value);
      }
    } catch {
      // A proxy may refuse to be read, and an object may only claim to be a promise.
    }
  }
}
