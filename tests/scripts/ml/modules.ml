// case: math-basics
import math; print(math.sqrt(16), math.floor(-2.5), math.ceil(2.1), math.round(2.5), math.abs(-3), math.sign(-0.5), math.pi, math.e);
// prints: 4.0 -3 3 2 3 -1 3.141592653589793 2.718281828459045

// case: math-pow
import math; print(math.pow(2, 10), math.pow(2, -1), math.pow(4, 0.5), math.pow(2.0, 3), math.pow(2, 80));
// prints: 1024 0.5 2.0 8.0 1208925819614629174706176

// case: math-sentinels
import math; print(math.sqrt(-4), math.ln(0), math.log(-1), math.factorial(-1), math.exp(1000));
// prints: 0 -999 -999 0 inf

// case: math-integers
import math; print(math.factorial(22), math.gcd(-12, 18), math.lcm(4, 6), math.min(1, 2), math.max(1, 2.5));
// prints: 1124000727777607680000 6 12 1 2.5

// case: math-transcendental
import math; print(round(math.sin(math.pi / 6), 6), round(math.log(1000), 6), round(math.log(8, 2), 6), round(math.ln(math.e), 6), round(math.radToDeg(math.atan2(1, 1)), 6));
// prints: 0.5 3.0 3.0 1.0 45.0

// case: json-stringify
import json; print(json.stringify({a: [1, 2.0, null], b: true, c: "é"}));
// prints: {"a": [1, 2.0, null], "b": true, "c": "\u00e9"}

// case: json-pretty
import json; print(json.prettyPrint({a: [1, {}], b: []}, 2));
// prints: {
// prints:   "a": [
// prints:     1,
// prints:     {}
// prints:   ],
// prints:   "b": []
// prints: }

// case: json-parse
import json; v = json.parse('{"n": 1, "f": 1.0, "l": ["x"]}'); print(v, v.l[0]);
// prints: {'n': 1, 'f': 1.0, 'l': ['x']} x

// case: json-invalid
import json; json.parse("{a: 1}")
// fails: runtime invalid-value

// case: json-utilities
import json; o = {a: 1}; [json.validate("[1,]"), json.hasKey(o, "a"), json.get(o, "z", 0), json.merge(o, {a: 2, b: 3}), json.isNumber(true), json.isNull(null)]
// gives: [false, true, 0, {'a': 2, 'b': 3}, false, true]

// case: functional-core
import functional; a = [1, 2, 3, 4]; [functional.map(fn(x) => x * x, a), functional.filter(fn(x) => x % 2, a), functional.reduce(fn(s, x) => s * x, a), functional.find(fn(x) => x > 9, a)]
// gives: [[1, 4, 9, 16], [1, 3], 24, null]

// case: functional-compose
import functional; i = fn(x) => x + 1; d = fn(x) => x * 2; c = functional.compose(i, d); p = functional.pipe(i, d); h = functional.partial(fn(a, b) => a - b, 10); [c(5), p(5), h(3)]
// gives: [11, 12, 7]

// case: functional-grouping
import functional; a = range(5); print(functional.groupBy(fn(x) => x % 2, a), functional.partition(fn(x) => x > 2, a), functional.chunk(2, a));
// prints: {0: [0, 2, 4], 1: [1, 3]} [[3, 4], [0, 1, 2]] [[0, 1], [2, 3], [4]]

// case: functional-memoize
import functional; function s(n) { print("run", n); return n * n; } m = functional.memoize(s); print(m(3), m(3));
// prints: run 3
// prints: 9 9

// case: collections-pure
import collections; a = [3, 1, 3]; [collections.append(a, 0), collections.unique(a), collections.removeAt(a, 0), collections.get(a, 7), collections.last(a), collections.indexOf(a, 9), a]
// gives: [[3, 1, 3, 0], [3, 1], [1, 3], null, 3, -1, [3, 1, 3]]

// case: collections-callbacks
import collections; w = ["pear", "fig", "kiwi"]; [collections.sortBy(w, fn(s) => len(s), true), collections.map(w, len), collections.reduce(w, fn(n, s) => n + len(s), 0), collections.every(w, fn(s) => s)]
// gives: [['pear', 'kiwi', 'fig'], [4, 3, 4], 11, true]
