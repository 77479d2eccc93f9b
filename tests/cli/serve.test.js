import { once } from "node:events";
import { cpSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { folderWith } from "../folder.js";
import { exprlab, start } from "./shell.js";

const SITE = {
  "site/index.html": "playground",
  "site/manual/index.html": "manual",
  "site/assets/a b.js": "script",
  "site/assets/all.wasm": "wasm",
  "site-private/note.txt": "private",
};

/** A copy of the package with other files for its site. */
function install(files) {
  const folder = folderWith(files);
  for (const path of ["package.json", "dist/cli.js", "dist/cli", "dist/index.js", "dist/wasm/all.wasm"]) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  return { folder, cli: join(folder, "dist/cli.js") };
}

async function serve(cli) {
  const [line] = await once(start(["serve", "--port", "0"], { cli }).stdout, "data");
  const [, host, port] = /http:\/\/(.*):(\d+)\//.exec(line);
  // Unlike `fetch`, this sends a path as it is written.
  const ask = async (path, method = "GET") => {
    const [response] = await once(request({ host, port, path, method }).end(), "response");
    const { "content-type": type, location } = response.headers;
    return { status: response.statusCode, type, location, body: await text(response) };
  };
  return { host, port, ask };
}

test("serves files and indexes with their types, on loopback", async () => {
  const { cli } = install(SITE);
  const { host, port, ask } = await serve(cli);
  expect(host).toBe("127.0.0.1");
  expect(await ask("/?a=1")).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "playground" });
  expect(await ask("/manual?a=1")).toMatchObject({ status: 302, location: "./manual/?a=1" });
  expect(await ask("/manual/")).toMatchObject({ status: 200, body: "manual" });
  expect(await ask("/assets/a%20b.js")).toMatchObject({ type: "text/javascript; charset=utf-8", body: "script" });
  expect(await ask("/assets/all.wasm", "HEAD")).toEqual({ status: 200, type: "application/wasm", body: "" });
  expect(await ask("/", "POST")).toMatchObject({ status: 405 });
  const second = await exprlab(["serve", "--port", port], { cli });
  expect(second).toMatchObject({ stderr: expect.stringContaining("is in use"), code: 2 });
});

test("serves nothing outside the site, and outlives odd paths", async () => {
  const { folder, cli } = install(SITE);
  symlinkSync(join(folder, "site-private"), join(folder, "site/link"));
  const { ask } = await serve(cli);
  const outside = ["/../package.json", "/..%2fpackage.json", "/%2e%2e%2fsite-private/note.txt", "/link/note.txt"];
  for (const path of [...outside, "/%", "/%00", "/assets/", "/absent"]) {
    expect((await ask(path)).status, path).toBe(404);
  }
  expect((await ask("/")).status).toBe(200);
});

test("says so if the site was never built", async () => {
  const result = await exprlab(["serve"], install({}));
  expect(result).toMatchObject({ stderr: expect.stringContaining("has no playground"), code: 2 });
});
