// Warns of options that look as if they took effect, but are ignored. A host may keep keys of its own among the
// options, so an unknown one is never an error, and only these get a word.

const ADVICE = new Map<string, string>([
  ...advise(["timeout", "timeoutMs", "timeLimit", "maxTime"], "a run is bounded by `limits.steps`, not by time"),
  ...meant("limits", ["limit", "Limits"]),
  ...meant("limits.steps", ["steps", "maxSteps"]),
  ...meant("limits.memory", ["memory", "maxMemory", "memoryLimit"]),
  ...meant("limits.depth", ["depth", "maxDepth"]),
  ...meant("limits.output", ["maxOutput"]),
  ...meant("variables", ["variable", "vars", "Variables"]),
  ...meant("functions", ["function", "funcs", "fns", "Functions"]),
  ...meant("dialect", ["dialects", "language", "lang", "Dialect"]),
  ...meant("timeZone", ["timezone", "time_zone", "tz", "TimeZone"]),
  ...meant("onOutput", ["onoutput", "onPrint", "on_output"]),
  ...meant("types", ["type", "Types"]),
]);

/** Each is warned of once, since a server may pass the same options for every request. */
const warned = new Set<string>();

export function warnOfMisspellings(options: object): void {
  for (const key in options) {
    const advice = ADVICE.get(key);
    if (advice === undefined || warned.has(key)) continue;
    warned.add(key);
    console.warn(`exprlab ignores the option \`${key}\`: ${advice}`);
  }
}

function meant(option: string, keys: string[]): [string, string][] {
  return advise(keys, `did you mean \`${option}\`?`);
}

function advise(keys: string[], advice: string): [string, string][] {
  return keys.map((key) => [key, advice]);
}
