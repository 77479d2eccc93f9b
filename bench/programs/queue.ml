function main(n) {
    queue = [1];
    total = 0;
    while (len(queue) > 0) {
        node = queue.pop(0);
        total = total + node % 7;
        if (2 * node < n) {
            queue.append(2 * node);
            queue.append(2 * node + 1);
        }
    }
    return total;
}
print(main(600000));
