// Reads the engine's replies, in the order in which `crate/wasm/replies.rs` writes them.

import type { Reader } from "./pieces.js";
import type {
  Bytecode,
  Diagnostic,
  Dialect,
  Instruction,
  Node,
  Operator,
  ParseResult,
  Result,
  Token,
  Word,
} from "./types.js";
import { type Allowance, readValue } from "./values-out.js";

/** What a probe recorded. */
export interface TraceEvent {
  happening: "value" | "conversion" | "skip";
  /** If it is about the first or the last child of the node at this range. */
  operand: 0 | -1 | undefined;
  depth: number;
  start: number;
  end: number;
  display: string;
  type: string;
  /** The type, or what says more than that: "integer". */
  sort: string;
}

export interface Trace {
  events: TraceEvent[];
  diagnostics: Diagnostic[];
}

/** A variable, or a field that is all that a text reads of one. */
export interface Column {
  name: string;
  /** How many of the following ones are its fields, at any depth. */
  under: number;
}

export interface Compilation {
  /** What the engine keeps it under. */
  id: number;
  /** The variables that a checker asked for. */
  asked: string[];
  columns: Column[];
  /** In the order of their first mention. */
  variables: string[];
  /** How far apart a row's cells are, which is also the most rows in a batch. */
  stride: number;
  /** The strings that its kernel may give, if it has one. */
  constants?: string[];
  /** None if it compiled. */
  diagnostics: Diagnostic[];
}

const HAPPENINGS = ["value", "conversion", "skip"] as const;
const OPERANDS = [undefined, 0, -1] as const;

export function readDialects(reader: Reader): Dialect[] {
  const readOperator = (): Operator => ({
    symbol: reader.nextText(),
    name: reader.nextText(),
    fixity: reader.nextText(),
    associativity: reader.nextText(),
    precedence: reader.nextNumber(),
  });
  const readPairs = () => Object.fromEntries(reader.nextList(() => [reader.nextText(), reader.nextText()] as const));
  return reader.nextList(() => ({
    id: reader.nextText(),
    name: reader.nextText(),
    description: reader.nextText(),
    lineComment: reader.nextText(),
    example: reader.nextText(),
    extensions: reader.nextList(() => reader.nextText()),
    operators: reader.nextList(readOperator),
    synonyms: readPairs(),
    constants: readPairs(),
    escapes: readPairs(),
  }));
}

export function readOutline(reader: Reader, source: string): ParseResult {
  const readToken = (): Token => ({ kind: reader.nextText(), start: reader.nextNumber(), end: reader.nextNumber() });
  return { tree: readTree(reader, source), tokens: reader.nextList(readToken), diagnostics: readDiagnostics(reader) };
}

/** Unless `isShown`, the reply has no display, type or output. */
export function readOutcome(reader: Reader, isShown: boolean, allowance?: Allowance): Result {
  const bytes = reader.nextNumber();
  allowance?.spend(bytes);
  const value = readValue(reader, allowance);
  const diagnostics = readDiagnostics(reader);
  return {
    ok: diagnostics.every(({ severity }) => severity !== "error"),
    value,
    display: isShown ? reader.nextText() : "",
    type: isShown ? reader.nextText() : "",
    output: isShown ? reader.nextText() : "",
    diagnostics,
  };
}

export function readCompilation(reader: Reader): Omit<Compilation, "id" | "asked"> {
  const diagnostics = readDiagnostics(reader);
  if (diagnostics.length > 0) return { columns: [], variables: [], stride: 0, diagnostics };
  const columns = reader.nextList(() => ({ name: reader.nextText(), under: reader.nextNumber() }));
  const mentions: { name: string; start: number }[] = [];
  for (let at = 0; at < columns.length; at += 1 + (columns[at] as Column).under) {
    mentions.push({ name: (columns[at] as Column).name, start: reader.nextNumber() });
  }
  const variables = mentions.sort((a, b) => a.start - b.start).map(({ name }) => name);
  const stride = reader.nextNumber();
  const constants = reader.nextNumber() ? reader.nextList(() => reader.nextText()) : undefined;
  return { columns, variables, stride, constants, diagnostics };
}

export function readTrace(reader: Reader): Trace {
  const readEvent = (): TraceEvent => {
    const event = {
      happening: HAPPENINGS[reader.nextNumber()] ?? "value",
      operand: OPERANDS[reader.nextNumber()],
      depth: reader.nextNumber(),
      start: reader.nextNumber(),
      end: reader.nextNumber(),
      display: reader.nextText(),
      type: reader.nextText(),
    };
    return { ...event, sort: reader.nextText().replace(/^an? /, "") || event.type };
  };
  return { events: reader.nextList(readEvent), diagnostics: readDiagnostics(reader) };
}

export function readBytecode(reader: Reader): Bytecode {
  const readFunction = () => {
    let position = 0;
    const readInstruction = (): Instruction => ({
      position: position++,
      name: reader.nextText(),
      operands: reader.nextText(),
      start: reader.nextNumber(),
      end: reader.nextNumber(),
    });
    return { name: reader.nextText(), instructions: reader.nextList(readInstruction) };
  };
  return { functions: reader.nextList(readFunction), diagnostics: readDiagnostics(reader) };
}

export function readVocabulary(reader: Reader): Word[] {
  return reader.nextList(() => {
    const word = { name: reader.nextText(), kind: reader.nextText<Word["kind"]>() };
    const [signature, owner] = [reader.nextText(), reader.nextText()];
    return { ...word, ...(signature && { signature }), ...(owner && { owner }) };
  });
}

/** The tree of a text that was refused whole. */
export function unreadTree(source: string): Node {
  const whole = { start: 0, end: source.length };
  return { kind: "program", ...whole, children: [{ kind: "error", ...whole, children: [] }] };
}

/** Whether a text was refused whole, for passing a limit. It then has neither tokens nor a tree of its own. */
export function isRefused({ tokens, diagnostics }: ParseResult): boolean {
  return tokens.length === 0 && diagnostics.some(({ kind }) => kind === "limit");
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

export function readDiagnostics(reader: Reader): Diagnostic[] {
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
