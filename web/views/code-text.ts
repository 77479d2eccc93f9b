import { html, type TemplateResult } from "lit";
import { boxControls, stretchesOf } from "../text/source-order.js";

/** A piece of code or a value's display, in source order whatever its strings hold. Browsers do not translate it. */
export function codeText(text: string): TemplateResult {
  const parts = stretchesOf(text).map(({ start, end, isIsolated }) => {
    const part = boxControls(
      text.slice(start, end),
      (control) => html`<span class="direction-control">${control}</span>`,
    );
    return isIsolated ? html`<bdi dir="ltr">${part}</bdi>` : part;
  });
  return html`<bdi dir="ltr" translate="no">${parts}</bdi>`;
}
