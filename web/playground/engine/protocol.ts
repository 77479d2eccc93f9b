import type { Dialect, DialectId } from "exprlab";
import type { Digest } from "../../views/diagnostics/digest.js";
import type { TokenTable } from "../../views/editor/token-table.js";
import type { FlatTree } from "../../views/outline/flat-tree.js";
import type { Outcome } from "../../views/result/outcome.js";

export interface Program {
  source: string;
  dialect: DialectId;
}

export interface Syntax {
  tree: FlatTree;
  tokens: TokenTable;
  diagnostics: Digest;
}

/** The jobs that a worker does, and what each answers. */
export interface Answers {
  parse: Syntax;
  run: Outcome;
}

export type Job = keyof Answers;

export interface ToWorker extends Program {
  job: Job;
}

export type FromWorker<Answer> = { type: "ready"; dialects: readonly Dialect[] } | { type: "answer"; answer: Answer };
