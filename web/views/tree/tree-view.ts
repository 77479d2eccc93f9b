import type { Step } from "exprlab";
import type { PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { type Moment, momentAt, momentKey, nodeOfStep } from "../steps/moment.js";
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
  @property({ attribute: false }) steps: readonly Step[] | undefined;
  /** The current step, from 1. At 0 each node shows the last value that it had. */
  @property({ attribute: false }) position = 0;

  @state() protected chosen: NodeIndex = ROOT;
  protected current: NodeIndex | undefined;
  #moment: Moment = new Map();
  #followsCursor = true;

  /** Brings a node into view with the coming update. */
  protected abstract reveal(node: NodeIndex): void;

  protected override willUpdate(changed: PropertyValues): void {
    const { tree, cursor, steps = [], position } = this;
    if (!tree) return;
    if (changed.has("cursor")) this.#followsCursor = true;
    const hasMoved = changed.has("tree") || changed.has("cursor");
    if (hasMoved) {
      const before: FlatTree | undefined = changed.get("tree");
      if (this.#followsCursor) this.chosen = cursor ? nodeAt(tree, cursor) : ROOT;
      else this.chosen = (before && counterpart(before, this.chosen, tree)) ?? ROOT;
    }
    const hasStepped = changed.has("tree") || changed.has("steps") || changed.has("position");
    if (hasStepped) {
      const step = steps[position - 1];
      this.current = step && nodeOfStep(tree, step);
      this.#moment = momentAt(steps, position || steps.length);
    }
    if (hasStepped && this.current !== undefined) this.reveal(this.current);
    else if (hasMoved) this.reveal(this.chosen);
  }

  protected factsOf(tree: FlatTree, node: NodeIndex): NodeFacts {
    const step = this.#moment.get(this.#keyOf(tree, node));
    const fate = step?.kind === "skip" ? "skipped" : step?.kind === "failure" ? "failed" : undefined;
    const isLiteral = fieldOf(tree, node, "value") === fieldOf(tree, node, "label");
    if (this.current === undefined || isLiteral) {
      return { value: fate || isLiteral ? "" : fieldOf(tree, node, "value"), type: fieldOf(tree, node, "type"), fate };
    }
    return { value: step && !fate ? step.display : "", type: step?.type ?? "", fate };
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

  #keyOf(tree: FlatTree, node: NodeIndex): string {
    const { start, end } = spanOf(tree, node);
    const isConversion = fieldOf(tree, node, "class") === "conversion";
    // A wrapper, such as the program around its one expression, has the span but not the step.
    const isWrapper = !isConversion && tree.start[node + 1] === start && tree.end[node + 1] === end;
    return isWrapper ? "" : momentKey({ start, end }, isConversion);
  }
}
