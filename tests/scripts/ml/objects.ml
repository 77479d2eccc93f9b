// case: insertion-order
o = {z: 1, a: 2}; o.m = 3; o["z"] = 4; print(o, keys(o), values(o), len(o));
// prints: {'z': 4, 'a': 2, 'm': 3} ['z', 'a', 'm'] [4, 2, 3] 3

// case: missing-dot-is-null
o = {a: 1}; [o.b, o.length]
// gives: [null, null]

// case: missing-bracket
o = {a: 1}; o["b"]
// fails: runtime unknown-field

// case: dot-on-null
o = {}; o.a.b
// fails: runtime null-value

// case: nested-store
o = {a: {b: [0, {c: 1}]}}; o.a.b[1].c = 5; o
// gives: {'a': {'b': [0, {'c': 5}]}}

// case: number-keys
o = {}; o[1] = "n"; o["1"] = "s"; print(o, o[1.0]);
// prints: {1: 'n', '1': 's'} n

// case: dot-with-number-keys
o = {a: 1}; o[2] = 3; o.a
// gives: 1

// case: no-methods
o = {a: 1}; o.keys()
// fails: runtime unknown-field

// case: iterate-keys
o = {b: 1, a: 2}; for (k in o) { print(k, o[k]); }
// prints: b 1
// prints: a 2

// case: destructure
{w, h} = {h: 2, d: 9, w: 5}; [p, q] = [w, h]; [p, q] = [q, p]; print(p, q);
// prints: 2 5

// case: destructure-extra
[a, b] = [1, 2, 3]; [c] = [4]; print(a, b, c);
// prints: 1 2 4

// case: destructure-short
[a, b] = [1];
// fails: runtime index-out-of-range

// case: destructure-missing
{a, b} = {a: 1};
// fails: runtime unknown-field
