// Builds the package's results from what the engine gives.

import { takeDiagnostics } from "./diagnostics.js";
import type { Port } from "./generated/engine.js";
import type { Coded, FlatSyntax, NodeTable, TokenTable } from "./generated/model.js";
import { type Reader, Tag } from "./pieces.js";
import type { Node, ParseResult, Result, Token } from "./types.js";
import { readValue } from "./values-out.js";

/** Reads what `write_outcome` in `crate/wasm/mod.rs` wrote. Unless `isShown`, that has no display, type or output. */
export function readOutcome(port: Port, reader: Reader, isShown: boolean): Result {
  const value = readValue(reader);
  const hasDiagnostics = reader.tag() === Tag.true;
  const display = isShown ? reader.nextText() : "";
  const type = isShown ? reader.nextText() : "";
  const output = isShown ? reader.nextText() : "";
  // This comes last, since it may make wasm memory grow under the reader.
  const diagnostics = hasDiagnostics ? takeDiagnostics(port, reader) : [];
  return { ok: diagnostics.every(({ severity }) => severity !== "error"), value, display, type, output, diagnostics };
}

export function buildSyntax({ nodes, tokens, diagnostics }: FlatSyntax, source: string): ParseResult {
  return { tree: buildTree(nodes, source), tokens: buildTokens(tokens), diagnostics };
}

/** The tree of a text that was refused whole. */
export function unreadTree(source: string): Node {
  const whole = { start: 0, end: source.length };
  const unread: Node = { kind: "error", class: "error", ...whole, children: [] };
  return { kind: "program", class: "block", ...whole, children: [unread] };
}

/** Whether a text was refused whole, for passing a limit. It then has neither tokens nor a tree of its own. */
export function isRefused({ tokens, diagnostics }: ParseResult): boolean {
  return tokens.length === 0 && diagnostics.some(({ kind }) => kind === "limit");
}

function buildTree({ depths, descriptions, spans, labels }: NodeTable, source: string): Node {
  /** The node last built at each depth. */
  const path: Node[] = [];
  for (let row = 0; row < depths.length; row++) {
    const description = valueAt(descriptions, row);
    const node: Node = {
      kind: description.kind,
      class: description.class,
      start: spans.starts[row] as number,
      end: spans.ends[row] as number,
      children: [],
    };
    const label = source.slice(labels.starts[row], labels.ends[row]);
    if (label) node.label = label;
    if (description.role) node.role = description.role;
    if (description.type) node.type = description.type;
    if (description.isDeclared) node.isDeclared = true;
    const depth = depths[row] as number;
    path[depth - 1]?.children.push(node);
    path[depth] = node;
  }
  return path[0] ?? unreadTree(source);
}

function buildTokens({ kinds, spans }: TokenTable): Token[] {
  const tokens: Token[] = [];
  for (let row = 0; row < spans.starts.length; row++) {
    tokens.push({ kind: valueAt(kinds, row), start: spans.starts[row] as number, end: spans.ends[row] as number });
  }
  return tokens;
}

function valueAt<Value>({ values, positions }: Coded<Value>, row: number): Value {
  return values[positions[row] as number] as Value;
}
