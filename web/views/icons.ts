import { html, type TemplateResult } from "lit";

const PATHS = {
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "m6 3.5 4.5 4.5L6 12.5",
  over: "M2.5 9.5a5.6 5.6 0 0 1 10.7-1.2M13.5 4.5v4h-4M8 12.4v.2",
  backOver: "M13.5 9.5A5.6 5.6 0 0 0 2.8 8.3M2.5 4.5v4h4M8 12.4v.2",
  out: "M4 10V8.5a3 3 0 0 1 3-3h6m-3-3 3 3-3 3M4 13.2v.2",
  backOut: "M12 10V8.5a3 3 0 0 0-3-3H3m3-3-3 3 3 3M12 13.2v.2",
  lineDown: "M4.5 3v10M2 10.5 4.5 13 7 10.5M9.5 4H14M9.5 8H14m-4.5 4H14",
  lineUp: "M4.5 13V3M2 5.5 4.5 3 7 5.5M9.5 4H14M9.5 8H14m-4.5 4H14",
  toCursor: "M1.5 8H9M6 5l3 3-3 3m5-8h3.5M11 13h3.5M12.75 3v10",
  keyboard: "M1.5 4h13v8.5h-13zM4.5 7h.1m2.2 0h.1m2.2 0h.1m2.2 0h.1M5.5 10h5",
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

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}

/** A button that shows only an icon. It is never `disabled`, which would drop the focus. */
export function iconButton(name: IconName, label: string, press: () => void, isIdle = false): TemplateResult {
  return html`
    <button type="button" class="tool" aria-label=${label} title=${label} aria-disabled=${isIdle} @click=${press}>
      ${icon(name)}
    </button>
  `;
}
