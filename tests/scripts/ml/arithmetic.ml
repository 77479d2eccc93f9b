// case: int-ops
print(7 + 2, 7 - 9, 7 * 2, 7 / 2, 7 // 2, 7 % 2);
// prints: 9 -2 14 3.5 3 1

// case: division-is-float
print(8 / 4, 0 / 5, -9 / 3);
// prints: 2.0 0.0 -3.0

// case: mixed-is-float
print(1 + 2.0, 3 * 1.0, 5 - 0.5);
// prints: 3.0 3.0 4.5

// case: floor-signs
print(9 // 4, -9 // 4, 9 // -4, -9 // -4);
// prints: 2 -3 -3 2

// case: modulo-signs
print(9 % 4, -9 % 4, 9 % -4, -9 % -4);
// prints: 1 3 -3 -1

// case: float-modulo
print(5.5 % 2, -5.5 % 2, 6.0 % 3);
// prints: 1.5 0.5 0.0

// case: float-floor-div-is-int
print(7.5 // 2, -7.5 // 2, 9 // 2.0, 1 // 0.1);
// prints: 3 -4 4 9

// case: big-product
print(123456789012345678901234567890 * 987654321);
// prints: 121932631124828532112482853211126352690

// case: past-64-bits
print(9223372036854775807 + 1, -9223372036854775808 - 1);
// prints: 9223372036854775808 -9223372036854775809

// case: big-floor-and-mod
n = 100000000000000000000007; print(n // 13, n % 13, n / 10);
// prints: 7692307692307692307692 11 1e+22

// case: exact-int-float-compare
print(9007199254740993 == 9007199254740992.0, 9007199254740993 > 9007199254740992.0);
// prints: false true

// case: booleans-as-numbers
print(true + true, true * 2.5, -true, false - 1);
// prints: 2 2.5 -1 -1

// case: divide-by-zero
1 / 0
// fails: runtime division-by-zero

// case: float-divide-by-zero
1.5 / 0.0
// fails: runtime division-by-zero

// case: floor-by-zero
1 // 0
// fails: runtime division-by-zero

// case: modulo-by-zero
1 % 0
// fails: runtime division-by-zero

// case: null-plus
null + 1
// fails: runtime type-mismatch

// case: negate-string
-"3"
// fails: runtime type-mismatch

// case: no-power-operator
2 ** 3
// fails: syntax foreign-syntax

// case: no-compound-assignment
x = 1; x += 1;
// fails: syntax foreign-syntax

// case: floor division of floats whose quotient is near 2^52
[1e16 // 3, -1e16 // 3, 1e16 // -3, 1e16 % 3, -1e16 % 3];
// gives: [3333333333333333, -3333333333333335, -3333333333333335, 1.0, 2.0]
