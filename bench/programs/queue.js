// QuickJS's `shift` moves every item, so this queue keeps the position of its front.
function main(n) {
  const queue = [1];
  let first = 0;
  let total = 0;
  while (first < queue.length) {
    const node = queue[first++];
    total += node % 7;
    if (2 * node < n) queue.push(2 * node, 2 * node + 1);
  }
  return total;
}
print(main(600000));
