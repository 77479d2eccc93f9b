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
  type StepOptions,
  vocabulary,
} from "exprlab/slim";
import { readCircumstances } from "../../text/read-circumstances.js";
import { readVariables } from "../../text/read-variables.js";
import { survey } from "../../views/comparison/survey.js";
import { RECORDING_OPTIONS, recordingOf } from "../../views/debugger/recording.js";
import { digest } from "../../views/diagnostics/digest.js";
import { tabulateTokens } from "../../views/editor/token-table.js";
import { outcomeOf } from "../../views/result/outcome.js";
import { flattenTree } from "../../views/tree/flat-tree.js";
import { serve } from "../../worker/serve.js";
import { variablesSyntax } from "../variables/variables-syntax.js";
import type { Jobs, Program } from "./protocol.js";
import { stepsOfWindow } from "./window-steps.js";

function optionsOf(program: Program): Options {
  const { dialect, limits, variables, time } = program;
  const { now = time, seed } = readCircumstances(program);
  return { dialect, limits, now, seed, variables: readVariables(variables, parseVariables).values };
}

serve<Jobs>({
  load({ wasm }) {
    init(wasm);
    return dialects;
  },
  parse(program) {
    const { source, variables } = program;
    const { tree, tokens, diagnostics } = parse(source, optionsOf(program));
    return {
      source,
      tree: flattenTree(tree),
      tokens: tabulateTokens(tokens),
      diagnostics: digest(diagnostics),
      variables: variablesSyntax(variables),
    };
  },
  vocabulary: ({ dialect }) => ({ dialect, words: vocabulary(dialect) }),
  disassemble(program) {
    const { source } = program;
    return { source, functions: disassemble(source, optionsOf(program)).functions };
  },
  run: (program) => outcomeOf(run(program.source, optionsOf(program)), program.source),
  explain(program) {
    const { source } = program;
    const explainWith = (wanted: StepOptions) => explain(source, { ...optionsOf(program), ...wanted });
    const explanation = explainWith(RECORDING_OPTIONS);
    return {
      ...recordingOf(explanation, explainWith, source),
      grouped: explanation.grouped,
      outcome: outcomeOf(explanation, source),
    };
  },
  window: (request) => stepsOfWindow(explain, request.source, optionsOf(request), request.window),
  compare: (program) => survey({ compare, parse }, program.source, optionsOf(program)),
});
