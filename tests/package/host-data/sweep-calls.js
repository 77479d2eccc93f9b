// Texts that use each library function, method and operator of a dynamic dialect on the host's data.

import { dialects, vocabulary } from "exprlab";
import { seeded } from "../seeded.js";

/** `odd` lies at some depth in each container. */
export function sweepRow(odd) {
  return {
    d: {
      numbers: [3, 1, odd, 1],
      words: ["b", odd, "a"],
      grid: [
        [2, 1],
        [1, [odd]],
        [2, 1],
      ],
      records: [
        { a: 2, b: { c: [1] } },
        { a: 1, b: { c: [odd] } },
      ],
      record: { b: { c: [1, odd] }, a: 1, message: "m" },
      flat: { a: 1, b: odd },
      empty: [],
    },
    twin: { b: { c: [1, 5] }, a: 1, message: "m" },
  };
}

const HOST_VALUES = [
  "d.numbers",
  "d.words",
  "d.grid",
  "d.records",
  "d.record",
  "d.flat",
  "d.empty",
  "twin",
  "[d.record, d.grid, twin]",
];
const PLAIN_VALUES = ["0", "1", "2", '"a"', '"b"', '"{0}{1}{c}"'];

const LANGUAGES = {
  ml: {
    wrapped: "{ a: d.record, b: [d.numbers] }",
    functions: ["(fn(x) => x)", "(fn(x, y) => y)", "(fn(x) => twin)", "str", "len"],
    prelude: "import regex; import datetime; ",
    receivers: {
      string: ['"a,b"'],
      Pattern: ['regex.compile("a")'],
      Match: ['regex.search("(a)", "a")'],
      DateTimeObject: ["datetime.create(2024, 5, 17)"],
      Date: ["datetime.createDate(2024, 5, 17)"],
      Time: ["datetime.createTime(1, 2, 3)"],
      TimeDelta: ["datetime.createDelta(1)"],
    },
    forms: [
      "r = A ? 1 : 2",
      "r = A[B]",
      "r = A[1:]",
      "r = A[::-1]",
      "r = A.a",
      "r = A.length",
      "x = A; r = x(B)",
      "x = A; x[B] = 1; r = x",
      "[r, q] = A",
      "{a} = A; r = a",
      "r = []; for (x in A) { r.append(x); }",
      "throw A",
      "try { throw A; } except (e) { r = [str(e), e.a]; }",
    ],
  },
  catspeak: {
    wrapped: "{ a: d.record, b: [d.numbers] }",
    functions: ["(fun (x) { x })", "(fun (x, y) { y })", "(fun { twin })", "string"],
    prelude: "",
    receivers: {},
    forms: [
      "r = if (A) { 1 } else { 2 }",
      "r = A[B]",
      "r = (A).a",
      "r = (A)(B)",
      "x = A; x[B] = 1; r = x",
      "x = A; x[B] += 1; r = x",
      "r = with (A) { [self.a, self] }",
      "r = match (A) { case (B) { 1 } else { 2 } }",
      "r = { [A]: 1 }",
      "throw A",
      "r = do { throw A } catch e { e }",
    ],
  },
  sgscript: {
    wrapped: "{ a = d.record, b = [d.numbers] }",
    functions: [
      "(function(x) { return x; })",
      "(function(x, y) { return y; })",
      "(function() { return twin; })",
      "tostring",
    ],
    prelude: 'include "math", "string", "fmt", "re", "sgsjson"; ',
    receivers: {
      function: ["(function(x) { return [this, x]; })", "tostring"],
      thread: ["co_create(function(x) { return x; })"],
      fmtstream: ['fmt_string_parser("12 ab")'],
    },
    forms: [
      "r = if(A, 1, 2)",
      "r = (A)[B]",
      "r = (A).a",
      "r = (A).size",
      "r = (A).first",
      "r = (A).last",
      "r = (A)(B)",
      "x = A; x[B] = 1; r = x",
      "x = A; r = x.{a = 5}",
      "r = {[A] = 1}",
      "r = map{[A] = 1}",
      "r = []; foreach (k, v : A) r.push(k, v)",
      "r = class({}, A).a",
      "r = class(A, B).a",
      "x = A; r = new x()",
      "x = A; x++; r = x",
    ],
  },
};

