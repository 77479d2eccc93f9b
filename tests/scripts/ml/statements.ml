// case: elif-chain
for (n in [-1, 0, 1]) { if (n < 0) { print("neg"); } elif (n == 0) { print("zero"); } else { print("pos"); } }
// prints: neg
// prints: zero
// prints: pos

// case: else-if
if (false) { } else if (true) { }
// fails: syntax foreign-syntax

// case: c-style-for
for (i = 0; i < 3; i = i + 1) { }
// fails: syntax foreign-syntax

// case: while-break-continue
i = 0; while (true) { i = i + 1; if (i % 2 == 0) { continue; } if (i > 5) { break; } print(i); }
// prints: 1
// prints: 3
// prints: 5

// case: for-string
for (c in "hé") { print(c); }
// prints: h
// prints: é

// case: no-block-scope
for (i in range(3)) { if (i == 1) { seen = i; } } print(i, seen);
// prints: 2 1

// case: for-number
for (i in 3) { }
// fails: runtime type-mismatch

// case: break-outside
print(1); break;
// fails: syntax misplaced

// case: return-outside
return 1;
// fails: syntax misplaced

// case: unknown-name
print("before"); print(missing);
// prints: before
// fails: runtime unknown-name

// case: unreached-unknown-name
true || missing
// gives: true

// case: value-before-target
function t(n) { print(n); return n; } a = [0, 0]; a[t(1)] = t(2);
// prints: 2
// prints: 1

// case: import-alias
import math as m; m.floor(2.7)
// gives: 2
