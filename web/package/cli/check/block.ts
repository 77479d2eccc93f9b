// What the readers of documents give.

import { words } from "../../../text/wording.js";

export interface CodeBlock {
  /** The names that its markup gives it, in lower case. Any of them may be its language. */
  labels: string[];
  /** Without the markup's indentation. Its lines are the document's, one for one. */
  code: string;
  /** Of the code's first line, or else of the markup's, from 1. */
  line: number;
  /** The words of the `exprlab:` comments since the block before, and `now=…` or `seed=…` for such attributes. */
  marks: string[];
}

const MARK_PREFIX = "exprlab:";

/** The words of a comment such as `exprlab: continue, fail`, and none for any other comment. */
export function marksIn(comment: string): string[] {
  const text = comment.trim().toLowerCase();
  return text.startsWith(MARK_PREFIX) ? words(text.slice(MARK_PREFIX.length)) : [];
}
