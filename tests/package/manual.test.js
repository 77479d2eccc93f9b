// Runs the manual's JavaScript. A comment after a statement is its value, or after "throws:" a part of its error.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { evaluate } from "exprlab";
import { expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";

const read = (page) => readFileSync(`${root}/${page}`, "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((block) => block[1] === language).map((block) => block[2]);

function withAssertions(code) {
  const checked = code.replace(/^(.*); \/\/ (.*)$/gm, (_, expression, remark) => {
    const message = /^throws: (.*)/.exec(remark)?.[1];
    if (!message) return `assert.deepEqual(${expression}, ${remark});`;
    return `assert.throws(() => ${expression}, (error) => error.message.includes(${JSON.stringify(message)}));`;
  });
  expect(checked).not.toBe(code);
  return `import assert from "node:assert/strict";\n${checked}`;
}

test.each(["README.md", "docs/package.md", "docs/host-data.md", "docs/sessions.md", "docs/sandbox.md"])(
  "the examples of %s do what they say",
  (page) => {
    expect(blocks(page, "js")).not.toEqual([]);
    for (const code of blocks(page, "js")) {
      execFileSync(process.execPath, ["--input-type=module", "--eval", withAssertions(code)], { cwd: root });
    }
  },
);

test("the printed error in the manual is a real one", () => {
  expect(() => evaluate("price * qyt", { price: 1, qty: 1 })).toThrow(
    expect.toSatisfy((error) => `${error}\n` === blocks("docs/package.md", "text")[0]),
  );
});
