import type { Word } from "exprlab";
import { shorten } from "../../text/wording.js";
import { childrenOf, type FlatTree, fieldOf, type NodeIndex } from "../tree/flat-tree.js";

const LONGEST_SIGNATURE = 200;

export interface KnownWord extends Omit<Word, "kind"> {
  kind: Word["kind"] | "variable" | "member";
}

/** The names that a text introduces and the members that it mentions, each once. Scopes are not told apart. */
export function declaredWords(tree: FlatTree, source: string): KnownWord[] {
  const words = new Map<string, KnownWord>();
  for (let node = 1; node < tree.kind.length; node++) {
    const word = wordAt(tree, node, source);
    if (!word || !/^[\p{L}_]/u.test(word.name)) continue;
    const key = word.kind === "member" ? `.${word.name}` : word.name;
    if (!words.get(key)?.signature) words.set(key, word);
  }
  return [...words.values()];
}

function wordAt(tree: FlatTree, node: NodeIndex, source: string): KnownWord | undefined {
  const name = fieldOf(tree, node, "label");
  const nodeClass = fieldOf(tree, node, "class");
  const parent = fieldOf(tree, node, "parent");
  const isKey = nodeClass === "name" && tree.class[parent] === "entry" && tree.role[node] === "key";
  if (nodeClass === "member" || nodeClass === "entry" || isKey) return { name, kind: "member" };
  if (!tree.isDeclared[node]) return undefined;

  const signature = signatureOf(tree, node, source);
  if (signature) return { name, kind: "function", signature };
  const type = fieldOf(tree, node, "type");
  return { name, kind: "variable", signature: type ? `${name}: ${type}` : undefined };
}

/** As it is written, if the name is a function's or is given one as its value. */
function signatureOf(tree: FlatTree, name: NodeIndex, source: string): string | undefined {
  const parent = fieldOf(tree, name, "parent");
  const isOwn = tree.class[parent] === "definition" || tree.class[parent] === "function";
  const isGiven = tree.class[parent] === "binding" || tree.class[parent] === "assignment";
  if (!isOwn && !isGiven) return undefined;
  const owner = isOwn ? parent : childrenOf(tree, parent).find((child) => tree.class[child] === "function");
  const parts = owner === undefined ? [] : childrenOf(tree, owner);
  const parameters = parts.find((part) => tree.class[part] === "parameters");
  if (parameters === undefined) return undefined;

  const resultType = parts.find((part) => part > parameters && tree.class[part] === "type");
  const start = isOwn ? fieldOf(tree, name, "end") : fieldOf(tree, parameters, "start");
  const end = fieldOf(tree, resultType ?? parameters, "end");
  const written = shorten(source.slice(start, end), LONGEST_SIGNATURE).replace(/\s+/g, " ");
  return fieldOf(tree, name, "label") + (written.includes("(") ? written : `(${written.trim()})`);
}
