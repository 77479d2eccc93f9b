// A container of the host's behaves like one of the script's own, however little of it has been read.

import { expect, test } from "vitest";
import { casesFor, DYNAMIC, expectRefusal, inEach, onEachRoute } from "./common.js";

const withBadParts = () => ({ o: { z: 1, bad: () => 1, a: 2 }, list: [1, 2, Symbol(), 4] });

/** These need no value of a part that cannot be given. */
const WITHOUT_READING = [
  ["keys", ["z", "bad", "a"], { ml: "keys(o)", catspeak: "struct_get_names(o)", sgscript: "get_keys(o)" }],
  [
    "sizes",
    [3, 4],
    {
      ml: "[len(o), len(list)]",
      catspeak: "[struct_names_count(o), array_length(list)]",
      sgscript: "[dict_size(o), list.size]",
    },
  ],
  [
    "a loop over keys",
    "zbada",
    { ml: "s = ''; for (k in o) { s = s + k; } s", sgscript: "s = ''; foreach (k, : o) s $= k; s" },
  ],
  [
    "a loop that ends early",
    3,
    {
      ml: "n = 0; for (x in list) { n = n + x; if (x == 2) { break; } } n",
      sgscript: "n = 0; foreach (x : list) { n += x; if (x == 2) break; } n",
    },
  ],
  [
    "a search that ends early",
    true,
    {
      ml: "import functional; functional.some(fn(x) => x == 2, list)",
      catspeak: "array_any(list, fun (x) { x == 2 })",
    },
  ],
  ["the parts around it", [1, 2, 2, 4], inEach(DYNAMIC, "[o.z, o.a, list[1], list[3]]")],
  ["replacing it", [{ z: 1, bad: 0, a: 2 }, [1, 2, 3, 4]], inEach(DYNAMIC, "o.bad = 0; list[2] = 3; [o, list]")],
  ["removing it", { z: 1, a: 2 }, { catspeak: 'struct_remove(o, "bad"); o', sgscript: "unset(o, 'bad'); o" }],
  [
    "appending",
    5,
    { ml: "list.append(5); list[4]", catspeak: "array_push(list, 5); list[4]", sgscript: "list.push(5); list[4]" },
  ],
];

/** Each reads all of `x`. */
const READING_ALL = {
  ml: ["x", "[[x]]", "print(x)", "str(x)", "repr([x])", "import json; json.stringify(x)", "take(x)", "x == other"],
  catspeak: ["x", "[[x]]", "show_message(x)", "string([x])", "take(x)", "string(variable_clone(x))"],
  sgscript: [
    "[x][0]",
    "print(x)",
    "'' $ x",
    "printvar(x)",
    "include 'sgsjson'; json_encode([x])",
    "serialize(x)",
    "take(x)",
    "foreach (v : x) y = v;",
    "tostring(get_values(x))",
    "tostring(clone(x))",
  ],
};

const ordered = () => ({
  key: "c",
  o: { d: 4, c: { n: 3 }, b: 2, a: 1 },
  list: [{ n: 0 }, { n: 1 }, { n: 2 }, { n: 3 }],
});
const KEYS = { ml: "keys(o)", catspeak: "struct_get_names(o)", sgscript: "get_keys(o)" };

/** Each changes `list` after some of its items have been read. */
const MOVES = [
  [
    [9, 0, 1, 7, 3],
    { ml: "list.insert(0, first)", catspeak: "array_insert(list, 0, first)", sgscript: "list.unshift(first)" },
  ],
  [[1, 7, 3], { ml: "list.pop(0)", catspeak: "array_shift(list)", sgscript: "list.shift()" }],
  [[0, 1, 7], { ml: "list.pop()", catspeak: "array_pop(list)", sgscript: "list.pop()" }],
  [[3, 7, 1, 0], { ml: "list.reverse()", catspeak: "list = array_reverse(list)", sgscript: "list.reverse()" }],
  [[0, 1, 7, 3, 9], { ml: "list.append(first)", catspeak: "list[4] = first", sgscript: "list.push(first)" }],
  [[0, 1, 7, 9], inEach(DYNAMIC, "list[3] = first")],
];

onEachRoute(DYNAMIC, (take, { dialect }) => {
  test.each(casesFor(dialect, WITHOUT_READING))(
    "a part that cannot be given does not hinder %s",
    (_, value, source) => {
      expect(take(source, withBadParts())).toEqual(value);
    },
  );

  test.each(READING_ALL[dialect])("%s fails for a part that cannot be given", (source) => {
    const { o, list } = withBadParts();
    const options = { functions: { take: () => expect.unreachable() } };
    expectRefusal(() => take(source, { x: o, other: { z: 1, bad: 0, a: 2 } }, options), "x.bad");
    expectRefusal(() => take(source, { x: list, other: [1, 2, 3, 4] }, options), "x[2]");
  });

  test.each([
    ["a read", "x = o.a + o.b", []],
    ["a computed read", "x = o[key].n", []],
    ["a read of a missing key", "x = o.missing", []],
    ["a write", "o.b = 0", []],
    ["a new key", "x = o.a; o.e = 5", ["e"]],
    ["a new key that was missed before", "x = o.e; o.f = 6; o.e = 5", ["f", "e"]],
  ])("keys keep the host's order after %s", (_, before, added) => {
    const keys = ["d", "c", "b", "a", ...added];
    expect(take(`${before}; ${KEYS[dialect]}`, ordered())).toEqual(keys);
    expect(Object.keys(take(`${before}; [o]`, ordered())[0])).toEqual(keys);
  });

  test("what the script writes outlasts the loading of the rest", () => {
    const [o] = take("inner = o[key]; o.b = 20; inner.n = 30; inner.m = 31; [o]", ordered());
    expect(o).toEqual({ d: 4, c: { n: 30, m: 31 }, b: 20, a: 1 });
  });

  test("a path gives what the script has put on its way", () => {
    expect(take("x = o.c.n; o[key] = list[1]; [x, o.c.n]", ordered())).toEqual([3, 1]);
    expect(take("alias = o; alias.c = list[2]; o.c.n", ordered())).toBe(2);
    expect(take("x = o.a; o = list[1]; [x, o.n, o.a]", ordered())).toEqual([1, 1, null]);
  });

  test.runIf(dialect !== "ml")("a key that the script has removed does not come back", () => {
    const remove = { catspeak: 'struct_remove(o, "b")', sgscript: "unset(o, 'b')" }[dialect];
    expect(take(`x = o.b; ${remove}; [o.b, o]`, ordered())).toEqual([null, { d: 4, c: { n: 3 }, a: 1 }]);
  });

  test.each(casesFor(dialect, MOVES))("items become %j", (numbers, move) => {
    const [list] = take(`third = list[2]; ${move}; third.n = 7; [list]`, { ...ordered(), first: { n: 9 } });
    expect(list.map(({ n }) => n)).toEqual(numbers);
  });

  test("an item far into a long array stays the same value once the rest is loaded", () => {
    const list = Array.from({ length: 3000 }, (_, n) => ({ n }));
    const [whole] = take("far = list[at]; far.n = -1; list[at + 1] = 0; [list]", { list, at: 2500 });
    expect(whole).toEqual(list.toSpliced(2500, 2, { n: -1 }, 0));
  });
});
