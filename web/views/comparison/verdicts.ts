import type { Comparison, DialectId } from "exprlab";
import { shorten } from "../../text/wording.js";

const LONGEST_CELL = 400;
const LONGEST_EXPRESSION = 80;

/** A dialect's row in the comparison. Unlike a `Comparison`, it is flat and small enough to pass between threads. */
export interface Verdict extends Pick<Comparison, "dialect" | "source" | "display" | "type" | "missing" | "spelledIn"> {
  /** The start of the grouped text, and the offsets in it of the parentheses that were added. */
  grouped: string;
  added: number[];
  error: string | undefined;
  /** What the dialect took the text for, if not for the expression in question. */
  misreading: string | undefined;
  /** Rows with the same answer have the same number, from 0 for the commonest. A row with no answer has none. */
  camp: number | undefined;
  /** The dialect has a syntax error in its text, or lacks a part of it. */
  isUnreadable: boolean;
  /** The text was typed with this dialect chosen. */
  isChosen: boolean;
  /** Its text, read in its dialect, asks the same as the text that was typed. */
  keepsQuestion: boolean;
}

export function verdictsOf(
  comparisons: readonly Comparison[],
  chosen?: DialectId,
  addedTo?: (row: Comparison) => number[],
): Verdict[] {
  const answers = comparisons.map(answerOf);
  const share = (answer: string) => answers.filter((other) => other === answer).length;
  const camps = [...new Set(answers)].filter((answer) => answer !== undefined).sort((a, b) => share(b) - share(a));
  const original = comparisons.find(({ dialect, spelledIn }) => dialect === (spelledIn ?? chosen));
  return comparisons.map((row, index) => {
    const { dialect, source, grouped, display, type, missing, spelledIn, misreading, diagnostics } = row;
    const answer = answers[index];
    const error = diagnostics.find(({ severity }) => severity === "error");
    return {
      dialect,
      source,
      grouped: shorten(grouped, LONGEST_EXPRESSION),
      added: addedTo?.(row).filter((at) => at < LONGEST_EXPRESSION) ?? [],
      display: shorten(display, LONGEST_CELL),
      type,
      missing,
      spelledIn,
      error: error && shorten(error.message, LONGEST_CELL),
      misreading: misreading?.message,
      camp: answer === undefined ? undefined : camps.indexOf(answer),
      isUnreadable: isUnreadable(row),
      isChosen: dialect === chosen,
      keepsQuestion: row === original || keepsQuestion(row, original),
    };
  });
}

export function isUnreadable({ diagnostics }: Pick<Comparison, "diagnostics">): boolean {
  return diagnostics.some(({ severity, kind }) => severity === "error" && kind === "syntax");
}

/** Statements carry over as well as an expression does, where both dialects see statements. */
function keepsQuestion(row: Comparison, original: Comparison | undefined): boolean {
  if (isUnreadable(row)) return original !== undefined && isUnreadable(original);
  const kind = row.misreading?.kind;
  return kind === undefined || (kind !== "comment" && kind !== "term" && kind === original?.misreading?.kind);
}

/** Spelling is no disagreement: `True` and `true` are one answer, and so are `7/2` and `3.5`. */
function answerOf({ ok, missing, value, display, misreading }: Comparison): string | undefined {
  if (!ok || missing.length > 0 || misreading) return undefined;
  if (typeof value === "bigint") return `number ${value}`;
  if (value !== null && typeof value === "object") return display.replace(/\s/g, "");
  return `${typeof value} ${value}`;
}
