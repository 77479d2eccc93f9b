import { randomBytes } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLink, writeLink } from "../../web/link/link.ts";
import { LINK, LINKED } from "./format-1.js";
import { LINK_TAILS } from "./link-tails.js";

const linkTo = (json) => `#v1.${deflateSync(json).toString("base64url")}`;
const PLAIN = { dialect: "ml", source: "1", variables: "", views: [], step: 0 };

test("a link of format 1 opens", async () => {
  expect(await readLink(LINK)).toEqual(LINKED);
});

test.each(["", "\ud800 \0 😀", "x = 1;\n".repeat(50_000)])("a written link reads back (%#)", async (source) => {
  const link = await writeLink({ ...LINKED, source });
  expect(link).toMatch(/^#v1\.[\w-]+$/);
  expect(await readLink(link)).toEqual({ ...LINKED, source });
});

test("a link ends in a letter or digit, and is still plain zlib of plain JSON", async () => {
  let padded = 0;
  for (let number = 0; number < 2000; number++) {
    const source = `${number} * ${String.fromCharCode(65 + (number % 58))}`;
    const link = await writeLink({ ...PLAIN, source });
    expect(link).toMatch(/[a-zA-Z\d]$/);
    const json = inflateSync(Buffer.from(link.slice(4), "base64url")).toString();
    expect(JSON.parse(json)).toEqual({ dialect: "ml", source });
    if (json.endsWith(" ")) padded++;
  }
  expect(padded).toBeGreaterThan(0);
});

test.each(LINK_TAILS)("a whole payload opens with %s after it", async (tail) => {
  expect(await readLink(LINK + tail)).toEqual(LINKED);
  for (const source of ["1", "12", "123", "x = 1;\n".repeat(50_000)]) {
    expect(await readLink((await writeLink({ ...PLAIN, source })) + tail)).toEqual({ ...PLAIN, source });
  }
});

test("a link of the first release opens with its last `_`, and without it", async () => {
  const sources = Array.from({ length: 2000 }, (_, number) => `${number} * ${String.fromCharCode(65 + (number % 58))}`);
  const linkOf = (source) => linkTo(JSON.stringify({ dialect: "ml", source }));
  const source = sources.find((one) => linkOf(one).endsWith("_"));
  expect(await readLink(linkOf(source))).toEqual({ ...PLAIN, source });
  expect(await readLink(linkOf(source).slice(0, -1))).toEqual({ ...PLAIN, source });
});

test("unknown fields are ignored, and optional ones of the wrong type take their defaults", async () => {
  const json = '{"dialect":"ml","source":"1","font":3,"variables":4,"views":[5],"step":-1}';
  expect(await readLink(linkTo(json))).toEqual(PLAIN);
});

test("line ends become the editor's", async () => {
  expect((await readLink(linkTo('{"dialect":"ml","source":"1\\r\\n2\\r3"}'))).source).toBe("1\n2\n3");
});

test("a later format is told from damage", async () => {
  expect(await readLink("#v2.anything at all")).toBe("newer");
  expect(await readLink("#v10.")).toBe("newer");
});

test.each(["#", "#top", "#v1.", "#v1.%%", "#v0.AA", linkTo("null"), linkTo("{"), linkTo('{"dialect":"ml"}')])(
  "%s is damaged",
  async (link) => expect(await readLink(link)).toBe("damaged"),
);

test("a link that is cut short or has a wrong character never opens as something else", async () => {
  for (let at = 4; at < LINK.length - 1; at++) {
    expect(await readLink(LINK.slice(0, at))).toBe("damaged");
    const altered = LINK.slice(0, at) + (LINK[at] === "A" ? "B" : "A") + LINK.slice(at + 1);
    expect(["damaged", LINKED]).toContainEqual(await readLink(altered));
  }
});

test("a link may inflate to 4 MiB and no further", async () => {
  const ofLength = (length) => linkTo('{"dialect":"ml","source":"1"}'.padEnd(length));
  expect(await readLink(ofLength(4 * 2 ** 20))).toEqual(PLAIN);
  expect(await readLink(ofLength(4 * 2 ** 20 + 1))).toBe("oversized");
});

test("no link is written that could not be opened", async () => {
  expect(await writeLink({ ...PLAIN, source: " ".repeat(4 * 2 ** 20) })).toBeUndefined();
  expect(await writeLink({ ...PLAIN, source: randomBytes(2 ** 20).toString("hex") })).toBeUndefined();
});
