// Finds out whether a dialect read a text as something else than one expression with the terms that were meant.

import type { Comparison, Engine, Node } from "../types.js";
import { asWritten, findTerms, isReadable, type Reading, read, type Term } from "./terms.js";

export type Misreading = NonNullable<Comparison["misreading"]>;

const LONGEST_QUOTE = 40;

/**
 * A text with a syntax error has none, since its diagnostic says more.
 * @param meant The terms that the text should have, each at its place in that text.
 */
export function findMisreading(engine: Engine, reading: Reading, meant?: Term[]): Misreading | undefined {
  if (!isReadable(reading)) return undefined;
  return findStatements(engine, reading) ?? findComment(reading) ?? (meant && findOtherTerm(reading, meant));
}

function misreading(
  { source, dialect }: Reading,
  kind: Misreading["kind"],
  { start, end }: { start: number; end: number },
  description: string,
): Misreading {
  const part = source.slice(start, end);
  const isQuotable = part.length <= LONGEST_QUOTE && !/[`\r\n]/.test(part);
  const isWhole = kind !== "comment" && kind !== "term";
  const quote = isWhole ? "this" : isQuotable ? `\`${part}\`` : "a part of this";
  return { kind, message: `${dialect.name} reads ${quote} as ${description}`, start, end };
}

function findStatements(engine: Engine, reading: Reading): Misreading | undefined {
  const { children } = reading.tree;
  const [first, last] = [children[0], children.at(-1)];
  if (!first || !last) return undefined;
  if (first !== last) {
    return misreading(reading, "statements", { start: first.start, end: last.end }, `${children.length} statements`);
  }
  const node = asWritten(first.class === "expression-statement" ? (first.children[0] ?? first) : first);
  if (node.class === "assignment") return misreading(reading, "assignment", node, "an assignment");
  if (isCallWithoutBrackets(node, reading)) return misreading(reading, "call", node, "a call without brackets");
  return isStatement(engine, node, reading) ? misreading(reading, "statement", node, "a statement") : undefined;
}

function isCallWithoutBrackets(node: Node, { tokens }: Reading): boolean {
  const [callee, argument] = node.children;
  if (node.class !== "call" || !callee || !argument) return false;
  return !tokens.some(({ kind, start, end }) => kind !== "comment" && start >= callee.end && end <= argument.start);
}

/** In some dialects a condition or a loop is an expression. The parser then takes it between parentheses. */
function isStatement(engine: Engine, node: Node, { source, dialect }: Reading): boolean {
  if (["definition", "binding", "binding-list"].includes(node.class)) return true;
  if (node.class !== "control" && node.class !== "block") return false;
  return !isReadable(read(engine, `(${source.slice(node.start, node.end)})`, dialect));
}

/** A comment above the expression is a heading, and takes nothing from it. */
function findComment(reading: Reading): Misreading | undefined {
  const codeStart = reading.tokens.find(({ kind }) => kind !== "comment")?.start ?? 0;
  const comment = reading.tokens.find(({ kind, start }) => kind === "comment" && start >= codeStart);
  return comment && misreading(reading, "comment", comment, "a comment");
}

function findOtherTerm(reading: Reading, meant: Term[]): Misreading | undefined {
  const found = findTerms(reading);
  let position = 0;
  for (const term of meant) {
    while ((found[position + 1]?.start ?? Infinity) <= term.start) position++;
    const other = found[position];
    if (!other || isSameTerm(term, other)) continue;
    const { start, written } = other;
    return misreading(reading, "term", { start, end: start + written.length }, describe(other));
  }
  return undefined;
}

function isSameTerm(meant: Term, found: Term): boolean {
  // A literal with a negative value is respelled as a negation in parentheses.
  if (meant.meaning?.kind === "number" && meant.written.startsWith("(")) return true;
  return meant.start === found.start && describe(meant) === describe(found);
}

/** Says what a term is, in words that are the same whichever dialect spells it. */
function describe({ meaning, kind }: Term): string {
  switch (meaning?.kind) {
    case "operator":
      return `the ${meaning.fixity} operator “${meaning.name}”`;
    case "assignment":
      return "an assignment";
    case "constant":
      return `the constant “${meaning.name}”`;
    case "string":
    case "number":
      return "a literal";
    case undefined:
      if (kind === "string" || kind === "number") return "a literal";
      if (kind === "operator" || kind === "punctuation") return "punctuation";
      return kind === "keyword" ? "a keyword" : "a name";
  }
}
