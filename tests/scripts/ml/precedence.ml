// case: left-associative
print(20 - 5 - 3, 64 / 4 / 2, 100 // 7 % 4 * 3);
// prints: 12 8.0 6

// case: minus-before-mod
print(-7 % 3, -(7 % 3), - -2, 5 -2, 5--2);
// prints: 2 -1 2 3 7

// case: not-before-equality
!"a" == false
// gives: true

// case: comparisons-do-not-chain
print(3 > 2 > 1, 1 < 5 < 3);
// prints: false true

// case: order-before-equality
1 < 2 == 3 < 4
// gives: true

// case: and-before-or
1 || 0 && 0
// gives: 1

// case: ternary-right
false ? 1 : false ? 2 : 3
// gives: 3

// case: ternary-in-middle
true ? false ? 1 : 2 : 3
// gives: 2

// case: grouped-ternary
(true ? 1 : 2) + 10
// gives: 11

// case: ternary-as-condition
(1 ? 0 : 1) ? "a" : "b"
// gives: 'b'

// case: postfix-before-unary
o = {v: [4]}; -o.v[0] * 2
// gives: -8

// case: chained-assignment
a = b = 6; print(a, b);
// prints: 6 6

// case: assignment-as-value
y = (x = 2) + 1; print(x, y);
// prints: 2 3

// case: arrow-body-extends
f = fn(x) => x > 0 ? x + 1 : 0 - x; [f(1), f(-4)]
// gives: [2, 4]

// case: ternary-in-slice
a = [1, 2, 3, 4]; a[true ? 1 : 0 : 3]
// gives: [2, 3]

// case: bad-target
1 + x = 3;
// fails: syntax invalid-assignment

// case: missing-else-branch
true ? 1
// fails: syntax unexpected-end
