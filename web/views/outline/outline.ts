import { counterpart, type FlatTree, fieldOf, type NodeIndex, ROOT } from "./flat-tree.js";

// A long chain of terms is thousands of levels deep, so it unfolds this many at a time.
const LEVELS_AT_A_TIME = 16;

/** Which nodes of a tree are unfolded, the rows that this makes, and the chosen one. */
export class Outline {
  readonly tree: FlatTree;
  rows: NodeIndex[] = [];
  chosen: NodeIndex = ROOT;
  readonly #toggled = new Set<NodeIndex>();

  /** With `previous`, the outline of the text before an edit, it keeps what the user folded and chose. */
  constructor(tree: FlatTree, previous?: Outline) {
    this.tree = tree;
    if (previous) {
      for (const node of previous.#toggled) {
        const same = counterpart(previous.tree, node, tree);
        if (same !== undefined) this.#toggled.add(same);
      }
      this.chosen = counterpart(previous.tree, previous.chosen, tree) ?? ROOT;
    }
    this.#listRows();
  }

  get chosenRow(): number {
    return this.rows.indexOf(this.chosen);
  }

  isBranch(node: NodeIndex): boolean {
    return fieldOf(this.tree, node, "childCount") > 0;
  }

  isOpen(node: NodeIndex): boolean {
    const startsOpen = (fieldOf(this.tree, node, "depth") + 1) % LEVELS_AT_A_TIME !== 0;
    return this.isBranch(node) && startsOpen !== this.#toggled.has(node);
  }

  toggle(node: NodeIndex): void {
    if (!this.isBranch(node)) return;
    if (!this.#toggled.delete(node)) this.#toggled.add(node);
    this.#listRows();
  }

  moveBy(rows: number): void {
    const row = Math.max(0, Math.min(this.chosenRow + rows, this.rows.length - 1));
    this.chosen = this.rows[row] ?? ROOT;
  }

  /** Unfolds the chosen node, or else goes to its first child. */
  moveIn(): void {
    if (this.isOpen(this.chosen)) this.moveBy(1);
    else this.toggle(this.chosen);
  }

  /** Folds the chosen node, or else goes to its parent. */
  moveOut(): void {
    if (this.isOpen(this.chosen)) this.toggle(this.chosen);
    else if (this.chosen !== ROOT) this.chosen = fieldOf(this.tree, this.chosen, "parent");
  }

  #listRows(): void {
    this.rows = [];
    for (let node = ROOT; node < this.tree.kind.length; ) {
      this.rows.push(node);
      const next = this.isOpen(node) ? node + 1 : fieldOf(this.tree, node, "after");
      if (node < this.chosen && this.chosen < next) this.chosen = node;
      node = next;
    }
  }
}
