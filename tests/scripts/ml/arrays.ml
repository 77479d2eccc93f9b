// case: print-nested
print([1, 2.0, "s", [], [["t"]], {k: "v"}]);
// prints: [1, 2.0, 's', [], [['t']], {'k': 'v'}]

// case: print-constants
print(null, [true, false, null], {a: null});
// prints: null [true, false, null] {'a': null}

// case: print-quotes
print(["it's", 'say "x"', ""]);
// prints: ["it's", 'say "x"', '']

// case: print-escapes-inside
print(["a\nb", "c\\d"]);
// prints: ['a\nb', 'c\\d']

// case: shared-reference
a = [1]; b = a; b[0] = 9; c = a + []; c[0] = 0; a
// gives: [9]

// case: repeat-shares
g = [[0]] * 2; g[0][0] = 1; g
// gives: [[1], [1]]

// case: slice-steps
a = [0, 1, 2, 3, 4, 5]; [a[1::2], a[::-2], a[-3:-1], a[4:1:-1], a[9:], a[-99:2]]
// gives: [[1, 3, 5], [5, 3, 1], [3, 4], [4, 3, 2], [], [0, 1]]

// case: zero-step
[1, 2][::0]
// fails: runtime invalid-value

// case: past-end
[1, 2][2]
// fails: runtime index-out-of-range

// case: negative-index
a = [1, 2]; a[-1]
// fails: runtime index-out-of-range

// case: negative-store
a = [1, 2]; a[-1] = 5;
// fails: runtime index-out-of-range

// case: float-index
a = [1, 2, 3]; a[4 / 2]
// fails: runtime type-mismatch

// case: plus-scalar
[1] + 2
// fails: runtime type-mismatch

// case: mutators
a = [3]; a.append(1); a.extend([4, 1]); a.insert(0, 9); a.remove(1); print(a, a.length);
// prints: [9, 3, 4, 1] 4

// case: pop
a = [1, 2, 3, 4]; print(a.pop(), a.pop(0), a);
// prints: 4 1 [2, 3]

// case: pop-empty
a = []; a.pop()
// fails: runtime index-out-of-range

// case: sort-in-place
a = [3, 1, 2]; r = a.sort(); b = a.copy(); b.reverse(); [r, a, b]
// gives: [null, [1, 2, 3], [3, 2, 1]]

// case: index-count
a = ["x", "y", "x"]; [a.index("y"), a.count("x")]
// gives: [1, 2]

// case: count-uses-equality
a = [1, true, 1.0]; a.count(1)
// gives: 2

// case: no-push
a = []; a.push(1);
// fails: runtime unknown-field
