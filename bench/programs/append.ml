function main(n) {
    text = "";
    for (i in range(n)) { text = text + "item " + str(i) + "\n"; }
    return len(text);
}
print(main(300000));
