// case: largest-integer
import math; math.pow(2, 262143) > 0
// gives: true

// case: one-bit-more
import math; math.pow(2, 262143) * 2
// fails: limit size-limit

// case: float-key-finds-its-big-twin
o = {a: 1}; o[int(1e30)] = 2; [o[1e30], len(o)]
// gives: [2, 2]
