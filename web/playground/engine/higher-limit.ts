import type { Diagnostic, Limits } from "exprlab";

const MIB = 2 ** 20;

/** The ceilings keep a run within what a browser tab can hold. */
const LIMITS = [
  { name: "steps", unit: 1, factor: 10, ceiling: 1e15, noun: "steps" },
  { name: "memory", unit: MIB, factor: 4, ceiling: 1024, noun: "MiB of memory" },
  { name: "output", unit: MIB, factor: 4, ceiling: 64, noun: "MiB of output" },
  { name: "depth", unit: 1, factor: 10, ceiling: 1e6, noun: "nested calls" },
] as const;

export interface HigherLimit {
  limits: Limits;
  /** Such as "3.5 billion steps". */
  words: string;
}

/** The next size of the limit that ended a run, if that one can be raised. */
export function higherLimit(diagnostics: readonly Diagnostic[]): HigherLimit | undefined {
  const passed = diagnostics.find(({ severity }) => severity === "error")?.limit;
  const limit = LIMITS.find(({ name }) => name === passed?.name);
  if (!passed || !limit) return undefined;
  const { name, unit, factor, ceiling, noun } = limit;
  const reached = Math.ceil(passed.value / unit);
  if (reached >= ceiling) return undefined;
  const amount = Math.min(reached * factor, ceiling);
  const figure = amount.toLocaleString("en", amount >= 1e6 ? { notation: "compact", compactDisplay: "long" } : {});
  return { limits: { [name]: amount * unit }, words: `${figure} ${noun}` };
}
