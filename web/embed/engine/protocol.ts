// What passes between the page and the worker.

import type { DialectId, Limits, Result, Step, Token } from "exprlab";
import type { Recording } from "../../views/debugger/recording.js";
import type { Findings } from "../../views/diagnostics/findings.js";
import type { Span } from "../../views/view.js";
import type { AnswerOf, RequestOf } from "../../worker/protocol.js";
import type { LineResult } from "../public.js";

/** A block, as it stands. */
export interface Passage {
  source: string;
  setup: string;
  /** JSON. */
  variables: string;
  /** These two attributes are as they were written. */
  now: string | null;
  seed: string | null;
  hasLineValues: boolean;
}

export interface Example extends Passage {
  dialect: DialectId;
  /** The blocks before it in its session. */
  earlier: Passage[];
  /** The real time at which the block last began to run. Its steps come from further runs, which must see the same. */
  time: number;
}

export interface LineReport extends LineResult, Span {
  /** What stands beside the line: its value, its error, what it printed, or nothing. */
  note: string;
  isPrinted: boolean;
}

export interface Report {
  result: Result;
  /** The value, or the name that was defined with its value. Empty if neither says anything. */
  headline: string;
  headlineType: string;
  /** The diagnostics of `result`, as they are shown. */
  findings: Findings;
  /** By a call's `file`, the index of its block in `earlier`. Any other file is a set-up. */
  blocksByFile: Map<string, number>;
  lines: LineReport[];
  tokens: Token[];
  /** Of a link to the full playground. */
  fragment: string | undefined;
  /** A mistake of the page's author, in a set-up or another attribute. */
  authorsFault: string | undefined;
}

export interface Account extends Recording {
  /** The part of the source that this is about, and that part with its implied parentheses. */
  part: Span;
  grouped: string;
}

export interface Budget {
  limits: Limits | undefined;
  /** Otherwise, reaching a limit makes the job unfinished, to be tried again with more. */
  isLast: boolean;
}

/** What the queue adds to every request. */
export interface Means extends Budget {
  wasmAddress: string;
  wasm: WebAssembly.Module;
}

/** What a block may ask for. */
export interface Questions {
  run(request: { example: Example }): Report;
  /** Where a block has a value for each line, `cursor` is an offset in the line to explain. */
  explain(request: { example: Example; cursor?: number }): Account;
  /** Runs the example again, for more of its steps than `explain` gave. */
  window(request: { example: Example; cursor?: number; window: number }): Step[];
}

/** The answer to a request whose budget was too small. It has the tokens, so that the colours need not wait. */
export interface Postponed {
  unfinished: Token[];
}

/** The questions, as the worker gets and answers them. */
export type Jobs = {
  [Name in keyof Questions]: (request: RequestOf<Questions, Name> & Means) => AnswerOf<Questions, Name> | Postponed;
};
