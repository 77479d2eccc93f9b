// case: an operand keeps its value when a later one assigns its variable
function f() { x = 1; return [x + (x = 5), x, x + (true ? x = 7 : 0), x]; }
f()
// gives: [6, 5, 12, 7]

// case: a result goes to its variable only after the operands are read
function f(a) { a = [a, a]; a = {k: a}; a = a.k; a = 1 - a[0]; return a; }
f(3)
// gives: -2

// case: a failed assignment leaves its variable alone
function f() { x = 1; try { x = x + "a"; } except { } return x; }
f()
// gives: 1

// case: the right side is evaluated before the target's parts
a = [0, 0]; i = 0; a[i = i + 1] = i; a
// gives: [0, 0]

// case: a variable is unset again in each call
function f(set) { if (set) { x = 1; } return x; }
print(f(true)); f(false)
// prints: 1
// fails: runtime unassigned

// case: a loop that never runs assigns nothing
function f() { for (x in []) { y = 1; } try { x; } except { print("x"); } try { y; } except { print("y"); } }
f();
// prints: x
// prints: y

// case: a handler cannot count on what its body assigns
function f() { try { 1 / 0; x = 1; } except { } return x; }
f()
// fails: runtime unassigned

// case: a captured parameter is shared once anything assigns it
function f(n) { get = fn() => n; n = n + 1; return get; }
function g(n) { return fn() => fn() => n; }
[f(1)(), g(5)()()]
// gives: [2, 5]

// case: siblings capture in different orders
function f(a, b) { one = fn() => fn() => [a, b]; two = fn() => fn() => [b, a]; return one()() + two()(); }
f(1, 2)
// gives: [1, 2, 2, 1]

// case: constants keep their side and their type
[2 * "ab", "x" + "y", 1 - 3, 10 // 4, 7 % -2, 2.0 * 3, 1 + 9223372036854775807, -9223372036854775808 // -1]
// gives: ['abab', 'xy', -2, 2, -1, 6.0, 9223372036854775808, 9223372036854775808]

// case: products at the edge of 64 bits
a = 4294967296; b = -2147483648; [a * a, a * b, a * -b, b * b]
// gives: [18446744073709551616, -9223372036854775808, 9223372036854775808, 4611686018427387904]

// case: a comparison with nan fails both ways, as a jump too
n = float("nan"); [n < 1 ? 1 : 0, !(n >= 1) ? 1 : 0, n != n ? 1 : 0, n == n]
// gives: [0, 1, 1, false]

// case: one place reads objects of many shapes, and other receivers
import json; import functional;
function pop(x) { return x.pop(); }
big = {}; for (i in range(20)) { big["k" + str(i)] = i; } big.v = 4;
print(functional.map(fn(o) => o.v, [{v: 1}, {a: 0, v: 2}, json.parse("{\"v\": 3}"), big, {}]));
[pop([1]), pop({pop: fn() => 2}), pop([3])]
// prints: [1, 2, 3, 4, null]
// gives: [1, 2, 3]

// case: one place calls into two modules
import functional; import collections;
function reverse(module) { return module.reverse([1, 2]); }
function take(module) { try { return module.take(1, [5, 6]); } except { return "no"; } }
[reverse(functional), reverse(collections), take(functional), take(collections)]
// gives: [[2, 1], [2, 1], [5], 'no']

// case: a range in a loop is counted, whatever its size or direction
for (i in range(1000000000000)) { if (i == 2) { break; } }
a = [i]; for (j in range(5, 0, -2)) { a.append(j); j = 100; }
for (k in range(9223372036854775806, 9223372036854775807, 5)) { a.append(k); }
for (k in range(100000000000000000000, 100000000000000000001)) { a.append(k); }
a
// gives: [2, 5, 3, 1, 9223372036854775806, 100000000000000000000]

// case: a program's own range is not counted
function set() { nonlocal range; range = fn(n) => ["own"]; }
set(); for (x in range(3)) { print(x); }
// prints: own

// case: a number is no sequence
for (x in 3) { }
// fails: runtime type-mismatch

// case: a large literal with a repeated key
{a:1,b:2,c:3,d:4,e:5,f:6,g:7,h:8,i:9,j:10,k:11,l:12,m:13,n:14,o:15,p:16,q:17,a:18}.a
// gives: 18

// case: a missing bound is no empty range
o = {}; for (i in range(o.n)) { }
// fails: runtime type-mismatch
