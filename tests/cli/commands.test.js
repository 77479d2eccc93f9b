import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/shell.mjs";
import { COMMANDS } from "../../web/package/cli/command-table.ts";
import { exprlab, start, success } from "./shell.js";

const FLOOD = 'for (i in range(20000)) { print("x" * 99); }';

describe("arguments", () => {
  test("--version is the package's", async () => {
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    expect(await exprlab(["--version"])).toEqual(success(`${version}\n`));
  });

  test("the help names each command, and a command's help its options", async () => {
    const { stdout } = await exprlab(["--help"]);
    for (const { name } of COMMANDS) expect(stdout).toContain(`\n  ${name} `);
    expect(await exprlab(["check", "--help"])).toEqual(success(expect.stringContaining("--map NAME=ID")));
  });

  test.each([
    [["-3 * 2"], "-6"],
    [["-abs(2)", "+", "5"], "3"],
    [["--3"], "3"],
    [["1 Shl 4", "--dialect=monkey2"], "16"],
  ])("eval %j prints %s", async (args, value) => {
    expect(await exprlab(["eval", ...args])).toEqual(success(`${value}\n`));
  });

  test.each([
    [[], "Usage:"],
    [["evl", "1"], "`evl` is not a command"],
    [["eval"], "needs EXPR"],
    [["eval", "1", "--jsno"], "no option --jsno"],
    [["eval", "1", "-d"], "-d needs a value"],
    [["eval", "1", "-d", "lisp"], "unknown dialect `lisp`; there are: ml, "],
    [["eval", "1", "--max-steps", "-1"], "--max-steps takes an amount"],
    [["eval", "1", "--encoding", "morse"], "unknown encoding `morse`"],
    [["eval", "1", "--vars", "bad.json"], "bad.json:2:1: expected a name in double quotes"],
    [["eval", "-", "--vars", "-"], "cannot hold both"],
    [["eval", "1", "--vars", "-", "--vars", "-"], "can be read only once"],
    [["check", "a.md", "-", "--vars", "-"], "cannot hold both"],
    [["repl", "--vars", "-", "--vars", "bad.json"], "--vars needs a file"],
    [["eval", "1", "--vars", "empty.json"], "empty.json is empty"],
    [["eval", "1", "--vars", "blank.json"], "blank.json is empty"],
    [["eval", "1", "--vars", "-"], "<stdin> is empty"],
    [["eval", "1", "--var", "a=1"], "no option --var;"],
    [["run", "absent.ml"], "absent.ml could not be read: no such file"],
    [["run", "bad.json"], "give --dialect"],
    [["run", "a.ml", "b.ml"], "no use for `b.ml`"],
    [["serve", "--port", "65536"], "--port takes a number"],
    [["check", ".", "--map", "sgs"], "--map takes"],
    [["check", ".", "--only", "sgs"], "--only names `sgs`"],
  ])("%j is misuse", async (args, message) => {
    const files = { "bad.json": '{"a": 1,\n}', "empty.json": "", "blank.json": "\ufeff \r\n" };
    const result = await exprlab(args, { files });
    expect(result).toEqual({ stdout: "", stderr: expect.stringContaining(message), code: 2 });
  });

  test("several files of variables are merged at the top level, and a later one wins", async () => {
    const files = { "a.json": '{"a": 1, "b": {"x": 1}, "c": 1}', "b.json": '{"b": {"y": 2}, "c": 2, "__proto__": 2}' };
    const args = ["eval", "--json", "[a, b, c, __proto__]", "--vars", "a.json", "--vars=b.json", "--vars", "-"];
    expect(await exprlab(args, { files, input: '{"c": 3}' })).toEqual(success('[1,{"y":2},3,2]\n'));
  });

  test("a number that a file writes with a point is a float", async () => {
    const input = '{"price": 30.0, "qty": 4.0}';
    expect(await exprlab(["eval", "price / qty", "-d", "monkey2", "--vars", "-"], { input })).toEqual(success("7.5\n"));
    const repl = await exprlab(["repl", "-d", "monkey2", "--vars", "a.json"], {
      files: { "a.json": input },
      input: "price / qty\n",
    });
    expect(repl).toEqual(success("7.5\n"));
  });

  test.each([
    [["eval", "7 / 2", "-d", "ml", "--dialect", "monkey2"], "3\n", /^warning: --dialect .* `monkey2`\n$/],
    [["eval", "1 + 1", "--max-steps", "0", "--max-steps", "1k"], "2\n", /^warning: --max-steps .* `1k`\n$/],
    [["check", "-", "--map", "a=ml", "--map", "a=monkey2"], "1 passed", /^warning: --map .* `a=monkey2`\n$/],
    [["check", "-", "--map", "a=monkey2,a=monkey2", "-d", "ml", "-d", "ml"], "1 passed", /^$/],
  ])("%j takes the last value, and warns if that drops another", async (args, output, warning) => {
    const result = await exprlab(args, { input: "```a\n7 / 2  ' => 3\n```\n" });
    expect(result).toEqual({
      stdout: expect.stringContaining(output),
      stderr: expect.stringMatching(warning),
      code: 0,
    });
  });

  test("after `--`, an expression may look like an option", async () => {
    const input = '{"json": 9007199254740993}';
    expect(await exprlab(["eval", "--vars", "-", "--", "--json"], { input })).toEqual(success("9007199254740993\n"));
  });

  test.each([
    ["--max-steps", "1e3", "1M", "for (i in range(5000)) {}"],
    ["--max-memory", "1MiB", "none", '("x" * 2000000).length'],
    ["--max-depth", "5", "50", "function f(n) { return n && f(n - 1) + 1; } f(20)"],
    ["--max-output", "1k", "1KiB", 'print("x" * 1010)'],
  ])("%s %s stops what %s allows", async (option, low, high, source) => {
    expect((await exprlab(["eval", source, option, low])).code).toBe(1);
    expect((await exprlab(["eval", source, option, high])).code).toBe(0);
  });
});

