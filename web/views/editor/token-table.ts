import type { Token } from "exprlab";

/** Tokens by column, in source order: far quicker to pass between threads than an object for each. */
export interface TokenTable {
  kind: Token["kind"][];
  start: Uint32Array;
  end: Uint32Array;
}

export function tabulateTokens(tokens: readonly Token[]): TokenTable {
  return {
    kind: tokens.map((token) => token.kind),
    start: Uint32Array.from(tokens, (token) => token.start),
    end: Uint32Array.from(tokens, (token) => token.end),
  };
}

/** The tokens that overlap `from..to`. */
export function* tokensBetween(table: TokenTable, from: number, to: number): Generator<Token> {
  for (let index = firstEndingAfter(table, from); ; index++) {
    const kind = table.kind[index];
    const start = table.start[index];
    const end = table.end[index];
    if (kind === undefined || start === undefined || end === undefined || start >= to) return;
    yield { kind, start, end };
  }
}

function firstEndingAfter({ end }: TokenTable, offset: number): number {
  let low = 0;
  let high = end.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((end[middle] ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
