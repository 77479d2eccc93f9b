import {
  compare,
  dialects,
  disassemble,
  explain,
  init,
  type Options,
  parse,
  parseVariables,
  run,
  vocabulary,
} from "exprlab/slim";
import { readVariables } from "../../text/read-variables.js";
import { verdictsOf } from "../../views/comparison/verdicts.js";
import { digest } from "../../views/diagnostics/digest.js";
import { tabulateTokens } from "../../views/editor/token-table.js";
import { outcomeOf } from "../../views/result/outcome.js";
import { flattenTree } from "../../views/tree/flat-tree.js";
import { variablesSyntax } from "../variables/variables-syntax.js";
import type { Answers, FromWorker, Job, Program, ToWorker } from "./protocol.js";

const jobs: { [Name in Job]: (program: Program, options: Options) => Answers[Name] } = {
  parse({ source, variables }, options) {
    const { tree, tokens, diagnostics } = parse(source, options);
    return {
      source,
      tree: flattenTree(tree),
      tokens: tabulateTokens(tokens),
      diagnostics: digest(diagnostics),
      variables: variablesSyntax(variables),
    };
  },
  vocabulary: ({ dialect }) => ({ dialect, words: vocabulary(dialect) }),
  disassemble: ({ source }, options) => ({ source, functions: disassemble(source, options).functions }),
  run: ({ source }, options) => outcomeOf(run(source, options)),
  explain({ source }, options) {
    const explanation = explain(source, options);
    const { grouped, steps, isCut, tree } = explanation;
    return { source, grouped, steps, isCut, tree: flattenTree(tree), outcome: outcomeOf(explanation) };
  },
  compare: ({ source }, options) => verdictsOf(compare(source, options)),
};

function send(message: FromWorker): void {
  self.postMessage(message);
}

self.addEventListener("messageerror", () => {
  throw new Error("A request could not be read.");
});

// The first message is the wasm file. An exception reaches the page as the worker's `error` event.
self.addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | ToWorker>) => {
  if (data instanceof ArrayBuffer) {
    init(data);
    send({ type: "ready", dialects });
    return;
  }
  const { values } = readVariables(data.variables, parseVariables);
  const options = { dialect: data.dialect, limits: data.limits, variables: values };
  send({ type: "answer", answer: jobs[data.job](data, options) });
});
