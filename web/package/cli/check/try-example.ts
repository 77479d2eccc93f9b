// Runs one example, and compares what happens with what it expects.

import { type Diagnostic, type Dialect, type DialectId, type Node, parse, type Result, type Session } from "exprlab";
import { LARGEST_SOURCE } from "../input.js";
import { asCell } from "../table.js";
import { withoutTerminator } from "../terminators.js";
import { type Expectation, readExample } from "./expectations.js";
import { cutIntoPieces, type Piece } from "./pieces.js";

export interface Finding {
  /** A warning fails nothing. */
  kind: "mismatch" | "warning";
  /** In the block, from 0. */
  line: number;
  message: string;
  hint?: string;
}

const MISPLACED = "a value can be expected only where a statement of the top level ends";

export function tryExample(code: string, dialect: Dialect, session: Session): Finding[] {
  const example = readExample(code, dialect);
  let output = "";
  let isWhole = true;
  const findings = cutIntoPieces(example, dialect).flatMap((piece) => {
    const result = runPiece(piece, dialect.id, session);
    const ofErrors = compareDiagnostics(piece, result, "error");
    // Each piece may print up to the output limit, but no document can expect more than its own length.
    output += result.output.slice(0, LARGEST_SOURCE - output.length);
    isWhole &&= ofErrors.length === 0;
    return [
      ...piece.misplaced.map(({ line }) => mismatch(line, MISPLACED)),
      ...ofErrors,
      ...compareDiagnostics(piece, result, "warning"),
      ...(ofErrors.length === 0 ? compareValue(piece, result) : []),
    ];
  });
  // After a surprise, missing output says nothing new.
  if (isWhole) findings.push(...compareOutput(ofKind(example, "output"), output));
  return findings.sort((a, b) => a.line - b.line);
}

function runPiece(piece: Piece, dialect: DialectId, session: Session): Result {
  if (ofKind(piece, "value").length === 0) return session.run(piece.source);
  const variable = assignedLast(piece.source, dialect);
  if (variable === undefined) return session.run(withoutTerminator(piece.source, dialect) ?? piece.source);
  const result = session.run(piece.source);
  return result.ok ? { ...result, display: session.run(variable).display } : result;
}

/** What the last statement declares or assigns. Few dialects give such a statement a value of its own. */
function assignedLast(source: string, dialect: DialectId): string | undefined {
  let node: Node | undefined = parse(source, { dialect }).tree.children.at(-1);
  while (node?.class === "binding-list" || node?.class === "expression-statement" || node?.class === "group") {
    node = node.children.at(-1);
  }
  const [target] = node?.children ?? [];
  const givesValue =
    node?.class === "assignment" || (node?.class === "binding" && node.children.at(-1)?.role === "value");
  return target && givesValue ? source.slice(target.start, target.end) : undefined;
}

function compareDiagnostics(piece: Piece, result: Result, severity: "error" | "warning"): Finding[] {
  const wanted = ofKind(piece, severity);
  const found = result.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
  if (wanted.length === 0) return found.map((diagnostic) => surprise(piece, diagnostic));
  const got = found[0] ? `got: ${found[0].message}` : "there was none";
  return wanted
    .filter(({ text }) => !found.some(({ message }) => message.includes(text)))
    .map(({ line, text }) =>
      mismatch(line, `expected ${text ? `the ${severity} "${text}"` : `any ${severity}`}, but ${got}`),
    );
}

function surprise(piece: Piece, { severity, line, message, hint }: Diagnostic): Finding {
  const kind = severity === "error" ? "mismatch" : "warning";
  return { kind, line: piece.line + line - 1, message: `${severity}: ${message}`, hint };
}

function compareValue(piece: Piece, { display }: Result): Finding[] {
  return ofKind(piece, "value")
    .filter(({ text }) => text !== display)
    .map(({ line, text }) => mismatch(line, `expected ${text || "no value"}, but got ${display || "no value"}`));
}

/** Only the first difference counts, since one lost line shifts all the rest. */
function compareOutput(wanted: Expectation[], output: string): Finding[] {
  const last = wanted.at(-1);
  if (!last) return [];
  const printed = output === "" ? [] : output.replace(/\n$/, "").split("\n", wanted.length + 1);
  for (const [index, { line, text }] of wanted.entries()) {
    const got = printed[index]?.trimEnd();
    if (got === text) continue;
    return [mismatch(line, `expected the output "${text}", but got ${got === undefined ? "none" : `"${got}"`}`)];
  }
  const spare = printed[wanted.length];
  return spare === undefined ? [] : [mismatch(last.line, `expected no more output, but got "${spare}"`)];
}

function ofKind({ expectations }: { expectations: Expectation[] }, kind: Expectation["kind"]): Expectation[] {
  return expectations.filter((expectation) => expectation.kind === kind);
}

/** The message is cut at once, since it may quote megabytes, and a block may have thousands of findings. */
function mismatch(line: number, message: string): Finding {
  return { kind: "mismatch", line, message: asCell(message) };
}
