/** Web storage that may be full or forbidden. What it refuses is kept in memory, for as long as the page is open. */
export class Shelf {
  readonly #storage: () => Storage;
  readonly #refused = new Map<string, string>();

  /** @param storage A function, because merely naming `localStorage` throws where it is forbidden. */
  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  /** Whether every entry will outlast the page. */
  get isLasting(): boolean {
    return this.#refused.size === 0;
  }

  keys(): string[] {
    const stored = this.#attempt((storage) => Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? ""));
    return [...new Set([...this.#refused.keys(), ...(stored ?? [])])];
  }

  get(key: string): string | undefined {
    return this.#refused.get(key) ?? this.#attempt((storage) => storage.getItem(key)) ?? undefined;
  }

  /** Says whether the value will outlast the page. */
  set(key: string, value: string): boolean {
    const isStored = this.#store(key, value);
    if (isStored) this.#refused.delete(key);
    else this.#refused.set(key, value);
    return isStored;
  }

  /**
   * Changes an entry, and says whether it could. An entry that is in storage is never covered by one in memory, since
   * other tabs would go on seeing and changing the stored one.
   */
  replace(key: string, value: string): boolean {
    if (!this.#refused.has(key)) return this.#store(key, value);
    this.set(key, value);
    return true;
  }

  remove(key: string): void {
    this.#refused.delete(key);
    this.#attempt((storage) => storage.removeItem(key));
  }

  /** Offers storage again what it has refused, in case there is room now. */
  retry(): void {
    for (const [key, value] of this.#refused) this.set(key, value);
  }

  #store(key: string, value: string): boolean {
    try {
      this.#storage().setItem(key, value);
      return true;
    } catch {
      return false;
    }
  }

  #attempt<Value>(use: (storage: Storage) => Value): Value | undefined {
    try {
      return use(this.#storage());
    } catch {
      return undefined;
    }
  }
}
