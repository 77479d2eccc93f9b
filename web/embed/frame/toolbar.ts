import { make } from "../../views/dom.js";
import { icon } from "./icon.js";

export const PANELS = ["tree", "steps"] as const;
export type PanelName = (typeof PANELS)[number];

const COPIED_MS = 1500;

export interface ToolbarListener {
  onStartEditing(): void;
  onReset(): void;
  onToggle(panel: PanelName): void;
  textToCopy(): string;
}

export interface ToolbarState {
  isEditable: boolean;
  isEdited: boolean;
  /** Of `tree`, `steps`, `copy` and `link`. */
  offered: string[];
  open: Set<PanelName>;
  /** To the full playground. */
  link: string | undefined;
}

export class Toolbar {
  readonly dom = make("div", { class: "tools" });
  /** Nothing else tells a reader that the code can be edited. */
  readonly #edit = tool("edit", "Edit");
  readonly #reset = tool("reset", "Reset");
  readonly #panels = { tree: tool("tree", "Tree"), steps: tool("steps", "Steps") };
  readonly #copy = make("button", { type: "button", class: "tool", title: "Copy", "aria-label": "Copy" }, icon("copy"));
  readonly #link = make("a", { class: "tool", target: "_blank", rel: "noopener" }, icon("open"));

  constructor({ onStartEditing, onReset, onToggle, textToCopy }: ToolbarListener) {
    this.#edit.onclick = onStartEditing;
    this.#reset.onclick = onReset;
    for (const name of PANELS) this.#panels[name].onclick = () => onToggle(name);
    this.#copy.onclick = () => this.#copyText(textToCopy());
    this.#link.title = "Open in the playground";
    this.dom.append(this.#edit, this.#reset, this.#panels.tree, this.#panels.steps, this.#copy, this.#link);
  }

  show({ isEditable, isEdited, offered, open, link }: ToolbarState): void {
    this.#edit.hidden = isEdited || !isEditable;
    this.#reset.hidden = !isEdited;
    for (const name of PANELS) {
      this.#panels[name].hidden = !offered.includes(name);
      this.#panels[name].ariaExpanded = String(open.has(name));
    }
    // There is no clipboard outside a secure context.
    this.#copy.hidden = !offered.includes("copy") || !navigator.clipboard;
    this.#link.hidden = !offered.includes("link");
    if (link) this.#link.href = link;
    else this.#link.removeAttribute("href");
  }

  #copyText(text: string): void {
    const confirm = () => {
      this.#copy.replaceChildren(icon("done"));
      setTimeout(() => this.#copy.replaceChildren(icon("copy")), COPIED_MS);
    };
    navigator.clipboard.writeText(text).then(confirm, () => {
      this.#copy.title = "This browser did not allow copying";
    });
  }
}

function tool(name: "edit" | "reset" | PanelName, label: string): HTMLButtonElement {
  const attributes = { type: "button", class: "tool", title: label, "aria-label": label };
  return make("button", attributes, icon(name), make("span", { class: "label" }, label));
}
