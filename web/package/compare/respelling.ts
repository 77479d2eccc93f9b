// Rewrites a text, token by token, in another dialect's spelling. The grouping is left to that dialect.

import type { Dialect, Engine, Operator } from "../types.js";
import { allNodes, commonName, type Meaning, type Reading, read, remember, type Term, tokensOf } from "./terms.js";

/** Something that a dialect has no counterpart for, at its first place in the respelled source. */
export interface Lack {
  written: string;
  description: string;
  start: number;
  end: number;
}

/** A text that the dialect has no words for, or else its reading and the terms that it is meant to have. */
export type Respelling = { source: string; lacks: Lack[] } | { reading: Reading; terms: Term[] };

/** A term in the new spelling. What it lacks stays as it was written. */
interface Piece extends Term {
  isLacking: boolean;
  /** The parentheses that are added before and after it. */
  opening: string;
  closing: string;
}

export function respell(engine: Engine, terms: Term[], dialect: Dialect): Respelling {
  const canAssign = remember((probe) => readsAsAssignment(engine, probe, dialect));
  const pieces = terms.map((term): Piece => {
    const text = spell(term, dialect, canAssign);
    const { written, kind, gap, meaning } = term;
    const isLacking = text === undefined;
    return { written: text ?? written, start: 0, kind, gap, meaning, isLacking, opening: "", closing: "" };
  });
  const source = layOut(pieces);
  const lacks = findLacks(pieces);
  if (lacks.length > 0) return { source, lacks };
  const plain = read(engine, source, dialect);
  shieldOperators(pieces, plain);
  const shielded = layOut(pieces);
  return { reading: shielded === source ? plain : read(engine, shielded, dialect), terms: pieces };
}

/** Undefined if the dialect lacks it. */
function spell(
  { written, meaning }: Term,
  dialect: Dialect,
  canAssign: (probe: string) => boolean,
): string | undefined {
  switch (meaning?.kind) {
    case undefined:
      return written;
    case "operator": {
      const counterpart = dialect.operators.find(
        (operator) => operator.fixity === meaning.fixity && commonName(operator, dialect) === meaning.name,
      );
      return counterpart && tokensOf(counterpart)[meaning.part];
    }
    case "assignment":
      return canAssign(meaning.isStatement ? `a ${written} b` : `(a ${written} b)`) ? written : undefined;
    case "constant":
      return dialect.constants[meaning.name];
    case "string":
      return `"${Array.from(meaning.value, (character) => dialect.escapes[character] ?? character).join("")}"`;
    case "number":
      return meaning.decimal;
  }
}

/** Where assignment is a statement it is not in the table of operators, so the parser is asked. */
function readsAsAssignment(engine: Engine, probe: string, dialect: Dialect): boolean {
  const { tree } = engine.parse(probe, { dialect: dialect.id });
  const nodes = allNodes(tree);
  return (
    nodes.some((node) => node.class === "assignment") &&
    nodes.every((node) => node.class !== "infix" && node.class !== "error") &&
    tree.children.length === 1
  );
}

function fixityOf({ meaning }: Term): Operator["fixity"] | undefined {
  if (meaning?.kind === "assignment") return "infix";
  return meaning?.kind === "operator" ? meaning.fixity : undefined;
}

/** Joins the pieces, and notes where each starts. */
function layOut(pieces: Piece[]): string {
  let source = "";
  for (const [position, piece] of pieces.entries()) {
    const before = pieces[position - 1];
    if (before) source += gapBetween(before, piece);
    piece.start = source.length + piece.opening.length;
    source += piece.opening + piece.written + piece.closing;
  }
  return source;
}

/** Operators never touch, because together they may be another token, such as `--` or `<-`. */
function gapBetween(before: Piece, piece: Piece): string {
  const [left, right] = [fixityOf(before), fixityOf(piece)];
  if ([left, right].some((fixity) => fixity === "infix" || fixity === "ternary")) return " ";
  const followsWord = /\w/.test(before.written.slice(-1));
  if (left === "prefix") return followsWord || right === "prefix" ? " " : "";
  return piece.gap || (followsWord && /^\w/.test(piece.written) ? " " : "");
}

function findLacks(pieces: Piece[]): Lack[] {
  const lacks = new Map<string, Lack>();
  for (const { isLacking, meaning, written, start } of pieces) {
    if (!isLacking || !meaning) continue;
    const isSplit = meaning.kind === "operator" && (meaning.fixity === "ternary" || meaning.fixity === "postfix");
    const whole = isSplit ? meaning.symbol : written;
    if (lacks.has(whole)) continue;
    lacks.set(whole, { written: whole, description: describe(meaning), start, end: start + written.length });
  }
  return [...lacks.values()];
}

function describe(meaning: Meaning): string {
  if (meaning.kind === "assignment")
    return meaning.isStatement ? "an assignment" : "an assignment inside an expression";
  if (meaning.kind === "number") return `a literal of the type ${meaning.type}`;
  return meaning.kind === "string" ? "a string" : meaning.name;
}

/** Adds parentheses that group nothing anew, where the dialect would take an operator for something else. */
function shieldOperators(pieces: Piece[], { tree, tokens, dialect }: Reading): void {
  const positions = new Map(pieces.map(({ start }, position) => [start, position]));
  const byEnd = new Map(pieces.map((piece) => [piece.start + piece.written.length, piece]));
  const operatorAt = (start: number) => {
    const piece = pieces[positions.get(start) ?? -1];
    return piece?.meaning?.kind === "operator" && piece.meaning.fixity === "infix" ? piece : undefined;
  };
  const enclose = (first: Piece | undefined, last: Piece | undefined) => {
    if (!first || !last) return;
    first.opening += "(";
    last.closing += ")";
  };
  // As a statement, `x = 5` assigns. `(x = 5)` compares.
  for (const { class: nodeClass, label, start, end, children } of allNodes(tree)) {
    if (nodeClass !== "assignment" || !children[0]) continue;
    // An assignment that recovery made up in a broken text has no operator of its own.
    const operator = operatorAt(children[0].end + 1);
    if (operator && operator.written === label) enclose(pieces[positions.get(start) ?? -1], byEnd.get(end));
  }
  // `a < b > c` has a type in angle brackets. `a < (b) > c` has none.
  const openings = dialect.operators.filter(({ fixity }) => fixity === "postfix").flatMap(tokensOf);
  for (const { kind, start } of tokens) {
    if (kind !== "punctuation" || !openings.includes(operatorAt(start)?.written ?? "")) continue;
    const operand = pieces[(positions.get(start) ?? -1) + 1];
    enclose(operand, operand);
  }
}
