// Generates small programs with loops, recursion, updates and short circuits, in each dialect's own words.

import fc from "fast-check";

const braces = (statements) => `{ ${statements.join(" ")} }`;
const lines = (statements) => statements.join("\n");
const C_LIKE = {
  logical: ["&&", "||"],
  not: "!",
  equality: ["==", "!="],
  truths: ["true", "false"],
  choice: (condition, yes, no) => `(${condition} ? ${yes} : ${no})`,
  declare: (name, value) => `${name} = ${value};`,
  assign: (name, operator, value) => `${name} ${operator} ${value};`,
  when: (condition, yes, no) => `if (${condition}) ${braces(yes)} else ${braces(no)}`,
  repeat: (name, count, body) =>
    `${name} = 0; while (${name} < ${count}) ${braces([...body, `${name} = ${name} + 1;`])}`,
  recursion: (base, step) => `function f(n) { if (n < 1) { return ${base}; } return ${step}; }`,
};

/** `others` are operands that an operator has to convert. A checked dialect has them only where its types allow. */
const LANGUAGES = {
  ml: { ...C_LIKE, arithmetic: ["+", "-", "*", "/", "//", "%"], updates: [], others: ["true", "false", "0.5", "2.0"] },
  sgscript: {
    ...C_LIKE,
    arithmetic: ["+", "-", "*", "/", "%", "$", "&", "<=>", "??"],
    equality: ["==", "!=", "===", "!=="],
    updates: ["+=", "-=", "*=", "$=", "||="],
    others: ["true", "false", "0.5", '"3"', "null"],
    choice: (condition, yes, no) => `if(${condition}, ${yes}, ${no})`,
  },
  catspeak: {
    ...C_LIKE,
    arithmetic: ["+", "-", "*", "/", "//", "%", "|"],
    logical: ["and", "or", "xor"],
    updates: ["+=", "-=", "*="],
    others: ["true", "false", "0.5", '"3"'],
    choice: (condition, yes, no) => `(if ${condition} { ${yes} } else { ${no} })`,
    declare: (name, value) => `let ${name} = ${value};`,
    recursion: (base, step) => `f = fun (n) { if n < 1 { return ${base} }; ${step} };`,
  },
  krypton: {
    ...C_LIKE,
    isChecked: true,
    arithmetic: ["+", "-", "*"],
    logical: ["And", "Or", "Xor"],
    not: "Not ",
    truths: ["True", "False"],
    updates: [],
    others: ["0.5", "(1/3)"],
    choice: (_, yes) => yes,
    declare: (name, value) => `Var ${name} = ${value};`,
    when: (condition, yes, no) => `If ${condition} ${braces(yes)} Else ${braces(no)}`,
    repeat: (name, count, body) => `For Var ${name} = 0 While ${name} < ${count} ${braces(body)}`,
    recursion: (base, step) => `Func f(n As Int) As Int { If n < 1 { Return ${base}; } Return ${step}; }`,
  },
  monkey2: {
    isChecked: true,
    arithmetic: ["+", "-", "*", "/", "Mod", "&"],
    logical: ["And", "Or"],
    not: "Not ",
    equality: ["=", "<>"],
    truths: ["True", "False"],
    updates: ["+=", "-="],
    others: ["0.5", "True"],
    choice: (condition, yes, no) => `(${condition} ? ${yes} Else ${no})`,
    declare: (name, value) => `Local ${name}:=${value}`,
    assign: (name, operator, value) => `${name}${operator}${value}`,
    when: (condition, yes, no) => lines([`If ${condition}`, ...yes, "Else", ...no, "End"]),
    repeat: (name, count, body) => lines([`For Local ${name}:=0 Until ${count}`, ...body, "Next"]),
    recursion: (base, step) => lines(["Function f:Int( n:Int )", `If n<1 Return ${base}`, `Return ${step}`, "End"]),
  },
};

const oneOf = (words) => fc.constantFrom(...words);
const infix = (left, operators, right) =>
  fc.tuple(left, oneOf(operators), right).map((parts) => `(${parts.join(" ")})`);
const DIGIT = oneOf(["2", "3", "1", "4", "2", "3", "1", "0"]);

/** Gives generators of numbers and of conditions, which are made of `leaves`. */
function expressions(language, leaves, depth) {
  if (depth === 0) return { number: leaves, condition: oneOf(language.truths) };
  const inner = expressions(language, leaves, depth - 1);
  const mixed = fc.oneof(inner.number, oneOf(language.others));
  const operand = language.isChecked ? inner.number : fc.oneof(inner.number, mixed, inner.condition);
  const tested = language.isChecked ? inner.condition : fc.oneof(inner.condition, inner.number);
  const choice = fc.tuple(tested, inner.number, inner.number).map((parts) => language.choice(...parts));
  return {
    number: fc.oneof(
      leaves,
      { arbitrary: infix(operand, language.arithmetic, operand), weight: 4 },
      inner.number.map((text) => `(-${text})`),
      choice,
    ),
    condition: fc.oneof(
      infix(mixed, ["<", ">=", ...language.equality], inner.number),
      infix(tested, language.logical, tested),
      tested.map((text) => `(${language.not}${text})`),
    ),
  };
}

function statements(language, names, depth) {
  const call = DIGIT.map((argument) => `f(${argument})`);
  const { number, condition } = expressions(language, fc.oneof(DIGIT, oneOf(names), oneOf(names), call), 2);
  const assignment = fc
    .tuple(oneOf(["a", "b"]), oneOf(["=", ...language.updates]), number)
    .map((parts) => language.assign(...parts));
  if (depth === 0) return fc.array(assignment, { minLength: 1, maxLength: 2 });
  const counter = `i${depth}`;
  const block = statements(language, names, depth - 1);
  const body = statements(language, [...names, counter], depth - 1);
  const statement = fc.oneof(
    assignment,
    fc.tuple(condition, block, block).map((parts) => language.when(...parts)),
    fc.tuple(fc.integer({ min: 1, max: 3 }), body).map((parts) => language.repeat(counter, ...parts)),
  );
  return fc.array(statement, { minLength: 1, maxLength: 2 });
}

/**
 * Generates a function `f` and the rest of a program, which may call it. Both together may fail in their run.
 * The program's last line is `a + b`, and it reads the host's `order.total`, if `readsOrder`.
 */
export function programs(dialect, readsOrder = false) {
  const language = LANGUAGES[dialect];
  const inFunction = expressions(language, fc.oneof(DIGIT, fc.constant("n")), 1).number;
  const step = fc.oneof(
    infix(inFunction, ["+", "-"], fc.constant("f(n - 1)")),
    infix(fc.constant("f(n - 1)"), ["+", "-"], inFunction),
  );
  const names = readsOrder ? ["a", "b", "order.total", "order.lines[1].price"] : ["a", "b"];
  return fc.tuple(DIGIT, step, statements(language, names, 2)).map(([base, recursive, body]) => ({
    definition: language.recursion(base, recursive),
    main: lines([language.declare("a", "1"), language.declare("b", "2"), ...body, "a + b"]),
  }));
}
