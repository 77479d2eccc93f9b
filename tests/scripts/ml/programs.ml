// case: invoice
import console;
lines = [
    {sku: "A-100", qty: 3, price: 19.99},
    {sku: "B-220", qty: 12, price: 2.5},
    {sku: "C-007", qty: 1, price: 249.0}
];
function discount(line) {
    return line.qty >= 10 ? 0.15 : line.qty >= 3 ? 0.05 : 0;
}
function money(v) {
    return format(v, ",.2f").rjust(10);
}
net = 0;
for (line in lines) {
    amount = line.qty * line.price * (1 - discount(line)); // after discount
    net = net + amount;
    console.log(line.sku.ljust(8) + str(line.qty).rjust(3) + money(amount));
}
tax = round(net * 0.19, 2);
console.log("-" * 21);
console.log("tax".ljust(11) + money(tax));
console.log("total".ljust(11) + money(net + tax));

// prints: A-100     3     56.97
// prints: B-220    12     25.50
// prints: C-007     1    249.00
// prints: ---------------------
// prints: tax             62.98
// prints: total          394.45

// case: merge-sort
function merge(a, b) {
    out = [];
    i = 0;
    j = 0;
    while (i < len(a) && j < len(b)) {
        if (a[i] <= b[j]) {
            out.append(a[i]);
            i = i + 1;
        } else {
            out.append(b[j]);
            j = j + 1;
        }
    }
    return out + a[i:] + b[j:];
}
function msort(a) {
    if (len(a) < 2) { return a; }
    mid = len(a) // 2;
    return merge(msort(a[:mid]), msort(a[mid:]));
}
data = [];
seed = 7;
for (n in range(12)) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    data.append(seed % 100);
}
print(data);
print(msort(data), msort(data) == sorted(data));

// prints: [16, 33, 38, 71, 40, 21, 62, 87, 96, 17, 50, 27]
// prints: [16, 17, 21, 27, 33, 38, 40, 50, 62, 71, 87, 96] true

// case: word-count
import collections;
text = "The rain in the hills, the wind in the pines. Rain, then wind!";
counts = {};
function bump(word) {
    try {
        counts[word] = counts[word] + 1;
    } except (missing) {
        counts[word] = 1;
    }
}
for (raw in text.lower().split()) {
    bump(raw.strip(".,!"));
}
rows = [];
for (word in counts) {
    rows.append([word, counts[word]]);
}
rows = collections.sortBy(rows, fn(r) => [-r[1], r[0]]);
for (row in rows[:4]) {
    [word, n] = row;
    print(word.ljust(6), "#" * n);
}
print(len(counts), "distinct");

// prints: the    ####
// prints: in     ##
// prints: rain   ##
// prints: wind   ##
// prints: 7 distinct

// case: account
function openAccount(owner, balance) {
    history = [];
    function change(kind, amount) {
        nonlocal balance;
        if (balance + amount < 0) {
            throw {message: owner + " is short by " + str(-amount - balance)};
        }
        balance = balance + amount;
        history.append(kind + " " + str(abs(amount)));
        return balance;
    }
    return {
        deposit: fn(n) => change("in", n),
        withdraw: fn(n) => change("out", -n),
        history: history
    };
}
acct = openAccount("Noor", 40);
for (n in [25, 30.5, 10]) {
    try {
        print("left", acct.withdraw(n));
    } except (err) {
        print("refused:", err);
        acct.deposit(50);
    }
}
print(acct.history);

// prints: left 15
// prints: refused: Noor is short by 15.5
// prints: left 55
// prints: ['out 25', 'in 50', 'out 10']

// case: rule-engine
import json;
import functional;
orders = json.parse('[{"id": 1, "total": 40, "country": "DE", "tags": []}, {"id": 2, "total": 180.5, "country": "US", "tags": ["gift"]}, {"id": 3, "total": 950, "country": "DE", "tags": ["bulk"], "vip": true}]');
rules = [
    {name: "free-shipping", when: fn(o) => o.total > 100 && o.country == "DE"},
    {name: "customs", when: fn(o) => o.country != "DE"},
    {name: "review", when: fn(o) => o.total > 500 && !o.vip},
    {name: "tagged", when: fn(o) => o.tags}
];
function matching(order) {
    hits = functional.filter(fn(r) => r.when(order), rules);
    return functional.map(fn(r) => r.name, hits);
}
report = {};
for (order in orders) {
    report["order" + str(order.id)] = matching(order) || "none";
}
print(json.prettyPrint(report, 2));
totals = functional.map(fn(o) => o.total, orders);
print(sum(totals), max(totals));

// prints: {
// prints:   "order1": "none",
// prints:   "order2": [
// prints:     "customs",
// prints:     "tagged"
// prints:   ],
// prints:   "order3": [
// prints:     "free-shipping",
// prints:     "tagged"
// prints:   ]
// prints: }
// prints: 1170.5 950

// case: rpn
ops = {
    "+": fn(a, b) => a + b,
    "-": fn(a, b) => a - b,
    "*": fn(a, b) => a * b,
    "/": fn(a, b) => a / b
};
function rpn(text) {
    stack = [];
    for (tok in text.split()) {
        if (tok.isdigit()) {
            stack.append(int(tok));
        } elif (len(stack) < 2) {
            throw {message: "stack underflow at " + tok};
        } else {
            b = stack.pop();
            op = ops[tok];
            stack.append(op(stack.pop(), b));
        }
    }
    return stack[0];
}
for (p in ["3 4 + 5 *", "9 2 /", "1 +", "4 0 /"]) {
    try {
        print(p, "=", rpn(p));
    } except (e) {
        print(p, "failed:", e);
    }
}

// prints: 3 4 + 5 * = 35
// prints: 9 2 / = 4.5
// prints: 1 + failed: stack underflow at +
// prints: 4 0 / failed: division by zero

// case: big-numbers
import math;
function fib(n) {
    [a, b] = [0, 1];
    for (i in range(n)) {
        [a, b] = [b, a + b];
    }
    return a;
}
function digitSum(n) {
    total = 0;
    while (n > 0) {
        total = total + n % 10;
        n = n // 10;
    }
    return total;
}
function choose(n, k) {
    return math.factorial(n) // (math.factorial(k) * math.factorial(n - k));
}
print(fib(150));
print(digitSum(math.pow(2, 200)));
print(choose(80, 40));
print(fib(101) / fib(100));

// prints: 9969216677189303386214405760200
// prints: 256
// prints: 107507208733336176461620
// prints: 1.618033988749895

// case: no-semicolons
// Parking fees, written without terminators
stays = [95, 20, 610]   // minutes
rates = {
    hour: 4.75,   // per started hour
    cap: 24       // per day
}
function fee(minutes) {
    if (minutes <= 30) { return 0 }
    hours = (minutes + 59) // 60   // round up
    return min(hours * rates.hour, rates.cap)
}
function label(minutes) {
    return minutes <= 30 ? "short"
         : minutes < 300 ? "standard"
         : "day"
}
total = 0
for (m in stays) {
    console.log(m // 60, "h", m % 60, "min", label(m), fee(m))
    total = total
        + fee(m)
}
console.log(total)

// prints: 1 h 35 min standard 9.5
// prints: 0 h 20 min short 0
// prints: 10 h 10 min day 24
// prints: 33.5
