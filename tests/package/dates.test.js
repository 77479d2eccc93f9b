// A `Date` on its way into a script and out again, and the option `timeZone`.

import { runInNewContext } from "node:vm";
import { compile, dialects, evaluate, explain, run } from "exprlab";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ROUTES, thrownBy } from "./routes.js";

const placed = new Date("2024-05-17T22:30:00.250Z");
const textOf = (date, timeZone) => evaluate("str(date)", { date: new Date(date) }, { timeZone });

describe.each(Object.entries(ROUTES))("in %s", (_, route) => {
  test("a Date comes back as a Date, at any depth", () => {
    expect(route("[order.placed, {due: [order.placed.addDays(2)]}]", { order: { placed } })).toEqual([
      placed,
      { due: [new Date("2024-05-19T22:30:00.250Z")] },
    ]);
  });

  test("a Date and the clock have the zone's fields", () => {
    const source = "import datetime; [placed.day(), placed.hour(), datetime.now().hour(), datetime.today()]";
    expect(route(source, { placed }, { now: placed })).toEqual([17, 22, 22, "2024-05-17"]);
    expect(route(source, { placed }, { now: placed, timeZone: "Asia/Tokyo" })).toEqual([18, 7, 7, "2024-05-18"]);
  });

  test("a host function takes and gives a Date", () => {
    const functions = { later: (date) => new Date(date.getTime() + 3_600_000) };
    const options = { functions, timeZone: "Europe/Berlin" };
    expect(route("later(placed).format('%d %H:%M %z')", { placed }, options)).toBe("18 01:30 +0200");
  });
});

test("a rule compares and subtracts the host's dates, its own and the clock", () => {
  const rule = compile(
    `import datetime;
    [placed.isBefore(datetime.parseISO("2024-05-18T00:31+02:00")), placed.isSame(copy), placed.isAfter(copy),
     datetime.now().diff(placed).totalDays(), datetime.isWeekend(placed), placed.isSameDay(datetime.now())]`,
    { now: placed.getTime() + 43_200_000, timeZone: "Europe/Berlin" },
  );
  expect(rule.evaluate({ placed, copy: new Date(placed) })).toEqual([true, true, false, 0.5, true, true]);
});

test("an operator on a Date names the method to use", () => {
  expect(thrownBy(() => evaluate("placed < placed", { placed })).hint).toContain("isBefore");
});

test("a script's own time leaves by its instant, rounded down to a millisecond", () => {
  const leaves = (text) => evaluate(`import datetime; datetime.parseISO("${text}")`).toISOString();
  expect(leaves("2024-02-29T13:05+01:00")).toBe("2024-02-29T12:05:00.000Z");
  expect(leaves("1969-12-31T23:59:59.999999")).toBe("1969-12-31T23:59:59.999Z");
  expect(leaves("0001-01-01T00:00+01:00")).toBe("0000-12-31T23:00:00.000Z");
});

test("a shared Date stays shared, and equal ones stay apart as keys", () => {
  const [first, second, map] = evaluate("o = {}; o[a] = 1; o[copy] = 2; [a, b, o]", {
    a: placed,
    b: placed,
    copy: new Date(placed),
  });
  expect(first).toBe(second);
  expect(first).not.toBe(placed);
  expect([...map]).toEqual([
    [placed, 1],
    [placed, 2],
  ]);
  expect(map.get(first)).toBe(1);
});

test("a Date of another realm or of a subclass is read without running its methods", () => {
  class Sly extends Date {
    getTime = () => expect.unreachable();
    valueOf = () => expect.unreachable();
  }
  expect(evaluate("[a, b]", { a: runInNewContext("new Date(5)"), b: new Sly(6) })).toEqual([new Date(5), new Date(6)]);
  expect(thrownBy(() => evaluate("a", { a: { [Symbol.toStringTag]: "Date" } })).code).toBe("host-value");
});

test("a result and a step show a Date with its offset", () => {
  const options = { variables: { placed }, timeZone: "America/New_York" };
  const shown = { display: "DateTimeObject(2024-05-17T18:30:00.250000-04:00)", type: "DateTimeObject" };
  expect(run("placed", options)).toMatchObject(shown);
  expect(explain("placed.addDays(0)", options).steps.at(-1)).toMatchObject(shown);
});

test("what follows a Date in a result is priced too", () => {
  const source = "a = [placed]; for (i in range(20000)) { a.append({'1': 1}); } ";
  const limits = { memory: 2_800_000 };
  expect(evaluate(`${source} len(a)`, { placed }, { limits })).toBe(20001);
  expect(thrownBy(() => evaluate(`${source} a`, { placed }, { limits })).message).toContain("a copy of the result");
});

