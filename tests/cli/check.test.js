import { createSession, dialects } from "exprlab";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tryExample } from "../../web/package/cli/check/try-example.ts";
import { exprlab, success } from "./shell.js";

function findings(id, code) {
  const session = createSession({ dialect: id, limits: { steps: 100_000 } });
  const dialect = dialects.find((candidate) => candidate.id === id);
  const found = tryExample(code, dialect, session);
  session.dispose();
  return found.map(({ line, message }) => `${line + 1}: ${message}`);
}

describe("expectations", () => {
  test.each(dialects)("$id: a list of expressions has a value on each line", ({ id, lineComment: note }) => {
    const code = `1 + 2 ${note} => 3\n-3 * 4 ${note} => 12\n(5)\n${note} => 5\n\n6 ${note}=>7\n`;
    expect(findings(id, code)).toEqual(["2: expected 12, but got -12", "6: expected 7, but got 6"]);
  });

  test.each([
    ["ml", "x = 2; // => 2\nx * x; // => 4\nprint(x); // prints: 2\nx // => 0"],
    ["catspeak", "let x = 1 -- => 1\nx += 1 -- => 2\nshow_message(x) -- prints: 2\nx -- => 0"],
    ["sgscript", "var x = 1; // => 1\nx *= 2; // => 2\nprintln(x); // prints: 2\nx // => 0"],
    ["krypton", "Var x = 2; ... => 2\nSqrt(x * 8); ... => 4\nOutput(x); ... prints: 2\nx ... => 0"],
    ["monkey2", "Local x := 1 ' => 1\nx += 1 ' => 2\nPrint x ' prints: 2\nx ' => 0"],
  ])("%s: statements in the middle of a program have values", (id, code) => {
    expect(findings(id, code)).toEqual(["4: expected 0, but got 2"]);
  });

  test.each([
    ['"a // => b"  // => \'a // => b\'\n// note // => 1\n"\n// error:\n";', []],
    ['"it\'s" // => "it\'s"\n1 // => it\'s\n2 // => 3', ["2: expected it's, but got 1", "3: expected 3, but got 2"]],
    ['print(" a");\nprint("");\n// prints:  a\n// prints:', []],
    ["print(1); // prints: 2\nprint(2); // prints: 3", ['1: expected the output "2", but got "1"']],
    ["print(1); // prints: 1\nprint(2);", ['1: expected no more output, but got "2"']],
    ["1; // prints: 1", ['1: expected the output "1", but got none']],
    ["f(); // prints: 1\nfunction f() { print(1); }", []],
    ["1 / 0 // error: by zero\n1 + // error:", []],
    ["// error: by zero\n1 / 0;", []],
    ["function f() {\n  1 / 0; // error: by zero\n}\nf();", []],
    ["1; // error:", ["1: expected any error, but there was none"]],
    ["1 / 0; // error: name", ['1: expected the error "name", but got: division by zero']],
    ["1; // => 1\n\n1 / 0; // => 2\n// prints: 3", ["3: error: division by zero"]],
    ["if (true) {\n  1; // => 1\n}", ["2: a value can be expected only where a statement of the top level ends"]],
  ])("%j", (code, expected) => {
    expect(findings("ml", code)).toEqual(expected);
  });

  test("a warning can be expected", () => {
    expect(findings("sgscript", "absent; // warning: absent\n// => null")).toEqual([]);
    expect(findings("sgscript", "1; // warning:")).toEqual(["1: expected any warning, but there was none"]);
  });

  test.each(dialects)("$id: any text is judged, at lines that it has", ({ id, lineComment: note }) => {
    const remarks = ["=> 1", "prints: ", "error:", "warning:", ""].map((word) => ` ${note} ${word}`);
    const unit = fc.constantFrom(...remarks, ..."\n\n\n 1x=+;(){}\"'😀", "/*", "If ", "End");
    const check = (code) => {
      for (const finding of findings(id, code)) {
        expect(Number.parseInt(finding, 10)).toBeLessThanOrEqual(code.split("\n").length);
        expect(finding).not.toContain("internal error");
      }
    };
    fc.assert(fc.property(fc.string({ unit, maxLength: 30, size: "max" }), check), { seed: 1, numRuns: 150 });
  });
});

describe("the command", () => {
  const fence = (language, code, mark) =>
    `${mark ? `<!-- exprlab: ${mark} -->` : ""}\n\`\`\`${language}\n${code}\n\`\`\`\n`;
  const places = (stdout) => stdout.match(/^\S+:\d+: .*|^\d+ block.*/gm);

  test("follows the marks", async () => {
    const input = [
      fence("ml", "x = 1;"),
      fence("krypton", "Var y = 1;"),
      fence("ml", "1 / 0", "skip"),
      fence("ml", "x // => 1", "continue"),
      fence("ml", "x"),
      fence("ml", "1 // => 2", "fail"),
      fence("ml", "1", "fail"),
      fence("ml", "1", "skpi"),
    ].join("");
    const { stdout, code } = await exprlab(["check", "-"], { input });
    expect(places(stdout)).toEqual([
      "<stdin>:19: error: unknown name `x`",
      "<stdin>:27: expected the block to fail, but it passed",
      "<stdin>:31: unknown mark `skpi`; there are: skip, fail, continue, now=TIME, seed=N",
      "8 blocks in 1 file: 4 passed, 3 failed, 1 skipped",
    ]);
    expect(code).toBe(1);
  });

  test("an unexpected warning is shown, and fails nothing", async () => {
    const result = await exprlab(["check", "-"], { input: fence("sgscript", "print(absent);") });
    expect(result).toEqual(success(expect.stringMatching(/^<stdin>:3: warning: /)));
  });

  test("searches folders, and goes on after a file that it cannot read", async () => {
    const files = {
      "docs/a.md": Buffer.from("caf\xe9", "latin1"),
      "docs/deep/b.rst": ".. code:: ml\n\n   1 // => 2",
      "docs/c.txt": fence("ml", "?"),
      "docs/.cache/d.md": fence("ml", "?"),
      "docs/node_modules/e.md": fence("ml", "?"),
    };
    const { stdout, stderr, code } = await exprlab(["check", "docs"], { files });
    expect(places(stdout)).toEqual([
      "docs/deep/b.rst:3: expected 2, but got 1",
      "1 block in 2 files: 0 passed, 1 failed, 0 skipped",
    ]);
    expect({ stderr, code }).toEqual({ stderr: expect.stringContaining("docs/a.md could not be read"), code: 2 });
  });

  test.each([
    [[], ["3"]],
    [
      ["--map", "sgs=sgscript"],
      ["3", "7"],
    ],
    [["--map", "sgs=sgscript", "--only", "sgs"], ["7"]],
    [
      ["--dialect", "sgscript"],
      ["3", "11"],
    ],
  ])("with %j it runs the blocks at %j", async (args, lines) => {
    const input = ["ml", "sgs", "", "js"].map((language) => fence(language, "1 // => 2")).join("");
    expect((await exprlab(["check", "-", ...args], { input })).stdout.match(/(?<=^<stdin>:)\d+/gm)).toEqual(lines);
  });
});
