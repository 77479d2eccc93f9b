import { readFileSync } from "node:fs";
import { dialects, parseVariables, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { readExamples } from "../../web/playground/examples/format.ts";
import { loadExamples } from "../../web/playground/examples/index.ts";
import { readCircumstances } from "../../web/text/read-circumstances.ts";

describe.each(dialects)("$name", ({ id: dialect, extensions }) => {
  const file = new URL(`../../web/playground/examples/${dialect}${extensions[0]}`, import.meta.url);
  const stated = readExamples(readFileSync(file, "utf8"));
  const examples = stated.map(({ example }) => example);

  test("the page gets the examples without their results", async () => {
    const loaded = await loadExamples(dialect);
    expect(loaded).toEqual(examples);
    expect(JSON.stringify(loaded)).not.toMatch(/(gives|prints|warns|fails|section|note): /);
  });

  test("ids are unique, each section is in one piece, and there are whole programs", () => {
    expect(new Set(examples.map(({ id }) => id)).size).toBe(examples.length);
    const headings = examples.map(({ section }) => section).filter((section, at, all) => section !== all[at - 1]);
    expect(headings).toEqual([...new Set(headings)]);
    expect(examples.filter(({ section }) => section === "Programs").length).toBeGreaterThanOrEqual(3);
  });

  test.each(stated)("$example.title", ({ example, expected }) => {
    const { gives, prints, warns, fails } = expected;
    expect(gives.length + prints.length + fails.length).toBeGreaterThan(0);
    expect(example.note).toMatch(/\.$/);
    expect(example.note.includes("on purpose")).toBe(warns.length + fails.length > 0);

    const { now } = readCircumstances(example);
    const result = run(example.source, { dialect, now, variables: parseVariables(example.variables ?? "{}") });
    const diagnostic = (severity) => (part) => ({ severity, message: expect.stringContaining(part) });
    expect(result.diagnostics).toMatchObject([...warns.map(diagnostic("warning")), ...fails.map(diagnostic("error"))]);
    expect(result.output).toBe(prints.map((line) => `${line}\n`).join(""));
    if (gives.length > 0) expect([result.display]).toEqual(gives);
    else expect(result.value).toBeNull();
  });
});

test("a dialect without a file has no examples", async () => {
  expect(await loadExamples("cobol")).toEqual([]);
});

test("a file is read with any line ends, and other comments stay in the source", () => {
  const lines = ["; section: Sums", "; example: One & two", "; note: Add.", "1 + 2", "; why: because", "; gives: 3"];
  expect(readExamples(lines.join("\r\n"))).toEqual([
    {
      example: { id: "one-two", title: "One & two", section: "Sums", note: "Add.", source: "1 + 2\n; why: because" },
      expected: { gives: ["3"], prints: [], warns: [], fails: [] },
    },
  ]);
});
