// Splits a text into terms, and says what each means in no dialect's spelling.

import { isRefused } from "../replies.js";
import type { Dialect, Engine, Node, Operator, ParseResult, Token } from "../types.js";

/** What a term stands for, in no dialect's spelling. */
export type Meaning =
  | { kind: "operator"; name: string; fixity: Operator["fixity"]; symbol: string; part: number }
  | { kind: "assignment"; isStatement: boolean }
  | { kind: "constant"; name: string }
  | { kind: "string"; value: string }
  | { kind: "number"; decimal: string | undefined; type: string };

/** A token, or the few that make one operator or literal. One without a meaning is copied. */
export interface Term {
  written: string;
  start: number;
  /** The kind of its first token. */
  kind: Token["kind"];
  /** The white space before it. */
  gap: string;
  meaning: Meaning | undefined;
}

/** By where it starts, a stretch of the source that has a meaning. */
type Marks = Map<number, { end: number; meaning: Meaning }>;

const LINE_END = /\r\n?|\n/;

/** A text, as one dialect parsed it. */
export interface Reading extends ParseResult {
  source: string;
  dialect: Dialect;
}

export function read(engine: Engine, source: string, dialect: Dialect): Reading {
  return { source, dialect, ...engine.parse(source, { dialect: dialect.id }) };
}

export function isReadable(parsed: ParseResult): boolean {
  return (
    !isRefused(parsed) && parsed.diagnostics.every(({ severity, kind }) => severity !== "error" || kind !== "syntax")
  );
}

/**
 * Splits a text that has no syntax error into terms. Comments are dropped, as one may be code in another dialect.
 * @param engine It tells what each string and number stands for. Without it, they have no meaning.
 */
export function findTerms({ source, dialect, tree, tokens }: Reading, engine?: Engine): Term[] {
  const code = tokens.filter(({ kind }) => kind !== "comment");
  const nodes = allNodes(tree);
  const operators = markOperators(source, nodes, code, dialect);
  const literals = markLiterals(source, nodes, dialect, engine);
  // Dialects disagree on where a line may break and on a last `;`, and one expression needs neither.
  const isOneExpression = tree.children.length === 1 && !nodes.some((node) => node !== tree && node.class === "block");
  const terms: Term[] = [];
  let end = 0;
  for (const token of code) {
    if (token.start < end) continue;
    const gap = terms.length > 0 ? plainGap(source.slice(end, token.start), isOneExpression) : "";
    const mark = literals.get(token.start) ?? operators.get(token.start);
    end = mark?.end ?? token.end;
    const { start, kind } = token;
    terms.push({ written: source.slice(start, end), start, kind, gap, meaning: mark?.meaning });
  }
  if (isOneExpression && terms.at(-1)?.written === ";") terms.pop();
  return terms;
}

export function allNodes(tree: Node): Node[] {
  const nodes = [tree];
  for (const node of nodes) for (const child of node.children) nodes.push(asWritten(child));
  return nodes;
}

/** The node itself, without the implicit conversions around it. */
export function asWritten(node: Node): Node {
  let inner = node;
  while (inner.class === "conversion" && inner.children[0]) inner = inner.children[0];
  return inner;
}

export function remember<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

function plainGap(gap: string, isOneLine: boolean): string {
  const lines = gap.split(LINE_END);
  if (isOneLine || lines.length === 1) return gap && " ";
  return `\n${/^[ \t]*/.exec(lines.at(-1) ?? "")?.[0]}`;
}

export function commonName({ name }: Operator, { synonyms }: Dialect): string {
  return synonyms[name] ?? name;
}

