// case: fields are local to the offset, and the timestamp is not
import datetime; d = datetime.parseISO("1999-12-31T23:30:15-08:00"); print(d.year(), d.month(), d.day(), d.hour(), d.minute(), d.second(), d.weekday(), d.timestamp());
// prints: 1999 12 31 23 30 15 4 946711815.0

// case: the forms of ISO text
import datetime; for (s in ["19990102", "1999-01-02 03", "1999-01-02T0304+01", "1999-01-02T03:04:05,1234569Z", "1999-01-02 03:04:05 -002521"]) { print(datetime.parseISO(s)); }
// prints: 1999-01-02T00:00:00
// prints: 1999-01-02T03:00:00
// prints: 1999-01-02T03:04:00+01:00
// prints: 1999-01-02T03:04:05.123456+00:00
// prints: 1999-01-02T03:04:05-00:25:21

// case: texts that are no ISO dates
import datetime; taken = []; for (s in ["", "1999-01", "1999-0102", "1999-1-2", "0000-01-01", "1999-02-29", "1999-01-02T", "1999-01-02+02:00", "1999-01-02T24:00", "1999-01-02T03:04:60", "1999-01-02T03:04.5", "1999-01-02T03:04:05.", "1999-01-02T03+24", "1999-01-02T03+01:60", "1999-01-02T03Zx", "１９９９-01-02"]) { try { datetime.parseISO(s); taken.append(s); } except { } } taken
// gives: []

// case: the ends of the calendar may have any offset
import datetime; a = datetime.parseISO("0001-01-01T00:00+23:00"); b = datetime.parseISO("9999-12-31T23:00-23:00"); print(a.addHours(1), b.endOfYear(), b.diff(a).days()); a.addSeconds(-0.000001)
// prints: 0001-01-01T01:00:00+23:00 9999-12-31T23:59:59.999999-23:00 3652060
// fails: runtime overflow

// case: comparisons go by instant, and days by what each side shows
import datetime; a = datetime.parseISO("2020-01-01T23:00-02:00"); b = datetime.create(2020, 1, 2, 1); print(a.isSame(b), a.isSameDay(b), a.isBefore(b.addSeconds(1)), a.isAfter(b));
// prints: true false true false

// case: starts and ends of periods
import datetime; d = datetime.create(1900, 2, 14, 12); print(d.startOfDay(), d.startOfMonth(), d.start_of_year(), d.endOfMonth());
// prints: 1900-02-14T00:00:00 1900-02-01T00:00:00 1900-01-01T00:00:00 1900-02-28T23:59:59.999999

// case: half a microsecond goes to the even one
import datetime; for (n in [1, 3, -1]) { print(datetime.createDelta(0, 0, 0, n / 128).totalSeconds()); }
// prints: 0.007812
// prints: 0.023438
// prints: -0.007812

// case: a long duration keeps its microseconds
import datetime; long = datetime.createDelta(999999999, 0, 0, 0.000001); print(long.subtract(datetime.createDelta(999999999)).totalSeconds()); long.add(datetime.createDelta(1))
// prints: 1e-06
// fails: runtime overflow

// case: amounts too large to hold do not cancel
import datetime; datetime.createDelta(1e30, -1e40)
// fails: runtime overflow

// case: nan is no amount
import datetime; datetime.create(2000, 1, 1).addDays(float("nan"))
// fails: runtime invalid-value

// case: a negative duration has days below zero and seconds above
import datetime; x = datetime.createDelta(0, 0, -90); print(x.days(), x.seconds(), x.totalHours(), x.abs(), x.multiply(-17), x.isNegative());
// prints: -1 81000 -1.5 PT1H30M P1DT1H30M true

// case: a date moves by whole days, rounded down
import datetime; d = datetime.createDate(2000, 3, 1); print(d.addDays(-0.5), d.subtractDays(0.5), d.subtractDays(1), d.diff(d.addDays(365)));
// prints: 2000-02-29 2000-03-01 2000-02-29 -365

// case: business days from a weekend
import datetime; sunday = datetime.create(2024, 6, 2); for (n in [0, 1, 5, 6, -1, -5, 0.5, 2600]) { print(datetime.addBusinessDays(sunday, n).format("%a %F")); }
// prints: Sun 2024-06-02
// prints: Mon 2024-06-03
// prints: Fri 2024-06-07
// prints: Mon 2024-06-10
// prints: Fri 2024-05-31
// prints: Mon 2024-05-27
// prints: Mon 2024-06-03
// prints: Fri 2034-05-19

// case: business days over the whole calendar
import datetime; datetime.businessDaysBetween(datetime.create(9999, 12, 31), datetime.create(1, 1, 1))
// gives: 2608615

// case: the age of someone born on a leap day
import datetime; born = datetime.create(2000, 2, 29); print(datetime.calculateAge(born, datetime.create(2001, 2, 28)), datetime.calculateAge(born, datetime.create(2001, 3, 1)));
// prints: 0 1

// case: an age needs the host's time if it has no second date
import datetime; datetime.calculateAge(datetime.create(2000, 1, 1))
// fails: runtime host-error

// case: any year is a leap year or not
import datetime; print(datetime.isLeapYear(-4), datetime.isLeapYear(100000000000000000000100), datetime.daysInMonth(0, 2), datetime.daysInMonth(2000, 4294967297));
// prints: true false 29 0

// case: directives beyond the usual ones
import datetime; print(datetime.parseISO("0987-03-04T00:06:07.25-03:30").format("%Y|%F|%-d|%_m|%I %p|%f|%z|%:z|%Z|%D|%q|é|%"));
// prints: 987|987-03-04|4| 3|12 AM|250000|-0330|-03:30|UTC-03:30|03/04/87|%q|é|%

// case: a width in a format is refused
import datetime; datetime.create(2000, 1, 1).format("%10d")
// fails: runtime unsupported

// case: a value prints as its text, and has its type's name inside a container
import datetime; d = datetime.create(2001, 2, 3, 4, 5); print(d, [d, d.date(), d.time(), d.diff(d)]);
// prints: 2001-02-03T04:05:00 [DateTimeObject(2001-02-03T04:05:00), Date(2001-02-03), Time(04:05:00), TimeDelta(PT0S)]

// case: a value is truthy, and equal only to itself, also as a key
import datetime; a = datetime.createDelta(); b = datetime.createDelta(); o = {}; o[a] = 1; o[b] = 2; print(bool(a), a == a, a == b, o[a], len(o), isinstance(a, "TimeDelta"));
// prints: true true false 1 2 true

// case: one call finds the method of each type that it meets
import datetime; d = datetime.create(2001, 2, 3); for (x in [d, d.date(), {year: fn() => 1}, d, d.date(), d.time()]) { print(x.year()); }
// prints: 2001
// prints: 2001
// prints: 1
// prints: 2001
// prints: 2001
// fails: runtime unknown-field

// case: a method stays bound to its value
import datetime; later = datetime.createDate(2001, 2, 3).addDays; later(1)
// gives: Date(2001-02-04)

// case: a value is no JSON
import datetime; import json; json.stringify([datetime.createTime()])
// fails: runtime type-mismatch
