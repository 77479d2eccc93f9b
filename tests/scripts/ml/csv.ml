// case: a quote counts only at the start of a field
import csv; csv.read_string('"a""b"c"d, "e","open,\n', ",", false)
// gives: [['a"bc"d', ' "e"', 'open,\n']]

// case: blank lines are skipped, also before the headers
import csv; csv.read_string('\n\nk,v\n\n1,\n""\n')
// gives: [{'k': '1', 'v': ''}, {'k': ''}]

// case: a repeated header keeps its last field
import csv; csv.read_string("a,b,a\n1,2,3,4")
// gives: [{'a': '3', 'b': '2'}]

// case: a delimiter may be any one character
import csv; rows = csv.read_string('¢§"§"', "§", false); print(rows, repr(csv.write_string(rows, "§")));
// prints: [['¢', '§']] '¢§"§"\r\n'

// case: a carriage return alone is a field's only inside quotes
import csv; print(csv.read_string('"a' + chr(13) + 'b"' + chr(13), ",", false)); csv.read_string("a" + chr(13) + "b")
// prints: [['a\rb']]
// fails: runtime invalid-value

// case: a quote is no delimiter
import csv; csv.write_string([[1]], '"')
// fails: runtime invalid-value

// case: each value is written as its text
import csv; import datetime; csv.write_string([[1.5, [1, 2], datetime.createDate(2020, 1, 2)], [], [null], {a: 1}], ".")
// gives: '"1.5".[1, 2].2020-01-02\r\n\r\n""\r\n{\'a\': 1}\r\n'

// case: the first object gives the columns
import csv; csv.write_string([{x: 1, "y,z": null}, {w: 5}, 7, {"y,z": 'q"', x: true}])
// gives: 'x,"y,z"\r\n1,\r\n,\r\ntrue,"q"""\r\n'

// case: a large text fits the default limits
import csv; rows = csv.read_string("id,name\n" + '12345,"Lee, Ann"\n' * 60000); [len(rows), len(csv.write_string(rows))]
// gives: [60000, 1080009]

// case: files are refused
import csv; csv.read("orders.csv")
// fails: runtime unsupported
