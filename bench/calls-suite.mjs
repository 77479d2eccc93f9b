// Calls between a host and a session, beside the same calls into Lua.

import { dialects } from "../dist/index.js";
import { CALLS } from "./calls.mjs";
import { race } from "./measure.mjs";

export function calls() {
  const rows = Object.entries(CALLS).flatMap(([name, { sources }]) => {
    const ours = dialects.filter(({ id }) => sources[id]);
    const times = race(Object.fromEntries([...ours.map(({ id }) => id), "lua"].map((id) => [id, ["call", name, id]])));
    const results = new Set(Object.values(times).map(({ result }) => result));
    if (results.size !== 1) throw new Error(`The versions of "${name}" gave different results: ${[...results]}`);
    return ours.map(({ id, name: dialect }) => [
      `${name}, in ${dialect}`,
      times[id].best.toFixed(0),
      times.lua.best.toFixed(0),
      (times[id].best / times.lua.best).toFixed(2),
    ]);
  });
  return { tables: { calls: [["ns for a call", "exprlab", "Lua", "Ratio"], ...rows] } };
}
