import type { NodeClass } from "exprlab";
import { html, nothing, type PropertyValues, svg } from "lit";
import { customElement } from "lit/decorators.js";
import { inSourceOrder } from "../../text/source-order.js";
import { glimpse } from "../../text/wording.js";
import { iconButton } from "../icons.js";
import { handleKey } from "../keys.js";
import { childrenOf, type FlatTree, fieldOf, type NodeIndex, ROOT } from "../tree/flat-tree.js";
import { TreeView } from "../tree/tree-view.js";
import { Camera } from "./camera.js";
import { excerpt } from "./excerpt.js";
import { BOX_HEIGHT, type Box, boundsOf, fitted, type Layout, layOut, roomForValue, titleOf } from "./layout.js";

const ZOOM_STEP = 1.3;
const LEAST_OF_A_VALUE = 5;
/** Roles that a node's place already shows. */
const EVIDENT_ROLES = new Set(["left", "right", "operand", "value", "argument", "name", "object", "callee", "target"]);

/** Classes that a node's label already shows. */
const EVIDENT_CLASSES = new Set<NodeClass>(["name", "context", "infix", "prefix", "assignment", "member"]);

let diagramsMade = 0;

/** The syntax tree as a drawing. Of a large tree it draws the part around the chosen node, with stubs for the rest. */
@customElement("expr-tree-diagram")
export class TreeDiagram extends TreeView {
  readonly #idPrefix = `diagram-${diagramsMade++}`;
  readonly #resizing = new ResizeObserver(() => this.#aim());
  #layout: Layout | undefined;
  #camera: Camera | undefined;
  #subject: NodeIndex = ROOT;
  #pendingMove: "aim" | "pan" | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    // The attribute has no effect on an SVG element itself.
    this.translate = false;
    this.#resizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizing.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("tree")) this.#layout = undefined;
    super.willUpdate(changed);
  }

  protected override reveal(node: NodeIndex): void {
    const { tree } = this;
    if (!tree) return;
    // With nothing else to go by, the last statement is the one that gives the result.
    this.#subject = node === ROOT && !this.#layout ? (childrenOf(tree, ROOT).at(-1) ?? ROOT) : node;
    const isDrawn = this.#boxOf(this.#subject) !== undefined;
    if (!isDrawn) {
      this.#layout = layOut(tree, excerpt(tree, this.#subject));
      if (this.#camera) this.#camera.isSteered = false;
    }
    // A node that was clicked must stay under the pointer.
    this.classList.toggle("gliding", isDrawn);
    this.#pendingMove = isDrawn && this.matches(":focus-within") ? "pan" : "aim";
    this.requestUpdate();
  }

  protected override render() {
    const { tree } = this;
    const layout = this.#layout;
    if (!tree || !layout) return nothing;
    const chosen = this.#boxOf(this.chosen)
      ? this.chosen
      : this.chosen === ROOT
        ? layout.boxes[0]?.data.node
        : undefined;
    return html`
      <svg
        class="frame"
        role="tree"
        aria-label="Syntax tree"
        aria-orientation="horizontal"
        aria-activedescendant=${chosen === undefined ? nothing : `${this.#idPrefix}-${chosen}`}
        tabindex="0"
        @keydown=${(event: KeyboardEvent) => this.#handleKey(tree, chosen ?? this.chosen, event)}
        @focus=${() => this.markNode(chosen)}
        @blur=${() => this.markNode(undefined)}
      >
        <g>
          <path class="edges" d=${layout.boxes.map(edgeTo).join("")} />
          ${layout.boxes.map((box) => (box.data.omitted ? this.#stub(tree, layout, box) : this.#node(tree, layout, box)))}
        </g>
      </svg>
      <div class="zoom">
        ${iconButton("minus", "Zoom out", () => this.#camera?.zoomBy(1 / ZOOM_STEP))}
        ${iconButton("plus", "Zoom in", () => this.#camera?.zoomBy(ZOOM_STEP))}
        ${iconButton("fit", "Fit to view", () => this.#fit())}
      </div>
    `;
  }

  protected override updated(): void {
    const frame = this.querySelector<SVGSVGElement>(".frame");
    if (frame && frame !== this.#camera?.frame) this.#camera = new Camera(frame);
    if (this.#pendingMove) this.#aim(this.#pendingMove === "pan");
    this.#pendingMove = undefined;
  }

  #node(tree: FlatTree, layout: Layout, box: Box) {
    const { node } = box.data;
    const [kind, label, role] = [
      fieldOf(tree, node, "kind"),
      fieldOf(tree, node, "label"),
      fieldOf(tree, node, "role"),
    ];
    const { value, type, fate } = this.factsOf(tree, node);
    const width = layout.widthOf(box);
    // A box is sized for its last value. Where an earlier one is longer, the type makes way before the value is lost.
    const showsType = roomForValue(width, fitted(type)) >= Math.min(value.length, LEAST_OF_A_VALUE);
    const shownType = value === "" || showsType ? fitted(type) : "";
    const shownValue = fitted(glimpse(value, roomForValue(width, shownType)));
    const note =
      fate ??
      (shownType ||
        (value === "" && label && !EVIDENT_CLASSES.has(fieldOf(tree, node, "class")) && !tree.value[node] ? kind : ""));
    const hasDetail = value !== "" || note !== "";
    const description = [role, kind, label, value && `is ${value}`, fate ?? type].filter(Boolean).join(" ");
    return svg`
      <g
        class="node"
        role="treeitem"
        id="${this.#idPrefix}-${node}"
        aria-level=${box.depth + 1}
        aria-selected=${node === this.chosen}
        aria-current=${node === this.current ? "step" : nothing}
        data-kind=${kind}
        data-class=${fieldOf(tree, node, "class")}
        data-fate=${fate ?? nothing}
        ?data-leaf=${!box.children}
        transform="translate(${box.x} ${box.y})"
        @click=${() => this.choose(node)}
        @pointerenter=${() => this.markNode(node)}
        @pointerleave=${this.restoreMark}
      >
        <title>${inSourceOrder(glimpse(description, 300))}</title>
        ${role && role !== kind && !EVIDENT_ROLES.has(role) ? svg`<text class="role" y="-6">${role}</text>` : nothing}
        <rect x=${-width / 2} width=${width} height=${BOX_HEIGHT} rx="9" />
        <text class=${label ? "label" : "kind"} y=${hasDetail ? 19 : 27}>${inSourceOrder(titleOf(tree, box.data))}</text>
        <text class="detail" y="35"><tspan class="value">${inSourceOrder(shownValue)}</tspan>${value ? " " : ""}${note}</text>
      </g>
    `;
  }

  /** For the pointer alone: the keys reach what it stands for by walking there. */
  #stub(tree: FlatTree, layout: Layout, box: Box) {
    const width = layout.widthOf(box);
    return svg`
      <g class="stub" aria-hidden="true" transform="translate(${box.x} ${box.y})" @click=${() => this.choose(box.data.node)}>
        <rect x=${-width / 2} width=${width} height=${BOX_HEIGHT} rx="9" />
        <text y="26">${titleOf(tree, box.data)}</text>
      </g>
    `;
  }

  #handleKey(tree: FlatTree, chosen: NodeIndex, event: KeyboardEvent): void {
    const parent = Math.max(ROOT, fieldOf(tree, chosen, "parent"));
    const goTo = (node: NodeIndex | undefined) => this.choose(node !== undefined && node in tree.kind ? node : chosen);
    handleKey(event, {
      ArrowUp: () => goTo(parent === ROOT && tree.childCount[ROOT] === 1 ? chosen : parent),
      ArrowDown: () => goTo(tree.childCount[chosen] ? chosen + 1 : chosen),
      ArrowLeft: () => goTo(childrenOf(tree, parent)[fieldOf(tree, chosen, "position") - 1]),
      ArrowRight: () => goTo(fieldOf(tree, chosen, "after")),
      Home: () => goTo(tree.childCount[ROOT] === 1 ? ROOT + 1 : ROOT),
      End: () => goTo(tree.kind.length - 1),
      "+": () => this.#camera?.zoomBy(ZOOM_STEP),
      "=": () => this.#camera?.zoomBy(ZOOM_STEP),
      "-": () => this.#camera?.zoomBy(1 / ZOOM_STEP),
      "0": () => this.#fit(),
    });
  }

  #boxOf(node: NodeIndex): Box | undefined {
    return this.#layout?.boxes.find(({ data }) => data.node === node && !data.omitted);
  }

  #fit(): void {
    if (!this.#layout || !this.#camera) return;
    this.#camera.fit(boundsOf(this.#layout, this.#layout.boxes));
    this.#camera.isSteered = true;
  }

  /** Shows the whole tree if that can be read, or else the largest subtree around the subject that can. */
  #aim(onlyPans = false): void {
    const [layout, camera] = [this.#layout, this.#camera];
    const box = this.#boxOf(this.#subject) ?? layout?.boxes[0];
    if (!layout || !camera || !box || camera.frame.clientWidth === 0) return;
    if (!onlyPans && !camera.isSteered) {
      const subtrees = box.ancestors().map((top) => boundsOf(layout, top.descendants()));
      const best = subtrees.findLast((bounds) => camera.isLegible(bounds)) ?? subtrees[0];
      if (best && best === subtrees.at(-1) && camera.isLegible(best)) camera.fit(best);
      else if (best) camera.frameLegibly(best);
    }
    camera.bringIntoView(boundsOf(layout, [box]));
  }
}

/** Square corners keep the edges of a wide level from fanning across each other. */
function edgeTo({ x, y, parent }: Box): string {
  if (!parent) return "";
  const start = parent.y + BOX_HEIGHT;
  const bend = start + 11;
  const radius = Math.min(7, Math.abs(x - parent.x));
  const corner = x - Math.sign(x - parent.x) * radius;
  return `M${parent.x} ${start}V${bend}H${corner}Q${x} ${bend} ${x} ${bend + radius}V${y}`;
}
