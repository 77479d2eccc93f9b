// Reads a script's variables from JSON.

import type { Diagnostic, Variables } from "exprlab";
import { printParseErrorCode, visit } from "jsonc-parser";

// The parser recurses.
const DEEPEST = 200;

const MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "this is not JSON; names and strings go in double quotes",
  InvalidNumberFormat: "this is not a number",
  UnexpectedEndOfNumber: "this number is not finished",
  PropertyNameExpected: "expected a name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected `:` before this",
  CommaExpected: "expected `,` before this",
  CloseBraceExpected: "expected `}`",
  CloseBracketExpected: "expected `]`",
  EndOfFileExpected: "nothing may follow the closing `}`",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "this string is not closed",
};

/** What word processors put in place of JSON's characters, besides those that Unicode itself calls variants. */
const STAND_INS: Record<string, string> = { "“": '"', "”": '"', "„": '"', "‘": '"', "’": '"', "−": "-", "–": "-" };

/** As the parser gives it: lines and columns count from 0. */
type Place = [start: number, length: number, line: number, column: number, ...rest: unknown[]];

class Fault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, ...[start, length, line, column]: Place) {
    super(message);
    const place = { start, end: start + length, line: line + 1, column: column + 1 };
    this.diagnostic = { severity: "error", kind: "syntax", code: "unexpected-token", message, ...place };
  }
}

/**
 * Reads what a person typed: a blank text has no variables, and a faulty one has none and says where its fault is.
 * @param parse The package's `parseVariables`, from whichever entry the caller has loaded. A second entry would put a
 * second copy of the package in the caller's bundle.
 */
export function readVariables(
  text: string,
  parse: (json: string) => Variables,
): { values: Variables; fault?: Diagnostic } {
  const fault = findFault(text);
  if (fault) return { values: {}, fault };
  return { values: text.trim() === "" ? {} : parse(text) };
}

/** The first fault in a text that should be a JSON object. `JSON.parse` does not say where that is. */
export function findFault(text: string): Diagnostic | undefined {
  const hasMark = text.startsWith("\ufeff");
  let depth = 0;

  const checkValue = (...place: Place) => {
    if (depth === 0) throw new Fault('the variables go in an object, such as `{"price": 30}`', ...place);
    if (depth > DEEPEST) throw new Fault(`this is nested more than ${DEEPEST} deep`, ...place);
  };

  try {
    visit(
      // A space keeps the offsets.
      hasMark ? ` ${text.slice(1)}` : text,
      {
        onObjectBegin(...place) {
          if (depth > 0) checkValue(...place);
          depth++;
        },
        onArrayBegin(...place) {
          checkValue(...place);
          depth++;
        },
        onObjectEnd: () => depth--,
        onArrayEnd: () => depth--,
        onLiteralValue: (_value, ...place) => checkValue(...place),
        onError(code, ...place) {
          const [start, length] = place;
          const stray =
            printParseErrorCode(code) === "InvalidSymbol" && describeStray(text.slice(start, start + length));
          if (stray) throw new Fault(stray, ...place);
          throw new Fault(MESSAGES[printParseErrorCode(code)] ?? "JSON does not allow this in a string", ...place);
        },
      },
      { disallowComments: true, allowEmptyContent: true },
    );
    return undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (hasMark && error.diagnostic.line === 1) error.diagnostic.column--;
    return error.diagnostic;
  }
}

/** Names the first character that only looks like one of JSON's, or is not seen at all. */
function describeStray(written: string): string | undefined {
  const [stray] = /[^\p{ASCII}\p{L}\p{M}]/u.exec(written) ?? [];
  if (!stray) return undefined;
  const code = `U+${stray.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  if (/\p{Cf}/u.test(stray)) return `JSON does not allow the invisible character ${code} here; delete it`;
  if (/\s/.test(stray)) return `JSON does not allow the special space ${code} here; type a plain space`;
  const plain = STAND_INS[stray] ?? stray.normalize("NFKC");
  return /^[!-~]$/.test(plain) ? `JSON does not allow \`${stray}\` (${code}) here; type \`${plain}\`` : undefined;
}
