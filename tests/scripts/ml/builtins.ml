// case: print-forms
print(); print(1, "a", true, 2.0);
// prints:
// prints: 1 a true 2.0

// case: console-levels
import console; console.log("a", 1); console.info("b"); console.debug("c"); console.warn("d"); console.error("e");
// prints: a 1
// prints: INFO: b
// prints: DEBUG: c

// case: console-constants
console.log(true, null, 1 > 2);
// prints: true null false

// case: str
[str(1.0), str(true), str("s"), str([1, "a"]), str({a: 1}), repr("s")]
// gives: ['1.0', 'true', 's', "[1, 'a']", "{'a': 1}", "'s'"]

// case: str-null
str(null)
// gives: 'null'

// case: int
print(int(3.9), int(-3.9), int("42"), int(" 7.8 "), int(true), int("1e3"));
// prints: 3 -3 42 7 1 1000

// case: int-invalid
int("12px")
// fails: runtime invalid-value

// case: float
print(float(2), float("2.5"), float("-1e2"), float(false));
// prints: 2.0 2.5 -100.0 0.0

// case: typeof
[typeof(1), typeof(1.5), typeof(""), typeof(true), typeof([]), typeof({}), typeof(len), typeof(null), isinstance(1, "number")]
// gives: ['number', 'number', 'string', 'boolean', 'array', 'object', 'function', 'unknown', true]

// case: len
[len("ab"), len([1]), len({a: 1, b: 2}), len(5), len(null)]
// gives: [2, 1, 2, 0, 0]

// case: range
[range(3), range(2, 5), range(5, 0, -2), range(3, 1)]
// gives: [[0, 1, 2], [2, 3, 4], [5, 3, 1], []]

// case: range-float
range(6 / 2)
// fails: runtime type-mismatch

// case: round
print(round(2.5), round(3.5), round(7), round(2.675, 2), round(1234.5, -2), round(-0.4));
// prints: 2.0 4.0 7 2.67 1200.0 -0.0

// case: min-max
[min(3, 1, 2), max([4, 9]), max("a", "b"), min([]), abs(-2.5)]
// gives: [1, 9, 'b', null, 2.5]

// case: sum
print(sum([]), sum([1, 2], 10), sum([1, 0.5]), sum([0.1, 0.2, 0.3]));
// prints: 0 13 1.5 0.6

// case: sorted-reversed
a = [2, 3, 1]; [sorted(a), sorted(a, true), reversed(a), sorted("bca"), reversed("ab"), a]
// gives: [[1, 2, 3], [3, 2, 1], [1, 3, 2], ['a', 'b', 'c'], ['b', 'a'], [2, 3, 1]]

// case: sorted-mixed
sorted([1, "a"])
// fails: runtime type-mismatch

// case: tuples
z = zip([1, 2, 3], ["a", "b"]); [n, s] = z[1]; print(z, enumerate(["x"], 1), n, s, len(z[0]));
// prints: [(1, 'a'), (2, 'b')] [(1, 'x')] 2 b 2

// case: all-any
[all([]), any([]), all([1, ""]), any([0, "x"]), callable(len), call(max, 1, 4)]
// gives: [true, false, false, true, true, 4]

// case: bases
[hex(255), bin(-5), oct(8), chr(65), ord("a")]
// gives: ['0xff', '-0b101', '0o10', 'A', 97]

// case: format
[format(3.14159, ".2f"), format(42, "05d"), format(1234567.891, ",.2f"), format(255, "x"), format("a", ">3"), format(0.256, ".1%"), format(2.5, ".0f"), format(1234.5, ".2e"), format(5, "+d")]
// gives: ['3.14', '00042', '1,234,567.89', 'ff', '  a', '25.6%', '2', '1.23e+03', '+5']

// case: iterators
it = iter([1, 2]); [next(it), next(it), next(it, "end")]
// gives: [1, 2, 'end']

// case: a length is the same by any name, and only of its own function
size = len; o = {len: len}; a = [4, 5, 6];
[size(a), o.len(a), sum(a), len([]), len("é😀"), typeof(len(a) // 2)]
// gives: [3, 3, 15, 0, 2, 'number']

// case: a length takes one argument
len([1], [2])
// fails: runtime argument-count

// case: squares
import math; [math.pow(-1.1, 2), math.pow(0.1, 2), math.pow(1e-170, 2), math.pow(-0.0, 2)]
// gives: [1.2100000000000002, 0.010000000000000002, 0.0, 0.0]

// case: hasattr sees what a dot would find
import math; print(hasattr({_a: null}, "_a"), hasattr({}, "length"), hasattr("", "length"), hasattr(math, "pi"), hasattr(math, "tau"), hasattr(len, "x"));
// prints: true false true true false false

// case: getattr binds a method, and prefers a null entry to its default
a = []; getattr(a, "append")(1); print(a, getattr(a, "length"), getattr({k: null}, "k", 1), getattr(null, "k", 2));
// prints: [1] 1 null 2

// case: the attributes of a caught error
try { throw {code: 3}; } except (e) { print(hasattr(e, "message"), getattr(e, "code"), getattr(e, "line", "none")); }
// prints: true 3 none
