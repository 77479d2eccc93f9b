import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../view.js";

export const setMark = StateEffect.define<Span | undefined>();

class GapWidget extends WidgetType {
  override toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: "source-gap" });
  }
}

const stretch = Decoration.mark({ class: "source-mark" });
const gap = Decoration.widget({ widget: new GapWidget() });

function decorate(span: Span | undefined): DecorationSet {
  if (!span) return Decoration.none;
  return Decoration.set(span.start === span.end ? gap.range(span.start) : stretch.range(span.start, span.end));
}

/** Marks one span, such as the source of a tree node, until the next edit. */
export const marking = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(mark, transaction) {
    const change = transaction.effects.find((effect) => effect.is(setMark));
    if (change) return decorate(change.value);
    return transaction.docChanged ? Decoration.none : mark;
  },
  // As an outer decoration it stays one piece instead of being cut at every token.
  provide: (field) => EditorView.outerDecorations.from(field),
});
