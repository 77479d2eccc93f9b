// A comparison never changes the question, on expressions that are made of every dialect's operators.

import { compare, dialects, parse } from "exprlab";
import { describe, expect, test } from "vitest";
import { survey } from "../../web/views/comparison/survey.ts";
import { isUnreadable } from "../../web/views/comparison/verdicts.ts";
import { seeded } from "../package/seeded.js";

const variables = { a: 7, b: 2 };
const verdicts = (source, dialect) => survey({ compare, parse }, source, { dialect, variables });
const verdict = (id, source, dialect) => verdicts(source, dialect).find((row) => row.dialect === id);

function applied({ symbol, fixity }, [x, y, z], gap) {
  const spaced = (word) => (/\w/.test(word) ? ` ${word} ` : gap + word + gap);
  const [first, second] = symbol.split(" ");
  if (fixity === "prefix") return spaced(symbol).trimStart() + x;
  if (fixity === "infix") return x + spaced(symbol) + y;
  if (fixity === "ternary") return x + spaced(first) + y + spaced(second) + z;
  if (/[)\]]$|^<>$/.test(symbol)) return x + symbol.slice(0, -1) + y + symbol.slice(-1);
  return /\.|>/.test(symbol) ? `a${symbol}b` : x + spaced(symbol).trimEnd();
}

/** Each of a dialect's operators alone, and then beside one of its own or of any dialect. */
function expressionsOf({ id, operators, constants }) {
  const { pick } = seeded(id);
  const operands = () => [0, 1, 2].map(() => pick(["a", "b", "3", "5", constants.true]));
  const anyOperators = dialects.flatMap((dialect) => dialect.operators);
  return operators.flatMap((operator) => [
    applied(operator, ["a", "2", "3"], " "),
    ...[operators, operators, anyOperators].map((others) => {
      const inner = applied(pick(others), operands(), pick([" ", ""]));
      return applied(operator, operands().with(pick([0, 1]), inner), pick([" ", ""]));
    }),
  ]);
}

/**
 * A text's names, numbers, constants and operators in order, in no dialect's spelling. It is undefined unless the text
 * is one expression. This reads the nodes' labels, where the package reads the tokens between the nodes.
 */
function termsOf({ source, dialect: id }) {
  const { operators, synonyms, constants } = dialects.find((dialect) => dialect.id === id);
  const { tree, tokens } = parse(source, { dialect: id });
  if (tree.children.length !== 1 || tokens.some(({ kind }) => kind === "comment")) return undefined;
  const isSpelled = (word, label) => word.toLowerCase() === label.replaceAll(" ", "").toLowerCase();
  const terms = (node) => {
    const [first = [], ...rest] = node.children.map(terms);
    const inside = (word) => [...first, word, ...rest.flat()];
    if (["group", "conversion", "expression-statement"].includes(node.class)) return first;
    if (node.class === "name" || node.class === "literal") return [node.label];
    if (node.class === "constant") return [Object.keys(constants).find((key) => isSpelled(constants[key], node.label))];
    const { name } =
      operators.find(({ symbol, fixity }) => fixity === node.class && isSpelled(symbol, node.label ?? "")) ?? {};
    const word = `${node.class} ${synonyms[name] ?? name ?? ""}`;
    return node.class === "prefix" ? [word, ...first] : inside(word);
  };
  return terms(tree.children[0]);
}

describe.each(dialects)("expressions with the operators of $name", (author) => {
  const sources = expressionsOf(author);

  test.each(dialects)("compared from $name, a row has the same terms or says that it has not", ({ id }) => {
    let checked = 0;
    for (const source of sources) {
      const silent = verdicts(source, id).filter((row) => !row.misreading && !row.isUnreadable);
      for (const row of silent) {
        const where = `${source} as ${row.source} in ${row.dialect}`;
        expect(termsOf(row), where).toBeDefined();
        expect(termsOf(row), where).toEqual(termsOf(silent[0]));
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(sources.length);
  });

  test.each(dialects)("compared from $name, a row that opens asks the same again", ({ id }) => {
    let checked = 0;
    for (const source of sources) {
      const answered = verdicts(source, id).filter(({ camp }) => camp !== undefined);
      for (const opened of answered) {
        const where = `${source} opened as ${opened.source} in ${opened.dialect}`;
        expect(opened.keepsQuestion, where).toBe(true);
        const again = verdicts(opened.source, opened.dialect);
        for (const row of answered) {
          const { display, type, misreading } = row;
          expect(
            again.find(({ dialect }) => dialect === row.dialect),
            where,
          ).toMatchObject({ display, type, misreading });
          checked++;
        }
      }
    }
    expect(checked).toBeGreaterThan(sources.length);
  });

  test("no row that opens has lost a part of the question", () => {
    for (const source of sources) {
      const rows = verdicts(source, author.id);
      const own = rows.find(({ isChosen }) => isChosen);
      if (own.misreading || isUnreadable(parse(source, { dialect: author.id }))) continue;
      for (const row of rows.filter(({ keepsQuestion }) => keepsQuestion)) {
        expect(termsOf(row), `${source} in ${row.dialect}`).toEqual(termsOf(own));
      }
    }
  });
});

test("a row that lacks an operator does not open", () => {
  expect(verdicts("7 // 2", "ml").map(({ keepsQuestion }) => keepsQuestion)).toEqual([true, true, false, true, false]);
});

test.each([
  ["not true", "ml", "monkey2", ["false", "false", "false", "False", "False"]],
  ["5 & 1 == 1", "ml", "catspeak", ["", "true", "true", "True", "True"]],
  ["7 Div 2", "sgscript", "krypton", ["3", "3", "", "3", ""]],
])("%s, which %s cannot read, is respelled from %s", (source, chosen, spelledIn, displays) => {
  expect(verdicts(source, chosen)).toMatchObject(displays.map((display) => ({ display, spelledIn })));
});

test.each([
  ["7 // 2", "sgscript", "SGScript reads `// 2` as a comment", "7 // 2"],
  ["1 // 0", "sgscript", "SGScript reads `// 0` as a comment", "1 // 0"],
  ["5--3", "catspeak", "Catspeak reads `--3` as a comment", "5--3"],
  ["not true", "catspeak", "Catspeak reads this as 2 statements", "!true"],
  ["7 Mod 3", "catspeak", "Catspeak reads this as 3 statements", "7 % 3"],
])("%s has no answer in the chosen %s, and the others get all of it", (source, chosen, misreading, inMl) => {
  expect(verdict(chosen, source, chosen)).toMatchObject({ source, misreading, camp: undefined });
  expect(verdict("ml", source, chosen).source).toBe(inMl);
});

test("the words of a comment are not taken for code", () => {
  expect(verdict("catspeak", "1 + 2 // sum", "sgscript")).toMatchObject({ source: "1 + 2", display: "3" });
});

test("statements open where they are statements too", () => {
  expect(verdict("sgscript", "x = 7; x / 2", "ml")).toMatchObject({ keepsQuestion: true, camp: undefined });
});