/** The tree, not the token, says whether a symbol is used as a prefix, an infix or a postfix operator. */
function markOperators(source: string, nodes: Node[], code: Token[], dialect: Dialect): Marks {
  const marks: Marks = new Map();
  const { tokenAfter, tokenBefore } = neighbours(source, code);
  const statements = new Set(nodes.flatMap((node) => (node.class === "block" ? node.children : [])));
  const mark = (fixity: Operator["fixity"], first: Token | undefined, last = first, part = 0) => {
    if (!first || !last) return;
    const written = source.slice(first.start, last.end).replaceAll(/\s/g, "").toLowerCase();
    const operator = dialect.operators.find(
      (candidate) => candidate.fixity === fixity && tokensOf(candidate)[part]?.toLowerCase() === written,
    );
    if (!operator) return;
    const name = commonName(operator, dialect);
    marks.set(first.start, {
      end: last.end,
      meaning: { kind: "operator", name, fixity, symbol: operator.symbol, part },
    });
  };
  for (const node of nodes) {
    const [first, second] = node.children;
    if (!first || node.class === "block") continue;
    const next = tokenAfter(first.end);
    if (node.class === "prefix") {
      mark("prefix", tokenBefore(first.start));
    } else if (node.class === "infix" && second) {
      mark("infix", next, tokenBefore(second.start));
    } else if (node.class === "ternary" && second) {
      mark("ternary", next);
      mark("ternary", tokenAfter(second.end), undefined, 1);
    } else if (node.class === "assignment" && second && next) {
      const end = tokenBefore(second.start)?.end ?? next.end;
      marks.set(next.start, { end, meaning: { kind: "assignment", isStatement: statements.has(node) } });
    } else if (first.start === node.start && first.end < node.end) {
      mark("postfix", next);
    }
  }
  return marks;
}

/** Finds the token after the one that ends at an offset, and the token before the one that starts at an offset. */
function neighbours(source: string, code: Token[]) {
  // Every row of a comparison needs these, and maps of a large text's tokens are slow to fill.
  const after = new Int32Array(source.length + 1).fill(-1);
  const before = after.slice();
  for (const [position, { start, end }] of code.entries()) {
    after[end] = position + 1;
    before[start] = position - 1;
  }
  return {
    tokenAfter: (end: number) => code[after[end] ?? -1],
    tokenBefore: (start: number) => code[before[start] ?? -1],
  };
}

/** The tokens that are respelled: both of a ternary operator, and of a pair of brackets only the first. */
export function tokensOf({ symbol, fixity }: Operator): string[] {
  if (fixity === "postfix" && /[)\]]$|^<>$/.test(symbol)) return [symbol.charAt(0)];
  return symbol.split(" ");
}

function markLiterals(source: string, nodes: Node[], dialect: Dialect, engine: Engine | undefined): Marks {
  const marks: Marks = new Map();
  const constants = new Map(Object.entries(dialect.constants).map(([name, word]) => [word.toLowerCase(), name]));
  const meaningOf = remember((written) => engine && readLiteral(engine, written, dialect));
  for (const { class: nodeClass, start, end } of nodes) {
    if (nodeClass === "constant") {
      const name = constants.get(source.slice(start, end).toLowerCase());
      if (name) marks.set(start, { end, meaning: { kind: "constant", name } });
    } else if (nodeClass === "literal") {
      const meaning = meaningOf(source.slice(start, end));
      if (meaning) marks.set(start, { end, meaning });
    }
  }
  return marks;
}

/** Plain decimals are what all dialects share. The engine says what any other literal means. */
function readLiteral(engine: Engine, written: string, dialect: Dialect): Meaning | undefined {
  if (/^\d+(\.\d+)?$/.test(written)) return undefined;
  const { ok, value, display, type } = engine.run(written, { dialect: dialect.id });
  if (!ok) return undefined;
  if (typeof value === "string") return { kind: "string", value };
  if (typeof value === "bigint") return { kind: "number", decimal: String(value), type };
  if (typeof value !== "number" || !Number.isFinite(value)) return { kind: "number", decimal: undefined, type };
  // The digits as written come first, since a dialect may round them in its own way.
  const digits = written.replaceAll("_", "");
  const isDecimal = /^[\d.]+(e[-+]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits));
  const isReal = isDecimal ? /\D/.test(digits) : display.includes(".");
  return { kind: "number", decimal: positional(isDecimal ? Number(digits) : value, isReal), type };
}

/** Without an exponent, which not every dialect reads. */
function positional(value: number, isReal: boolean): string {
  if (value < 0) return `(-${positional(-value, isReal)})`;
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const wholeDigits = Number(exponent) + 1;
  const digits = "0".repeat(Math.max(1 - wholeDigits, 0)) + mantissa.replace(".", "").padEnd(wholeDigits, "0");
  const point = Math.max(wholeDigits, 1);
  const fraction = digits.slice(point) || (isReal ? "0" : "");
  return digits.slice(0, point) + (fraction && `.${fraction}`);
}
