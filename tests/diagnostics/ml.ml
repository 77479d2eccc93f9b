// case: a missing operand
1 +

// case: an unclosed bracket
x = (1 + 2
y = 3
z = 4

// case: an unclosed block
function f() {
  if (a) {
    1
}

// case: a spare bracket
1 + 2)

// case: a missing comma
[1 2]

// case: a trailing comma
[1, 2,]

// case: mistakes on several lines
let x = 1
y = * 2
print(1 2)

// case: else if
if (a) { 1 } else if (b) { 2 } else { 3 }

// case: no parentheses
if x > 1 { print(x) }

// case: no braces
if (x) print(x);

// case: increment
x++;

// case: compound assignment
x += 1

// case: power
2 ** 3

// case: strict equality
a === b

// case: a bit operator
a & b

// case: a C-style loop
for (i = 0; i < 3; i = i + 1) { }

// case: catch
try { } catch (e) { }

// case: two excepts
try { } except (a) { } except (b) { }

// case: a misspelt keyword
funtion f(x) { return 1 }

// case: a function expression
f = function(x) { return 1 }

// case: an arrow without fn
f = x => x

// case: an unclosed string
x = "abc

// case: a string that runs into the next
x = "abc
y = "def"

// case: a comment that divides
45 // the divisor

// case: a comment that divides by a name
o = {a: 1  // tries
};

// case: a division that is a comment
x = 45    // 7;
x

// case: hexadecimal
0xFF

// case: implied multiplication
2(3)

// case: curly quotes
“a” + 1

// case: a special space
1 + 2

// case: a hash comment
# note

// case: half a conditional
a ? b

// case: a number as a key
{a: 1, 2: 3}

// case: a bare block
{ x = 1; }

// case: a reserved name
if = 3

// case: a bad target
a + b = 3

// case: a slice as a target
a[1:2] = 3

// case: a pattern as a value
x = [a] = [1]

// case: break outside a loop
while (true) { f = fn() => { break; }; }

// case: return outside a function
return 1

// case: a repeated parameter
function f(a, a) { }

// case: a capability
capability files { }

// case: an unsupported module
import http;

// case: a misspelt module
import mth;

// case: an unsupported builtin
input("name?")

// case: a function that reads a file
import csv; csv.read("orders.csv")

// case: a day that its month lacks
import datetime; datetime.create(2023, 2, 29)

// case: a date in another form
import datetime; datetime.parseISO("29/02/2024")

// case: a timestamp in milliseconds
import datetime; datetime.fromTimestamp(1700000000000)

// case: an operator on dates
import datetime; datetime.create(2024, 1, 1) < datetime.create(2025, 1, 1)

// case: a missing import
math.sqrt(2)

// case: a module's function alone
sqrt(2)

// case: a misspelt member
import math; math.sqr(2)

// case: a misspelt variable
price = 1; prcie * 2

// case: a misspelt builtin
pritn(1)

// case: a constant of Python's
True

// case: a string and a number
"a" + 1

// case: a method of JavaScript's
[].push(1)

// case: a misspelt key
o = {name: 1}; o["nmae"]

// case: a method of an object
o = {}; o.keys()

// case: a member of null
o = {}; o.a.b

// case: a local that hides a global
x = 1; function f() { x = x + 1; } f()

// case: a negative index
[1][-1]

// case: a float as an index
[1, 2][2 / 2]

// case: a wrong argument
"a,b".split(",", "1")

// case: too few arguments
len()

// case: too many arguments
function f(a) { } f(1, 2)

// case: swapped arguments
import functional; functional.map([1], str)

// case: a fault in a callback
import functional;
functional.map(fn(x) => 1 / x, [0])

// case: a fault that passes through finally
try { 1 / 0; } finally { }

// case: an uncaught throw
throw {message: "boom"}

// case: runaway recursion
function f() { return f(); } f()

// case: an endless loop
while (true) { }

// case: the error stream
console.warn("low", 1)

// case: a remark after one space divides
1 + 2 // => 3

// case: a comparison sign
1 ≤ 2

// case: a combining accent
café = 1

// case: a string that ends in a curly quote
x = "a”

// case: a block without a head
total = 0;
{
  total = 1;
}

// case: a missing comma at the end of a line
sizes = {
  small: 1
  large: 2
};

// case: a closing brace too early
function f() {
  a = 1;
  }
  b = 2;
}

// case: a method that is not called
import datetime;
datetime.create(2024, 1, 1).year > 2000

// case: a span of time compared with a number
import datetime;
datetime.createDelta(40) > 30

// case: a function of Python's random
import random;
random.randint(1, 6)

// case: a method that a date lacks
import datetime;
datetime.create(2024, 1, 1).addMonths(1)

// case: a date with its line end
import datetime;
datetime.parseISO("2024-01-05\n")
