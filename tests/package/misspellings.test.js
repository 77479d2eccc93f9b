import { compile, createSession, evaluate, run } from "exprlab";
import { afterEach, expect, test, vi } from "vitest";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
afterEach(() => warn.mockClear());

test.each([
  ["limit", "`limits`", (options) => run("1", options)],
  ["timeout", "`limits.steps`", (options) => evaluate("1", {}, options)],
  ["vars", "`variables`", (options) => compile("1", options)],
  ["language", "`dialect`", (options) => createSession(options)],
])("the option `%s` gets one warning that names %s", (key, meant, call) => {
  call({ [key]: 5 });
  call({ [key]: 5 });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(meant));
});

test("any other key is left to the host", () => {
  expect(evaluate("1", {}, { requestId: 7, limits: { steps: 100 } })).toBe(1);
  expect(warn).not.toHaveBeenCalled();
});
