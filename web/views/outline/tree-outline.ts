import { html, nothing, type PropertyValues } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { styleMap } from "lit/directives/style-map.js";
import { View } from "../view.js";
import { type FlatNode, type FlatTree, fieldOf, type NodeIndex, ROOT } from "./flat-tree.js";
import { Outline } from "./outline.js";

const ROW_HEIGHT = 26;
const ROWS_BEYOND_VIEW = 40;

let outlinesMade = 0;

/** The syntax tree as an ARIA tree. Only the rows in and near view exist, however large the tree. */
@customElement("expr-tree-outline")
export class TreeOutline extends View {
  @property({ attribute: false }) tree: FlatTree | undefined;

  @state() private topRow = 0;
  @state() private rowsInView = 0;
  @query('[role="tree"]') private scroller!: HTMLElement;

  #outline: Outline | undefined;
  readonly #idPrefix = `outline-${outlinesMade++}`;
  readonly #resizing = new ResizeObserver(() => {
    this.rowsInView = Math.floor(this.clientHeight / ROW_HEIGHT);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizing.disconnect();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("tree")) this.#outline = this.tree && new Outline(this.tree, this.#outline);
  }

  protected override render() {
    const outline = this.#outline;
    if (!outline) return nothing;
    // The scroll position is out of date when the tree has just shrunk.
    const topRow = Math.min(this.topRow, outline.rows.length - this.rowsInView);
    const first = Math.max(0, topRow - ROWS_BEYOND_VIEW);
    const drawn = outline.rows.slice(first, first + this.rowsInView + 2 * ROWS_BEYOND_VIEW);
    const layout = {
      "--row-height": `${ROW_HEIGHT}px`,
      height: `${outline.rows.length * ROW_HEIGHT}px`,
      paddingTop: `${first * ROW_HEIGHT}px`,
    };
    return html`
      <div
        role="tree"
        aria-label="Syntax tree"
        aria-activedescendant=${drawn.includes(outline.chosen) ? this.#rowId(outline.chosen) : nothing}
        tabindex="0"
        @scroll=${this.#followScroll}
        @keydown=${(event: KeyboardEvent) => this.#handleKey(outline, event)}
        @focus=${() => this.#mark(outline.chosen)}
        @blur=${() => this.#mark(undefined)}
        @pointerleave=${() => this.#mark(this.scroller.matches(":focus") ? outline.chosen : undefined)}
      >
        <div class="rows" role="none" style=${styleMap(layout)}>
          ${repeat(
            drawn,
            (node) => node,
            (node) => this.#row(outline, node),
          )}
        </div>
      </div>
    `;
  }

  #row(outline: Outline, node: NodeIndex) {
    const field = <Field extends keyof FlatNode>(name: Field) => fieldOf(outline.tree, node, name);
    const part = (name: "role" | "kind" | "label" | "type") =>
      field(name) ? html`<span class=${name}>${field(name)}</span>` : nothing;
    return html`
      <div
        role="treeitem"
        id=${this.#rowId(node)}
        aria-level=${field("depth") + 1}
        aria-posinset=${field("position") + 1}
        aria-setsize=${node === ROOT ? 1 : fieldOf(outline.tree, field("parent"), "childCount")}
        aria-expanded=${outline.isBranch(node) ? outline.isOpen(node) : nothing}
        aria-selected=${node === outline.chosen}
        data-kind=${field("kind")}
        style=${styleMap({ "--depth": field("depth") })}
        @click=${() => this.#choose(outline, node)}
        @pointermove=${() => this.#mark(node)}
      >
        <span class="twisty" aria-hidden="true" @click=${() => outline.toggle(node)}></span>
        ${field("role") === field("kind") ? nothing : part("role")} ${part("kind")} ${part("label")} ${part("type")}
      </div>
    `;
  }

  #rowId(node: NodeIndex): string {
    return `${this.#idPrefix}-${node}`;
  }

  #followScroll(): void {
    this.topRow = Math.floor(this.scroller.scrollTop / ROW_HEIGHT);
  }

  #handleKey(outline: Outline, event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowDown: () => outline.moveBy(1),
      ArrowUp: () => outline.moveBy(-1),
      ArrowRight: () => outline.moveIn(),
      ArrowLeft: () => outline.moveOut(),
      PageDown: () => outline.moveBy(this.rowsInView),
      PageUp: () => outline.moveBy(-this.rowsInView),
      Home: () => outline.moveBy(-Infinity),
      End: () => outline.moveBy(Infinity),
      Enter: () => outline.toggle(outline.chosen),
      " ": () => outline.toggle(outline.chosen),
    };
    const action = actions[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
    this.#choose(outline, outline.chosen);
    void this.#scrollToChosen(outline);
  }

  #choose(outline: Outline, node: NodeIndex): void {
    outline.chosen = node;
    this.requestUpdate();
    this.#mark(node, true);
  }

  async #scrollToChosen(outline: Outline): Promise<void> {
    // A row must be drawn before the browser can scroll to it.
    if (Math.abs(outline.chosenRow - this.topRow) >= ROWS_BEYOND_VIEW) this.topRow = outline.chosenRow;
    await this.updateComplete;
    this.querySelector('[aria-selected="true"] .kind')?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #mark(node: NodeIndex | undefined, scroll = false): void {
    const { tree } = this;
    const span =
      tree && node !== undefined ? { start: fieldOf(tree, node, "start"), end: fieldOf(tree, node, "end") } : undefined;
    this.emit("source-mark", { span, scroll });
  }
}
