import type { PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Moment } from "../debugger/stepper.js";
import { type Span, View } from "../view.js";
import { counterpart, type FlatTree, fieldOf, type NodeIndex, nodeAt, ROOT, spanOf } from "./flat-tree.js";

/** What is known of a node at the current step. */
export interface NodeFacts {
  value: string;
  type: string;
  fate: "skipped" | "failed" | undefined;
}

/** What the diagram and the outline share: the chosen node, the current step's node, and the values so far. */
export abstract class TreeView extends View {
  @property({ attribute: false }) tree: FlatTree | undefined;
  /** The editor's selection, which chooses a node. */
  @property({ attribute: false }) cursor: Span | undefined;
  /** The current step. Without one, each node shows its last evaluation. */
  @property({ attribute: false }) moment: Moment | undefined;

  @state() protected chosen: NodeIndex = ROOT;
  protected current: NodeIndex | undefined;
  #followsCursor = true;

  /** Brings a node into view with the coming update. */
  protected abstract reveal(node: NodeIndex): void;

  protected override willUpdate(changed: PropertyValues): void {
    const { tree, cursor, moment } = this;
    if (!tree) return;
    if (changed.has("cursor")) this.#followsCursor = true;
    const hasMoved = changed.has("tree") || changed.has("cursor");
    if (hasMoved) {
      const before: FlatTree | undefined = changed.get("tree");
      if (this.#followsCursor) this.chosen = cursor ? nodeAt(tree, cursor) : ROOT;
      else this.chosen = (before && counterpart(before, this.chosen, tree)) ?? ROOT;
    }
    const hasStepped = changed.has("tree") || changed.has("moment");
    this.current = moment?.node;
    if (hasStepped && this.current !== undefined) this.reveal(this.current);
    else if (hasMoved) this.reveal(this.chosen);
  }

  protected factsOf(tree: FlatTree, node: NodeIndex): NodeFacts {
    const isLiteral = fieldOf(tree, node, "value") === fieldOf(tree, node, "label");
    if (!this.moment) {
      const fate = fieldOf(tree, node, "fate") || undefined;
      return { value: fate || isLiteral ? "" : fieldOf(tree, node, "value"), type: fieldOf(tree, node, "type"), fate };
    }
    const { state, display = "", type = "" } = this.moment.values.get(node) ?? {};
    const fate = state === "skipped" || state === "failed" ? state : undefined;
    const value = fate || display === fieldOf(tree, node, "label") ? "" : display;
    return { value, type: type || (isLiteral ? fieldOf(tree, node, "type") : ""), fate };
  }

  protected choose(node: NodeIndex): void {
    this.chosen = node;
    this.#followsCursor = false;
    this.reveal(node);
    this.markNode(node, true);
  }

  protected markNode(node: NodeIndex | undefined, scroll = false): void {
    this.pointAt(this.tree && node !== undefined ? spanOf(this.tree, node) : undefined, scroll);
  }

  /** For when the pointer leaves: the mark goes back to the chosen node if this view has the focus. */
  protected restoreMark(): void {
    this.markNode(this.querySelector('[role="tree"]:focus') ? this.chosen : undefined);
  }
}
