import type { Bytecode, Dialect, DialectId, Explanation, Limits, Step, Word } from "exprlab";
import type { WrittenCircumstances } from "../../text/read-circumstances.js";
import type { Verdict } from "../../views/comparison/verdicts.js";
import type { Recording } from "../../views/debugger/recording.js";
import type { Digest } from "../../views/diagnostics/digest.js";
import type { TokenTable } from "../../views/editor/token-table.js";
import type { Outcome } from "../../views/result/outcome.js";
import type { FlatTree } from "../../views/tree/flat-tree.js";
import type { RequestOf } from "../../worker/protocol.js";
import type { VariablesSyntax } from "../variables/variables-syntax.js";

/** All that the user has decided about a run. */
export interface Input extends WrittenCircumstances {
  source: string;
  dialect: DialectId;
  /** JSON, as it was typed. */
  variables: string;
  limits: Limits | undefined;
}

export interface Program extends Input {
  /** The real time at which the input last changed. All jobs and all windows of steps see this one time. */
  time: number;
}

export interface Syntax {
  source: string;
  tree: FlatTree;
  tokens: TokenTable;
  diagnostics: Digest;
  variables: VariablesSyntax;
}

export interface Account extends Recording, Pick<Explanation, "grouped"> {
  outcome: Outcome;
}

/** The jobs whose latest answer the page keeps. Each needs only the program. */
export interface Answers {
  parse: Syntax;
  vocabulary: { dialect: DialectId; words: Word[] };
  disassemble: { source: string; functions: Bytecode["functions"] };
  run: Outcome;
  explain: Account;
  compare: Verdict[];
}

export type Job = keyof Answers;

type ProgramJobs = { [Name in Job]: (program: Program) => Answers[Name] };

/** All that a worker does. A job for `Engine.ask` takes the program and whatever more it needs. */
export interface Jobs extends ProgramJobs {
  /** Comes before any other. */
  load(request: { wasm: ArrayBuffer }): readonly Dialect[];
  /** Runs the program again, for more of its steps than `explain` gave. */
  window(request: Program & { window: number }): Step[];
}

/** What a job takes besides the program. */
export type Details<Name extends keyof Jobs> = Omit<RequestOf<Jobs, Name>, keyof Program>;
