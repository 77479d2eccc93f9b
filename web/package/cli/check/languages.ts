import { type Dialect, dialects } from "exprlab";
import { words } from "../../../text/wording.js";
import type { Arguments } from "../arguments.js";
import { Misuse } from "../exit.js";
import { findDialect } from "../script-options.js";
import { warn } from "../terminal.js";
import type { CodeBlock } from "./block.js";

/** Follows `--map`, `--only` and `--dialect`. A block of some other language gets no dialect. */
export function dialectChooser(given: Arguments): (block: CodeBlock) => Dialect | undefined {
  const languages = new Map<string, Dialect>(dialects.map((dialect) => [dialect.id, dialect]));
  const mapped = new Set<string>();
  for (const mapping of given.all("map").flatMap(words)) {
    const [, name, id] = /^([^=]+)=(.+)$/.exec(mapping) ?? [];
    if (!name || !id) throw new Misuse(`--map takes a language's name, \`=\` and a dialect, not \`${mapping}\``);
    const dialect = findDialect(id);
    if (mapped.has(name) && languages.get(name) !== dialect) {
      warn(`--map names \`${name}\` more than once, and only the last counts: \`${mapping}\``);
    }
    mapped.add(name);
    languages.set(name, dialect);
  }

  const only = given.all("only").flatMap(words);
  const unknown = only.find((name) => !languages.has(name));
  if (unknown) throw new Misuse(`--only names \`${unknown}\`, but there are: ${[...languages.keys()].join(", ")}`);
  const isWanted = (name: string) => languages.has(name) && (only.length === 0 || only.includes(name));

  const id = given.last("dialect");
  const ofUnlabelled = id === undefined ? undefined : findDialect(id);
  return ({ labels }) => (labels.length === 0 ? ofUnlabelled : languages.get(labels.find(isWanted) ?? ""));
}
