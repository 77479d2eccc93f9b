/** A language that exprlab runs. */
export type DialectId = "ml" | "catspeak" | "sgscript" | "krypton";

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

export interface Options {
  /** The default is the first of `dialects`. */
  dialect?: DialectId;
  /** Copied into the script, which never touches the originals. Only own properties count. */
  variables?: Record<string, unknown>;
  /** The only host code that a script can call. Arguments and results are copied. */
  functions?: Record<string, HostFunction>;
  /** For statically typed dialects: a variable's or function's type, in the dialect's words. Others ignore it. */
  types?: Record<string, string>;
  limits?: Limits;
}

export interface Diagnostic {
  /** What a script writes to its error stream is "info". */
  severity: "error" | "warning" | "info";
  kind: "syntax" | "type" | "runtime" | "limit";
  /** Code in a message or a hint is in `backticks`. */
  message: string;
  hint?: string;
  /** UTF-16 offsets: `source.slice(start, end)` is the culprit. */
  start: number;
  end: number;
  /** From 1. */
  line: number;
  column: number;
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

export interface Node {
  /**
   * Such as "binary" or "call". A part that is missing or could not be read is an "error".
   * A "conversion" is not written: it stands around a value that is implicitly converted to its `type`.
   */
  kind: string;
  start: number;
  end: number;
  children: Node[];
  /** Its operator, name or literal, as written. */
  label?: string;
  /** What it is to its parent, such as "left" or "condition". */
  role?: string;
  /** In statically typed dialects, once the text has no syntax error. */
  type?: string;
}

export interface Token {
  kind:
    | "keyword"
    | "name"
    | "property"
    | "function"
    | "number"
    | "string"
    | "constant"
    | "operator"
    | "punctuation"
    | "comment"
    | "invalid";
  start: number;
  end: number;
}

export interface ParseResult {
  /** It can be as deep as the text is long: walk it with a loop. */
  tree: Node;
  tokens: Token[];
  diagnostics: Diagnostic[];
}

export interface Operator {
  symbol: string;
  name: string;
  fixity: "prefix" | "infix" | "postfix" | "ternary";
  /** A higher one binds tighter. */
  precedence: number;
  associativity: "left" | "right";
}

export interface Dialect {
  id: DialectId;
  name: string;
  description: string;
  /** With their dots. */
  extensions: string[];
  lineComment: string;
  /** A first program to show. */
  example: string;
  /** From the tightest. */
  operators: Operator[];
}
