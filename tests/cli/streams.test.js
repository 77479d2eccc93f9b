// Readers that leave or lag, and inputs that never end.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { createSession, dialects } from "exprlab";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, feedForever, start } from "./shell.js";

const exitCodeOf = async (child) => (await once(child, "close"))[0];

test.each([
  ["1/0\n", ["stdout", "stderr"], 1],
  ["1/0\n", ["stderr"], 1],
  ["1\n", ["stdout"], 0],
  [":help\n", ["stdout"], 0],
])("the repl leaves an endless input of %j once %j is closed", async (line, streams, code) => {
  const child = start(["repl"]);
  for (const name of streams) child[name].destroy();
  feedForever(child, line);
  expect(await exitCodeOf(child)).toBe(code);
});

test.each([
  [["--help"], "", 0],
  [["evl"], "", 2],
  [["run", "-"], "print(1); 1 / 0", 1],
  [["eval", "--json", "print(1); 2"], "", 0],
  [["explain", "1 + 2"], "", 0],
  [["compare", "1 + 2"], "", 0],
  [["check", "-"], "```ml\n1  // => 1\n```\n", 0],
  [["check", "-", "--max-steps", "none"], "```ml\n1  // => 2\n```\n```ml\nwhile (true) {}\n```\n", 1],
])("%j keeps its exit code when nobody reads", async (args, input, code) => {
  const child = start(args);
  child.stdout.destroy();
  child.stderr.destroy();
  child.stdin.end(input);
  expect(await exitCodeOf(child)).toBe(code);
});

test.runIf(existsSync("/dev/full")).each([
  ["eval 1 >/dev/full", 2],
  ["repl >/dev/full", 2],
  ["eval --json 'print(1)' 2>/dev/full", 2],
  ["eval 1/0 2>/dev/full", 1],
])("`%s` does not pass for success", (words, code) => {
  const env = { ...process.env, NODE: process.execPath, CLI };
  expect(spawnSync("sh", ["-c", `"$NODE" "$CLI" ${words}`], { env, input: "1\n" }).status).toBe(code);
});

test.each([
  [["run", "-"], "1\n", "<stdin> could not be read: it is larger than 32 MiB"],
  [["check", "-"], "1\n", "larger than 32 MiB"],
  [["eval", "1", "--vars", "-"], " ", "larger than 256 MiB"],
  [["repl"], "1", "a line is larger than 32 MiB"],
  [["repl"], `:begin\n${"1".repeat(1000)}\n`, "the entry that starts at line 2 is larger than 32 MiB"],
])("%j refuses an endless input: %#", async (args, piece, message) => {
  const child = start(args);
  feedForever(child, piece);
  expect(await Promise.all([text(child.stderr), exitCodeOf(child)])).toEqual([expect.stringContaining(message), 2]);
});

test("the repl runs no further entry until its reader has taken the last answer", async () => {
  const events = [];
  const slowReader = new Writable({
    write(chunk, _, done) {
      setImmediate(() => {
        events.push(`read ${chunk}`.trim());
        done();
      });
    },
  });
  const spy = vi.spyOn(process, "stdout", "get").mockReturnValue(slowReader);
  const { Repl } = await import("../../web/package/cli/repl/repl.ts").finally(() => spy.mockRestore());
  const session = createSession();
  onTestFinished(() => session.dispose());
  const inputs = [{ lines: ["1", "2"], isWaiting: true }];
  const console = { read: async () => inputs.shift(), interruptibly: (work) => work() };
  const runner = {
    async run({ source }) {
      events.push(`run ${source}`);
      return session.run(source);
    },
  };
  await new Repl(console, dialects[0], runner).converse();
  expect(events).toEqual(["run 1", "read 1", "run 2", "read 2"]);
});
