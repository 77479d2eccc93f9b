import { dialects } from "exprlab";
import { COMMANDS, type Command } from "./command-table.js";
import { alignColumns } from "./table.js";

export function generalHelp(): string {
  return paragraphs(
    ["Usage: exprlab COMMAND [OPTIONS]"],
    section(
      "Commands",
      COMMANDS.map(({ name, operands, summary }) => [`${name} ${operands}`, summary]),
    ),
    dialectSection(),
    [
      "`exprlab COMMAND --help` lists a command's options, and `exprlab --version` prints the version.",
      "The exit code is 0 for success, 1 if a script or a check failed, and 2 for misuse.",
    ],
  );
}

export function commandHelp({ name, operands, summary, details, options }: Command): string {
  const rows = options.map((option) => [
    `${option.short ? `-${option.short},` : "   "} --${option.name} ${option.value ?? ""}`,
    option.isRepeatable ? `${option.summary}; repeatable` : option.summary,
  ]);
  return paragraphs(
    [`Usage: exprlab ${name} [OPTIONS] ${operands}`.trimEnd()],
    [`${summary}.`, ...details],
    section("Options", rows),
    ...(options.some((option) => option.name === "dialect") ? [dialectSection()] : []),
  );
}

function dialectSection(): string[] {
  const rows = dialects.map(({ id, extensions }, index) => [id, extensions.join(" "), index ? "" : "(the default)"]);
  return section("Dialects", rows);
}

function section(title: string, rows: string[][]): string[] {
  return [`${title}:`, ...alignColumns(rows).map((line) => `  ${line}`)];
}

function paragraphs(...groups: string[][]): string {
  return groups.map((lines) => lines.join("\n")).join("\n\n");
}
