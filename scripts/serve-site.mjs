import { preview } from "vite";
import { siteConfig } from "./site-config.mjs";

/**
 * Serves site/ on loopback, at `port` or the next free one.
 * @param {{ port: number, base?: string }} options
 */
export async function serveSite({ port, base = "/" }) {
  const server = await preview({ ...siteConfig, base, preview: { host: "127.0.0.1", port } });
  return { url: server.resolvedUrls?.local[0], close: () => server.close() };
}
