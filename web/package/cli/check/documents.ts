// Which files are documents, and in what markup.

import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { STANDARD_INPUT, unreadable } from "../input.js";
import type { CodeBlock } from "./block.js";
import { readMarkdown } from "./markdown.js";
import { readRestructuredText } from "./restructured-text.js";

const MARKDOWN = /\.(?:md|mdx|markdown)$/i;
const RESTRUCTURED_TEXT = /\.re?st$/i;

/** A file that is named is a document, whatever its extension. */
export async function findDocuments(path: string): Promise<string[]> {
  try {
    return path !== STANDARD_INPUT && (await stat(path)).isDirectory() ? await documentsIn(path) : [path];
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function readBlocks(path: string, text: string): CodeBlock[] {
  return RESTRUCTURED_TEXT.test(path) ? readRestructuredText(text) : readMarkdown(text);
}

/** Links to folders are not followed, since they can form a loop. */
async function documentsIn(folder: string): Promise<string[]> {
  const paths: string[][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) paths.push(await documentsIn(path));
    else if (MARKDOWN.test(path) || RESTRUCTURED_TEXT.test(path)) paths.push([path]);
  }
  return paths.flat().sort();
}
