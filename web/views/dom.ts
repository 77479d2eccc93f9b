// For the views that are plain DOM, which keeps Lit out of the script that every page with live blocks loads.

import { boxControls, stretchesOf } from "../text/source-order.js";
import { markCode } from "../text/wording.js";

export type Child = Node | string;

/** Strings among the children are always text. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(className: string, press: (event: MouseEvent) => void, ...label: Child[]): HTMLButtonElement {
  const element = make("button", { type: "button", class: className }, ...label);
  element.onclick = press;
  return element;
}

export function code(text: string): HTMLElement {
  return make("code", {}, codeNode(text));
}

export function withCode(text: string): Child[] {
  return markCode(text, code);
}

/** A piece of code or a value's display, in source order. It is what `codeText` is to the Lit views. */
export function codeNode(text: string): HTMLElement {
  const node = make("bdi", { dir: "ltr", translate: "no" });
  for (const { start, end, isIsolated } of stretchesOf(text)) {
    const part = withBoxedControls(text.slice(start, end));
    node.append(isIsolated ? make("bdi", { dir: "ltr" }, part) : part);
  }
  return node;
}

export function withBoxedControls(text: string): DocumentFragment {
  const fragment = new DocumentFragment();
  for (const part of boxControls(text, (control) => make("span", { class: "direction-control" }, control))) {
    if (part) fragment.append(part);
  }
  return fragment;
}
