import type { Arguments } from "../arguments.js";
import { checkBlocks, type Verdict } from "../check/check-blocks.js";
import { findDocuments, readBlocks } from "../check/documents.js";
import { dialectChooser } from "../check/languages.js";
import { CHECK_TIME } from "../command-table.js";
import { Exit, Misuse } from "../exit.js";
import { readSource, STANDARD_INPUT } from "../input.js";
import { dialectIds, scriptOptions } from "../script-options.js";
import { asCell } from "../table.js";
import { complain, flushOutput, stdout } from "../terminal.js";

export async function main(given: Arguments): Promise<Exit> {
  const dialectOf = dialectChooser(given);
  if (given.operands.includes(STANDARD_INPUT) && given.all("vars").includes(STANDARD_INPUT)) {
    throw new Misuse("standard input cannot hold both a document and the variables");
  }
  const options = await scriptOptions(given, () => Date.parse(CHECK_TIME));
  const paths = new Set((await Promise.all(given.operands.map(findDocuments))).flat());
  const counts = { passed: 0, failed: 0, skipped: 0 };
  let isAllRead = true;

  for (const path of paths) {
    try {
      const { name, text } = await readSource(path, given);
      for (const verdict of checkBlocks(readBlocks(path, text), dialectOf, options)) {
        counts[verdict.outcome]++;
        printFindings(name, verdict);
        await flushOutput();
        // Without a reader only the exit code is of use, and a failure settles that.
        if (stdout.isClosed && counts.failed > 0) return isAllRead ? Exit.failure : Exit.misuse;
      }
    } catch (error) {
      if (!(error instanceof Misuse)) throw error;
      complain(error.message);
      isAllRead = false;
    }
  }
  printSummary(counts, paths.size);
  if (!isAllRead) return Exit.misuse;
  return counts.failed > 0 ? Exit.failure : Exit.success;
}

function printFindings(name: string, { block, findings }: Verdict): void {
  const lines = block.code.split("\n");
  for (const { kind, line, message, hint } of findings) {
    const place = stdout.paint(kind === "warning" ? "yellow" : "red", `${asCell(name)}:${block.line + line}:`);
    stdout.line(`${place} ${asCell(message)}`);
    stdout.line(`    ${asCell(lines[line] ?? "")}`);
    if (hint) stdout.line(`    hint: ${asCell(hint)}`);
  }
}

function printSummary({ passed, failed, skipped }: Record<Verdict["outcome"], number>, files: number): void {
  const total = passed + failed + skipped;
  const scope = `${counted(total, "block")} in ${counted(files, "file")}`;
  if (total === 0) stdout.line(`${scope}. A block's language must be one of ${dialectIds()}, or be named by --map.`);
  else
    stdout.line(
      stdout.paint(failed ? "red" : "green", `${scope}: ${passed} passed, ${failed} failed, ${skipped} skipped`),
    );
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
