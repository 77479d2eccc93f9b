// case: implicit-null
function f() { } function g() { return; } [f(), g()]
// gives: [null, null]

// case: too-few
function f(a, b) { return a; } f(1)
// fails: runtime argument-count

// case: too-many
f = fn(a) => a; f(1, 2)
// fails: runtime argument-count

// case: call-number
n = 3; n()
// fails: runtime not-callable

// case: assignment-is-local
x = 1; function f() { x = 2; return x; } print(f(), x);
// prints: 2 1

// case: local-before-assignment
x = 1; function f() { x = x + 1; } f();
// fails: runtime unassigned

// case: nonlocal-counter
function mk() { n = 0; function inc() { nonlocal n; n = n + 1; return n; } return inc; } a = mk(); b = mk(); print(a(), a(), b());
// prints: 1 2 1

// case: nonlocal-global
n = 0; function inc() { nonlocal n; n = n + 1; } inc(); inc(); n
// gives: 2

// case: later-global
function f() { return rate * 2; } rate = 4; f()
// gives: 8

// case: closures-share-loop-variable
fs = []; for (i in range(3)) { fs.append(fn() => i); } f = fs[0]; f()
// gives: 2

// case: hoisting
print(twice(4)); function twice(n) { return n * 2; }
// prints: 8

// case: redefinition
function f() { return 1; } print(f()); function f() { return 2; } print(f());
// prints: 1
// prints: 2

// case: call-any-expression
add = fn(a) => fn(b) => a + b; fs = [add]; [add(1)(2), fs[0](3)(4), (fn(x) => -x)(5)]
// gives: [3, 7, -5]

// case: arrow-object-body
f = fn(x) => {v: x}; g = fn() => {}; [f(1), g()]
// gives: [{'v': 1}, {}]

// case: arrow-block-body
f = fn(x) => { y = x * 2; return y + 1; }; f(4)
// gives: 9

// case: variable-beside-builtin
function f(a) { len = len(a); sum = sum(a); return sum / len; } print(f([1, 2]));
// prints: 1.5

// case: own-function-over-builtin
function max(a, b) { return "mine"; } max(1, 2)
// gives: 'mine'

// case: annotation-ignored
function f(a: number, b: string) { return a; } f("x", 1)
// gives: 'x'

// case: deep-recursion
function d(n) { return n == 0 ? 0 : 1 + d(n - 1); } d(800)
// gives: 800

// case: runaway-recursion
function f(n) { return 1 + f(n + 1); } f(0)
// fails: runtime depth-limit

// case: function-expression
f = function(x) { return x; };
// fails: syntax foreign-syntax

// case: a reserved word may be a parameter's type
function f(callback: function, nothing: null) { return callback(); }
f(fn() => 1, null)
// gives: 1
