// Reads the engine's replies, in the order in which `crate/wasm/replies.rs` writes them.

import type { Reader } from "./pieces.js";
import type { Diagnostic, Dialect, Node, Operator, ParseResult, Result, Token } from "./types.js";
import { readValue } from "./values-out.js";

export function readDialects(reader: Reader): Dialect[] {
  const readOperator = (): Operator => ({
    symbol: reader.nextText(),
    name: reader.nextText(),
    fixity: reader.nextText(),
    associativity: reader.nextText(),
    precedence: reader.nextNumber(),
  });
  return reader.nextList(() => ({
    id: reader.nextText(),
    name: reader.nextText(),
    description: reader.nextText(),
    lineComment: reader.nextText(),
    example: reader.nextText(),
    extensions: reader.nextList(() => reader.nextText()),
    operators: reader.nextList(readOperator),
  }));
}

export function readOutline(reader: Reader, source: string): ParseResult {
  const readToken = (): Token => ({ kind: reader.nextText(), start: reader.nextNumber(), end: reader.nextNumber() });
  return { tree: readTree(reader, source), tokens: reader.nextList(readToken), diagnostics: readDiagnostics(reader) };
}

/** Unless `isShown`, the reply has no display, type or output. */
export function readOutcome(reader: Reader, isShown: boolean): Result {
  const diagnostics = readDiagnostics(reader);
  return {
    ok: diagnostics.every(({ severity }) => severity !== "error"),
    value: readValue(reader),
    display: isShown ? reader.nextText() : "",
    type: isShown ? reader.nextText() : "",
    output: isShown ? reader.nextText() : "",
    diagnostics,
  };
}

/** The tree of a text that was refused whole. */
export function unreadTree(source: string): Node {
  const whole = { start: 0, end: source.length };
  return { kind: "program", ...whole, children: [{ kind: "error", ...whole, children: [] }] };
}

function readTree(reader: Reader, source: string): Node {
  /** The node last read at each depth. */
  const path: Node[] = [];
  for (let count = reader.nextNumber(); count > 0; count--) {
    const depth = reader.nextNumber();
    const kind = reader.nextText();
    const role = reader.nextText();
    const type = reader.nextText();
    const node: Node = { kind, start: reader.nextNumber(), end: reader.nextNumber(), children: [] };
    const label = source.slice(reader.nextNumber(), reader.nextNumber());
    if (label) node.label = label;
    if (role) node.role = role;
    if (type) node.type = type;
    path[depth - 1]?.children.push(node);
    path[depth] = node;
  }
  return path[0] ?? unreadTree(source);
}

function readDiagnostics(reader: Reader): Diagnostic[] {
  return reader.nextList(() => {
    const severity = reader.nextText<Diagnostic["severity"]>();
    const kind = reader.nextText<Diagnostic["kind"]>();
    const message = reader.nextText();
    const hint = reader.nextText();
    return {
      severity,
      kind,
      message,
      ...(hint && { hint }),
      start: reader.nextNumber(),
      end: reader.nextNumber(),
      line: reader.nextNumber(),
      column: reader.nextNumber(),
    };
  });
}
