// case: number-forms
print(007, .5, 5., 1e3, 2.5E-3, +4);
// prints: 7 0.5 5.0 1000.0 0.0025 4

// case: float-thresholds
print(1e15, 1e16, 0.0001, 0.00001, 1.5e300, -0.0);
// prints: 1000000000000000.0 1e+16 0.0001 1e-05 1.5e+300 -0.0

// case: shortest-float
print(0.1 + 0.2, 1 / 3, 100 / 8, 1e22);
// prints: 0.30000000000000004 0.3333333333333333 12.5 1e+22

// case: inf-nan
i = 1e308 * 10; print(i, -i, i - i);
// prints: inf -inf nan

// case: escapes
print("a\tb\nc\\d \"q\" \'s\'");
// prints: a	b
// prints: c\d "q" 's'

// case: unknown-escape-kept
print("\d+\.", len("\w"));
// prints: \d+\. 2

// case: raw-newline-in-string
print("a
b");
// prints: a
// prints: b

// case: keyword-keys
o = {if: 1, in: 2, "two words": 3}; o.for = 4; print(o, o.if);
// prints: {'if': 1, 'in': 2, 'two words': 3, 'for': 4} 1

// case: duplicate-key
print({a: 1, b: 2, a: 3});
// prints: {'a': 3, 'b': 2}

// case: undefined-is-null
undefined == null
// gives: true

// case: lone-name-array
a = 3; [a]
// gives: [3]

// case: trailing-comma
[1, 2,]
// fails: syntax unexpected-token

// case: number-key
x = {1: "a"};
// fails: syntax unexpected-token

// case: hex-literal
0x1F
// fails: syntax invalid-literal

// case: unterminated-string
"abc
// fails: syntax unclosed-string

// case: unary-plus-on-name
x = 1; y = +x;
// fails: syntax unexpected-token
