// section: Kinds of expression

// example: Many kinds at once
// note: The tree has an index, a call, arithmetic and a comparison, all under one `? :`.
laps = [62, 58, 61];
laps[0] + laps[1] < 60 * len(laps) ? "on pace" : "behind"
// gives: 'on pace'

// section: Primary expressions

// example: Literals
// note: Each literal is a leaf of the tree, and the exponent makes `2e2` a float.
[7, 2e2, "kite", null, {open: true}, (fn(n) => n + 1)(8)]
// gives: [7, 200.0, 'kite', null, {'open': true}, 9]

// example: Names
// note: Each name becomes its value in a step of its own; these come from the variables pane.
// variables: {"width": 12, "height": 5, "margin": 1}
(width - 2 * margin) * (height - 2 * margin)
// gives: 30

// example: Parentheses
// note: The same numbers and operators make two different trees.
[18 - 6 - 2, 18 - (6 - 2)]
// gives: [10, 14]

// section: Arithmetic

// example: Three ways to divide
// note: `/` gives a float even when nothing is left over, while `//` and `%` stay whole.
[24 / 8, 26 // 8, 26 % 8]
// gives: [3.0, 3, 2]

// example: Negative operands
// note: The minus binds first, then `//` rounds down and `%` takes the sign of its right side.
-11 // 4 * 4 + -11 % 4
// gives: -11

// example: Integers never overflow
// note: Every digit of the product is exact.
4294967296 * 4294967296 * 1000 + 1
// gives: 18446744073709551616001

// example: Joining strings and arrays
// note: `+` joins two of a kind, so the number goes through `str` first.
["gate " + str(4 + 8)] + ["seat " + "9" + "C"]
// gives: ['gate 12', 'seat 9C']

// example: A string plus a number
// note: This fails on purpose: the last step is a `+` that will not convert `12`.
"gate " + 3 * 4
// fails: +

// section: Comparison

// example: Equality and types
// note: An integer can equal a float, but never a string or a boolean.
[6 == 12 / 2, 6 == "6", 0 == false, [1, [2]] == [1, [1 + 1]]]
// gives: [true, false, false, true]

// example: Order of strings
// note: Strings are ordered by character code, so capitals come first and `"100"` is below `"20"`.
"Zinc" < "iron" && "100" < "20"
// gives: true

// example: Comparisons do not chain
// note: `9 > 5` becomes `true`, which counts as 1 against the `2`.
9 > 5 > 2
// gives: false

// section: Logic

// example: The deciding operand
// note: `&&` and `||` give one of their operands, which need not be a boolean.
0 || "tea" && "biscuit"
// gives: 'biscuit'

// example: What counts as false
// note: An empty array is false, but an empty object is true.
[![], !{}, !"", !"0", !0.0]
// gives: [true, false, true, false, true]

// section: Members and indexes

// example: Reaching inside
// note: Each `.` and `[]` works on the value to its left, one step at a time.
shelf = {rows: [{jars: 4}, {jars: 9}]};
shelf.rows[1].jars - shelf["rows"][0]["jars"]
// gives: 5

// example: A missing key
// note: This fails on purpose: a dot gives `null` for a missing key, but brackets do not.
kettle = {litres: 2};
kettle.colour || kettle["colour"]
// fails: colour

// section: Calls

// example: Calls inside calls
// note: The innermost call finishes first, and its result is the next one's argument.
max(len("walnut"), abs(2 - 11), sum([1, 2, 3]))
// gives: 9

// example: Functions as values
// note: The first call gives a function, which the second pair of parentheses calls.
scaler = fn(factor) => fn(n) => n * factor;
scaler(3)(4 + 1)
// gives: 15

// section: Conditionals

// example: A ladder of conditions
// note: `? :` groups to the right, and the branches that are not taken are skipped.
// variables: {"wind": 24}
wind < 5 ? "calm" : wind < 30 ? "breezy" : "stormy"
// gives: 'breezy'

// section: Slices

// example: Slicing a string
// note: A slice includes its start and stops before its end, and either may be left out.
word = "lighthouse";
word[5:] + "-" + word[:2 + 3]
// gives: 'house-light'

// example: Slicing an array
// note: A bound may count from the end, and a third part is the stride.
days = [1, 2, 3, 4, 5, 6, 7];
days[-2:] + days[::3]
// gives: [6, 7, 1, 4, 7]

// section: Precedence

// example: Down the whole table
// note: Each operator here is looser than the one before, so the tree leans one way.
-3 * 2 + 10 < 5 == true && 8 || 9
// gives: 8

// example: Not binds tightly
// note: `!` takes only the `4`, so a boolean is compared with a number.
[!4 == 5, !(4 == 5)]
// gives: [false, true]

// section: Evaluation order

// example: Left to right
// note: The calls run in the order written, although `*` is applied before `+`.
function heard(n) {
  print("heard", n);
  return n;
}
heard(1) + heard(2) * heard(3)
// prints: heard 1
// prints: heard 2
// prints: heard 3
// gives: 7

// example: A guard that skips
// note: With no guests the division is skipped, so it cannot fail.
// variables: {"guests": 0, "slices": 16}
guests > 0 && slices / guests >= 2
// gives: false

// section: Common patterns

// example: Defaults and null checks
// note: `||` replaces the empty nickname, and the conditional keeps `.city` away from `null`.
// variables: {"nickname": "", "address": null}
(nickname || "stranger") + " from " + (address == null ? "nowhere" : address.city)
// gives: 'stranger from nowhere'

// example: Checking type and range
// note: The type is tested first, so the comparisons only ever see a number.
// variables: {"month": 14}
typeof(month) == "number" && 1 <= month && month <= 12 ? month : 1
// gives: 1

// section: Patterns and dates

// example: Reading a log line
// note: Named groups take the line apart, and a template puts a date in another order.
import regex;
line = "2024-05-17 WARN disk is 91% full";
found = regex.search("(?P<level>[A-Z]+) .*?(?P<used>[0-9]+)%", line);
print(regex.sub("([0-9]{4})-([0-9]{2})-([0-9]{2})", "\\3.\\2.\\1", line));
[found.group("level"), int(found.group("used")) > 90]
// prints: 17.05.2024 WARN disk is 91% full
// gives: ['WARN', true]

// example: An overdue invoice
// note: The time is fixed under Variables; empty that field to count up to today.
// variables: {"issued": "2024-04-26"}
// now: 2024-05-17 09:30
import datetime;
due = datetime.addBusinessDays(datetime.parseISO(issued), 10);
print("Due on " + due.format("%A, %d %B %Y"));
datetime.now().diff(due).days()
// prints: Due on Friday, 10 May 2024
// gives: 7

// section: Programs

// example: Greatest common divisor
// note: The steps follow each recursive call until the remainder is zero.
function gcd(a, b) {
  return b == 0 ? a : gcd(b, a % b);
}
84 // gcd(84, 36)
// gives: 7

// example: Counting words
// note: An object serves as a tally, and keeps its keys in the order in which they came.
tally = {};
for (word in "row row row your boat".split(" ")) {
  seen = keys(tally).count(word) > 0;
  tally[word] = seen ? tally[word] + 1 : 1;
}
tally
// gives: {'row': 3, 'your': 1, 'boat': 1}

// example: A closure with a balance
// note: `nonlocal` lets the inner function keep the balance, which a refused withdrawal leaves alone.
function account(balance) {
  function withdraw(amount) {
    nonlocal balance;
    if (amount > balance) {
      throw {message: "short by " + str(amount - balance)};
    }
    balance = balance - amount;
    return balance;
  }
  return withdraw;
}

take = account(50);
try {
  take(80);
} except (problem) {
  print(problem.message);
}
take(20) + take(5)
// prints: short by 30
// gives: 55

// section: To step through

// example: Towers of Hanoi
// note: Each call moves a smaller tower aside and back, so the call stack grows and shrinks with the discs.
function hanoi(n, source, target, spare) {
  if (n == 0) { return 0; }
  before = hanoi(n - 1, source, spare, target);
  print(source + " to " + target);
  return before + 1 + hanoi(n - 1, spare, target, source);
}
hanoi(3, "A", "C", "B")
// prints: A to C
// prints: A to B
// prints: C to B
// prints: A to C
// prints: B to A
// prints: B to C
// prints: A to C
// gives: 7

// example: Two counters
// note: Each closure has captured a `count` of its own, which outlives the call that made it.
function counter() {
  count = 0;
  function next() {
    nonlocal count;
    count = count + 1;
    return count;
  }
  return next;
}
a = counter();
b = counter();
[a(), a(), b()]
// gives: [1, 2, 1]

// example: Insertion sort
// note: Each round of the outer loop sinks one item to its place.
items = [5, 2, 4, 1];
for (i in range(1, len(items))) {
  item = items[i];
  j = i;
  while (j > 0 && items[j - 1] > item) {
    items[j] = items[j - 1];
    j = j - 1;
  }
  items[j] = item;
}
items
// gives: [1, 2, 4, 5]

// example: Two names for one array
// note: The call stack shows which names hold one and the same array, and which holds a copy.
a = [1, 2, 3];
b = a;
copy = a[:];
b[0] = 99;
[a[0], copy[0]]
// gives: [99, 1]

// example: A caught exception
// note: The failure leaves two calls at once, and neither returns.
function share(total, people) {
  return total / people;
}
function bill(people) {
  return share(60, people) + 2;
}
try {
  each = bill(0);
} except (problem) {
  each = 0;
}
each + bill(4)
// gives: 17.0
