// case: recursion through the library goes as deep as any other
import functional;
depth = functional.memoize(fn(n) => n == 0 ? 0 : 1 + functional.map(depth, [n - 1])[0]);
depth(950)
// gives: 950

// case: a callback may empty the array that is walked
import functional;
a = [[1], [2], [3]];
functional.filter(fn(x) => { x = 0; a.clear(); return [str(1)]; }, a)
// gives: [[1]]

// case: combinators
import functional;
add3 = functional.curry(fn(a, b, c) => a + b + c);
sign = functional.cond([[fn(x) => x < 0, fn(x) => "neg"], [fn(x) => x > 0, fn(x) => "pos"]]);
half = functional.ifElse(fn(x) => x % 2 == 0, fn(x) => x // 2, functional.identity);
print(add3(1)(2, 3), add3(1, 2)(3), functional.curry2(max)(1)(2), functional.partial(max, 1, 5)(3));
print(sign(-1), sign(1), sign(0), half(8), half(7), functional.constant(4)());
print(functional.juxt([min, max])([2, 1]), functional.pipeAll([str, len])(100), functional.composeAll([])(1));
// prints: 6 6 2 5
// prints: neg pos null 4 7 4
// prints: [1, 2] 3 1

// case: memoize tells argument lists apart
import functional;
f = functional.memoize(max); [f(), f(1), f(1, 2), f(1), f(2, 1)]
// gives: [null, 1, 2, 1, 2]

// case: walks
import functional;
print(functional.partition(bool, [0, 1, 2]), functional.groupBy(len, ["a", "bb", "c"]), functional.times(3, str));
print(functional.zipWith(max, [1, 5], [3, 2, 9]), functional.takeWhile(bool, [1, 0, 1]), functional.chunk(2, "abc"));
print(functional.unique([1, 1.0, true, [1], [1], "1"]), functional.flatten([[1, [2]], 3]), functional.repeat(0, 2));
// prints: [[1, 2], [0]] {1: ['a', 'c'], 2: ['bb']} ['0', '1', '2']
// prints: [3, 5] [1] [['a', 'b'], ['c']]
// prints: [1, true, [1], '1'] [1, [2], 3] [0, 0]

// case: a descending sort is stable
import collections;
collections.sortBy(["b", "aa", "a", "bb"], len, true)
// gives: ['aa', 'bb', 'b', 'a']

// case: a key keeps the form it was first given in
o = {}; o[2.0] = 1; o[2] = 2; o[-0.0] = 3; o[0] = 4; o[100000000000000000000] = 5; o[1e20] = 6; o[true] = 7; o[1] = 8; o
// gives: {2.0: 2, -0.0: 4, 100000000000000000000: 6, true: 7, 1: 8}

// case: cycles and shared parts compare quickly
a = [1]; a.append(a); b = [1]; b.append(b);
x = [1]; y = [1]; for (i in range(80)) { x = [x, x]; y = [y, y]; }
print(a == b, x == y, a);
// prints: true true [1, [...]]

// case: a method is a value
a = []; add = a.append; add(1); up = "x".upper; [a, up()]
// gives: [[1], 'X']

// case: characters are found forwards and backwards
s = "aé😀b"; [s[3], s[1], s[2], s[0], s[::-1], s.rfind("b"), s.find("😀", 1, 3), s.center(6, "é")]
// gives: ['b', 'é', '😀', 'a', 'b😀éa', 3, 2, 'éaé😀bé']

// case: letters whose cases differ in length
["ßa ßb".title(), "ß".upper(), "ΟΔΟΣ".lower()]
// gives: ['Ssa Ssb', 'SS', 'οδος']

// case: of two equally short forms, a float prints the even one
9007199254740992.0 / 10
// gives: 900719925474099.2

// case: format
[format(1234567, "012,d"), format(-1.5, "08.2f"), format(255, ">+6X"), format(0.256, ".1%"), format(12.0, ".3"), format("abc", "*^6.2")]
// gives: ['0,001,234,567', '-0001.50', '   +FF', '25.6%', '12.0', '**ab**']

// case: rounding to tens
[round(25, -1), round(35, -1), round(-25, -1), round(25.5, -1), round(5, -30), round(-0.4)]
// gives: [20, 40, -20, 30.0, 0, -0.0]

// case: math on very large integers
import math; big = math.pow(10, 400); [math.sign(-big), math.round(math.log(big)), big / (big * 4), math.pow(-1, big + 1)]
// gives: [-1, 400, 0.25, -1]

// case: json
import json;
print(json.stringify(json.parse(" {\"a\": [1e2, -0, \"\\ud83d\\ude00\\n\\/\"], \"a2\": {}} ")));
print(json.validate("[1,]"), json.validate("01"), json.validate("NaN"), json.validate("[[]]"), json.safeParse("[[]]", 1));
json.safeParse("[[1]]", 1)
// prints: {"a": [100.0, 0, "\ud83d\ude00\n/"], "a2": {}}
// prints: false false false true [[]]
// fails: runtime invalid-value

// case: a builtin's name is the builtin until it is assigned
f = len; len = 3; function g(a) { len = len(a); return len; } [f("ab"), len, g("a"), len("abcd")]
// gives: [2, 3, 1, 4]

// case: unique goes by equality, whatever the order of keys and the form of numbers, and through cycles
import functional; a = [1]; a.append(a); b = [1.0]; b.append([1, b]); nan = float("nan"); holder = [nan];
print(functional.unique([{x: 1, y: [0]}, {y: [-0.0], x: 1.0}, {x: [0], y: 1}, [true], [1], [9007199254740993], [9007199254740992.0], [9007199254740992]]));
[len(functional.unique([a, b, [1, [2, a]]])), len(functional.unique([holder, holder, [nan]])), len(functional.unique([len, str, len]))]
// prints: [{'x': 1, 'y': [0]}, {'x': [0], 'y': 1}, [true], [1], [9007199254740993], [9007199254740992.0]]
// gives: [2, 2, 2]
