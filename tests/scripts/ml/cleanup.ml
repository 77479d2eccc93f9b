// case: each way out runs every finally, innermost first
function f() {
    for (i in range(3)) {
        try {
            try { if (i == 0) { continue; } if (i == 1) { throw "t"; } return i; } finally { print("in", i); }
        } except (e) { print(e); } finally { print("out", i); }
    }
}
f()
// prints: in 0
// prints: out 0
// prints: in 1
// prints: t
// prints: out 1
// prints: in 2
// prints: out 2
// gives: 2

// case: a result is fixed before finally runs
function f() { x = 1; try { return x; } finally { x = 2; } }
f()
// gives: 1

// case: break in finally cancels a fault and a return
function f() {
    while (true) { try { 1 / 0; } finally { break; } }
    try { return 1; } finally { while (true) { try { return 2; } finally { break; } } }
}
f()
// gives: 1

// case: a fault in finally replaces the first
try { try { throw "a"; } finally { throw "b"; } } except (e) { print(e); }
// prints: b

// case: a fault passes through library callbacks
import functional;
try { functional.map(functional.compose(fn(x) => 1 / x, int), ["1", "0"]); } except (e) { print(e); }
functional.map(str, [1])
// prints: division by zero
// gives: ['1']

// case: a fault caught inside a callback leaves the walk alone
import functional;
functional.map(fn(x) => { try { return functional.map(fn(y) => 1 / y, [x]); } except { return "no"; } }, [0, 1])
// gives: ['no', [1.0]]

// case: a rethrown error keeps its entries
try { try { throw {message: 5, code: 3}; } except (e) { throw e; } } except (e) { print(e, e.code, e["none"]); }
// prints: 5 3 null

// case: runaway recursion can be caught again and again
function f() { return f(); }
n = 0; for (i in range(3)) { try { f(); } except { n = n + 1; } } n
// gives: 3
