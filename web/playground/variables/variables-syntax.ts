import type { Diagnostic, Token } from "exprlab";
import { parseVariables } from "exprlab/slim";
import { createScanner } from "jsonc-parser";
import { readVariables } from "../../text/read-variables.js";
import { type TokenTable, tabulateTokens } from "../../views/editor/token-table.js";

export interface VariablesSyntax {
  names: string[];
  tokens: TokenTable;
  /** The first fault, if there is one: what follows it is guesswork. */
  diagnostics: Diagnostic[];
}

export function variablesSyntax(text: string): VariablesSyntax {
  const { values, fault } = readVariables(text, parseVariables);
  return { names: Object.keys(values), tokens: tabulateTokens(tokensOf(text)), diagnostics: fault ? [fault] : [] };
}

function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  const scanner = createScanner(text, true);
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const first = text.charAt(start);
    const previous = tokens.at(-1);
    if (first === ":" && previous?.kind === "string") previous.kind = "property";
    tokens.push({ kind: first === '"' ? "string" : "{}[]:,".includes(first) ? "punctuation" : "constant", start, end });
  }
  return tokens;
}
