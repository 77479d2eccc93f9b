function main(n) {
  const lines = [];
  for (let i = 0; i < n; i++) {
    lines.push(`2024-03-${10 + (i % 19)} user${i % 977}@example.org GET /items/${i} took ${i % 350}ms`);
  }
  const log = lines.join("\n");
  let total = 0;
  for (const match of log.matchAll(/(\w+)@(\w+)\.org/g)) total += match[1].length;
  for (const match of log.matchAll(/took (\d+)ms/g)) total += Number(match[1]);
  for (const line of lines) if (/^\d+-\d+-1\d /.test(line)) total += 1;
  return total + log.replace(/\d+/g, "#").length;
}
print(main(16000));
