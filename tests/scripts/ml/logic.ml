// case: bool-is-not-number
print(true == 1, false == 0, 1.0 != true);
// prints: false false true

// case: deep-bool-number
[1, 0] == [true, false]
// gives: false

// case: int-equals-float
print(2 == 2.0, [2] == [2.0]);
// prints: true true

// case: mixed-equality
print(null == false, "" == 0, [] == {}, "1" != 1);
// prints: false false false true

// case: object-equality
print({a: 1, b: [2]} == {b: [2], a: 1}, {a: 1} == {a: 1, b: 2});
// prints: true false

// case: function-identity
f = fn() => 1; g = fn() => 1; print(f == f, f == g);
// prints: true false

// case: string-order
print("Z" < "a", "10" < "9", "ab" < "abc", "" < "a");
// prints: true true true true

// case: array-order
print([1, 2] < [1, 3], [1] < [1, 0], [2] > [1, 9]);
// prints: true true true

// case: order-mixed
1 < "2"
// fails: runtime type-mismatch

// case: order-null
null >= 0
// fails: runtime type-mismatch

// case: and-gives-operand
print(3 && "x", 0 && "x", [] && 1);
// prints: x 0 []

// case: or-gives-operand
print(0 || "d", "" || [] || 7, 2 || 3, null || 0.0);
// prints: d 7 2 0.0

// case: not-gives-boolean
print(!0, !"", ![], !null, !"0", ![0], !0.0, !!5);
// prints: true true true true false false true true

// case: empty-object-truthy
print({} ? "t" : "f", !{}, bool({}));
// prints: t false true

// case: empty-object-or
x = {} || 5; x
// gives: {}

// case: short-circuit
function t(n) { print(n); return n; } t(0) && t(1); t(2) || t(3); t(0) || t(4);
// prints: 0
// prints: 2
// prints: 0
// prints: 4

// case: ternary-is-lazy
true ? 1 : 1 / 0
// gives: 1
