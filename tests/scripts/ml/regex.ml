// case: a match tells its groups by number and by name
import regex;
m = regex.search("(?P<key>\w+)(?:=(?P<value>\d+))?(;)?", "-- größe=42");
print(m.value(), m.span(), m.group("key"), m.start("value"), m.end(1), m.groups(), m.groupCount());
print(m.group(3), m.group(9), m.group(-1), m.group("nope"), m.start(3), m.span("nope"));
print(m.groupDict(), m.lastGroup(), m.expand("\g<value> \1\3"), m.toString(), typeof(m));
// prints: größe=42 [3, 11] größe 9 8 ['größe', '42', null] 3
// prints: null null null null -1 [-1, -1]
// prints: {'key': 'größe', 'value': '42'} value 42 größe Match(value='größe=42', span=[3, 11]) Match

// case: the last group is the one that closed last on the way that succeeded
import regex;
function last(pattern) { return regex.match(pattern, "ab").lastGroup(); }
[last("(?P<o>(?P<i>a)b)"), last("(?P<x>a)(b)"), last("(?P<x>a)(?:(?P<y>b)c)?"), last("ab")]
// gives: ['o', null, 'x', null]

// case: an unmatched named group takes the default
import regex;
regex.match("(?P<a>x)?(?P<b>y)", "y").groupDict(0)
// gives: {'a': 0, 'b': 'y'}

// case: a pattern describes itself, and is equal only to itself
import regex;
p = regex.compile("it's", regex.DOTALL() + regex.IGNORECASE() + regex.ASCII());
print(p.toString(), p.getPattern(), p.getFlags(), typeof(p), p == p, regex.compile("a") == regex.compile("a"));
// prints: Pattern("it's", flags=IGNORECASE | DOTALL) it's 274 Pattern true false

// case: one source under two sets of flags is two patterns
import regex;
found = [];
for (flags in [0, 2, 0, 2]) { found.append(regex.test("a", "A", flags)); }
found
// gives: [false, true, false, true]

// case: pos hides nothing from assertions, and endpos cuts the text
import regex;
print(regex.compile("^é").search("éé", 1), regex.compile("(?<=é)é").match("éé", 1).span());
print(regex.compile("\w$").search("aéc", 0, 2).value(), regex.compile("\w").findall("aéc", -5, 99));
print(regex.compile("").search("abc", 2, 1), regex.compile("é+").fullmatch("aééa", 1, 3).span());
// prints: null [1, 2]
// prints: é ['a', 'é', 'c']
// prints: null [1, 3]

// case: fullmatch backtracks to reach the end
import regex;
[regex.fullmatch("a|ab", "ab").value(), regex.fullmatch("a+?", "aaa").value(), regex.match("b", "ab")]
// gives: ['ab', 'aaa', null]

// case: findall gives matches, the only group, or tuples
import regex;
[regex.findall("\w\d", "a1 b2"), regex.findall("\w(\d)", "a1 b2"), regex.findall("(a)|(b)", "ab")]
// gives: [['a1', 'b2'], ['1', '2'], [('a', ''), ('', 'b')]]

// case: an empty match may follow a match, and come before one at the same place
import regex;
[regex.sub("y*", "+", "éyb"), regex.findall("|a", "a"), regex.split("\b", "a b"), regex.count("", "é😀")]
// gives: ['+é++b+', ['', 'a', ''], ['', 'a', ' ', 'b', ''], 3]

// case: split keeps groups, and stops after max
import regex;
[regex.split("(,)|;", "a,b;c"), regex.split(",", "a,b,c", 1), regex.split(",", "a,b", -1)]
// gives: [['a', ',', 'b', null, 'c'], ['a', 'b,c'], ['a,b']]

// case: a round that matches nothing ends a loop, and keeps its capture
import regex;
[regex.match("(a*)*", "aab").groups(), regex.match("(a|b*?)+?c", "abc").groups(), regex.match("(?:(a)|b)*", "ab").groups()]
// gives: [[''], ['b'], ['a']]

// case: counted repeats nest, and a brace that counts nothing is a character
import regex;
[regex.findall("(?:(?:ab){2}-){1,2}?", "abab-abab-ab-"), regex.findall("a{,2}b{}{x", "aaab{}{x")]
// gives: [['abab-', 'abab-'], ['aab{}{x']]

// case: a failed look-around leaves no capture, and a kept one is undone on backtracking
import regex;
[regex.match("(?!(a)x)(?=(a))", "a").groups(), regex.match("(?=(a))x|a", "a").groups(), regex.sub("(?<=\d)(?=(\d{3})+$)", ",", "1234567")]
// gives: [[null, 'a'], [null], '1,234,567']

// case: atomic groups and possessive repeats give nothing back
import regex;
[regex.test("(?>a+)a", "aaa"), regex.test("a++a", "aaa"), regex.test("a++b", "aab")]
// gives: [false, false, true]

// case: a back-reference repeats its group, and fails if that took no part
import regex;
[regex.test("(?i)(é+) \1", "éé ÉÉ"), regex.test("(a)?\1b", "b"), regex.findall("(?P<q>['!]).*?(?P=q)", "'a!b' !c!")]
// gives: [true, false, ["'", '!']]

// case: classes and case know Unicode unless told otherwise
import regex;
print(regex.findall("\d", "1٣²"), regex.findall("\w+", "कि né_2"), regex.findall("(?a)\w+", "né_2"));
print(regex.count("(?i)σ", "Σσς"), regex.count("(?i)[j-l]", "K" + chr(8490)), regex.count("(?ai)é|k", "ÉK" + chr(8490)));
// prints: ['1', '٣'] ['क', 'né_2'] ['n', '_2']
// prints: 3 2 1

