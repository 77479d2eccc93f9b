// What can be typed: both the reader of arguments and the help follow these tables.

import type { Arguments } from "./arguments.js";
import type { Exit } from "./exit.js";

export interface Option {
  name: string;
  short?: string;
  /** What the help calls its value. A switch has none. */
  value?: string;
  /** Whether each of several values counts. Otherwise only the last one does. */
  isRepeatable?: boolean;
  summary: string;
}

export interface Command {
  name: string;
  operands: "" | "FILE" | "FILES..." | "EXPR";
  summary: string;
  details: string[];
  options: Option[];
  load(): Promise<{ main(given: Arguments): Promise<Exit> }>;
}

const dialect = (summary: string): Option => ({ name: "dialect", short: "d", value: "ID", summary });
const json = (what: string): Option => ({ name: "json", summary: `Print ${what} as JSON` });

/** `check` never passes the real time, or a document that passes today could fail tomorrow. */
export const CHECK_TIME = "2024-01-01T00:00:00Z";

const HELP: Option = { name: "help", short: "h", summary: "Show this help" };
const SCRIPT_OPTIONS: Option[] = [
  { name: "vars", value: "FILE", isRepeatable: true, summary: "A JSON object of variables" },
  { name: "now", value: "TIME", summary: "The time that scripts see, such as 2024-05-17T09:30:00Z" },
  { name: "seed", value: "N", summary: "The seed of random numbers" },
  { name: "max-steps", value: "N", summary: "Most operations, such as 5000, 2e9 or none" },
  { name: "max-memory", value: "BYTES", summary: "Most live memory, such as 64MiB" },
  { name: "max-depth", value: "N", summary: "Most calls in progress" },
  { name: "max-output", value: "BYTES", summary: "Most printed output" },
  { name: "encoding", value: "NAME", summary: "For files in a legacy code page, such as windows-1252" },
  HELP,
];
const DIALECT = dialect("The language");
const ABOUT_EXPR = "Quote EXPR for the shell. It may start with a minus sign; `-` alone reads standard input.";

export const COMMANDS: Command[] = [
  {
    name: "run",
    operands: "FILE",
    summary: "Run a program, and print what it prints",
    details: ["`-` reads standard input."],
    options: [dialect("The language, if not that of the extension"), json("the whole result"), ...SCRIPT_OPTIONS],
    load: () => import("./commands/run.js"),
  },
  {
    name: "eval",
    operands: "EXPR",
    summary: "Print the value of an expression",
    details: [ABOUT_EXPR],
    options: [DIALECT, json("the value"), ...SCRIPT_OPTIONS],
    load: () => import("./commands/eval.js"),
  },
  {
    name: "explain",
    operands: "EXPR",
    summary: "Show how an expression is grouped, and each step to its value",
    details: [ABOUT_EXPR, "It may be a whole program, whose calls and assignments are steps too."],
    options: [
      DIALECT,
      { name: "frames", summary: "Show the variables at each step" },
      { name: "from", value: "N", summary: "The first step to show, from 1" },
      { name: "count", value: "N", summary: "How many steps to show, if not 2000" },
      json("the result, the steps and the tree"),
      ...SCRIPT_OPTIONS,
    ],
    load: () => import("./commands/explain.js"),
  },
  {
    name: "compare",
    operands: "EXPR",
    summary: "Show what every dialect makes of an expression",
    details: [ABOUT_EXPR],
    options: [dialect("The language that EXPR is spelled in"), json("the rows"), ...SCRIPT_OPTIONS],
    load: () => import("./commands/compare.js"),
  },
  {
    name: "repl",
    operands: "",
    summary: "Run entries one by one, keeping their definitions",
    details: ["Inside it, `:help` lists the commands and keys."],
    options: [DIALECT, ...SCRIPT_OPTIONS],
    load: () => import("./commands/repl.js"),
  },
  {
    name: "check",
    operands: "FILES...",
    summary: "Test the code blocks of Markdown and reStructuredText files",
    details: [
      "Folders are searched. A block is run if its language is a dialect's id. Its line comments say what to expect:",
      "",
      "  1 + 2       // => 3",
      "  print(7)    // prints: 7",
      "  1 / 0       // error: division by zero",
      "",
      "Before a block, `<!-- exprlab: skip -->` or `.. exprlab: skip` leaves it out. With `fail` it must fail, and with",
      "`continue` it has the definitions of the block before. `now=2024-05-17` and `seed=7` fix its time and its seed.",
      `Without such a mark or --now, the time is ${CHECK_TIME}.`,
    ],
    options: [
      { name: "map", value: "NAME=ID", isRepeatable: true, summary: "Also run the blocks of another language name" },
      { name: "only", value: "NAMES", isRepeatable: true, summary: "Run only these languages, such as a,b" },
      dialect("The language of blocks that name none"),
      ...SCRIPT_OPTIONS,
    ],
    load: () => import("./commands/check.js"),
  },
  {
    name: "serve",
    operands: "",
    summary: "Serve the playground and the manual to this machine",
    details: ["It listens on 127.0.0.1 until Ctrl+C."],
    options: [{ name: "port", short: "p", value: "N", summary: "The port; 0 takes any free one" }, HELP],
    load: () => import("./commands/serve.js"),
  },
];
