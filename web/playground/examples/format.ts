// Reads a file of examples. Its first line is a remark, which shows how the dialect starts a comment:
//
//   // section: Arithmetic     holds until the next one
//   // example: Its title
//   // note: One sentence.
//   // variables: {"n": 2}     optional
//   // now: 2024-05-17         optional
//   n + 1
//   // gives: 3                and `prints`, `warns` or `fails`, which only tests read

import type { Example } from "./index.js";

export interface Expectations {
  /** The result's display. */
  gives: string[];
  /** The lines of output. */
  prints: string[];
  /** A part of each warning's message. */
  warns: string[];
  /** A part of each error's message. */
  fails: string[];
}

export interface StatedExample {
  example: Example;
  expected: Expectations;
}

const REMARK = /^(\S+) (section|example|note|variables|now|gives|prints|warns|fails): (.*)$/;

export function readExamples(text: string): StatedExample[] {
  const lines = text.split(/\r?\n/);
  const lineComment = REMARK.exec(lines[0] ?? "")?.[1];
  const stated: StatedExample[] = [];
  let section = "";
  for (const line of lines) {
    const [, comment, word, content = ""] = REMARK.exec(line) ?? [];
    const field = comment === lineComment ? word : undefined;
    const current = stated.at(-1);
    if (field === "section") section = content;
    else if (field === "example") stated.push(startExample(content, section));
    else if (!current) continue;
    else if (field === "note" || field === "variables" || field === "now") current.example[field] = content;
    else if (field) current.expected[field as keyof Expectations].push(content);
    else current.example.source += `${line}\n`;
  }
  for (const { example } of stated) example.source = example.source.trim();
  return stated;
}

function startExample(title: string, section: string): StatedExample {
  const id = (title.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-");
  return {
    example: { id, title, section, note: "", source: "" },
    expected: { gives: [], prints: [], warns: [], fails: [] },
  };
}