// case: a small letter without a single capital still matches its other case
import regex;
regex.count("(?i)ß", "ßẞss")
// gives: 2

// case: half of a surrogate pair is one character
import regex;
text = "a" + chr(55357) + "b";
[regex.search("\ud83d+", text).span(), regex.count(".", text), regex.split("\W", text)]
// gives: [[1, 2], 3, ['a', 'b']]

// case: anchors and line ends
import regex;
[regex.count("$", "a\n"), regex.count("\Z", "a\n"), regex.findall("(?m)^\w$", "a\nbc\nd"), regex.test("a.b", "a\nb"), regex.test("a(?s:.)b", "a\nb")]
// gives: [2, 1, ['a', 'd'], false, true]

// case: a verbose pattern ignores white space and comments outside classes
import regex;
regex.findall("\d + # digits\n [ #] \ x", "12  x 3# x", regex.VERBOSE())
// gives: ['12  x', '3# x']

// case: templates
import regex;
regex.subn("(?P<l>[a-z])(\d)?", "\g<l>\2\.\g<0>\\n", "a1 b c", 2)
// gives: {'result': 'a1\\.a1\n b\\.b\n c', 'count': 2}

// case: a function replaces each match, and may itself match
import regex;
regex.compile("\w+").subn(fn(m) => regex.sub("[aeiou]", fn(v) => str(m.start() + v.start()), m.value()), "née to be")
// gives: {'result': 'né2 t5 b8', 'count': 3}

// case: a function that replaces must give a string
import regex;
regex.sub("a", fn(m) => 1, "a")
// fails: runtime type-mismatch

// case: what the function throws leaves sub
import regex;
try { regex.sub("a", fn(m) => { throw "no " + m.value(); }, "a"); } except (e) { print(e); }
// prints: no a

// case: escape gives a pattern for the text itself
import regex;
[regex.escape("a.b é_/#"), regex.test(regex.escape("[1+1]*"), "is [1+1]*")]
// gives: ['a\\.b\\ é_/\\#', true]

// case: a bad pattern says what is wrong, and where
import regex;
for (pattern in ["é(a", "a)", "[a", "a**", "^*", "[z-a]", "\q", "(a)\2", "(a\1)", "x(?<=a+)", "(?P<n>a)(?P<n>b)", "a(?i)", "a{3,2}", "\x4"]) {
    try { regex.compile(pattern); } except (e) { print(regex.isValid(pattern), e); }
}
// prints: false `(` is never closed, at position 1 of the pattern `é(a`
// prints: false `)` closes no group, at position 1 of the pattern `a)`
// prints: false `[` is never closed, at position 0 of the pattern `[a`
// prints: false `*` repeats a repeat, at position 2 of the pattern `a**`
// prints: false `*` has nothing to repeat, at position 1 of the pattern `^*`
// prints: false `z-a` is a range that runs backwards, at position 1 of the pattern `[z-a]`
// prints: false `\q` is not a known escape, at position 0 of the pattern `\q`
// prints: false `\2` refers to no earlier group, at position 3 of the pattern `(a)\2`
// prints: false `\1` is inside the group that it refers to, at position 2 of the pattern `(a\1)`
// prints: false `(?<=a+)` looks behind, so it needs a fixed width, at position 1 of the pattern `x(?<=a+)`
// prints: false `(?P<n>` has the name of an earlier group, at position 8 of the pattern `(?P<n>a)(?P<n>b)`
// prints: false `(?i)` must be at the start, at position 1 of the pattern `a(?i)`
// prints: false `{3,2}` has its counts the wrong way round, at position 1 of the pattern `a{3,2}`
// prints: false `\x` needs 2 hexadecimal digits, at position 0 of the pattern `\x4`

// case: a bad template fails even if nothing matches
import regex;
regex.sub("(a)", "\2", "b")
// fails: runtime invalid-value

// case: a flag that is added twice is refused
import regex;
regex.test("a", "a", regex.IGNORECASE() + regex.IGNORECASE())
// fails: runtime invalid-value

// case: a number is no text
import regex;
regex.test("1", 1)
// fails: runtime type-mismatch

// case: nested repeats that cannot match still answer
import regex;
text = "a" * 40 + "!b";
[regex.test("^(a+)+$", text), regex.test("^(a*)*b", text), regex.search("(a|aa)+b|(a{1,2}){3}!", text).span()]
// gives: [false, false, [34, 41]]

// case: a pattern and a match print with escapes, and a long text is cut
import regex;
print(regex.compile("\d", 2), regex.search("\s", "é\n"), regex.search("x+", "x" * 41));
// prints: Pattern('\\d', flags=IGNORECASE) Match(value='\n', span=[1, 2]) Match(value='xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx'…, span=[0, 41])

// case: of alternatives that start alike, the first that matches still wins
import regex; first = fn(pattern, text) => regex.match(pattern, text).value();
[first("abc|a|abd", "abd"), first("ab|.c?|ac", "ac"), first("ax|(?i:A)|ab", "ab"), first("(?i)Ab|b|aC|a", "ac"), first("(?:a|ab|abc)$", "abc"), first("ab*c|ab", "abb")]
// gives: ['a', 'ac', 'a', 'ac', 'abc', 'ab']
