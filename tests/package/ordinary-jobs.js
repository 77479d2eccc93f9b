// Ordinary jobs whose work must grow in proportion to their size. The tests count their steps, and the benchmark times them.
// `N` stands for the size, which is also each job's result. `size` is the one that must fit the default limits.

const TEN = "0123456789";

export const JOBS = {
  "Appending to a string": {
    size: 300_000,
    ml: `s = ""; for (i in range(N)) { s = s + "${TEN}"; } len(s) // 10`,
    catspeak: `let s = ""; let i = 0; while i < N { s += "${TEN}"; i += 1 }; string_length(s) / 10`,
    sgscript: `s = ""; for (i = 0; i < N; i++) s $= "${TEN}"; s.length / 10`,
    krypton: `Var s = ""; Var i = 0; While i < N { s = s + "${TEN}"; i = i + 1; } s.Length Div 10`,
    monkey2: `Local s := ""\nFor Local i := 0 Until N\ns += "${TEN}"\nNext\ns.Length / 10`,
  },
  "Appending numbers to a field, and reading it meanwhile": {
    size: 300_000,
    ml: `o = {s: "é"}; n = 0; while (n < N) { old = o.s; o.s = old + str(n) + ","; if (o.s[len(o.s) - 1] == ",") { n = n + 1; } } n`,
    catspeak: `let o = {s: "é"}; let n = 0; while n < N { o.s = string_concat(o.s, n, ","); if string_char_at(o.s, string_length(o.s)) == "," { n += 1 } }; n`,
    sgscript: `o = {s = "é"}; n = 0; while (n < N) { old = o.s; o.s = old $ n $ ","; if (o.s.length > old.length) n++; } n`,
    krypton: `Var s = "é"; Var n = 0; While n < N { Var old = s; s = old + "1" + "😀"; If s.Length == old.Length + 3 { n = n + 1; } } n`,
    monkey2: `Local o := New String[1]\no[0] = "é"\nLocal n := 0\nWhile n < N\no[0] = o[0] + n + ","\nIf o[0][o[0].Length - 1] = 44 n += 1\nWend\nn`,
  },
  "Appending a part after measuring the result": {
    size: 300_000,
    ml: `s = ""; while (len(str(s) + "${TEN}") <= 10 * N) { s = s + "${TEN}"; } len(s) // 10`,
    catspeak: `let s = ""; while string_length(s + "${TEN}") <= 10 * N { s = string(s) + "${TEN}" }; string_length(s) / 10`,
    sgscript: `include "string"; s = ""; while (string_utf8_length(s $ "é123456789") <= 10 * N) s $= "é123456789"; s.length / 11`,
    krypton: `Var s = ""; While (s + "${TEN}").Length <= 10 * N { s = s + "${TEN}"; } s.Length Div 10`,
    monkey2: `Local s := ""\nWhile (s + "${TEN}").Length <= 10 * N\ns += "${TEN}"\nWend\ns.Length / 10`,
  },
  "A queue": {
    size: 500_000,
    ml: "q = range(N); n = 0; while (len(q) > 0) { if (q.pop(0) == n) { n = n + 1; } } n",
    catspeak:
      "let q = []; let n = 0; while n < N { array_push(q, n); n += 1 }; n = 0; while array_length(q) > 0 { if array_shift(q) == n { n += 1 } }; n",
    sgscript: "q = []; for (i = 0; i < N; i++) q.push(i); n = 0; while (q.size) if (q.shift() == n) n++; n",
  },
  "A queue that is filled as it is emptied, from either end": {
    size: 500_000,
    ml: "q = []; for (i in range(N)) { q.insert(0, i); q.append(i); q.append(q.pop(0)); q.pop(); } len(q)",
    catspeak:
      "let q = []; while array_length(q) < N { array_insert(q, 0, 1); array_push(q, 2); array_push(q, q[0]); array_delete(q, 0, 1); array_pop(q) }; array_length(q)",
    sgscript: "q = []; for (i = 0; i < N; i++) { q.unshift(i); q.push(i); q.push(q[0]); q.erase(0); q.pop(); } q.size",
  },
  "Removing each key, in no order": {
    size: 200_000,
    catspeak:
      "let s = {}; let i = 0; while i < N { s[string(i)] = i; i += 1 }; i = 0; while struct_names_count(s) > 0 { struct_remove(s, string(i * 7919 % N)); i += 1 }; i",
    sgscript:
      "d = {}; for (i = 0; i < N; i++) d[i] = i; for (i = 0; dict_size(d); i++) unset(d, tostring(i * 7919 % N)); i",
  },
  "Dropping repeated numbers": {
    size: 200_000,
    ml: "import functional; len(functional.unique(range(N) + range(N)))",
    sgscript: "a = []; for (i = 0; i < N; i++) a.push(i, i); a.unique().size",
  },
  "Dropping repeated containers": {
    size: 100_000,
    ml: "import functional; a = []; for (i in range(N)) { a.extend([[i // 100, {k: i % 100}], [i // 100, {k: i % 100 * 1.0}]]); } len(functional.unique(a))",
    sgscript: "a = []; for (i = 0; i < N; i++) { pair = [i, 1]; a.push(pair, pair); } a.unique().size",
  },
  "A string's length in a loop's condition": {
    size: 1_000_000,
    ml: 's = "é" * N; i = 0; while (i < len(s)) { i = i + 1; } i',
    catspeak: 'let s = string_repeat("é", N); let i = 0; while i < string_length(s) { i += 1 }; i',
    sgscript: 'include "string"; s = string_repeat("é", N); for (i = 0; i < string_utf8_length(s); i++); i',
    krypton: 'Var s = ""; While s.Length < N { s = s + "é"; } Var i = 0; While i < s.Length { i = i + 1; } i',
    monkey2: 'Local s := "é".Dup( N )\nLocal i := 0\nWhile i < s.Length\ni += 1\nWend\ni',
  },
  "Indexing text that is not ASCII, from both ends": {
    size: 300_000,
    ml: 's = "é" + "a" * N + "é"; n = 0; for (i in range(N)) { if (s[i] == s[N + 1 - i]) { n = n + 1; } } n',
    catspeak:
      'let s = string_repeat("€", N); let n = 0; while n < N and string_char_at(s, n + 1) == string_char_at(s, N - n) { n += 1 }; n',
    sgscript:
      'include "string"; s = string_repeat("€", N); n = 0; for (i = 0; i < N; i++) if (string_utf8_offset(s, i) + string_utf8_offset(s, N - i) == 3 * N) n++; n',
    monkey2: 'Local s := "€".Dup( N )\nLocal n := 0\nFor Local i := 0 Until N\nIf s[i] = s[N - 1 - i] n += 1\nNext\nn',
  },
  "Searching a text backwards": {
    size: 300_000,
    ml: 's = ",é" * N; n = 0; at = len(s); while (at > 0) { at = s.rfind(",", 0, at); n = n + 1; } n',
    catspeak:
      'let s = string_repeat(",é", N); let n = 0; while n < N and string_last_pos(",", s) == 2 * N - 1 { n += 1 }; n',
    monkey2: 'Local s := ",é".Dup( N )\nLocal n := 0\nWhile n < N And s.FindLast( "," ) = 2 * N - 2\nn += 1\nWend\nn',
  },
};

/** Each job in each dialect that has it. `source` takes a size. */
export const jobs = Object.entries(JOBS).flatMap(([name, { size, ...sources }]) =>
  Object.entries(sources).map(([dialect, source]) => ({
    name,
    dialect,
    size,
    source: (count) => source.replace(/\bN\b/g, count),
  })),
);
