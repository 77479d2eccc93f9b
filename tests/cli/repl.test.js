import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { dialects, run } from "exprlab";
import { expect, test } from "vitest";
import { sampleOf } from "../package/samples.js";
import { exprlab, feedForever, start, success } from "./shell.js";

/** Each defines a function over several lines, with a blank one among them, and then gives 42. */
const PROGRAMS = {
  ml: "function twice(x) {\n\n  return x * 2;\n}\nimport math\ntwice(20 +\n1)",
  catspeak: "let twice = fun (x) {\n\n  x * 2\n}\nlet n = 21\ntwice(\nn)",
  sgscript: "function twice(x)\n{\n\n  return x * 2;\n}\nvar n = 21 /* a\nnote */\ntwice(n)",
  krypton:
    "Func Twice(x As Int) As Int {\n\n  Return x * 2;\n}\nVar n = 20 ... a note\nn = n + 1 >> a longer\none <<\nTwice(n)",
  monkey2:
    "Function Twice:Int( x:Int )\n\n  If x\n    Return x * 2\n  Endif\n  Return 0\nEnd\n#Rem\na note\n#End\nLocal n := 21\nTwice( n )",
};

const repl = (input, ...args) => exprlab(["repl", ...args], { input });

test.each(dialects)("$id keeps definitions of several lines", async ({ id }) => {
  expect(await repl(sampleOf(PROGRAMS, id), "-d", id)).toEqual(success("42\n"));
});

test("a call with no result needs no `;`", async () => {
  expect(await repl("Output(1)\n", "-d", "krypton")).toEqual(success("1\n"));
});

test("an `else` that has come already joins its `if`, and a string may span lines", async () => {
  const input = 'if (false) {\n  print(1);\n}\nelse {\n  print(2);\n}\nlen("a\nb")\n';
  expect(await repl(input)).toEqual(success("2\n3\n"));
});

/** Each has lines that continue a statement which is complete without them. */
const CONTINUED = {
  ml: "total = 10\n  - 5;\nif (total > 7) {\n  print('much');\n}\n\nelse {\n  print(total);\n}\n",
  catspeak:
    "let total = 10\n  - 5\nif total > 7 {\n  show_debug_message(1)\n}\n\nelse {\n  show_debug_message(total)\n}\n",
  sgscript: "var total = 10\n  - 5;\nif (total > 7)\n  println('much');\n\nelse\n  println(total);\n",
  krypton: "Var total = 10\n  - 5;\nIf total > 7 {\n  Output(1);\n}\n\nElse {\n  Output(total);\n}\n",
  monkey2: "Local total:=10 -\n  5\nIf total>7\n  Print 1\n\nElse\n  Print total\nEndif\n",
};

test.each(dialects)("$id reads a pipe as `run` reads a file, wherever its chunks end", async ({ id }) => {
  const source = sampleOf(CONTINUED, id);
  expect(run(source, { dialect: id }).output).toBe("5\n");
  const whole = await repl(source, "-d", id);
  expect(whole).toEqual(success(expect.stringMatching(/^(5\n)+$/)));

  const child = start(["repl", "-d", id]);
  const results = Promise.all([text(child.stdout), text(child.stderr)]);
  for (const chunk of source.split(/(?<=\n| -)/)) {
    child.stdin.write(chunk);
    await setTimeout(40);
  }
  child.stdin.end();
  expect(await results).toEqual([whole.stdout, ""]);
});

test("an entry may have thousands of lines, and pass the size of a chunk", async () => {
  const rows = "  { name: 'a row of a long table', size: 1 },\n".repeat(30_000);
  expect(await repl(`function rows() { return [\n${rows}0]; }\nlen(rows())\n  - 5\n`)).toEqual(success("29996\n"));
});

test("a stack counts lines from the start of the input", async () => {
  const { stderr } = await repl("\nfunction half(n) {\n  return 1 / n;\n}\n\nhalf(0)\n");
  expect(stderr).toContain("= in half, <stdin>:3:10\n  = at the top level, <stdin>:6:1\n");
});

test("a failed entry is reported at its line of the input, and the rest still runs", async () => {
  const { stdout, stderr, code } = await repl("x = 1\n\n1 + )\nx + 1\n[x,");
  expect({ stdout, code }).toEqual({ stdout: "1\n2\n", code: 1 });
  expect(stderr.match(/<stdin>:\d+/g)).toEqual(["<stdin>:3", "<stdin>:5"]);
});

test("commands hold, force and abandon an entry, forget definitions, and leave", async () => {
  const input = ":begin\n7\n- 2\n:run\n[1,\n:cancel\nx = 3\n(\n:run\n:reset\nx\n:quit\n4\n";
  const { stdout, stderr } = await repl(input);
  expect(stdout).toBe("5\n3\n");
  expect(stderr).toMatch(/<stdin>:8:1.*unknown name `x`/s);
});

test("answers each line as it comes, and leaves endless input when nobody reads", async () => {
  const child = start(["repl"]);
  child.stdin.write("6 * 7\r");
  expect(String(await once(child.stdout, "data"))).toBe("42\n");
  child.stdout.destroy();
  feedForever(child, "1\n");
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});
