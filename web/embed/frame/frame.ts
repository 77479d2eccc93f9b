import { make } from "../../views/dom.js";
import type { SourceAccess } from "../../views/result/remedies.js";
import styles from "./frame.css";
import { LineNotes } from "./line-notes.js";
import { PanelHost } from "./panel-host.js";
import { ResultBar } from "./result-bar.js";
import { type SourceListener, SourceView } from "./source-view.js";
import { adoptStyles } from "./styles.js";
import { Toolbar, type ToolbarListener } from "./toolbar.js";

/** Sites act on single keys, and cannot tell that the reader is typing inside a shadow root. */
const KEPT_EVENTS = ["keydown", "keypress", "keyup"];

/** The parts of a block, put together. */
export class Frame {
  readonly source: SourceView;
  readonly notes: LineNotes;
  readonly result: ResultBar;
  readonly toolbar: Toolbar;
  readonly panels: PanelHost;
  readonly #heading = make("div", { class: "heading" });
  readonly #dom: HTMLElement;

  constructor(root: ShadowRoot, listener: SourceListener & SourceAccess & ToolbarListener) {
    this.result = new ResultBar(listener);
    this.source = new SourceView(listener);
    this.notes = new LineNotes((start) => listener.onCursor({ start, end: start }));
    this.toolbar = new Toolbar(listener);
    this.toolbar.dom.prepend(this.result.toggle);
    this.toolbar.dom.hidden = true;
    this.panels = new PanelHost({ onMark: (marks) => this.source.decorate(marks) });
    this.#dom = make(
      "div",
      { class: "example" },
      this.#heading,
      make("div", { class: "listing" }, this.source.dom, this.notes.dom),
      make("div", { class: "bar" }, this.result.dom, this.toolbar.dom),
      this.panels.dom,
    );
    for (const name of KEPT_EVENTS) root.addEventListener(name, (event) => event.stopPropagation());
    adoptStyles(root, styles);
    root.replaceChildren(this.#dom);
  }

  /** The tools are most of a block's boxes, and wait until it is near. */
  revealTools(): void {
    this.toolbar.dom.hidden = false;
  }

  setHeading(caption: string | null, variables: string | null): void {
    const given = variables
      ?.trim()
      .replace(/^\{|\}$/g, "")
      .trim();
    const parts = [
      caption ? make("b", {}, caption) : "",
      given ? make("span", { title: given }, "Given ", make("code", {}, given)) : "",
    ];
    this.#heading.replaceChildren(...parts);
    this.#heading.hidden = !caption && !given;
  }

  set isDark(isDark: boolean) {
    this.#dom.classList.toggle("dark", isDark);
  }

  set isEdited(isEdited: boolean) {
    this.#dom.classList.toggle("edited", isEdited);
  }
}
