/** Lists a tree's nodes as steps number them: each before its children. */
export function nodesOf(tree) {
  return [tree, ...tree.children.flatMap(nodesOf)];
}
