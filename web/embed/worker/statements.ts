// What a statement's class says about the value that is worth showing for it.

import type { Node } from "exprlab/slim";

/** Whether it is there only for its value. A call may be there for its effect. */
export function isBareExpression(statement: Node | undefined): boolean {
  let node = statement;
  while (node?.class === "expression-statement" || node?.class === "group") node = node.children.at(-1);
  switch (node?.class) {
    case "literal":
    case "constant":
    case "name":
    case "context":
    case "container":
    case "function":
    case "member":
    case "index":
    case "prefix":
    case "infix":
    case "ternary":
      return true;
    default:
      return false;
  }
}

export function isBinding(statement: Node | undefined): boolean {
  return statement?.class === "assignment" || statement?.class === "binding" || statement?.class === "binding-list";
}

/**
 * The one name to which, or to a part of which, a statement gives a value.
 * @param binds The names that the statement binds.
 */
export function boundName(statement: Node | undefined, binds: string[]): string | undefined {
  if (!isBinding(statement)) return undefined;
  if (statement?.class !== "assignment") return binds.length === 1 ? binds[0] : undefined;
  let [target] = statement.children;
  while (target?.class === "member" || target?.class === "index") [target] = target.children;
  return target?.class === "name" ? target.label : undefined;
}
