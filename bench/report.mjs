// Writes the figures into the manual.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { run } from "../scripts/shell.mjs";

const DOCS = join(import.meta.dirname, "../docs");

export function markdownTable([headings, ...rows]) {
  const alignments = headings.map((_, column) => (column === 0 ? "---" : "--:"));
  return [headings, alignments, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Each part goes between the comments that bear its name. */
export function writeReport(tables, bars) {
  const path = join(DOCS, "performance.md");
  const machine = `Node ${process.versions.node}, on ${cpus().length} cores of an ${cpus()[0].model.trim()}.`;
  const page = readFileSync(path, "utf8").replace(/<!-- ([\w-]+) -->.*?<!-- end -->/gs, (_, name) => {
    return `<!-- ${name} -->\n\n${name === "machine" ? machine : markdownTable(tables[name])}\n\n<!-- end -->`;
  });
  writeFileSync(path, page);
  run("biome", ["format", "--write", path]);
  writeFileSync(join(DOCS, "performance.svg"), chart(bars));
}

function chart(bars) {
  const [left, width, line] = [280, 400, 20];
  const scale = width / Math.max(1.5, ...bars.map(({ ratio }) => ratio));
  const parts = [];
  let y = 36;
  for (const [at, { suite, name, ratio }] of bars.entries()) {
    if (suite !== bars[at - 1]?.suite) {
      y += line / 2;
      parts.push(`<text x="16" y="${y + 12}" font-weight="600">${suite}</text>`);
    }
    const length = Math.round(ratio * scale);
    parts.push(
      `<text x="${left - 8}" y="${y + 12}" text-anchor="end">${name}</text>`,
      `<rect x="${left}" y="${y + 1}" width="${length}" height="14" rx="2" fill="${ratio <= 1 ? "#2f7d6d" : "#c2642f"}"/>`,
      `<text x="${left + length + 6}" y="${y + 12}" stroke="#fff" stroke-width="4" paint-order="stroke">${ratio.toFixed(2)}</text>`,
    );
    y += line;
  }
  const even = Math.round(left + scale);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${left + width + 50}" height="${y + 16}" font-family="system-ui, sans-serif" font-size="13" fill="#222">
<title>exprlab's time on each workload, as a share of the best peer's</title>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
<text x="${even}" y="26" text-anchor="middle">The best peer's time</text>
<path d="M${even} 34V${y + 4}" stroke="#777" stroke-dasharray="3 3"/>
${parts.join("\n")}
</svg>
`;
}
