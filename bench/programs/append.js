// Joining the parts once is the linear way in every version of QuickJS.
function main(n) {
  const parts = [];
  for (let i = 0; i < n; i++) parts.push(`item ${i}\n`);
  return parts.join("").length;
}
print(main(300000));
