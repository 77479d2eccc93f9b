import { dialects, parse, run } from "exprlab";
import { digest } from "../../views/diagnostics/digest.js";
import { tabulateTokens } from "../../views/editor/token-table.js";
import { flattenTree } from "../../views/outline/flat-tree.js";
import { outcomeOf } from "../../views/result/outcome.js";
import type { Answers, FromWorker, Job, Program, ToWorker } from "./protocol.js";

const jobs: { [Name in Job]: (program: Program) => Answers[Name] } = {
  parse({ source, dialect }) {
    const { tree, tokens, diagnostics } = parse(source, { dialect });
    return { tree: flattenTree(tree), tokens: tabulateTokens(tokens), diagnostics: digest(diagnostics) };
  },
  run: ({ source, dialect }) => outcomeOf(run(source, { dialect })),
};

function send(message: FromWorker<Answers[Job]>): void {
  self.postMessage(message);
}

// An exception reaches the page as the worker's `error` event.
self.addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  send({ type: "answer", answer: jobs[data.job](data) });
});
send({ type: "ready", dialects });
