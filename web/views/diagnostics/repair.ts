import type { Diagnostic } from "exprlab";
import { glimpse } from "../../text/wording.js";

const LONGEST_SUBJECT = 40;
/** A combining mark has nothing to stand on by itself. */
const UNSEEN = /^[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}]*$/u;

export type Fix = NonNullable<Diagnostic["fix"]>;

/** A fix, with what its button says. */
export interface Repair extends Fix {
  /** Such as "Replace with". */
  action: string;
  /** The code that the action is about. It is empty if that cannot be seen, and the action then names it. */
  subject: string;
}

/** @param source The text that the fix was made for. */
export function repairOf(fix: Fix, source: string): Repair {
  const { start, end, text } = fix;
  const isDeletion = text === "";
  const verb = isDeletion ? "Delete" : start === end ? "Insert" : "Replace with";
  const affected = isDeletion ? source.slice(start, end) : text;
  if (!UNSEEN.test(affected)) return { ...fix, action: verb, subject: glimpse(affected.trim(), LONGEST_SUBJECT) };
  return { ...fix, action: `${verb} ${isDeletion ? "the" : "a"} ${nameOfUnseen(affected)}`, subject: "" };
}

function nameOfUnseen(text: string): string {
  if (text.includes("\n")) return "line break";
  return /^ +$/.test(text) ? "space" : "invisible character";
}
