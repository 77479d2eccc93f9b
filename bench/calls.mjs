// Each workload defines `f`, which the host calls with what `argumentsFor` gives.

export const HOST_FUNCTIONS = { half: (x) => x / 2, apply: (f, x) => f(x) };

export const CALLS = {
  "Two numbers": {
    argumentsFor: (at) => [at, 0.5],
    sources: {
      ml: "function f(a, b) { return a + b; }",
      catspeak: "f = fun(a, b) { a + b }",
      sgscript: "function f(a, b) { return a + b; }",
      krypton: "Func f(a As Rational, b As Rational) As Rational { Return a + b; }",
      monkey2: "Function f:Double( a:Double,b:Double )\nReturn a+b\nEnd",
      lua: "function f(a, b) return a + b end",
    },
  },
  "A string": {
    argumentsFor: (at) => [at % 2 === 0 ? "left" : "right"],
    sources: {
      ml: "function f(key) { return key == 'left' ? -1 : 2; }",
      lua: "function f(key) return key == 'left' and -1 or 2 end",
    },
  },
  "An object": {
    argumentsFor: (at) => [{ x: at, y: 2 }],
    sources: {
      ml: "function f(it) { return it.x * it.y; }",
      lua: "function f(it) return it.x * it.y end",
    },
  },
  "With a host function": {
    argumentsFor: (at) => [at],
    sources: {
      ml: "function f(x) { return half(x) + 1; }",
      lua: "function f(x) return half(x) + 1 end",
    },
  },
  "With a callback": {
    argumentsFor: (at) => [at],
    sources: {
      ml: "function g(x) { return x + 1; } function f(x) { return apply(g, x); }",
      lua: "function g(x) return x + 1 end function f(x) return apply(g, x) end",
    },
  },
};
