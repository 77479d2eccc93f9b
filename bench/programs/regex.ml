import regex;
function main(n) {
    lines = [];
    for (i in range(n)) {
        lines.append("2024-03-" + str(10 + i % 19) + " user" + str(i % 977) + "@example.org GET /items/" + str(i) + " took " + str(i % 350) + "ms");
    }
    log = "\n".join(lines);
    total = 0;
    for (pair in regex.findall("(\w+)@(\w+)\.org", log)) { total = total + len(pair[0]); }
    for (time in regex.findall("took (\d+)ms", log)) { total = total + int(time); }
    for (line in lines) {
        if (regex.test("^\d+-\d+-1\d ", line)) { total = total + 1; }
    }
    return total + len(regex.sub("\d+", "#", log));
}
print(main(16000));
