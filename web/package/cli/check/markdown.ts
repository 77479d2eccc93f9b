// Finds the fenced code blocks of a Markdown text.

import markdownIt, { type StateBlock, type Token } from "markdown-it";
import { type CodeBlock, marksIn } from "./block.js";

const INDENT = 4;
/** MkDocs opens admonitions and tabs so, and indents their bodies. */
const CONTAINER_HEADER = /^(?:!!!|\?\?\?\+?|===[+!]*) +\S/;
const MYST_CODE = /^\{(?:code-block|code|sourcecode)\}/;
const MYST_OPTIONS = /^(?::[\w-]+:.*\n)*/;
/** HTML's, and MDX's. */
const COMMENT = /^\s*(?:<!--(.*?)-->|\{\/\*(.*?)\*\/\})/s;

const [readQuote] = markdownIt("zero").enable("blockquote").block.ruler.getRules("");
const parser = markdownIt({ html: true });
parser.core.ruler.enableOnly(["normalize", "block"]);
parser.block.ruler.at("code", readIndentedAsBlocks);
parser.block.ruler.at("blockquote", readMarkedQuote, { alt: ["paragraph", "reference", "blockquote", "list"] });
// The rule for underlined headings would search the rest of the paragraph anew from each header.
parser.block.ruler.before("lheading", "container_header", skipContainerHeader);

export function readMarkdown(text: string): CodeBlock[] {
  const blocks: CodeBlock[] = [];
  let marks: string[] = [];
  for (const token of parser.parse(text, {})) {
    if (token.type === "fence") {
      blocks.push({ ...readFence(token), marks: [...marks, ...marksOfAttributes(token.info)] });
      marks = [];
    } else {
      const [, html, mdx] = COMMENT.exec(token.content) ?? [];
      for (const mark of marksIn(html ?? mdx ?? "")) marks.push(mark);
    }
  }
  return blocks;
}

function readFence({ info, content, map }: Token): Omit<CodeBlock, "marks"> {
  const header = info.trim().toLowerCase();
  // The map counts from 0, and starts at the fence, which may be the file's last line.
  const line = (map?.[0] ?? 0) + (content === "" ? 1 : 2);
  if (!MYST_CODE.test(header)) return { labels: labelsOf(header), code: content, line };
  const code = content.replace(MYST_OPTIONS, (options) => options.replace(/[^\n]/g, ""));
  return { labels: labelsOf(header.replace(MYST_CODE, "").trim()), code, line };
}

/** A live block takes its time and seed from `data-now` and `data-seed`, so the check must run with the same ones. */
function marksOfAttributes(header: string): string[] {
  const attributes = header.matchAll(/\bdata-(now|seed)=(?:"([^"]+)"|'([^']+)'|([^\s"'}]+))/g);
  return Array.from(attributes, ([, name, ...values]) => `${name}=${values.join("")}`);
}

/** From `a title="x"`, `a,editable`, `a{1,3}`, `{a}` or `{.text .a data-lang="b"}`. */
function labelsOf(header: string): string[] {
  const [, first] = /^\{? *([\w+#-]+)/.exec(header) ?? [];
  const attributes = header.matchAll(/(?:[{\s]\.|\bdata-lang=["']?)([\w+#-]+)/g);
  return [first, ...Array.from(attributes, ([, name]) => name)].filter((name) => name !== undefined);
}

/** To CommonMark an indented fence is literal text, but generators indent the bodies of admonitions, tabs and tags. */
function readIndentedAsBlocks(state: StateBlock, startLine: number, endLine: number): boolean {
  if ((state.sCount[startLine] ?? 0) - state.blkIndent < INDENT) return false;
  // The parser would give up on the rest of the text, and not just on this line.
  if (state.level + 1 >= (parser.options.maxNesting ?? 0)) return false;
  state.blkIndent += INDENT;
  state.level++;
  parser.block.tokenize(state, startLine, endLine);
  state.level--;
  state.blkIndent -= INDENT;
  return true;
}

/** Ends a quote at its last `>`. No fence goes on without one, and the search for lines that do can be quadratic. */
function readMarkedQuote(state: StateBlock, startLine: number, endLine: number, isProbe: boolean): boolean {
  const isMarked = (line: number) =>
    state.src[startOf(state, line)] === ">" && (state.sCount[line] ?? 0) >= state.blkIndent;
  if (!readQuote?.(state, startLine, endLine, true)) return false;
  if (isProbe) return true;
  let end = startLine + 1;
  while (end < endLine && isMarked(end)) end++;
  return readQuote(state, startLine, end, false);
}

/** As a paragraph, the header would take in a fence right below it. */
function skipContainerHeader(state: StateBlock, line: number): boolean {
  if (!CONTAINER_HEADER.test(state.src.slice(startOf(state, line), state.eMarks[line]))) return false;
  state.line = line + 1;
  return true;
}

function startOf({ bMarks, tShift }: StateBlock, line: number): number {
  return (bMarks[line] ?? 0) + (tShift[line] ?? 0);
}
