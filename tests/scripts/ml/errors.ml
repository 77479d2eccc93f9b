// case: catch-throw
try { throw {message: "bad", code: 3}; } except (e) { print("got " + str(e)); }
// prints: got bad

// case: default-message
try { throw {code: 3}; } except (e) { print(e); }
// prints: User-defined exception

// case: fields
try { throw {message: "bad", code: 3}; } except (e) { print(e.message, e.code, e["code"]); }
// prints: bad 3 3

// case: throw-string
try { throw "plain"; } except (e) { print(e, e.message); }
// prints: plain plain

// case: rethrow
try { try { throw {message: "m"}; } except (e) { throw e; } } except (e2) { print(e2); }
// prints: m

// case: builtin-messages
try { 1 / 0; } except (e) { print(e); } try { [1][5]; } except (e) { print(e); } o = {}; try { o["k"]; } except (e) { print(e); }
// prints: division by zero
// prints: list index out of range
// prints: 'k'

// case: bare-except
try { int("x"); } except { print("caught"); } finally { print("done"); }
// prints: caught
// prints: done

// case: finally-overrides-return
function f() { try { return 1; } finally { return 2; } } f()
// gives: 2

// case: finally-on-break
for (i in [1, 2]) { try { break; } finally { print("f", i); } }
// prints: f 1

// case: uncaught
print("a"); try { throw {message: "x"}; } finally { print("b"); } print("c");
// prints: a
// prints: b
// fails: runtime thrown

// case: no-catch-keyword
try { } catch (e) { }
// fails: syntax foreign-syntax
