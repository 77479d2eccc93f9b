import type { ExprError } from "./expr-error.js";
import type * as Model from "./generated/model.js";
import type {
  Caller,
  Diagnostic,
  DialectId,
  NodeChange,
  NodeClass,
  Round,
  Statement,
  Variable,
} from "./generated/model.js";

// These are generated from the engine's own types.
export type {
  Bytecode,
  Caller,
  Code as DiagnosticCode,
  Diagnostic,
  DialectId,
  Fix,
  Instruction,
  LimitName,
  NodeChange,
  NodeClass,
  Operator,
  PassedLimit,
  Round,
  StackEntry,
  Statement,
  Variable,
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

/** Functions by name. An object groups some: `{ game: { spawn } }` gives `game.spawn(…)`, with that object as `this`. */
export interface HostFunctions {
  [name: string]: HostFunction | HostFunctions;
}

/** Values by name. Only own enumerable properties count. */
// biome-ignore lint/suspicious/noExplicitAny: with `unknown`, a value whose type is an interface would not be accepted.
export type Variables = Record<string, any>;

export interface Options {
  /** The default is the first of `dialects`. */
  dialect?: DialectId;
  /** A script gets copies of the parts that it reads, and never touches the originals. Only own properties count. */
  variables?: Variables;
  /**
   * Gives the value that a script sees in place of an object that is no plain object or array, such as a `Decimal` or an
   * instance with getters. It is called once in a run for each that the script reaches. To leave one as it is, give it
   * back or give `undefined`.
   * @param path Such as `order.lines[2].price`. That of the row itself is empty.
   */
  convert?: (value: object, path: string) => unknown;
  /** The only host code that a script can call. Arguments and results are copied. Only `evaluateAsync` waits for a promise. */
  functions?: HostFunctions;
  /** For statically typed dialects: a variable's or function's type, in the dialect's words, also for `"game.spawn"`. Others ignore it. */
  types?: Record<string, string>;
  limits?: Limits;
  /**
   * The time, which stands still during a run. A number counts milliseconds since 1970. Without it, a script that asks
   * the time fails. A function, such as `Date.now`, is called at most once in each run, and only if the script asks.
   */
  now?: Date | number | (() => Date | number);
  /**
   * Where random numbers start. Without it, every run draws the same ones. A function, such as `Math.random`, is called
   * at most once in each run, and only if the script draws.
   */
  seed?: number | (() => number);
  /** An IANA name, such as "Europe/Berlin". A `Date` and `now` enter with its offset at that instant; without it, as UTC. */
  timeZone?: string;
  /** Gets what the script prints, at once and in whole characters. What it throws is an error at the script's call. */
  onOutput?: (text: string) => void;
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
  /** The parts of those that it reads, as far as the text spells them out: `order.total`, `order.lines[0].price`. */
  readonly paths: readonly string[];
  /**
   * Gives its value for one row. Each evaluation starts clean.
   * @throws {ExprError} For a fault of the script.
   */
  evaluate(row?: Variables): unknown;
  /**
   * Does the same, but waits for each promise that a host function returns. It reads the text anew, as `evaluateAsync` does.
   * @returns A promise that a fault of the script rejects with an `ExprError`.
   */
  evaluateAsync(row?: Variables): Promise<unknown>;
  /**
   * Gives its value for each row. The limits apply to each row.
   * @param rows An array of objects, or an object of equally long arrays or typed arrays.
   * @throws {ExprError} For the first row that fails, whose index is the error's `row`, unless there is an `onError`.
   */
  evaluateAll(
    rows: readonly Variables[] | Record<string, ArrayLike<unknown>>,
    options?: BatchOptions | number,
  ): unknown[];
}

export interface BatchOptions {
  /** Gives the result of a row that has failed. Its error has no JavaScript stack, which is most of what an error costs. */
  onError?: (error: ExprError, index: number) => unknown;
  /** The most steps that all rows may take together. Passing it throws, whatever `onError` would give. */
  totalSteps?: number;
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
  /** Explains a text as it would run now. It works on a copy of the session, which it leaves unchanged. */
  explain(source: string, options?: (StepOptions & TextOptions) | number): Explanation;
  /**
   * Calls a function of the script with copies of the arguments, and gives a copy of its result. A script's function in
   * that result is a JavaScript function. What it prints goes only to `onOutput`.
   *
   * The call has all of the limits, unless one of the session's `functions` makes it. It is then a part of the run that
   * is waiting, and a limit that it reaches ends that run.
   * @throws {ExprError} For a fault of the script, whose position is in the text that the error's `file` names; and for
   * an unknown name, or an argument that does not fit.
   * @example session.call("update", 0.016)
   */
  call(name: string, ...args: unknown[]): unknown;
  /** Gives a copy of what a top-level name holds, or `undefined` if there is no such name. A function can be called. */
  get(name: string): unknown;
  /**
   * Sets a top-level variable to a copy of the value, and makes it if there is none.
   * @throws {ExprError} For a constant, and for a value that does not fit the variable's type.
   */
  set(name: string, value: unknown): void;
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
  /** From `explain`: the display of its value in the last evaluation of its expression. Its `type` is then that value's, in every dialect. */
  value?: string;
  /** From `explain`: why it got no value in the last evaluation of its expression. */
  fate?: "skipped" | "failed";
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

/** Which steps of a run are wanted, and what is wanted with them. */
export interface StepOptions {
  /** Adds the steps "call", "return" and "assign", and gives each step its `frames`, `callers` and `printed`. */
  frames?: boolean;
  /** Gives each step its `nodes`, from which a viewer can show the tree's values as they were at that step. */
  nodes?: boolean;
  /** Gives the explanation a `timeline`. */
  timeline?: boolean;
  /** The first step that is wanted, from 0. */
  from?: number;
  /** How many steps are wanted. The default is 2,000. Where they are very costly to show, fewer come. */
  count?: number;
  /** How many steps of a run are followed at most. The default is 10 million, which takes a second or two. */
  horizon?: number;
}

export interface ExplainOptions extends Options, StepOptions {}

/** One thing that happened in a run. */
export interface Step {
  /**
   * A part got its value, was implicitly converted, was skipped, or failed. With `frames`, a function may also have been
   * called or have returned, or a place been assigned.
   */
  kind: "value" | "conversion" | "skip" | "failure" | "call" | "return" | "assign";
  /** That part, in the source. For a call it is the function's heading, and for an assignment its target. */
  start: number;
  end: number;
  /** In a session, the name of the earlier text that all positions of this step are in. One without a name is `<text N>`. */
  file?: string;
  /** The part's position in the tree of its text, counted from 0 at the root, each node before its children. */
  node: number;
  /** Its value, shortened if long. Empty for a skip, the error's message for a failure, and `fact(3)` for a call. */
  display: string;
  /** That value's type; empty for a skip, a failure and a call. */
  type: string;
  /** The whole expression after this step. For a call it is `fact(3)`, for a return `6`, for an assignment `a[2] = 7`. */
  text: string;
  /** Where the part is in `text`. */
  textStart: number;
  textEnd: number;
  /** The whole expression, in the source. */
  expression: { start: number; end: number };
  /** Whether it is the first step of this evaluation of its expression. Never true for a call, a return or an assignment. */
  isFirst: boolean;
  /** How many calls are in progress. A call and its return have the depth of the function's own steps. */
  depth: number;
  /** The number of the call that it belongs to. The top level's is 0. */
  activation: number;
  /** The loops of that call that it lies in, outermost first, each with the number of its round, from 1. */
  rounds: Round[];
  /** For a call and a return, the function's name. For an assignment, its target, such as `a[2]`. */
  name?: string;
  /**
   * Says more: "Int to Float" for a conversion, "yields" or "resumes" for a coroutine's return or call, and "caught",
   * "clean-up runs first" or "the run goes on" for the skip that follows a failure unless that is the last step.
   * It is "done" for a statement that gives no value, and "returns each of" for a return of several.
   */
  note?: string;
  /** With `frames`: innermost first, the top level last. Steps share the frames, and the array, that did not change. */
  frames?: Frame[];
  /** With `frames`: where each frame but the first is waiting, so `callers[0]` belongs to `frames[1]`. */
  callers?: Caller[];
  /** With `frames`: `output.slice(0, printed)` has been printed so far. */
  printed?: number;
  /**
   * With `nodes`: what has happened to the nodes of `tree` since the step before, in order. The first step of a window has
   * all that the calls in progress have come by.
   */
  nodes?: NodeChange[];
}

/** A call in progress, or the top level. */
export interface Frame {
  /** Empty for the top level. */
  name: string;
  variables: Variable[];
  /** How many frames are left out after this one. A stack of over 1,000 is cut in the middle, and `callers` likewise. */
  omitted?: number;
}

/** A little about every step of a run, by its position. */
export interface Timeline {
  /** Each is a position in `kindNames`. */
  kinds: Uint8Array;
  kindNames: Step["kind"][];
  depths: Uint32Array;
  /** It is -1 for a step in an earlier text. */
  starts: Int32Array;
}

export interface Explanation extends Result {
  /** The source with every implied parenthesis written. */
  grouped: string;
  /** Without `from` and `count`, the failure of a run is the last of them even if those before it are cut. */
  steps: Step[];
  /** The run has other steps than these. The result is whole all the same. */
  isCut: boolean;
  /** How many steps there are. The failure of a run is always the last. */
  total: number;
  /**
   * The run went on beyond the `horizon`, or up to a limit that the steps stop short of. `total` then counts the steps up
   * to there and the failure, if any, and the tree has the values that it had there.
   */
  isPartial: boolean;
  /** Each node has the `value` of its last evaluation. */
  tree: Node;
  timeline?: Timeline;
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
  evaluateAsync(source: string, variables?: Options["variables"], options?: Options): Promise<unknown>;
  compile(source: string, options?: Options): Rule;
  run(source: string, options?: Options): Result;
  createSession(options?: Options): Session;
  parse(source: string, options?: Options): ParseResult;
  statements(source: string, options?: StatementOptions): Statement[];
  explain(source: string, options?: ExplainOptions): Explanation;
  compare(source: string, options?: Options): Comparison[];
}
