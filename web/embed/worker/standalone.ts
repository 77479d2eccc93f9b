// A session cannot be linked to, so these find a text that does the same by itself.

import type { Diagnostic, Result } from "exprlab/slim";
import { writeLink } from "../../link/link.js";
import { findFault } from "../../text/read-variables.js";
import { type Context, isAtLimit } from "./context.js";
import { isBareExpression } from "./statements.js";

/**
 * What must stand before `text` for it to give `expected` in a clean run; undefined if nothing is found that does.
 * @param definitions What had run before it in the session.
 */
export function findPreamble(context: Context, definitions: string[], text: string, expected: Result) {
  if (definitions.length === 0) return "";
  // A run that reaches a limit is too dear to repeat.
  if (isAtLimit(expected)) return preambles(context, definitions)[0];
  const doesTheSame = (preamble: string) => {
    const { ok, display, output, diagnostics } = context.engine.run(preamble + text, context.options);
    const isSameError = faultOf(diagnostics, preamble.length) === faultOf(expected.diagnostics, 0);
    return (
      ok === expected.ok && (ok || isSameError) && display === expected.display && output.endsWith(expected.output)
    );
  };
  return doesTheSame("") ? "" : preambles(context, definitions).find(doesTheSame);
}

/** Tells the last fault by its code and by its place in the text that starts at `offset`. */
function faultOf(diagnostics: Diagnostic[], offset: number): string {
  const last = diagnostics.at(-1);
  if (!last) return "";
  // A session places a fault in an earlier text at the call that led there, and a single text where it arose.
  const start = last.stack?.at(-1)?.start ?? last.start;
  return `${last.code} ${start - offset}`;
}

/** Some dialects need a `;` to keep two texts apart, and others refuse one. */
export function preambles(context: Context, definitions: string[]): string[] {
  const parts = definitions.map((text) => withoutFinalExpression(context, text)).filter((text) => text.trim());
  return ["\n", "\n;\n"].map((separator) => parts.map((part) => part + separator).join(""));
}

/** Checked dialects allow an expression only at the very end. */
function withoutFinalExpression(context: Context, text: string): string {
  const last = context.parse(text).tree.children.at(-1);
  // One that a `;` ends, or that the dialect makes a statement of, may stand anywhere.
  if (!last || last.class === "expression-statement" || !isBareExpression(last)) return text;
  return text.slice(last.end).trimStart().startsWith(";") ? text : text.slice(0, last.start);
}

export function linkTo({ example, options, fixed }: Context, source: string): Promise<string | undefined> {
  const written = [...example.earlier, example]
    .map(({ variables }) => variables.trim())
    .filter((json) => !findFault(json));
  // The members are joined as text, since JSON.stringify writes neither `30.0` nor a whole number of any size.
  // A later member replaces an earlier one, so of two equal texts it is the later that stays.
  const distinct = [...new Set(written.reverse())].reverse();
  const members = distinct.map((json) => json.slice(1, -1).trim()).filter(Boolean);
  const variables = Object.keys(options.variables ?? {}).length > 0 ? `{${members.join(", ")}}` : "";
  return writeLink({ dialect: example.dialect, source, variables, ...fixed, views: [], step: 0 });
}
