import { html, type TemplateResult } from "lit";

const PATHS = {
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "m6 3.5 4.5 4.5L6 12.5",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  fit: "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10",
  close: "m4 4 8 8m0-8-8 8",
  copy: "M5.5 5.5h8v8h-8zM3 10.5h-.5v-8h8V3",
  new: "M9 2.5H3.5v11h9V6zM8 7v4M6 9h4",
  open: "M2 12.5v-9h4L7.5 5H14v7.5z",
  download: "M8 2.5v8m-3-3 3 3 3-3M3 13.5h10",
  link: "m6.5 9.5 3-3M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1",
  manual: "M8 4.5C6.5 3.3 4.5 3 2 3.2v9c2.5-.2 4.5.1 6 1.3 1.5-1.2 3.5-1.5 6-1.3v-9c-2.5-.2-4.5.1-6 1.3v9",
  drafts: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M8 5v3l2 1.5",
};

export function icon(name: keyof typeof PATHS): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}

/** A button that shows only an icon. It is never `disabled`, which would drop the focus. */
export function iconButton(name: keyof typeof PATHS, label: string, press: () => void, isIdle = false): TemplateResult {
  return html`
    <button type="button" class="tool" aria-label=${label} title=${label} aria-disabled=${isIdle} @click=${press}>
      ${icon(name)}
    </button>
  `;
}
