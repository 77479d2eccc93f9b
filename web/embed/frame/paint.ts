import { stretchesOf } from "../../text/source-order.js";
import { make, withBoxedControls } from "../../views/dom.js";
import type { Span } from "../../views/view.js";

export interface Stroke extends Span {
  className: string;
}

/** The text in spans, each with the classes of the strokes over it. Its `tokens` stay in source order. */
export function paint(text: string, strokes: Stroke[], tokens: readonly Span[]): DocumentFragment {
  const classes = new Array<string>(text.length).fill("");
  for (const { start, end, className } of strokes) {
    for (let at = start; at < Math.min(end, text.length); at++) classes[at] += ` ${className}`;
  }
  const painted = new DocumentFragment();
  for (const stretch of stretchesOf(text, tokens)) {
    const parent = stretch.isIsolated ? painted.appendChild(make("bdi", { dir: "ltr" })) : painted;
    for (let start = stretch.start, end = start + 1; start < stretch.end; end++) {
      if (end < stretch.end && classes[end] === classes[start]) continue;
      const [part, className] = [withBoxedControls(text.slice(start, end)), classes[start]];
      parent.append(className ? make("span", { class: className.trim() }, part) : part);
      start = end;
    }
  }
  return painted;
}