test.each([
  ["an invalid Date", Number.NaN, undefined],
  ["an invalid Date", Number.NaN, "Asia/Tokyo"],
  ["outside the years", "+010000-01-01T00:00Z", undefined],
  ["outside the years", "0000-12-31T23:59:59.999Z", undefined],
  ["outside the years", "9999-12-31T20:00Z", "Asia/Tokyo"],
  ["outside the years", 8.64e15, "Asia/Tokyo"],
  ["outside the years", -8.64e15, "Asia/Tokyo"],
])("%s is an error: %s in %s", (words, date, timeZone) => {
  const { code, message } = thrownBy(() => textOf(date, timeZone));
  expect([code, message]).toEqual(["host-value", expect.stringContaining(words)]);
});

test("the first and the last millisecond of the calendar can be given", () => {
  expect(textOf("0001-01-01T00:00Z")).toBe("0001-01-01T00:00:00+00:00");
  expect(textOf("9999-12-31T23:59:59.999Z")).toBe("9999-12-31T23:59:59.999000+00:00");
});

test.each(dialects.slice(1).map(({ id }) => id))("in %s a Date is an error that points to `convert`", (dialect) => {
  const source = dialect === "sgscript" ? "return placed;" : "placed";
  expect(thrownBy(() => evaluate(source, { placed }, { dialect })).message).toContain("`convert`");
});

describe("timeZone", () => {
  test.each(["Mars/Olympus", "", 2, {}])("%j is a TypeError", (timeZone) => {
    expect(() => evaluate("1", {}, { timeZone })).toThrow(TypeError);
    expect(() => compile("1", { timeZone })).toThrow(/^timeZone must be/);
  });

  test.each([
    ["Europe/Berlin", "2024-03-31T00:59:59.999Z", "2024-03-31T01:59:59.999000+01:00"],
    ["Europe/Berlin", "2024-03-31T01:00Z", "2024-03-31T03:00:00+02:00"],
    ["Europe/Berlin", "1893-03-31T23:06:31Z", "1893-03-31T23:59:59+00:53:28"],
    ["Europe/Berlin", "1893-03-31T23:06:32Z", "1893-04-01T00:06:32+01:00"],
    ["Europe/Berlin", "0001-06-01T00:00Z", "0001-06-01T00:53:28+00:53:28"],
    ["Europe/Berlin", "9999-07-01T00:00Z", "9999-07-01T02:00:00+02:00"],
    ["Africa/Monrovia", "1970-01-01T00:00Z", "1969-12-31T23:15:30-00:44:30"],
    ["America/St_Johns", "2006-04-02T03:30:59Z", "2006-04-02T00:00:59-03:30"],
    ["America/St_Johns", "2006-04-02T03:31:00Z", "2006-04-02T01:01:00-02:30"],
    ["America/Boa_Vista", "2000-10-11T12:00Z", "2000-10-11T09:00:00-03:00"],
    ["Pacific/Apia", "2011-12-30T10:00Z", "2011-12-31T00:00:00+14:00"],
    ["utc", "2024-01-01T00:00Z", "2024-01-01T00:00:00+00:00"],
  ])("%s shows %s as %s", (timeZone, date, text) => {
    expect(textOf(date, timeZone)).toBe(text);
  });

  test.each(["Australia/Lord_Howe", "Africa/Casablanca"])("%s agrees with Intl all through a year", (timeZone) => {
    const dates = Array.from({ length: 12_000 }, (_, count) => new Date(Date.UTC(2019, 0) + count * 2_677_001));
    const intl = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
    expect(compile("date.format()", { timeZone }).evaluateAll({ date: dates })).toEqual(dates.map(intl.format));
  });

  test("Intl is asked once for each day, and not for each date", () => {
    const asked = vi.spyOn(Intl.DateTimeFormat.prototype, "format", "get");
    onTestFinished(() => asked.mockRestore());
    asked.mockReturnValue(() => "GMT+04:00");
    const dates = Array.from({ length: 1000 }, (_, count) => new Date(Date.UTC(2020, 0) + count * 864_000));
    evaluate("dates", { dates }, { timeZone: "Asia/Dubai" });
    expect(asked).toHaveBeenCalledTimes(11);
  });

  test("Monkey2's Time shows the zone's fields, and is compared by its instant", () => {
    const source = `Local t:=Time.Now()
      String( t )+"|"+String( t+New TimeSpan( 20*TimeSpan.TicksPerHour ) )+"|"+(t<=>Time.FromFileTime( Long( Now() ) ))`;
    expect(evaluate(source, {}, { dialect: "monkey2", now: placed, timeZone: "Asia/Tokyo" })).toBe(
      "Sat 18 May 2024 07:30:00|Sun 19 May 2024 03:30:00|0",
    );
  });

  test("a count of seconds is the same in every zone", () => {
    const options = { dialect: "sgscript", now: placed, timeZone: "Asia/Tokyo" };
    expect(evaluate("return ftime();", {}, options)).toBe(placed.getTime() / 1000);
  });
});
