// case: tight-floor-div
45//7
// gives: 6

// case: spaced-floor-div
45 // 7
// gives: 6

// case: wide-is-comment
45  // 7
// gives: 45

// case: tab-is-comment
45	// 7
// gives: 45

// case: div-then-comment
45 // 7   // 6
// gives: 6

// case: wide-div-in-strict-program
x = 45    // 7;
print(x);
// prints: 6

// case: div-on-next-line-in-strict-program
x = 45
    // 7;
print(x);
// prints: 6

// case: comment-after-semicolon
x = 8; // 2
print(x); // 4
// prints: 8

// case: comment-after-comma-and-operator
x = [1, // one
  2 + // two
  3];
print(x);
// prints: [1, 5]

// case: comment-after-header-and-block
if (true) // why
{ print(1); } // then
else { print(2); }
// prints: 1

// case: own-line-comment
x = 9
// 3
x
// gives: 9

// case: slashes-in-string
print("a // b", 'http://x');
// prints: a // b http://x

// case: one-space-prose
45 // seven is the divisor
// fails: syntax unexpected-token

// case: newline-ends-statement
a = 4
b = a * 2
print(a, b)
// prints: 4 8

// case: bracket-starts-statement
a = [5, 6]
[1]
// gives: [1]

// case: paren-starts-statement
a = 5
(a + 1) * 2
// gives: 12

// case: tight-minus-starts-statement
a = 5
-a
// gives: -5

// case: spaced-minus-continues
100
  - 15
  + 4
// gives: 89

// case: leading-operators-continue
n = 7
n > 5
  && n < 9
  ? "in"
  : "out"
// gives: 'in'

// case: leading-dot-continues
" Ab "
  .strip()
  .upper()
// gives: 'AB'

// case: trailing-operator-continues
2 *
3 +
4
// gives: 10

// case: newline-inside-brackets
max(3
-1, 0)
// gives: 2

// case: strict-program-ignores-newlines
a = [5, 6]
[1];
b = 9
-2;
print(a, b);
// prints: 6 7

// case: brace-ends-statement
function f(n) { return n + 1 }
if (f(1) == 2) { print("ok") }
// prints: ok

// case: empty-statements
x = 1;; function f() { return x; }; print(f());
// prints: 1

// case: two-on-a-line
a = 1 b = 2
// fails: syntax unexpected-token

// case: no-block-comments
/* c */ print(1);
// fails: syntax foreign-syntax
