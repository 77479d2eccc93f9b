import { expect, test } from "vitest";
import { readLink, writeLink } from "../../web/link/link.ts";
import { readSnapshot } from "../../web/link/snapshot.ts";
import { readCircumstances } from "../../web/text/read-circumstances.ts";

test.each([
  ["2024-05-17", "2024-05-17T00:00:00Z"],
  [" 2024-05-17 09:30 ", "2024-05-17T09:30:00Z"],
  ["2024-02-29t23:59:59.25z", "2024-02-29T23:59:59.250Z"],
  ["2024-05-17T00:30+02:00", "2024-05-16T22:30:00Z"],
  ["0001-01-01", "0001-01-01T00:00:00Z"],
])("the time %j is %s", (now, instant) => {
  expect(readCircumstances({ now })).toEqual({ now: Date.parse(instant) });
});

test.each(["2023-02-29", "2024-13-01", "2024-05-17T24:00", "2024-05-17T09:30+25:00", "2024", "17/05/2024", "May 17"])(
  "%j is no time",
  (now) => {
    expect(readCircumstances({ now, seed: "3" })).toEqual({ seed: 3, fault: expect.stringContaining(`\`${now}\``) });
  },
);

test("a seed is a whole number that loses no digit", () => {
  expect(["0", " -7", ""].map((seed) => readCircumstances({ seed }))).toEqual([{ seed: 0 }, { seed: -7 }, {}]);
  for (const seed of ["1.5", "0x10", "1e3", "9007199254740993"]) {
    expect(readCircumstances({ seed })).toEqual({ fault: expect.stringContaining("whole number") });
  }
});

test("a link carries both, and ignores what is no text", async () => {
  const snapshot = { dialect: "ml", source: "1", variables: "", now: "2024-05-17", seed: "0", views: [], step: 0 };
  expect(await readLink(await writeLink(snapshot))).toEqual(snapshot);
  expect(readSnapshot({ ...snapshot, now: {}, seed: 0 })).toEqual({ ...snapshot, now: undefined });
});
