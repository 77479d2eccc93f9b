// Runs an example, and words what it gave.

import type { Diagnostic, Result } from "exprlab/slim";
import { lineFinder } from "../../text/lines.js";
import { glimpse, shorten } from "../../text/wording.js";
import { digest } from "../../views/diagnostics/digest.js";
import { type Findings, findingsOf } from "../../views/diagnostics/findings.js";
import type { LineReport, Report } from "../engine/protocol.js";
import { isClonable } from "./clonable.js";
import { type Context, isAtLimit } from "./context.js";
import type { Piece } from "./pieces.js";
import { type Origin, placeDiagnostic } from "./placing.js";
import { findPreamble, linkTo, preambles } from "./standalone.js";
import { boundName, isBareExpression, isBinding } from "./statements.js";

const MOST_DIAGNOSTICS = 20;
const LONGEST_NOTE = 300;
/** Of a list, whose every line may display and print megabytes. */
const LONGEST_LINE_TEXT = 2 ** 16;

interface Outcome {
  piece: Piece;
  result: Result;
  headline: string;
  headlineType: string;
}

export async function reportOf(context: Context): Promise<Report> {
  const { source } = context.example;
  context.runWhatComesBefore();
  const definitions = [...context.definitions];
  const pieces = context.piecesOf(context.example);
  const outcomes: Outcome[] = [];
  const isList = pieces.length > 1;
  for (const piece of pieces) {
    const whole = context.run(piece.text, originOf(context, piece));
    const result = isList ? abridged(whole, piece === pieces.at(-1)) : whole;
    outcomes.push({ piece, result, ...headlineOf(context, piece, result) });
    if (isAtLimit(result)) break;
  }
  const last = outcomes.at(-1) as Outcome;
  const result = merge(context, outcomes, last.result);
  const lineOf = lineFinder(source);
  const preamble = isList
    ? preambles(context, definitions)[0]
    : (findPreamble(context, definitions, source, last.result) ?? preambles(context, definitions)[0]);
  return {
    result,
    headline: isList ? "" : last.headline,
    headlineType: isList ? "" : last.headlineType,
    findings: firstFindings(result.diagnostics, source),
    blocksByFile: blocksByFile(context),
    lines: isList ? outcomes.map((outcome) => lineReport(outcome, lineOf)) : [],
    tokens: context.parse(source).tokens,
    fragment: await linkTo(context, preamble + source),
    authorsFault: context.authorsFault,
  };
}

function originOf({ example }: Context, { start, end }: Piece): Origin {
  return { passage: example, start, end };
}

/** They stay in the order of the block's lines. */
function firstFindings(diagnostics: Diagnostic[], source: string): Findings {
  return findingsOf({ shown: diagnostics.slice(0, MOST_DIAGNOSTICS), counts: digest(diagnostics).counts }, source);
}

function blocksByFile({ origins, example }: Context): Map<string, number> {
  const inEarlier = [...origins].filter(([, { passage }]) => passage !== example);
  return new Map(inEarlier.map(([file, { passage }]) => [file, example.earlier.indexOf(passage)]));
}

function abridged(result: Result, keepsValue: boolean): Result {
  const [display, output] = [shorten(result.display, LONGEST_LINE_TEXT), shorten(result.output, LONGEST_LINE_TEXT)];
  return { ...result, display, output, value: keepsValue || result.value === null ? result.value : undefined };
}

/** The null that a statement leaves behind says nothing, but the value of a name that it defines does. */
function headlineOf(context: Context, { statements, binds }: Piece, { ok, value, display, type }: Result) {
  const statement = statements?.at(-1);
  const name = ok ? boundName(statement, binds) : undefined;
  const bound = name ? context.peek(name) : undefined;
  if (bound?.ok) return { headline: `${name} = ${bound.display}`, headlineType: bound.type };
  const dialect = context.engine.dialects.find(({ id }) => id === context.example.dialect);
  const isNull = value === null && display === dialect?.constants.null;
  return isNull && !isBareExpression(statement)
    ? { headline: "", headlineType: "" }
    : { headline: display, headlineType: type };
}

function lineReport({ piece, result, headline }: Outcome, lineOf: (offset: number) => number): LineReport {
  const { ok, display, type, output, diagnostics } = result;
  const { start, end, text, statements } = piece;
  const bare = (words: string) => words.replace(/[\s"']/g, "");
  const statement = statements?.at(-1);
  const repeatsLine = isBinding(statement) && bare(text.slice(0, statement?.end)).endsWith(bare(headline));
  const error = diagnostics.find(({ severity }) => severity === "error");
  const note = error?.message ?? (repeatsLine ? "" : headline || output.trimEnd());
  const line = lineOf(start + Math.min(error?.start ?? (statement?.end ?? 1) - 1, text.length));
  return { ok, display, type, start, end, line, isPrinted: ok && !headline, note: glimpse(note, LONGEST_NOTE) };
}

/** The result of the whole block, with positions in its source. */
function merge(context: Context, outcomes: Outcome[], last: Result): Result {
  return {
    ...last,
    ok: outcomes.every(({ result }) => result.ok),
    value: isClonable(last.value) ? last.value : undefined,
    output: outcomes.map(({ result }) => result.output).join(""),
    diagnostics: outcomes.flatMap(({ piece, result }) =>
      digest(result.diagnostics).shown.map((diagnostic) =>
        placeDiagnostic(diagnostic, originOf(context, piece), context.origins),
      ),
    ),
  };
}
