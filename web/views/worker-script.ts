/**
 * A worker's script, with a copy in memory. Stopping a run ends its worker, and the next one has to start although the
 * network may be gone by then.
 */
export class WorkerScript {
  readonly address: string;
  #copyAddress: string | undefined;
  #isFetched = false;

  /** @param address Of a script that imports nothing, since a copy has no folder to import from. */
  constructor(address: string) {
    this.address = address;
  }

  /** Undefined until the copy has arrived, and once it has been dropped. */
  get copyAddress(): string | undefined {
    return this.#copyAddress;
  }

  /** Fetches the copy, as a rule from the browser's cache. After a failure, the next call tries again. */
  async fetchCopy(): Promise<void> {
    if (this.#isFetched) return;
    this.#isFetched = true;
    try {
      const response = await fetch(this.address, { cache: "force-cache" });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      this.#copyAddress = URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    } catch {
      this.#isFetched = false;
    }
  }

  /** For a copy that does not start, as under a content security policy that forbids `blob:` workers. */
  dropCopy(): void {
    if (this.#copyAddress) URL.revokeObjectURL(this.#copyAddress);
    this.#copyAddress = undefined;
  }
}
