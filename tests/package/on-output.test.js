import { compile, createSession, evaluate, evaluateAsync, explain, run } from "exprlab";
import { expect, test } from "vitest";
import { ROUTES, THROWING_ROUTES, thrownBy } from "./routes.js";

const PRINTS = {
  ml: "print('é'); print(n); 1",
  catspeak: 'show_debug_message("é"); show_debug_message(n); 1',
  sgscript: "println('é'); println(n); 1",
  krypton: 'Output("é"); Output(n); 1',
  monkey2: 'Print "é"\nPrint n\n1',
};

function collected(work) {
  const texts = [];
  work((text) => texts.push(text));
  return texts;
}

test.each(Object.keys(PRINTS))("%s gives all output once, on every route", async (dialect) => {
  for (const route of Object.values(ROUTES)) {
    expect(collected((onOutput) => route(PRINTS[dialect], { n: 2 }, { dialect, onOutput })).join("")).toBe("é\n2\n");
  }
  let text = "";
  await evaluateAsync(PRINTS[dialect], { n: 2 }, { dialect, onOutput: (more) => (text += more) });
  expect(text).toBe("é\n2\n");
});

test("it comes as the script prints, and the result still has it", () => {
  const events = [];
  const options = { onOutput: (text) => events.push(text), functions: { mark: () => events.push("mark") } };
  expect(run("print(1); mark(); print(2); 1 // 0", options).output).toBe("1\n2\n");
  expect(events).toEqual(["1\n", "mark", "2\n"]);
});

test("each row and each call prints, and each evaluation has its own option", () => {
  expect(collected((onOutput) => compile("print(n)", { onOutput }).evaluateAll({ n: [1, 2] }))).toEqual(["1\n", "2\n"]);
  evaluate("print(3)");
  expect(collected((onOutput) => evaluate("print(3)", {}, { onOutput }))).toEqual(["3\n"]);
  const inSession = (onOutput) => {
    const session = createSession({ onOutput });
    session.run("function say(n) { print(n); }");
    session.call("say", 4);
  };
  expect(collected(inSession)).toEqual(["4\n"]);
});

test("an exception is an error at the call, which a script can catch", () => {
  const cause = new Error("closed");
  const onOutput = () => {
    throw cause;
  };
  for (const route of Object.values(THROWING_ROUTES)) {
    expect(thrownBy(() => route("1; print(1)", {}, { onOutput }))).toMatchObject({
      code: "host-error",
      start: 3,
      cause,
    });
  }
  const source = "x = 0; try { print(1); } except { x = 7; } x";
  expect(evaluate(source, {}, { onOutput })).toBe(7);
  expect(explain(source, { onOutput, frames: true }).steps.at(-1).frames[0].variables[0].display).toBe("7");
  expect(() => run("1", { onOutput: "yes" })).toThrow(TypeError);
});

test("the run goes on seeing its variables as they were", () => {
  const row = { items: [{ n: 1 }, { n: 2 }], at: 1 };
  expect(evaluate("print(1); items[at].n", row, { onOutput: () => row.items.pop() })).toBe(2);
});

test("it is paid for in steps, and ends at the output limit", () => {
  const endless = (limits) => collected((onOutput) => run("while (true) { print('éé'); }", { onOutput, limits }));
  expect(endless({ steps: 100_000 }).length).toBeLessThan(500);
  expect(endless({ output: 8 })).toEqual(["éé\n", "é"]);
});

test("a character that is printed in parts comes whole", () => {
  const bytes =
    "include 'string'; s = 'a😀é'; for (i = 0; i < s.length; i++) print(string_frombytes(s[i])); print(string_frombytes([s[1], s[2]]));";
  const texts = collected((onOutput) => evaluate(bytes, {}, { dialect: "sgscript", onOutput }));
  expect(texts).toEqual(["a", "😀", "é", "\ufffd"]);
  const variables = { high: "\ud83d", low: "\ude00" };
  const halves = collected((onOutput) => run("print(high); print(low);", { dialect: "sgscript", variables, onOutput }));
  expect(halves).toEqual(["😀"]);
});
