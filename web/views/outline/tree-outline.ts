import { html, nothing, type PropertyValues } from "lit";
import { customElement } from "lit/decorators.js";
import { ifDefined } from "lit/directives/if-defined.js";
import { styleMap } from "lit/directives/style-map.js";
import { glimpse } from "../../text/wording.js";
import { codeText } from "../code-text.js";
import { handleKey } from "../keys.js";
import { RowWindow } from "../row-window.js";
import { type FlatNode, fieldOf, type NodeIndex, ROOT } from "../tree/flat-tree.js";
import { TreeView } from "../tree/tree-view.js";
import { Outline } from "./outline.js";

const ROW_HEIGHT = 26;
const LONGEST_PART = 80;

/** The syntax tree as indented rows that fold. */
@customElement("expr-tree-outline")
export class TreeOutline extends TreeView {
  readonly #window = new RowWindow(this, ROW_HEIGHT);
  #outline: Outline | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("tree")) this.#outline = this.tree && new Outline(this.tree, this.#outline);
    super.willUpdate(changed);
  }

  protected override reveal(node: NodeIndex): void {
    const outline = this.#outline;
    if (outline) this.#window.reveal(outline.rows.indexOf(outline.shownFor(node)));
  }

  protected override render() {
    const outline = this.#outline;
    if (!outline) return nothing;
    const chosen = outline.shownFor(this.chosen);
    const current = this.current === undefined ? undefined : outline.shownFor(this.current);
    return html`
      <div
        class="scroller"
        role="tree"
        aria-label="Syntax tree"
        aria-activedescendant=${ifDefined(this.#window.idIfDrawn(outline.rows.indexOf(chosen), outline.rows.length))}
        tabindex="0"
        @keydown=${(event: KeyboardEvent) => this.#handleKey(outline, chosen, event)}
        @focus=${() => this.markNode(chosen)}
        @blur=${() => this.markNode(undefined)}
        @pointerleave=${this.restoreMark}
      >
        ${this.#window.render(outline.rows.length, (row) => this.#row(outline, row, chosen, current))}
      </div>
    `;
  }

  #row(outline: Outline, row: number, chosen: NodeIndex, current: NodeIndex | undefined) {
    const node = outline.rows[row] ?? ROOT;
    const field = <Field extends keyof FlatNode>(name: Field) => fieldOf(outline.tree, node, name);
    const part = (name: string, text: string | undefined) =>
      text ? html`<span class=${name}>${codeText(glimpse(text, LONGEST_PART))}</span>` : nothing;
    const { value, type, fate } = this.factsOf(outline.tree, node);
    return html`
      <div
        class="row"
        role="treeitem"
        id=${this.#window.idOf(row)}
        aria-level=${field("depth") + 1}
        aria-posinset=${field("position") + 1}
        aria-setsize=${node === ROOT ? 1 : fieldOf(outline.tree, field("parent"), "childCount")}
        aria-expanded=${outline.isBranch(node) ? outline.isOpen(node) : nothing}
        aria-selected=${node === chosen}
        aria-current=${node === current ? "step" : nothing}
        data-class=${field("class")}
        style=${styleMap({ "--depth": field("depth") })}
        @click=${() => this.choose(node)}
        @pointermove=${() => this.markNode(node)}
      >
        <span class="twisty" aria-hidden="true" @click=${() => outline.toggle(node)}></span>
        ${field("role") === field("kind") ? nothing : part("role", field("role"))} ${part("kind", field("kind"))}
        ${part("label", field("label"))} ${part("value", value)} ${part("type", fate ?? (type === field("kind") ? "" : type))}
      </div>
    `;
  }

  #handleKey(outline: Outline, chosen: NodeIndex, event: KeyboardEvent): void {
    const { rows, tree } = outline;
    const toggle = () => {
      outline.toggle(chosen);
      this.choose(chosen);
    };
    const isOpen = outline.isOpen(chosen);
    handleKey(event, {
      ...this.#window.keys(rows.indexOf(chosen), rows.length, (row) => this.choose(rows[row] ?? ROOT)),
      ArrowRight: isOpen ? () => this.choose(chosen + 1) : toggle,
      ArrowLeft: isOpen ? toggle : () => this.choose(Math.max(ROOT, fieldOf(tree, chosen, "parent"))),
      Enter: toggle,
      " ": toggle,
    });
  }
}
