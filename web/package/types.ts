import type * as Model from "./generated/model.js";
import type { Diagnostic, DialectId, NodeClass, Statement } from "./generated/model.js";

// These are generated from the engine's own types.
export type {
  Bytecode,
  Code as DiagnosticCode,
  Diagnostic,
  DialectId,
  Fix,
  Instruction,
  LimitName,
  NodeClass,
  Operator,
  PassedLimit,
  StackEntry,
  Statement,
  Word,
} from "./generated/model.js";

/** The most that one run may use. */
export interface Limits {
  /** About one for each operation. The default, 350 million, takes about a second. */
  steps?: number;
  /** Bytes of live values. The default is 128 MiB. */
  memory?: number;
  /** Calls in progress. The default is the dialect's own. */
  depth?: number;
  /** Bytes printed. The default is 4 MiB. */
  output?: number;
}

// biome-ignore lint/suspicious/noExplicitAny: a host's function states its own parameter types.
export type HostFunction = (...args: any[]) => unknown;

/** Values by name. Only own enumerable properties count. */
// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, a value whose type is an interface would not be accepted.
export type Variables = Record<string, any>;

export interface Options {
  /** The default is the first of `dialects`. */
  dialect?: DialectId;
  /** Copied into the script, which never touches the originals. Only own properties count. */
  variables?: Variables;
  /** The only host code that a script can call. Arguments and results are copied. */
  functions?: Record<string, HostFunction>;
  /** For statically typed dialects: a variable's or function's type, in the dialect's words. Others ignore it. */
  types?: Record<string, string>;
  limits?: Limits;
}

export interface StatementOptions extends Options {
  /**
   * Reads the text as a list of examples: a line that is not indented starts a statement wherever it can, even if a
   * run would read it as continuing the one before, as it does `-1`.
   */
  list?: boolean;
}

export interface Result {
  /** No diagnostic is an error. */
  ok: boolean;
  /** A copy of the last expression's value; null when there is none. */
  value: unknown;
  /** That value for a person: strings are quoted, and nothing is rounded. Empty after an error. */
  display: string;
  /** Its type, in the dialect's words. Empty after an error. */
  type: string;
  /** What the program printed, also before a failure. */
  output: string;
  diagnostics: Diagnostic[];
}

/** A compiled formula or script. Nothing has to be freed. */
export interface Rule {
  /** The names that it takes from a row, in order of first use. Library and host functions that it calls are not. */
  readonly variables: readonly string[];
  /**
   * Gives its value for one row. Each evaluation starts clean.
   * @throws {ExprError} For a fault of the script.
   */
  evaluate(row?: Variables): unknown;
  /**
   * Gives its value for each row, quicker than a call for each. The limits apply to each row.
   * @param rows An array of objects, or an object of equally long arrays or typed arrays.
   * @throws {ExprError} For the first row that fails, whose index is the error's `row`.
   */
  evaluateAll(rows: readonly Variables[] | Record<string, ArrayLike<unknown>>): unknown[];
}

/** `Disposable`, in a project whose version of JavaScript has it. */
type DisposableIfKnown = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? { [key in Key]: () => void }
  : object;

export interface TextOptions {
  /** What stacks call the text, as their `file`. */
  name?: string;
}

/** Runs scripts one after another, each with the top-level names of those before it. */
export interface Session extends DisposableIfKnown {
  /** A run that fails keeps the earlier definitions, and whatever it did before the fault. */
  run(source: string, options?: TextOptions | number): Result;
  /** Frees its memory, as `using` does. Call it: JavaScript's collector does not see that memory. It cannot run after this. */
  dispose(): void;
}

export interface Node {
  /** The dialect's own word for it, such as "binary" or "call". */
  kind: string;
  /**
   * What it means, in words that all dialects share. A part that is missing or could not be read is an "error".
   * A "conversion" is not written: it stands around a value that is implicitly converted to its `type`.
   */
  class: NodeClass;
  start: number;
  end: number;
  children: Node[];
  /** Its operator, name or literal, as written. */
  label?: string;
  /** What it is to its parent, such as "left" or "condition". */
  role?: string;
  /** It is true for a name that is declared or assigned here, and not only read. */
  isDeclared?: boolean;
  /** In statically typed dialects, once the text has no syntax error. */
  type?: string;
  /** From `explain`: the display of the last value that it had. Its `type` is then that value's, in every dialect. */
  value?: string;
}

export interface Token {
  kind: Model.Highlight;
  start: number;
  end: number;
}

export interface ParseResult {
  /** It can be as deep as the text is long: walk it with a loop. */
  tree: Node;
  tokens: Token[];
  diagnostics: Diagnostic[];
}

export interface Dialect extends Model.Dialect {
  id: DialectId;
}

/** One thing that happened to a part of an expression. */
export interface Step {
  /** A part got its value, was implicitly converted, was skipped by short-circuiting, or failed. */
  kind: "value" | "conversion" | "skip" | "failure";
  /** That part, in the source. */
  start: number;
  end: number;
  /** Its value, shortened if long. Empty for a skip, and the error's message for a failure. */
  display: string;
  /** That value's type; empty for a skip and a failure. */
  type: string;
  /** The whole expression after this step. */
  text: string;
  /** Where the part is in `text`. */
  textStart: number;
  textEnd: number;
  /** The whole expression, in the source. */
  expression: { start: number; end: number };
  /** How many calls are in progress. */
  depth: number;
  /** For a conversion, such as "Int to Float". */
  note?: string;
}

export interface Explanation extends Result {
  /** The source with every implied parenthesis written. */
  grouped: string;
  steps: Step[];
  /** There were more steps than these. The result is whole all the same. */
  isCut: boolean;
  tree: Node;
}

/** What one dialect makes of an expression. */
export interface Comparison extends Result {
  dialect: DialectId;
  /** The expression, with this dialect's spelling of each operator and constant. */
  source: string;
  grouped: string;
  /** The operators and constants, as first written, that this dialect lacks. If there are any, nothing ran. */
  missing: string[];
  /**
   * It is there if the dialect read `source` without a syntax error, but not as one expression with the terms that were
   * asked about. The row's value then answers another question, so it neither agrees nor disagrees with the others.
   */
  misreading?: {
    /** A "call" is one without brackets. A "term" is a word or a symbol that means something else in this dialect. */
    kind: "comment" | "statements" | "statement" | "assignment" | "call" | "term";
    /** Code in it is in `backticks`. */
    message: string;
    /** The part that was read so, in `source`. */
    start: number;
    end: number;
  };
  /** The dialect that the rows are respelled from, if none was given and the first could not read the text. */
  spelledIn?: DialectId;
}

/** The package's calls, over the dialects of one wasm file. */
export interface Engine {
  readonly dialects: readonly Dialect[];
  evaluate(source: string, variables?: Options["variables"], options?: Options): unknown;
  compile(source: string, options?: Options): Rule;
  run(source: string, options?: Options): Result;
  createSession(options?: Options): Session;
  parse(source: string, options?: Options): ParseResult;
  statements(source: string, options?: StatementOptions): Statement[];
  explain(source: string, options?: Options): Explanation;
  compare(source: string, options?: Options): Comparison[];
}
