// Reading a block of examples takes linear time. The text that goes to the engine is counted here, not timed.

import { dialects, parse, statements } from "exprlab";
import { expect, test, vi } from "vitest";
import { readExample } from "../../web/package/cli/check/expectations.ts";
import { cutIntoPieces } from "../../web/package/cli/check/pieces.ts";

vi.mock("exprlab", async (original) => {
  const real = await original();
  return { ...real, parse: vi.fn(real.parse), statements: vi.fn(real.statements) };
});

const [ml] = dialects;
const piecesOf = (code) => cutIntoPieces(readExample(code, ml), ml);

function charactersParsed(code) {
  vi.clearAllMocks();
  piecesOf(code);
  return [...parse.mock.calls, ...statements.mock.calls].reduce((sum, [source]) => sum + source.length, 0);
}

test.each([
  ["a bracket that is left open", "[\n", "1,  // => 1\n", 200],
  ["operations that never end", "", "1 +  // error:\n", 200],
  ["expectations that read as the start of a string", "", `1 // => it's${" ".repeat(50)}\n`, 40],
])("a block with %s is read in linear time", (_, start, line, count) => {
  expect(charactersParsed(start + line.repeat(4 * count))).toBeLessThan(
    6 * charactersParsed(start + line.repeat(count)),
  );
});

test("a statement may hold any number of expectations, and the block is still cut after it", () => {
  expect(piecesOf(`[\n${"1,  // error:\n".repeat(2000)}];  // => 1\n2;\n`)).toHaveLength(2);
});

test("a string far after a misread quote still hides what looks like an expectation", () => {
  const code = `1 // => it's\n${"2;\n".repeat(1000)}"a\n  // => 3\n";  // => 4\n`;
  expect(readExample(code, ml).expectations.map(({ text }) => text)).toEqual(["it's", "4"]);
});
