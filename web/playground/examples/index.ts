import type { DialectId } from "exprlab";
import { readExamples } from "./format.js";

export interface Example {
  /** Unique within its dialect. */
  id: string;
  title: string;
  section: string;
  /** What to notice. Code is in `backticks`. */
  note: string;
  source: string;
  /** JSON text. */
  variables?: string;
  /** The time that it is to run at, as in the page's field. */
  now?: string;
}

/** A dialect's file is named with its id and its extension. */
const files = import.meta.glob<string>(["./*.*", "!./*.ts"], { query: "?raw", import: "default" });

/** In the order in which to show them; those of a section are together. */
export async function loadExamples(dialect: DialectId): Promise<Example[]> {
  const load = Object.entries(files).find(([path]) => path.startsWith(`./${dialect}.`))?.[1];
  return load ? readExamples(await load()).map(({ example }) => example) : [];
}