describe("run", () => {
  test("prints only the output, and the place of a failure on standard error", async () => {
    const files = { "a.SGS": 'print("a\\x1b");\nerrprintln("note");\n1 / 0;' };
    const { stdout, stderr, code } = await exprlab(["run", "a.SGS"], { files });
    expect({ stdout, code }).toEqual({ stdout: "a\u001b", code: 1 });
    expect(stderr).toMatch(/^note\nerror: .*\n --> a.SGS:3:1\n3 \| 1 \/ 0;\n/);
  });

  test("--json gives the whole result", async () => {
    const { stdout } = await exprlab(["run", "-", "--json"], { input: "print(1); 2" });
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, value: 2, output: "1\n" });
  });

  test("much output arrives whole", async () => {
    expect((await exprlab(["run", "-"], { input: FLOOD })).stdout).toHaveLength(2_000_000);
  });

  test("a reader may leave early", async () => {
    const child = start(["eval", FLOOD]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
  });
});

describe("eval --json", () => {
  test.each([
    ["ml", '{a: [1.5, null], "__proto__": 9007199254740993}', '{"a":[1.5,null],"__proto__":9007199254740993}'],
    [
      "ml",
      'import datetime; d = datetime.parseISO("2024-02-29T13:05+01:00"); [d, d.date()]',
      '["2024-02-29T12:05:00.000Z","2024-02-29"]',
    ],
    ["catspeak", "[NaN, -infinity]", '["NaN","-Infinity"]'],
    ["sgscript", 'map(1, "a", [], 2)', '[[1,"a"],[[],2]]'],
    ["ml", "a = [1]; b = [a, a]; b.append(b); b", '[[1],[1],"[Circular]"]'],
    ["ml", "a = 0; for (i in range(50000)) { a = [a]; } a", `${"[".repeat(50_000)}0${"]".repeat(50_000)}`],
  ])("%s: %s", async (dialect, source, json) => {
    expect(await exprlab(["eval", "--json", "-d", dialect, source])).toEqual(success(`${json}\n`));
  });

  test.each(["a = [1]; for (i in range(80)) { a = [a, a]; } a", '["x" * 100000] * 100000'])(
    "marks the repeats of %s",
    async (source) => {
      const { stdout, stderr } = await exprlab(["eval", "--json", source]);
      expect(JSON.parse(stdout)[1]).toBe("[Repeated]");
      expect(stderr).toContain("too large in full");
    },
  );

  test("keeps the program's output off standard output", async () => {
    expect(await exprlab(["eval", "--json", "print(1); 2"])).toEqual({ stdout: "2\n", stderr: "1\n", code: 0 });
  });
});

test("explain shows skips and a failure, and fails", async () => {
  const { stdout, stderr, code } = await exprlab(["explain", "(1 || x) / 0"]);
  expect(stdout).toMatch(/x is skipped\n.*fails\n$/s);
  expect({ stderr, code }).toEqual({ stderr: expect.stringContaining("division by zero"), code: 1 });
});

test("explain follows a program, with its variables and in a window", async () => {
  const program = "function f(n) { return n * 2; } x = f(4);";
  const { stdout } = await exprlab(["explain", "--frames", "--from", "3", "--count", "2", program]);
  expect(stdout).toMatch(/Steps 3 to 4 of 6\n.*n \* 2 is 8 +n = 4\n.*f returns 8 +n = 4\nValue/);
});

test("explain --json has the further kinds of step only with --frames", async () => {
  const kinds = async (...words) => {
    const { stdout } = await exprlab(["explain", "--json", ...words, "x = 1 + 2;"]);
    return JSON.parse(stdout).steps.map(({ kind }) => kind);
  };
  expect([await kinds(), await kinds("--frames")]).toEqual([["value"], ["value", "assign"]]);
});

test("compare fails only if every dialect does", async () => {
  expect(await exprlab(["compare", "1 | 2"])).toEqual(success(expect.stringContaining("ML has nothing like `|`")));
  expect((await exprlab(["compare", "1 +"])).code).toBe(1);
});

test.each([
  [["-d", "sgscript", "7 // 2"], "7 (SGScript reads `// 2` as a comment)"],
  [["not true"], "Respelled from monkey2, since ml cannot read it."],
  [["-d", "ml", "not true"], "true (Catspeak reads this as 2 statements)"],
  [["-d", "ml", "5 & 1 == 1"], "Not respelled, since ml cannot read it."],
])("compare %j says how the text was read", async (args, words) => {
  expect(await exprlab(["compare", ...args])).toEqual(success(expect.stringContaining(words)));
});

const DRIVING = "\u001b[2J\u009b\u202e";

test.each([
  [["eval", "-d", "catspeak", `"${DRIVING}"`]],
  [["eval", "--json", `"${DRIVING}"`]],
  [["eval", `throw "${DRIVING}"`]],
  [["eval", "-d", "sgscript", `errprint("${DRIVING}")`]],
  [["explain", `"${DRIVING}" + "a"`]],
  [["compare", `"${DRIVING}"`]],
  [["run", DRIVING]],
  [["check", "-"], `\`\`\`ml\n"${DRIVING}"  // => ${DRIVING}\n\`\`\``],
  [["repl", "-d", "catspeak"], `"${DRIVING}"`],
])("%j cannot drive a terminal", async (args, input) => {
  const { stdout, stderr } = await exprlab(args, { input });
  expect(stdout + stderr).toContain("[2J");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
