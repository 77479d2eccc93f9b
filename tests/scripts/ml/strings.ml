// case: repeat
print("ab" * 3, 2 * "-", "x" * 0 == "", "x" * -1 == "");
// prints: ababab -- true true

// case: concat-number
"n=" + 1
// fails: runtime type-mismatch

// case: concat-number-left
1 + "st"
// fails: runtime type-mismatch

// case: concat-variable
s = "n="; s + 1
// fails: runtime type-mismatch

// case: percent-is-not-format
"%d" % 3
// fails: runtime type-mismatch

// case: code-points
s = "añ😀z"; print(len(s), s.length, s[2], s[1:3], ord(s[2]));
// prints: 4 4 😀 ñ😀 128512

// case: literal-length
"four".length
// gives: 4

// case: slices
s = "abcdef"; print(s[-2:], s[:-4], s[::2], s[::-1], s[4:2] == "", s[3:99]);
// prints: ef ab ace fedcba true def

// case: index-past-end
"abc"[3]
// fails: runtime index-out-of-range

// case: negative-index
"abc"[-1]
// fails: runtime index-out-of-range

// case: immutable
s = "abc"; s[0] = "x";
// fails: runtime type-mismatch

// case: case-methods
s = "hello wORLD"; print(s.upper(), s.lower(), s.title(), s.capitalize(), s.swapcase());
// prints: HELLO WORLD hello world Hello World Hello world HELLO World

// case: strip
s = "  a b "; [s.strip(), s.lstrip(), s.rstrip(), "xyaxy".strip("yx")]
// gives: ['a b', 'a b ', '  a b', 'a']

// case: split
["a,b,,c".split(","), " a  b ".split(), "a-b-c".split("-", 1), "a-b-c".rsplit("-", 1), "".split(",")]
// gives: [['a', 'b', '', 'c'], ['a', 'b'], ['a', 'b-c'], ['a-b', 'c'], ['']]

// case: join
", ".join(["a", "b", "c"])
// gives: 'a, b, c'

// case: join-numbers
",".join([1, 2])
// fails: runtime type-mismatch

// case: search
s = "banana"; [s.find("an"), s.rfind("an"), s.find("x"), s.find("a", 2), s.index("n"), s.count("ana")]
// gives: [1, 3, -1, 3, 2, 1]

// case: index-missing
"abc".index("z")
// fails: runtime invalid-value

// case: replace
["a.b.c".replace(".", "/"), "a.b.c".replace(".", "", 1)]
// gives: ['a/b/c', 'ab.c']

// case: tests
print("ab".startswith("a"), "ab".endswith("a"), "12".isdigit(), "".isdigit(), "a1".isalpha(), "a1".isalnum(), " ".isspace(), "A1".isupper());
// prints: true false true false false true true true

// case: padding
["7".rjust(3, "0"), "ab".ljust(4), "ab".center(6, "*"), "ab".center(5, "*"), "abc".center(6, "*")]
// gives: ['007', 'ab  ', '**ab**', '**ab*', '*abc**']

// case: no-js-methods
"a".toUpperCase()
// fails: runtime unknown-field

// case: substring
[substring("formula", 1, 4), substring("formula", 4)]
// gives: ['orm', 'ula']
