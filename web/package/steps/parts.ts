// Finds the node that an event of the trace is about, and the whole expression that it belongs to.

import type { Node, NodeClass } from "../types.js";

/** How the nodes of each class take part in steps. */
const SHOWN_AS: Record<NodeClass, "operation" | "compound" | "container" | "entry" | "name" | "literal" | "nothing"> = {
  prefix: "operation",
  infix: "operation",
  postfix: "operation",
  ternary: "operation",
  group: "compound",
  call: "compound",
  member: "compound",
  index: "compound",
  compound: "compound",
  container: "container",
  entry: "entry",
  name: "name",
  context: "name",
  literal: "literal",
  constant: "literal",
  function: "literal",
  block: "nothing",
  control: "nothing",
  "expression-statement": "nothing",
  definition: "nothing",
  binding: "nothing",
  "binding-list": "nothing",
  assignment: "nothing",
  parameters: "nothing",
  clause: "nothing",
  type: "nothing",
  conversion: "nothing",
  error: "nothing",
};

export interface Range {
  start: number;
  end: number;
}

/** A node as it is written, with its surroundings. */
export class Part {
  readonly children: Part[] = [];
  /** The outermost part of its expression. */
  readonly whole: Part;
  /** With the parentheses around it. */
  readonly grouped: Part;

  constructor(
    readonly node: Node,
    readonly parent: Part | undefined,
    /** The node that shows its implicit conversion, in a checked tree. */
    readonly conversion: Node | undefined,
  ) {
    this.whole = parent?.holdsOperands ? parent.whole : this;
    this.grouped = parent?.node.class === "group" && parent.node.children.length === 1 ? parent.grouped : this;
  }

  get role(): string | undefined {
    return (this.conversion ?? this.node).role;
  }

  /** Whether its children belong to the same expression. */
  get holdsOperands(): boolean {
    const shownAs = SHOWN_AS[this.node.class];
    return shownAs !== "nothing" && shownAs !== "literal" && shownAs !== "name";
  }

  /** A key and its value, which has no value of its own. */
  get isEntry(): boolean {
    return this.node.class === "entry";
  }

  /** Whether it is, or lies in, an expression that has steps. */
  get isExpression(): boolean {
    return !this.isEntry && (this.whole !== this || SHOWN_AS[this.node.class] !== "nothing");
  }

  /** Whether its value says more than its text. */
  get isWorthAStep(): boolean {
    const isNamedFunction = this.role === "callee" && this.node.class === "name";
    // A literal reads as its value already, and a container as the values of its children.
    const shownAs = SHOWN_AS[this.node.class];
    return this.isExpression && shownAs !== "literal" && shownAs !== "container" && !isNamedFunction;
  }

  get isOperand(): boolean {
    return this.parent !== undefined && (SHOWN_AS[this.parent.node.class] === "operation" || this.role === "object");
  }
}

export class Parts {
  /** Of those with one range, the innermost. */
  readonly #byRange = new Map<number, Part>();
  readonly #root: Part;

  constructor(tree: Node) {
    this.#root = new Part(tree, undefined, undefined);
    const parts = [this.#root];
    for (const part of parts) {
      this.#byRange.set(key(part.node), part);
      for (const child of part.node.children) {
        const inner = child.class === "conversion" ? child.children[0] : undefined;
        part.children.push(new Part(inner ?? child, part, inner && child));
        parts.push(part.children.at(-1) as Part);
      }
    }
  }

  at(range: Range): Part | undefined {
    return this.#byRange.get(key(range));
  }

  /** The innermost that holds all of a range. */
  around(range: Range): Part {
    let [found, inner]: [Part, Part | undefined] = [this.#root, this.#root];
    while (inner) {
      found = inner;
      inner = found.children.find(({ node }) => contains(node, range));
    }
    return found;
  }
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function key({ start, end }: Range): number {
  return start * 2 ** 26 + end;
}
