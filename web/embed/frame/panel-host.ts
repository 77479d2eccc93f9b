import type { FetchWindow } from "../../views/debugger/windows.js";
import { make } from "../../views/dom.js";
import type { Span } from "../../views/view.js";
import type { Account } from "../engine/protocol.js";
import type { Panels, PanelsListener } from "../lazy/panels.js";
import { adoptStyles } from "./styles.js";
import type { PanelName } from "./toolbar.js";

/** Keeps room for the tree and the steps, and loads them when one is first opened. */
export class PanelHost {
  readonly dom = make("div", { class: "panels", hidden: "" });
  open = new Set<PanelName>();
  readonly #listener: PanelsListener;
  #panels: Panels | undefined;
  #cursor: Span | undefined;

  constructor(listener: PanelsListener) {
    this.#listener = listener;
  }

  /** @param isAuthors Room is then kept from the start, so that the page does not jump when the panels come. */
  setOpen(open: Iterable<PanelName>, isAuthors: boolean): void {
    this.open = new Set(open);
    this.dom.hidden = this.open.size === 0;
    this.dom.style.setProperty("--reserved-panels", String(isAuthors ? this.open.size : 0));
    this.#panels?.update({ open: this.open });
  }

  setCursor(cursor: Span): void {
    this.#cursor = cursor;
    this.#panels?.update({ cursor });
  }

  async show(coming: Promise<Account>, fetchWindow: FetchWindow, signal: AbortSignal): Promise<void> {
    try {
      const [account, { Panels, styles }] = await Promise.all([coming, import("../lazy/panels.js")]);
      if (signal.aborted) return;
      adoptStyles(this.dom.getRootNode() as ShadowRoot, styles);
      if (!this.#panels) {
        const container = make("div", {});
        this.dom.replaceChildren(container);
        this.#panels = new Panels(container, this.#listener);
        this.#panels.update({ cursor: this.#cursor });
      }
      this.#panels.update({ open: this.open });
      this.#panels.show(account, fetchWindow, signal);
    } catch {
      if (signal.aborted) return;
      this.#panels = undefined;
      this.dom.replaceChildren(make("p", { class: "empty" }, "This view could not be loaded."));
    }
  }
}
