// A script's functions as JavaScript functions. `crate/vm/callbacks.rs` keeps each alive under its number.

export type Callback = (...args: unknown[]) => unknown;

/** What the callbacks need of their session. */
interface Owner {
  call(callback: Callback, args: unknown[]): unknown;
  release(number: number): void;
}

interface Reference {
  deref(): Callback | undefined;
}

/** A `WeakMap` would do, but V8's collector slows down badly once one has millions of keys. */
const NUMBER = Symbol("exprlab.callback");

/** Where JavaScript cannot say what it has collected, a callback lasts as long as its session. */
const CAN_WATCH = typeof WeakRef !== "undefined" && typeof FinalizationRegistry !== "undefined";

export class Callbacks {
  readonly #owner: Owner;
  readonly #references = new Map<number, Reference>();
  #collected: FinalizationRegistry<number> | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Gives the same function for a number for as long as anything could tell it from another. */
  withNumber(number: number): Callback {
    const known = this.#references.get(number)?.deref();
    if (known) return known;
    const callback: Callback & { [NUMBER]?: number } = (...args) => this.#owner.call(callback, args);
    callback[NUMBER] = number;
    this.#references.set(number, CAN_WATCH ? new WeakRef(callback) : { deref: () => callback });
    if (CAN_WATCH) {
      this.#collected ??= new FinalizationRegistry((number) => this.#release(number));
      this.#collected.register(callback, number);
    }
    return callback;
  }

  /** There is none for any other function, such as a callback of another session. */
  numberOf(value: object): number | undefined {
    try {
      const number = (value as { [NUMBER]?: unknown })[NUMBER];
      return typeof number === "number" && this.#references.get(number)?.deref() === value ? number : undefined;
    } catch {
      // A proxy has thrown, and a callback is none.
      return undefined;
    }
  }

  /** Ends all callbacks, since the definitions that they belong to are gone. */
  clear(): void {
    this.#references.clear();
    this.#collected = undefined;
  }

  /** This is told late, by which time the script may have passed the function again. */
  #release(number: number): void {
    const reference = this.#references.get(number);
    if (!reference || reference.deref()) return;
    this.#references.delete(number);
    this.#owner.release(number);
  }
}
