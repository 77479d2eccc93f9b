// Programs that fail inside calls or have a fix, for the tests of the page and of the element.

/** `calls` holds each row of the traceback, and `caller` is the source of its second row. */
export const CALLBACK_FAILURES = [
  {
    dialect: "ml",
    source: "import functional;\nfunction all() {\n  return functional.map(fn(x) =>\n    1 / x, [0]);\n}\nall()",
    calls: ["<anonymous>, line 4", "all, line 3", "Top level, line 6"],
    caller: "functional.map(fn(x) =>\n    1 / x, [0])",
  },
  {
    dialect: "catspeak",
    source: 'let fail = fun { throw "😀" }\nlet apply = fun(f) { f() }\napply(fail)',
    calls: ["fail, line 1", "apply, line 2", "Top level, line 3"],
    caller: "f()",
  },
  {
    dialect: "sgscript",
    source: "function by(a, b) { return a / 0; }\n[2, 1].sort_custom(by);",
    calls: ["by, line 1", "Top level, line 2"],
    caller: "[2, 1].sort_custom(by)",
  },
  {
    dialect: "krypton",
    source:
      "Func inner(n As Int) As Rational { Return 1.5 Mod n; }\nFunc outer() As Rational { Return inner(0) + 1; }\nouter()",
    calls: ["inner, line 1", "outer, line 2", "Top level, line 3"],
    caller: "inner(0)",
  },
  {
    dialect: "monkey2",
    source: "Function By:Int(a:Int,b:Int)\nReturn a/(b-b)\nEnd\nLocal s:=New Stack<Int>(New Int[](2,1))\ns.Sort(By)",
    calls: ["By, line 2", "Top level, line 5"],
    caller: "s.Sort(By)",
  },
];

export const FIXES = [
  {
    dialect: "ml",
    source: 'total = "😀";\nlen(totl)',
    button: "Replace with total",
    mended: 'total = "😀";\nlen(total)',
  },
  { dialect: "catspeak", source: "1 +\u200b 2", button: "Delete the invisible character", mended: "1 + 2" },
  { dialect: "sgscript", source: "2 × 3", button: "Replace with *", mended: "2 * 3" },
  { dialect: "krypton", source: "Output(1)", button: "Insert ;", mended: "Output(1);" },
  { dialect: "monkey2", source: "Local total:=1\ntotl", button: "Replace with total", mended: "Local total:=1\ntotal" },
];

export const DEEP_FAILURE = {
  source: "function fact(n) {\n  if (n == 0) { return 1 / n; }\n  return n * fact(n - 1);\n}\nfact(80)",
  calls: [
    "fact, line 2",
    "fact, line 3, 23 more times",
    "32 calls left out",
    "fact, line 3, 23 more times",
    "Top level, line 5",
  ],
};
