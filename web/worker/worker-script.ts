import { type Connection, connect } from "./connection.js";

/**
 * A worker's script, with a copy in memory. Stopping a run ends its worker, and the next one has to start although the
 * network may be gone by then.
 */
export class WorkerScript {
  readonly #address: string;
  #copyAddress: string | undefined;
  #isFetched = false;

  /** @param address Of a script that imports nothing, since a copy has no folder to import from. */
  constructor(address: string) {
    this.#address = address;
  }

  async start(): Promise<Connection> {
    const copy = this.#copyAddress;
    if (copy) {
      try {
        return await connect(copy);
      } catch {
        // A content security policy may forbid `blob:` workers.
        URL.revokeObjectURL(copy);
        this.#copyAddress = undefined;
      }
    }
    const connection = await this.#startFromNetwork();
    void this.#fetchCopy();
    return connection;
  }

  async #startFromNetwork(): Promise<Connection> {
    if (new URL(this.#address, location.href).origin === location.origin) return connect(this.#address);
    // A worker's script must be of the page's origin, but may import one from another.
    const standIn = addressOf(`import ${JSON.stringify(this.#address)}`);
    try {
      return await connect(standIn);
    } finally {
      URL.revokeObjectURL(standIn);
    }
  }

  /** The copy comes from the browser's cache as a rule. After a failure, the next call tries again. */
  async #fetchCopy(): Promise<void> {
    if (this.#isFetched) return;
    this.#isFetched = true;
    try {
      const response = await fetch(this.#address, { cache: "force-cache" });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      this.#copyAddress = addressOf(await response.text());
    } catch {
      this.#isFetched = false;
    }
  }
}

function addressOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}
