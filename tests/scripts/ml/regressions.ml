// case: comment-after-last-property
r = {
  low: 2 < 3,  // true
  high: 9 > 8  // true (9 > 8)
};
print(r.low, r.high);
// prints: true true

// case: unary-not-dropped
n = 6; f = false; print(-n, !f, [1, 2, 3][-2:]);
// prints: -6 true [2, 3]

// case: append-by-index
a = []; a[0] = "x";
// fails: runtime index-out-of-range
