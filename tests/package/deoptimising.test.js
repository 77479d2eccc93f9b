import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

// Starting the profiler makes V8 discard all optimised code, as a host's getter may do to some of it by accident.
const script = (call) => `
  import { Session } from "node:inspector";
  import * as exprlab from "exprlab";
  const inspector = new Session();
  inspector.connect();
  inspector.post("Profiler.enable");
  let isLast = false;
  const variables = {
    get a() {
      if (isLast) inspector.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
      return 1;
    },
  };
  const call = () => ${call};
  for (let round = 0; round < 20000; round++) call();
  isLast = true;
  console.log(call());
`;

test.each([
  ["parse", 'exprlab.parse("a + 1", { dialect: "krypton", variables }).tree.children[0].type', "Int"],
  ["explain", 'exprlab.explain("a + 1", { variables }).display', "2"],
])("the process survives a getter that has optimised code discarded during `%s`", (_, call, printed) => {
  const options = { cwd: import.meta.dirname, encoding: "utf8" };
  const { stdout, signal } = spawnSync(process.execPath, ["--input-type=module", "--eval", script(call)], options);
  expect([signal, stdout.trim()]).toEqual([null, printed]);
});
