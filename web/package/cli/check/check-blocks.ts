// Checks the blocks of one document in order, as their marks say.

import { createSession, type Dialect, type Options, type Session } from "exprlab";
import { readCircumstances } from "../../../text/read-circumstances.js";
import type { CodeBlock } from "./block.js";
import { type Finding, tryExample } from "./try-example.js";

const MARKS = ["skip", "fail", "continue"];
const MARK_WITH_VALUE = /^(now|seed)=./;

/** What a block shares with those that continue it. */
interface Series extends Pick<Options, "now" | "seed"> {
  session: Session;
}

export interface Verdict {
  block: CodeBlock;
  outcome: "passed" | "failed" | "skipped";
  findings: Finding[];
}

/** @param dialectOf Gives none for a block of some other language. */
export function* checkBlocks(
  blocks: CodeBlock[],
  dialectOf: (block: CodeBlock) => Dialect | undefined,
  options: Options,
): Generator<Verdict> {
  const allSeries = new Map<Dialect, Series>();
  for (const block of blocks) {
    const dialect = dialectOf(block);
    if (!dialect) continue;
    const unknown = block.marks.find((mark) => !MARKS.includes(mark) && !MARK_WITH_VALUE.test(mark));
    const { now, seed, fault } = readCircumstances({
      now: valueOfMark(block, "now"),
      seed: valueOfMark(block, "seed"),
    });
    if (unknown) yield failure(block, `unknown mark \`${unknown}\`; there are: ${MARKS.join(", ")}, now=TIME, seed=N`);
    else if (fault) yield failure(block, fault);
    else if (block.marks.includes("skip")) yield { block, outcome: "skipped", findings: [] };
    else {
      let series = allSeries.get(dialect);
      if (!series || !block.marks.includes("continue")) {
        series?.session.dispose();
        const own = { now: now ?? options.now, seed: seed ?? options.seed };
        series = { ...own, session: createSession({ ...options, ...own, dialect: dialect.id }) };
        allSeries.set(dialect, series);
      }
      const isChanged = (now ?? series.now) !== series.now || (seed ?? series.seed) !== series.seed;
      if (isChanged) yield failure(block, "a block that continues another must have that one's time and seed");
      else yield judge(block, tryExample(block.code, dialect, series.session));
    }
  }
  for (const { session } of allSeries.values()) session.dispose();
}

function valueOfMark({ marks }: CodeBlock, name: string): string | undefined {
  return marks.findLast((mark) => mark.startsWith(`${name}=`))?.slice(name.length + 1);
}

function judge(block: CodeBlock, findings: Finding[]): Verdict {
  const hasFailed = findings.some(({ kind }) => kind === "mismatch");
  if (!block.marks.includes("fail")) return { block, outcome: hasFailed ? "failed" : "passed", findings };
  return hasFailed
    ? { block, outcome: "passed", findings: [] }
    : failure(block, "expected the block to fail, but it passed");
}

function failure(block: CodeBlock, message: string): Verdict {
  return { block, outcome: "failed", findings: [{ kind: "mismatch", line: 0, message }] };
}
