import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../folder.js";
import { CLI } from "./shell.js";

// Node cannot open a pseudo-terminal, and the `script` of other systems takes other arguments.
const hasScript = String(spawnSync("script", ["--version"]).stdout).includes("util-linux");
const [CTRL_C, CTRL_D, UP] = ["\u0003", "\u0004", "\u001b[A"];

function onTerminal(words, variables = {}) {
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "", NODE: process.execPath, CLI, ...variables };
  const child = spawn("script", ["--quiet", "--return", "--command", `exec "$NODE" "$CLI" ${words}`, "/dev/null"], {
    env,
  });
  onTestFinished(() => child.kill());
  const closed = once(child, "close");
  let screen = "";
  child.stdout.on("data", (chunk) => {
    screen += chunk;
  });
  return {
    type: (keys) => child.stdin.write(keys),
    /** Gives what was shown since the last call, once that has this text. */
    async until(text) {
      while (!screen.includes(text)) await once(child.stdout, "data");
      const shown = screen;
      screen = "";
      return shown;
    },
    /** Types keys, and gives what was shown up to the next prompt, or up to some other text. */
    enter(keys, text = "ml> ") {
      this.type(keys);
      return this.until(text);
    },
    exitCode: async () => (await closed)[0],
  };
}

describe.runIf(hasScript)("on a terminal", () => {
  test("diagnostics have colour, unless NO_COLOR is set", async () => {
    expect(await onTerminal("eval 1/0").until("^^^")).toContain("\u001b[");
    expect(await onTerminal("eval 1/0", { NO_COLOR: "1" }).until("^^^")).not.toContain("\u001b[");
  });

  test("the repl prompts, abandons an entry at Ctrl+C, has a history, and leaves at Ctrl+D", async () => {
    const terminal = onTerminal("repl");
    await terminal.until("ml> ");
    await terminal.enter("n = 21\r");
    await terminal.enter("[n,\r", "  | ");
    await terminal.enter(`1${CTRL_C}`);
    expect(await terminal.enter("n = n * 2\r")).toContain("\n42\r");
    expect(await terminal.enter(`${UP}\r`, "\n84\r")).toContain("n = n * 2");
    terminal.type(CTRL_D);
    expect(await terminal.exitCode()).toBe(0);
  });

  describe("Ctrl+C", () => {
    async function replWithDefinition(options = "", variables = {}) {
      const terminal = onTerminal(`repl ${options}`, variables);
      await terminal.until("ml> ");
      await terminal.enter("n = 20 + 1\r", "21\r");
      return terminal;
    }

    test.each([
      ["two half-typed lines", `ab${CTRL_C}cd${CTRL_C}`],
      ["a half-typed line and then an empty one", `ab${CTRL_C}${CTRL_C}`],
      ["an empty line and then a half-typed one", `${CTRL_C}ab${CTRL_C}`],
      ["two empty lines with a key between them", `${CTRL_C}\r${CTRL_C}`],
    ])("does not leave at %s", async (_, keys) => {
      for (const TERM of ["xterm", "dumb"]) {
        const terminal = await replWithDefinition("", { TERM });
        await terminal.enter(keys, "^C");
        expect(await terminal.enter("n * 2\r", "42\r")).not.toContain("error");
      }
    });

    test("abandons an open entry, which does not count towards leaving", async () => {
      const terminal = await replWithDefinition();
      await terminal.enter("[n,\r", "  | ");
      await terminal.enter(CTRL_C);
      await terminal.enter(CTRL_C, "Ctrl+C again");
      expect(await terminal.enter("n * 2\r", "42\r")).not.toContain("error");
    });

    test("stops an endless loop and the rest of a paste, and keeps what was defined before", async () => {
      const file = join(folderWith({ "a.json": '{"rate": 2}' }), "a.json");
      const terminal = await replWithDefinition(`--max-steps none --vars "${file}"`);
      await terminal.enter('print("on" + "ce")\rwhile (true) { n = 0; }\rn = 1\r', "once");
      await terminal.enter(CTRL_C + CTRL_C, "stopped");
      expect(await terminal.enter("n * rate\r", "42\r")).not.toContain("once");
      await terminal.enter(":reset\rn\r", "unknown name");
    });

    test("runs the earlier entries again with the times that they had", async () => {
      const terminal = await replWithDefinition("--max-steps none");
      const entry = "import datetime; t = datetime.now().timestamp(); print(str(t) + '!' * 2)\r";
      const [time] = /[\d.]+(?=!!)/.exec(await terminal.enter(entry, "!!"));
      await terminal.enter('print("on" + "ce")\rwhile (true) { }\r', "once");
      await terminal.enter(CTRL_C + CTRL_C, "stopped");
      const question = `print([t == ${time}, datetime.now().timestamp() > t], '?' * 2)\r`;
      expect(await terminal.enter(question, "??")).toContain("[true, true]");
    });

    test("leaves when it is pressed twice at an empty line", async () => {
      const terminal = await replWithDefinition();
      await terminal.enter(CTRL_C, "Ctrl+C again");
      terminal.type(CTRL_C);
      expect(await terminal.exitCode()).toBe(0);
    });
  });
});