/** How many lists of arguments are tried for each length that a function takes. Shorter lists are all tried. */
const SAMPLES = 160;

function argumentLists(name, signature, values) {
  const parameters = /\((.*)\)/.exec(signature)[1].split(", ").filter(Boolean);
  const least = parameters.filter((parameter) => !/\?|\.\.\./.test(parameter)).length;
  const most = parameters.length + (signature.includes("...") ? 1 : 0);
  const { pick, chance } = seeded(name);
  const lists = [];
  for (let length = least; length <= most; length++) {
    if (length === 0) lists.push([]);
    else if (length === 1) lists.push(...values.map((value) => [value]));
    else if (length === 2) lists.push(...values.flatMap((first) => values.map((second) => [first, second])));
    else {
      const next = (_, at) => pick(at > 0 && chance(0.5) ? PLAIN_VALUES : values);
      lists.push(...Array.from({ length: SAMPLES }, () => Array.from({ length }, next)));
    }
  }
  return lists;
}

const usesHost = (text) => /\bd\.|twin/.test(text);

/** Gives a name and its texts for each function, method, operator and form. Each text leaves its value in `r`. */
export function sweepCalls(dialect) {
  const { wrapped, functions, prelude, receivers, forms } = LANGUAGES[dialect];
  const containers = [...HOST_VALUES, wrapped];
  const values = [...containers, ...PLAIN_VALUES, ...functions];
  const arrays = ["d.numbers", "d.grid", "d.records", "[d.record, d.grid, twin]"];

  function callsOf({ name, kind, owner, signature }) {
    const lists = argumentLists(name, signature, values).map((list) => list.join(", "));
    if (kind === "method") {
      return (owner === "array" ? arrays : receivers[owner]).flatMap((receiver) =>
        lists.map((list) => `r = ${receiver}.${name}(${list})`),
      );
    }
    return lists.map((list) => (owner ? `import ${owner}; r = ${owner}.${name}(${list})` : `r = ${name}(${list})`));
  }

  function filled(form) {
    const firsts = values.map((value) => form.replace("A", value));
    return form.includes("B") ? firsts.flatMap((text) => values.map((value) => text.replace("B", value))) : firsts;
  }

  function formsOf({ symbol, fixity, name }) {
    // SGScript orders two containers by where they lie in memory, which no route promises.
    if (dialect === "sgscript" && /^(<|<=|>|>=|<=>)$/.test(symbol)) {
      return [`r = (A) ${symbol} 1`, `r = "a" ${symbol} (A)`, `x = A; r = x ${symbol} x`];
    }
    if (fixity === "prefix") return `x = A; r = ${symbol} x`;
    return /assign|update/.test(name) ? `r = A; r ${symbol} B` : `r = (A) ${symbol} (B)`;
  }

  const words = vocabulary(dialect).filter(({ kind }) => kind === "function" || kind === "method");
  const { operators } = dialects.find(({ id }) => id === dialect);
  const operations = operators.filter(
    ({ fixity, symbol }) => /^(prefix|infix)$/.test(fixity) && !/return|break|throw/.test(symbol),
  );
  return [
    ...words.map((word) => [[word.owner, word.name].filter(Boolean).join("."), callsOf(word)]),
    ...[...operations.flatMap(formsOf), ...forms].map((form) => [form, filled(form)]),
  ]
    .map(([name, texts]) => [
      name,
      texts
        .filter(usesHost)
        .map(
          (text) =>
            `${prelude}${text}${text.endsWith("}") && dialect === "ml" && /^(try|r = \[\];)/.test(text) ? "" : ";"}`,
        ),
    ])
    .filter(([, texts]) => texts.length > 0);
}
