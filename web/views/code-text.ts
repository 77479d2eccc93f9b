import { html, type TemplateResult } from "lit";
import { boxControls, type Stretch, stretchesOf } from "../text/source-order.js";

/** A piece of code or a value's display, in source order whatever its strings hold. Browsers do not translate it. */
export function codeText(text: string): TemplateResult {
  return layOut(text, stretchesOf(text));
}

/** The same for a text that is known to be one token, so that a comment reads as a whole. */
export function tokenText(text: string): TemplateResult {
  return layOut(text, stretchesOf(text, [{ start: 0, end: text.length }]));
}

function layOut(text: string, stretches: Stretch[]): TemplateResult {
  const parts = stretches.map(({ start, end, isIsolated }) => {
    const part = boxControls(
      text.slice(start, end),
      (control) => html`<span class="direction-control">${control}</span>`,
    );
    return isIsolated ? html`<bdi dir="ltr">${part}</bdi>` : part;
  });
  return html`<bdi dir="ltr" translate="no">${parts}</bdi>`;
}
